package convert

import (
	"math"
	"strconv"

	"github.com/orienteer/orienteer/internal/geo"
	"github.com/orienteer/orienteer/node/internal/msg"
	"github.com/orienteer/orienteer/planner/op"
	"github.com/orienteer/orienteer/planner/travel"
)

// GeoSites gives sites that have yet to be placed.
func GeoSites(m *msg.GeoSiteArray) []geo.Site {
	sites := make([]geo.Site, len(m.Sites))
	for i, s := range m.Sites {
		position := geo.Degrees(travel.LatLon{Lat: s.Latitude, Lon: s.Longitude})
		position.Z = 0 - s.Depth // Subtracting avoids a negative zero.
		sites[i] = geo.Site{Site: op.Site{ID: s.ID, Reward: s.Reward, ServiceTime: s.ServiceTime, Required: s.Required}, Position: position}
	}
	return sites
}

// Waypoints makes a site of each pose, named by its place to the centimetre, as "100,-2.5". A name by number
// would make a new list's first waypoint count as visited. Poses at one place make one site.
func Waypoints(m *msg.PoseArray) []op.Site {
	round := func(v float64) string { return strconv.FormatFloat(math.Round(v*100)/100+0, 'f', -1, 64) }
	sites, seen := make([]op.Site, 0, len(m.Poses)), map[string]bool{}
	for _, pose := range m.Poses {
		id := round(pose.Position.X) + "," + round(pose.Position.Y)
		if z := round(pose.Position.Z); z != "0" {
			id += "," + z
		}
		if !seen[id] {
			seen[id] = true
			sites = append(sites, op.Site{ID: id, Position: pose.Position, Reward: 1})
		}
	}
	return sites
}
