package geo

import (
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/orienteer/orienteer/planner/op"
	"github.com/orienteer/orienteer/planner/travel"
)

func TestOnlyAPositionOnTheGlobeNeedsADatum(t *testing.T) {
	at, err := Typed([]float64{38, -76, -2}, false).Local(nil)
	require.NoError(t, err)
	assert.Equal(t, op.Point{X: 38, Y: -76, Z: -2}, at)

	onGlobe := Typed([]float64{38, -76, -2}, true)
	_, err = onGlobe.Local(nil)
	require.ErrorIs(t, err, ErrNoDatum)
	at, err = onGlobe.Local(&travel.Datum{Lat: 38, Lon: -76})
	require.NoError(t, err)
	assert.InDelta(t, 0, at.Distance(op.Point{Z: -2}), 1e-6)
}

func TestAnAreaReachesAcrossTheAntimeridian(t *testing.T) {
	area := Around(travel.LatLon{Lat: 52, Lon: -179}, travel.LatLon{Lat: 51, Lon: 179}).Grown(10e3)
	assert.Equal(t, "50.90956,178.85281,52.09044,-178.85281", area.String())
	for lon, want := range map[float64]bool{180: true, -179.5: true, 178.9: true, 0: false, -178: false} {
		assert.Equal(t, want, area.Holds(travel.LatLon{Lat: 51.5, Lon: lon}), lon)
	}
}
