// Package render makes the messages that show a route to controllers and to people.
package render

import (
	"math"

	"github.com/orienteer/orienteer/node/internal/msg"
)

// maxFillers bounds the poses that spacing adds, so that a tiny spacing cannot exhaust memory.
const maxFillers = 50000

// Path has a pose at every corner, facing along the leg that leaves it, and more between them
// if spacing is positive. On a very long path only the first legs get them: the rest will
// have theirs by the time that the vehicle is there.
func Path(header msg.Header, corners []msg.Point, spacing float64) msg.Path {
	path := msg.Path{Header: header, Poses: make([]msg.PoseStamped, 0, len(corners))}
	facing, fillers := msg.Heading(0), 0
	for i, from := range corners {
		to := corners[min(i+1, len(corners)-1)]
		if to.X != from.X || to.Y != from.Y {
			facing = Facing(from, to)
		}
		steps := 1.0
		if spacing > 0 {
			steps = math.Ceil(from.Distance(to) / spacing)
		}
		path.Poses = append(path.Poses, pose(header, from, facing))
		for step := 1.0; step < steps && fillers < maxFillers; step++ {
			path.Poses = append(path.Poses, pose(header, between(from, to, step/steps), facing))
			fillers++
		}
	}
	return path
}

// Facing is the heading from one point to another.
func Facing(from, to msg.Point) msg.Quaternion {
	return msg.Heading(math.Atan2(to.Y-from.Y, to.X-from.X))
}

func pose(header msg.Header, at msg.Point, facing msg.Quaternion) msg.PoseStamped {
	return msg.PoseStamped{Header: header, Pose: msg.Pose{Position: at, Orientation: facing}}
}

func between(a, b msg.Point, share float64) msg.Point {
	return msg.Point{X: a.X + share*(b.X-a.X), Y: a.Y + share*(b.Y-a.Y), Z: a.Z + share*(b.Z-a.Z)}
}
