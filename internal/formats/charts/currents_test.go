package charts

import (
	"testing"

	"github.com/paulmach/orb"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/orienteer/orienteer/internal/formats/crs"
	"github.com/orienteer/orienteer/planner/travel"
)

const maskedCurrents = "Latitude,Longitude,u (cm/s),v (cm/s)\n11,20,50,0\n10,20,25,100\n10,21,NaN,NaN\n10,22,0,-50\n"

func TestCurrentsAreLaidOnAGridAndGapsFilled(t *testing.T) {
	t.Parallel()
	field, err := parseCurrents("a", []byte(maskedCurrents), crs.System{})
	require.NoError(t, err)
	a, b, c := travel.Current{East: 0.25, North: 1}, travel.Current{North: -0.5}, travel.Current{East: 0.5}
	assert.Equal(t, &travel.CurrentField{LonLat: true, X: []float64{20, 21, 22}, Y: []float64{10, 11}, Flow: []travel.Current{a, a, b, c, c, b}}, field.CurrentField)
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
		_, err := parseCurrents("tide.csv", []byte(content), crs.System{})
		assert.ErrorContains(t, err, "tide.csv")
		assert.ErrorContains(t, err, message)
	}
}

func FuzzCurrents(f *testing.F) {
	f.Add([]byte(maskedCurrents))
	f.Add([]byte("x;y;east;north\n0;0;0,5;1\n9;0;1;1\n"))
	f.Fuzz(func(t *testing.T, content []byte) {
		if field, err := parseCurrents("a", content, crs.System{}); err == nil {
			field.LonLat = false
			_, err = travel.New(travel.Area{Currents: field.CurrentField}, travel.Conditions{Speed: 1})
			require.NoError(t, err)
		}
	})
}

func TestACurrentIsTheSameInAnyUnitAndForm(t *testing.T) {
	t.Parallel()
	for _, content := range []string{
		"lat,lon,u (km/h),v (km/h)\n38,-76,0.9,0", "lat,lon,u_cm_s,v_cm_s\n38,-76,25,0",
		"lat,lon,water_u,water_v\ndegrees_north,degrees_east,cm s-1,cm s-1\n38,-76,25,0",
		"lat,lon,speed,direction\n38,-76,0.25,90", "lat,lon,Speed (cm/s),Direction (from)\n38,-76,25,270", "lat,lon,drift (mm/s),set (rad)\n38,-76,250,1.5707963",
	} {
		c, err := parseCurrents("a", []byte(content), crs.System{})
		require.NoError(t, err, content)
		assert.InDeltaSlice(t, []float64{0.25, 0}, []float64{c.Flow[0].East, c.Flow[0].North}, 1e-6, content)
	}
	for content, message := range map[string]string{
		"x,y,u (Sv),v (Sv)\n0,0,1,1": "is not a unit of speed", "x,y,speed,dir (magnetic)\n0,0,1,1": "from true north", "x,y,speed,dir\n0,0,1,999": "is no current",
	} {
		_, err := parseCurrents("a", []byte(content), crs.System{})
		assert.ErrorContains(t, err, message)
	}
}

func TestCurrentsOnAMapGridComeToTheGlobe(t *testing.T) {
	t.Parallel()
	c, err := parseCurrents("a", []byte("x,y,u,v\n370000,4300000,1,0\n390000,4300000,2,0\n370000,4320000,1,0\n390000,4320000,2,0"), crs.UTM(crs.Zone{Number: 18}))
	require.NoError(t, err)
	assert.True(t, c.LonLat && c.Bound().Contains(orb.Point{-76.4, 38.96}))
	assert.Equal(t, []float64{1, 2}, []float64{c.Flow[0].East, c.Flow[len(c.X)-1].East})
}
