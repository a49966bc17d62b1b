// Package convert turns messages into the driver's values, and its values into messages.
package convert

import (
	"math"

	"github.com/orienteer/orienteer/internal/driver/pace"
	"github.com/orienteer/orienteer/node/internal/msg"
	"github.com/orienteer/orienteer/planner/travel"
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

// GeoPose is a pose on the globe. Its altitude is the pose's height.
func GeoPose(p msg.PoseStamped, datum *travel.Datum) msg.GeoPoseStamped {
	at, geo := datum.ToGeo(p.Pose.Position), msg.GeoPoseStamped{Header: p.Header}
	geo.Pose.Position = msg.GeoPoint{Latitude: at.Lat, Longitude: at.Lon, Altitude: p.Pose.Position.Z}
	geo.Pose.Orientation = p.Pose.Orientation
	return geo
}

// GeoPath is a path on the globe.
func GeoPath(path msg.Path, datum *travel.Datum) msg.GeoPath {
	geo := msg.GeoPath{Header: path.Header, Poses: make([]msg.GeoPoseStamped, len(path.Poses))}
	for i, p := range path.Poses {
		geo.Poses[i] = GeoPose(p, datum)
	}
	return geo
}
