package convert

import (
	"cmp"
	"fmt"
	"math"
	"strconv"
	"unicode/utf8"

	"github.com/orienteer/orienteer/internal/geo"
	"github.com/orienteer/orienteer/internal/when"
	"github.com/orienteer/orienteer/node/internal/msg"
	"github.com/orienteer/orienteer/planner/op"
	"github.com/orienteer/orienteer/planner/travel"
)

// Sites gives those of a message.
func Sites(m *msg.SiteArray) []op.Site {
	sites := make([]op.Site, len(m.Sites))
	for i, s := range m.Sites {
		sites[i] = op.Site{ID: s.ID, Position: s.Position, Reward: s.Reward, ServiceTime: s.ServiceTime, Required: s.Required}
	}
	return sites
}

// Windows gives those of a message by id, or the first fault.
func Windows(m *msg.WindowArray, most int) (map[string]when.Window, error) {
	if len(m.Windows) > most {
		return nil, fmt.Errorf("%d windows are more than max_sites, %d", len(m.Windows), most)
	}
	windows := make(map[string]when.Window, len(m.Windows))
	for i, w := range m.Windows {
		opens, openErr := when.Parse(w.Open, when.Unstated)
		closes, closeErr := when.Parse(w.Close, when.Unstated)
		if _, twice := windows[w.ID]; twice || w.ID == "" || !utf8.ValidString(w.ID) {
			return nil, fmt.Errorf("window %d: its id, %.60q, is empty, not UTF-8, or that of an earlier window", i+1, w.ID)
		}
		windows[w.ID] = when.Window{Open: opens, Close: closes}
		if err := cmp.Or(openErr, closeErr, windows[w.ID].Validate()); err != nil {
			return nil, fmt.Errorf("site %.60q: %w", w.ID, err)
		}
	}
	return windows, nil
}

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
