package charts

import (
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/orienteer/orienteer/planner/travel"
)

const maskedCurrents = "Latitude,Longitude,u (cm/s),v (cm/s)\n11,20,50,0\n10,20,25,100\n10,21,NaN,NaN\n10,22,0,-50\n"

func TestCurrentsAreLaidOnAGridAndGapsFilled(t *testing.T) {
	t.Parallel()
	field, err := parseCurrents("a", []byte(maskedCurrents))
	require.NoError(t, err)
	a, b, c := travel.Current{East: 0.25, North: 1}, travel.Current{North: -0.5}, travel.Current{East: 0.5}
	assert.Equal(t, &travel.CurrentField{LonLat: true, X: []float64{20, 21, 22}, Y: []float64{10, 11}, Flow: []travel.Current{a, a, b, c, c, b}}, field)
}

func TestBadCurrentsAreRefused(t *testing.T) {
	t.Parallel()
	for content, message := range map[string]string{
		"0,0,1,1\n":                          "x,y,east,north",
		"x,y,u,v\n":                          "none of its 0 rows",
		"x,y,u,v\n0,0,-999,0\n":              `line 2, column "u": 999 m/s`,
		"x,y,u,v\n0,0,1,0\n0,0,2,0\n":        "lines 2 and 3",
		"x,y,u,v\n0,0,1,0\n1,5,2,0\n3,2,0,0": "rectangular grid",
	} {
		_, err := parseCurrents("tide.csv", []byte(content))
		assert.ErrorContains(t, err, "tide.csv")
		assert.ErrorContains(t, err, message)
	}
}

func FuzzCurrents(f *testing.F) {
	f.Add([]byte(maskedCurrents))
	f.Add([]byte("x;y;east;north\n0;0;0,5;1\n9;0;1;1\n"))
	f.Fuzz(func(t *testing.T, content []byte) {
		if field, err := parseCurrents("a", content); err == nil {
			field.LonLat = false
			_, err = travel.New(travel.Area{Currents: field}, travel.Conditions{Speed: 1})
			require.NoError(t, err)
		}
	})
}
