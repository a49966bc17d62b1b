// Package convert turns messages into the driver's values, and its values into messages.
package convert

import (
	"math"

	"github.com/orienteer/orienteer/internal/driver/pace"
	"github.com/orienteer/orienteer/node/internal/msg"
)

// Path has a pose at each point, facing along the leg that leaves it.
func Path(header msg.Header, points []msg.Point) msg.Path {
	path := msg.Path{Header: header, Poses: make([]msg.PoseStamped, len(points))}
	facing := msg.Heading(0)
	for i, from := range points {
		if to := points[min(i+1, len(points)-1)]; to.X != from.X || to.Y != from.Y {
			facing = heading(from, to)
		}
		path.Poses[i] = msg.PoseStamped{Header: header, Pose: msg.Pose{Position: from, Orientation: facing}}
	}
	return path
}

// Goal is a goal as a pose.
func Goal(header msg.Header, g pace.Goal) msg.PoseStamped {
	return msg.PoseStamped{Header: header, Pose: msg.Pose{Position: g.At, Orientation: msg.Heading(g.Yaw)}}
}

func heading(from, to msg.Point) msg.Quaternion {
	return msg.Heading(math.Atan2(to.Y-from.Y, to.X-from.X))
}
