package table

import (
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/orienteer/orienteer/internal/units"
)

func lengthIn(header string) (float64, error) {
	return (&Table{Name: "f", Header: Row{Line: 1, Cells: []string{header}}}).Scale(0, units.Length)
}

func TestAHeaderGivesItsUnitBesideAnyRemarks(t *testing.T) {
	for header, want := range map[string]float64{
		"x": 0, "Easting (UTM zone 18N)": 0, "X (EPSG:32618)": 0, "x (NAD83)": 0, "z (up)": 0,
		"x_km": 1000, "length nautical miles": 1852, "Depth [ft]": 0.3048, "Easting (UTM, km)": 1000,
		"Depth (in fathoms below MLLW)": 1.8288, "X (UTM 18 km)": 1000, "x (km) [Lambert]": 1000,
	} {
		got, err := lengthIn(header)
		assert.NoError(t, err, header)
		assert.InDelta(t, want, got, 1e-9, header)
	}
}

func TestAUnitThatIsUnknownOrOfAnotherKindIsRefused(t *testing.T) {
	for _, header := range []string{"x (furlongs)", "x [px]", "length (min)", "length (km/h)", "Depth (1000 ft)", "x (m per day)", "x (m x100)"} {
		_, err := lengthIn(header)
		assert.ErrorContains(t, err, "f: line 1, column \""+header)
		assert.ErrorContains(t, err, "is not a unit of length")
	}
}

func TestNoPartOfANameBecomesAFormulaAndEachReadsBack(t *testing.T) {
	for _, c := range [][2]string{
		{"A", "A"}, {"=1", "'=1"}, {" @x", "' @x"}, {"x;=1+1", `"x;'=1+1"`}, {"x\t+1;y", "\"x\t'+1;y\""}, {`a;"=1`, `"a;'""=1"`}, {"B-2;C", `"B-2;C"`},
	} {
		name, want := c[0], c[1]
		assert.Equal(t, want+",-1\n", string(Encode([][]string{{name, "-1"}}, 0)))
		assert.Equal(t, name, Unwrap(guard(name)))
	}
}

func TestATableOverALimitIsRefusedBeforeItIsSplit(t *testing.T) {
	const twoRows = "title\nx,y\n1,\"two\nlines\"\n\n,,\n3,38°16'59\"\n"
	_, err := Parse("f", []byte(twoRows), 2, hasXY)
	assert.NoError(t, err)
	_, err = Parse("f", []byte(twoRows+"5,6\n"), 2, hasXY)
	assert.EqualError(t, err, "f: more than the limit of 2 rows")
}
