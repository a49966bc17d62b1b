package convert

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
	path := Path(header, corners)
	require.Len(t, path.Poses, len(corners))
	for i, yaw := range []float64{0, 0, math.Pi / 2, math.Pi / 2} {
		assert.Equal(t, msg.PoseStamped{Header: header, Pose: msg.Pose{Position: corners[i], Orientation: msg.Heading(yaw)}}, path.Poses[i])
	}
}
