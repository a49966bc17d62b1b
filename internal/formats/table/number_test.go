package table

import (
	"math"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

func TestNumberReadsEachSpelling(t *testing.T) {
	for cell, want := range map[string]float64{
		"100.5": 100.5, "100,5": 100.5, "+3": 3, "−4,5": -4.5, ",5": 0.5, "0,125": 0.125, "1,5E+03": 1500, "1234,567": 1234.567,
		"1,234.5": 1234.5, "1.234,5": 1234.5, "1 234,5": 1234.5, "1'234.5": 1234.5, "1,234,567": 1234567, "1.234.567": 1234567,
		`="7"`: 7, "'-7": -7,
	} {
		got, err := UnknownMark.Number(cell)
		require.NoError(t, err, cell)
		assert.Equal(t, want, got, cell)
	}
	for _, cell := range []string{"", "NaN", "inf", "1e999", "0x10", "1_000", "1,2,3", "12 34", "1.2.3", "5 m", "01.02.2024"} {
		_, err := Point.Number(cell)
		assert.ErrorContains(t, err, "is not a number", cell)
	}
}

func TestTheOtherCellsSettleAnAmbiguousNumber(t *testing.T) {
	const refused = -1
	for text, want := range map[string]float64{
		"x,y\n1.234,5":         1.234,
		"x;y\n1,234;5":         1.234,
		"x;y\n1.234;5,5":       1234,
		"x;y\n1.234;5.5":       1.234,
		"x,y\n\"1,234\",5.5":   1234,
		"x\ty\n1,234\t5,5":     1.234,
		"x\ty\n1,234\t5":       refused,
		"x;y\n1.234;5":         refused,
		"x\ty\n1,234\t1.234":   refused,
		"x;y\n1,234;5.5\n1;,5": refused,
	} {
		table, err := Parse("f", []byte(text), 1000, hasXY)
		require.NoError(t, err)
		got, err := table.Mark(0, 1).Number(table.Rows[0].Cell(0))
		if want == refused {
			assert.ErrorIs(t, err, ErrAmbiguous, text)
		} else {
			assert.Equal(t, want, got, text)
		}
	}
}

func FuzzNumber(f *testing.F) {
	f.Add("1.234,5")
	f.Add("-1,5e3")
	f.Fuzz(func(t *testing.T, cell string) {
		unambiguous, err := UnknownMark.Number(cell)
		if err != nil {
			return
		}
		assert.False(t, math.IsNaN(unambiguous) || math.IsInf(unambiguous, 0))
		for _, mark := range []Mark{Point, Comma} {
			got, _ := mark.Number(cell)
			assert.Equal(t, unambiguous, got)
		}
	})
}
