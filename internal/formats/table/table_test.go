package table

import (
	"encoding/csv"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

func hasXY(cells []string) bool { return Find(cells, "x") >= 0 && Find(cells, "y") >= 0 }

func TestParseFindsTheSeparatorAndTheHeader(t *testing.T) {
	for name, c := range map[string]struct {
		text string
		want Row
	}{
		"commas":           {"id,x,y\nA,1,2\n", Row{Line: 2, Cells: []string{"A", "1", "2"}}},
		"decimal commas":   {"id;x;y\nA;1,5;2,5", Row{Line: 2, Cells: []string{"A", "1,5", "2,5"}}},
		"tabs":             {"id\tx\ty\nA, B\t\t2", Row{Line: 2, Cells: []string{"A, B", "", "2"}}},
		"bars":             {"id | x | y\nA | 1 | 2", Row{Line: 2, Cells: []string{"A", "1", "2"}}},
		"aligned":          {"  id   x \ty\n \"A B\"  1    2  \n", Row{Line: 2, Cells: []string{"A B", "1", "2"}}},
		"title":            {"Survey; spring, 2020\n\n,,\nid,x,y\n\nA,1,2", Row{Line: 6, Cells: []string{"A", "1", "2"}}},
		"title that fits":  {"x,y\nid,x,y\nA,1,2", Row{Line: 3, Cells: []string{"A", "1", "2"}}},
		"quotes":           {"id,x,y\n \"A, \"\"B\"\"\" ,1,2", Row{Line: 2, Cells: []string{`A, "B"`, "1", "2"}}},
		"quoted line end":  {"\"i\nd\",x,y\nA,1,2", Row{Line: 3, Cells: []string{"A", "1", "2"}}},
		"bare quotes":      {"id,x,y\n\"Big\" rock,1'2\"N,2", Row{Line: 2, Cells: []string{`"Big" rock`, `1'2"N`, "2"}}},
		"invisible blanks": {"id,x,y\n\u200bA\u00a0,1,2", Row{Line: 2, Cells: []string{"A", "1", "2"}}},
	} {
		got, err := Parse("f", []byte(c.text), 1000, hasXY)
		require.NoError(t, err, name)
		assert.Equal(t, []Row{c.want}, got.Rows, name)
	}
}

func TestParseRefusesRowsThatWouldBeMisread(t *testing.T) {
	for text, want := range map[string]string{
		"id,x,y\nA,1,5,2\n":                       "f: line 2 has 4 cells, but the header on line 1 has 3",
		"id,x,y\nA,1,2\n\"B,1,2\nC,1,2\n":         "f: line 3: a quote is opened and not closed",
		"id,x,y\nA,1,2\n\"B,1,2\n\"C\",1,2\n":     "f: line 3: a quote is opened and not closed",
		"x,y\n1,2\n" + strings.Repeat(",", 20000): "limit of 16384 columns",
	} {
		_, err := Parse("f", []byte(text), 1000, hasXY)
		assert.ErrorContains(t, err, want)
	}
}

func TestWords(t *testing.T) {
	assert.Equal(t, []string{"start", "lat", "wgs", "84", "deg"}, Words("StartLat_WGS84 (deg)"))
	assert.Equal(t, 1, Find([]string{"id", "From ID (text)"}, "fromid"))
}

// Whatever encoding/csv writes, split must read back.
func FuzzSplit(f *testing.F) {
	f.Add("a,b", "\"", "x\ny")
	f.Fuzz(func(t *testing.T, a, b, c string) {
		if strings.Contains(a+b+c, "\r") {
			return // decoded text has none
		}
		var written strings.Builder
		require.NoError(t, csv.NewWriter(&written).WriteAll([][]string{{"row", a, b, c}}))
		rows, err := split(written.String(), ',', 0)
		require.NoError(t, err)
		assert.Equal(t, []Row{{Line: 1, Cells: []string{"row", Trim(a), Trim(b), Trim(c)}}}, rows)
	})
}
