package render

import (
	"math"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/orienteer/orienteer/node/internal/msg"
)

var header = msg.Header{FrameID: "map", Stamp: msg.Time{Sec: 80}}

func TestEveryPoseHasTheHeaderAndFacesAlongItsLeg(t *testing.T) {
	corners := []msg.Point{{}, {X: 10}, {X: 10}, {X: 10, Y: 10}}
	path := Path(header, corners, 0)
	require.Len(t, path.Poses, len(corners))
	for i, yaw := range []float64{0, 0, math.Pi / 2, math.Pi / 2} {
		assert.Equal(t, msg.PoseStamped{Header: header, Pose: msg.Pose{Position: corners[i], Orientation: msg.Heading(yaw)}}, path.Poses[i])
	}
}

func TestSpacingKeepsTheCorners(t *testing.T) {
	var got []msg.Point
	for _, p := range Path(header, []msg.Point{{}, {X: 10}, {X: 10, Z: -1}}, 3).Poses {
		got = append(got, p.Pose.Position)
	}
	assert.Equal(t, []msg.Point{{}, {X: 2.5}, {X: 5}, {X: 7.5}, {X: 10}, {X: 10, Z: -1}}, got)
}

func TestTinySpacingIsBoundedAndStillReachesTheEnd(t *testing.T) {
	corners := []msg.Point{{}, {X: 1e6}, {Y: 1e6}}
	poses := Path(header, corners, 1e-300).Poses
	require.Len(t, poses, maxFillers+len(corners))
	assert.Equal(t, corners[2], poses[len(poses)-1].Pose.Position)
}
