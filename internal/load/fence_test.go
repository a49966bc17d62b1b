package load_test

import (
	"testing"

	"github.com/paulmach/orb"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/orienteer/orienteer/internal/load"
	"github.com/orienteer/orienteer/planner/op"
)

func zone(west, south, east, north float64) []orb.Polygon {
	var ring orb.Ring
	for _, corner := range []op.Point{{X: west, Y: south}, {X: east, Y: south}, {X: east, Y: north}, {X: west, Y: north}} {
		at := bay.ToGeo(corner)
		ring = append(ring, orb.Point{at.Lon, at.Lat})
	}
	return []orb.Polygon{{ring}}
}

func TestAFenceJoinsAChartInDegreesOrInMetresAndIsKeptOffByMoreThanItsMargin(t *testing.T) {
	t.Parallel()
	const wideWall = `{"type": "Polygon", "coordinates": [[[400,-40],[470,-40],[470,40],[400,40]]]}`
	fence := &load.Fence{KeepOut: zone(-20, 100, 20, 120), KeepIn: zone(-500, -500, 500, 500), Margin: 2}
	for _, files := range []map[string]string{nil, {"land": islet}, {"land": wideWall}} {
		m, err := build(t, files, load.Survey{Datum: bay, Fence: fence})
		require.NoError(t, err)
		way := m.Way(op.Point{}, op.Point{Y: 200})
		require.Greater(t, len(way.Points), 2)
		assert.InDelta(t, 23, max(way.Points[len(way.Points)/2].X, -way.Points[len(way.Points)/2].X), 0.5)
		assert.True(t, m.Crosses(op.Point{}, op.Point{Y: -600}))
		assert.Equal(t, files != nil, m.Crosses(op.Point{}, op.Point{X: 480}))
	}
	m, err := build(t, nil, load.Survey{Datum: bay, Fence: &load.Fence{Either: append(zone(-50, -50, 60, 50), zone(40, -50, 150, 50)...)}})
	require.NoError(t, err)
	assert.False(t, m.Crosses(op.Point{}, op.Point{X: 120}))
}
