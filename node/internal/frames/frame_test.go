package frames

import (
	"math"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/orienteer/orienteer/internal/driver/place"
	"github.com/orienteer/orienteer/node/internal/msg"
	"github.com/orienteer/orienteer/planner/op"
)

var dock = msg.Header{FrameID: "dock"}

// addDock puts the dock 40 m east of the origin, facing north.
func addDock(t *testing.T, f *Frame) {
	require.NoError(t, f.Transforms.Add(msg.TransformStamped{
		Header: msg.Header{FrameID: f.ID}, ChildFrameID: "dock",
		Transform: msg.Transform{Translation: op.Point{X: 40}, Rotation: msg.Heading(math.Pi / 2)},
	}, true))
}

func assertNear(t *testing.T, want, got op.Point) {
	t.Helper()
	assert.InDelta(t, 0, got.Distance(want), 1e-3, "got %v, want %v", got, want)
}

func TestPositionsAndVelocitiesWaitForTheirTransform(t *testing.T) {
	f := &Frame{ID: "map"}
	_, err := f.Position(dock, op.Point{X: 1})
	assert.True(t, place.IsNotYet(err))
	assert.ErrorContains(t, err, `from frame "dock" to frame "map"`)
	_, err = f.Position(dock, op.Point{Y: math.NaN()})
	assert.False(t, place.IsNotYet(err), "no transform will mend a NaN")

	addDock(t, f)
	at, err := f.Position(dock, op.Point{X: 1})
	require.NoError(t, err)
	assertNear(t, op.Point{X: 40, Y: 1}, at)
	flow, err := f.Velocity(&msg.Vector3Stamped{Header: dock, Vector: op.Point{X: 1}})
	require.NoError(t, err)
	assertNear(t, op.Point{Y: 1}, flow)
}

func TestMapFollowsItsOriginAndItsFrame(t *testing.T) {
	f := &Frame{ID: "map"}
	addDock(t, f)
	m := &msg.OccupancyGrid{Header: dock, Data: []int8{0, 100, -1}}
	m.Info.Width, m.Info.Height, m.Info.Resolution = 3, 1, 0.5
	m.Info.Origin.Position.X = 10

	placed, err := f.Map(m)
	require.NoError(t, err)
	grid := placed.Grid(false)
	assertNear(t, op.Point{X: 40, Y: 10}, grid.Origin)
	assert.InDelta(t, math.Pi/2, grid.Yaw, 1e-9)
	assert.Equal(t, []bool{false, true, true}, grid.Blocked)
	assert.Equal(t, []bool{false, true, false}, placed.Grid(true).Blocked)

	again, err := f.Map(m)
	require.NoError(t, err)
	assert.True(t, again.Equal(placed))

	m.Info.Origin.Orientation = msg.Quaternion{X: 1}
	_, err = f.Map(m)
	assert.ErrorContains(t, err, "face up")
}
