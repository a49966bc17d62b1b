package mission

import (
	"testing"

	"github.com/paulmach/orb"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/orienteer/orienteer/internal/mission/notice"
	"github.com/orienteer/orienteer/planner/op"
	"github.com/orienteer/orienteer/planner/travel"
)

func TestALookoutWarnsOnceForEachTimeThatTheVehicleIsSetIn(t *testing.T) {
	const clearance = 8
	land := orb.Bound{Min: orb.Point{-500, -100}, Max: orb.Point{500, 0}}.ToPolygon()
	chart, err := travel.New(travel.Area{Chart: &travel.Chart{Land: orb.MultiPolygon{land}, Clearance: clearance}}, travel.Conditions{})
	require.NoError(t, err)
	far := op.Point{X: 200, Y: 20}
	for name, c := range map[string]struct {
		offshore []float64
		target   op.Point
		want     int
	}{
		"turning early":           {[]float64{20, 8, 4.5, 9}, far, 0},
		"set in twice":            {[]float64{20, 3, 1, 3, 6, 3, 9, 2}, far, 2},
		"leaving a quay":          {[]float64{2, 3.5, 6, 9}, far, 0},
		"nearing a site inshore":  {[]float64{20, 6, 2}, op.Point{Y: 1}, 0},
		"past a site that is not": {[]float64{20, 6, 2}, op.Point{Y: 10}, 1},
	} {
		var l lookout
		var log notice.Log
		for _, y := range c.offshore {
			l.watch(&log, chart, clearance, op.Point{Y: y}, c.target)
		}
		assert.Len(t, log.Take(), c.want, name)
	}
}
