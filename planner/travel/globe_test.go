package travel_test

import (
	"math"
	"testing"

	"github.com/paulmach/orb"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/orienteer/orienteer/planner/travel"
)

func onGlobe(t *testing.T, datum travel.Datum, chart travel.Chart) *travel.Model {
	t.Helper()
	chart.LonLat = true
	return model(t, travel.Area{Datum: &datum, Chart: &chart}, travel.Conditions{})
}

// Over 30° of longitude, a line in degrees and a geodesic lie some 90 km apart.
func TestLongLegsKeepOffLandHoweverTheyAreDrawn(t *testing.T) {
	t.Parallel()
	datum := travel.Datum{Lat: 57, Lon: -150}
	for seed := range 10 {
		r := seeded(seed)
		var land orb.MultiPolygon
		for range 25 {
			lon, lat := -164+26*r.Float64(), 55+4*r.Float64()
			land = append(land, box(lon, lat, lon+2*r.Float64(), lat+0.4*r.Float64()))
		}
		m := onGlobe(t, datum, travel.Chart{Land: land})
		way := m.Way(local(t, datum, 56.5, -165), local(t, datum, 56.5, -135))
		require.NotEmpty(t, way.Points)
		assert.Less(t, len(way.Points), 100)
		length := 0.0
		for i := 1; i < len(way.Points); i++ {
			a, b := datum.ToGeo(way.Points[i-1]), datum.ToGeo(way.Points[i])
			length += vincenty(a, b)
			require.Positive(t, gap(land, orb.Point{a.Lon, a.Lat}, orb.Point{b.Lon, b.Lat}), "seed %d", seed)
			require.False(t, m.Crosses(way.Points[i-1], way.Points[i]))
		}
		assert.LessOrEqual(t, length, way.Distance)
		assert.InEpsilon(t, length, way.Distance, 0.001)
	}
}

func TestClearanceHoldsFarFromTheDatum(t *testing.T) {
	t.Parallel()
	datum := travel.Datum{Lat: 30}
	m := onGlobe(t, datum, travel.Chart{Land: orb.MultiPolygon{box(-1, 50, 1, 51)}, Clearance: 1000})
	way := m.Way(local(t, datum, 50, 0), local(t, datum, 49, 0))
	assert.InDelta(t, 1005, vincenty(travel.LatLon{Lat: 50}, datum.ToGeo(way.Points[1])), 10)
}

func TestLandAcrossTheAntimeridian(t *testing.T) {
	t.Parallel()
	datum := travel.Datum{Lat: 52, Lon: 179}
	var lengths []float64
	for _, land := range []orb.MultiPolygon{
		{box(179.5, 51.8, 180, 52.1), box(-180, 51.8, -179.5, 52.1)},
		{box(179.5, 51.8, 180.5, 52.1)},
		{{{{179.5, 51.8}, {-179.5, 51.8}, {-179.5, 52.1}, {179.5, 52.1}}}},
	} {
		m := onGlobe(t, datum, travel.Chart{Land: land})
		assert.True(t, m.Crosses(local(t, datum, 51, 180), local(t, datum, 53, 180)))
		lengths = append(lengths, m.Way(local(t, datum, 52, 179), local(t, datum, 52, -179)).Cost)
	}
	assert.InDeltaSlice(t, []float64{lengths[0], lengths[0], lengths[0]}, lengths, 5)
	assert.InDelta(t, 140.4e3, lengths[0], 500)
}

func TestTilesOfWaterLeaveNoSeam(t *testing.T) {
	t.Parallel()
	datum := travel.Datum{Lat: 60, Lon: 179}
	m := onGlobe(t, datum, travel.Chart{Water: orb.MultiPolygon{
		box(177, 59, 180, 60), box(177.3, 60, 178.71, 61), box(178.71, 60, 180, 61), box(-180, 59.2, -178, 60.7),
	}})
	for lon := 177.4; lon < 181.95; lon += 0.1 {
		assert.False(t, m.Crosses(local(t, datum, 59.5, 179), local(t, datum, 60.3, lon)), lon)
	}
}

func TestChartOfTheWholeWorld(t *testing.T) {
	t.Parallel()
	antarctica := orb.Polygon{{{-180, -90}, {180, -90}, {180, -75}, {90, -72}, {0, -75}, {-90, -72}, {-180, -75}}}
	land := orb.MultiPolygon{antarctica, box(-100, 0, 60, 60), box(-30, 82, 30, 85)}
	for _, tc := range []struct {
		datum       travel.Datum
		water, land travel.LatLon
	}{
		{travel.Datum{Lat: -71, Lon: 175}, travel.LatLon{Lat: -70, Lon: -170}, travel.LatLon{Lat: -80, Lon: -170}},
		{travel.Datum{Lat: -60, Lon: 0}, travel.LatLon{Lat: -70, Lon: 10}, travel.LatLon{Lat: -80, Lon: 10}},
		{travel.Datum{Lat: -5, Lon: 20}, travel.LatLon{Lat: -1, Lon: 30}, travel.LatLon{Lat: 1, Lon: 30}},
		{travel.Datum{Lat: 86, Lon: 0}, travel.LatLon{Lat: 80, Lon: 180}, travel.LatLon{Lat: 84, Lon: 0}},
	} {
		m := onGlobe(t, tc.datum, travel.Chart{Land: land})
		here, there := local(t, tc.datum, tc.datum.Lat, tc.datum.Lon), local(t, tc.datum, tc.water.Lat, tc.water.Lon)
		assert.False(t, m.Crosses(here, there), tc.datum)
		assert.True(t, m.Crosses(here, local(t, tc.datum, tc.land.Lat, tc.land.Lon)), tc.datum)
		assert.False(t, math.IsInf(m.Way(here, there).Cost, 1), tc.datum)
	}
}
