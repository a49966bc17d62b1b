package convert

import (
	"math"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/orienteer/orienteer/node/internal/msg"
	"github.com/orienteer/orienteer/planner/op"
)

func TestWaypointsAreNamedByPlace(t *testing.T) {
	var poses msg.PoseArray
	for _, p := range []op.Point{{X: 100, Y: -2.5}, {X: 100.001, Y: -2.5}, {X: math.Copysign(0, -1), Y: -0.001, Z: -3}} {
		poses.Poses = append(poses.Poses, msg.Pose{Position: p})
	}
	sites := Waypoints(&poses)
	require.Len(t, sites, 2)
	assert.Equal(t, op.Site{ID: "100,-2.5", Position: op.Point{X: 100, Y: -2.5}, Reward: 1}, sites[0])
	assert.Equal(t, "0,0,-3", sites[1].ID)
}
