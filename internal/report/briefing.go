package report

import (
	"slices"

	"github.com/paulmach/orb"

	"github.com/orienteer/orienteer/internal/draw"
	"github.com/orienteer/orienteer/internal/record"
	"github.com/orienteer/orienteer/planner/op"
)

// Briefing is a plan as one page for the crew. Its figures come as text.
type Briefing struct {
	Title    string
	Faults   []string // why the plan cannot be sailed as it is
	Cautions []string
	Facts    []Fact
	Map      draw.Picture
	Meetings []Meeting
	Tables   []Table // one for each vehicle
	Note     string  // how to read the legs

	Skipped []Skipped
}

// Fact is a headline figure.
type Fact struct{ Name, Value, Note string }

// Meeting is one rendezvous of a fleet.
type Meeting struct{ Name, Vehicles, Start, Stay, Position string }

// Table is the legs of one vehicle.
type Table struct {
	Heading, Summary string
	Legs             []Leg
}

// Leg is one straight line of the route, and where it ends.
type Leg struct {
	Visit                                                int // the site's place in the order, from 1. Zero for a turn or the end
	To, Position, Bearing, Distance, Arrival, Stay, Left string
	Window, Wait                                         string
}

// HasWindows says whether the legs need columns for windows and waits.
func (t Table) HasWindows() bool {
	return slices.ContainsFunc(t.Legs, func(l Leg) bool { return l.Window != "" })
}

// Skipped is the sites that are left out for one reason.
type Skipped struct {
	Reason string
	Sites  []string
}

// HTML renders the page, which needs no network. Only its map needs JavaScript.
func (b Briefing) HTML() ([]byte, error) {
	m := b.Map
	sites := make([]record.Site, len(m.Sites))
	for i, site := range m.Sites {
		sites[i] = record.Site{Number: i, ID: site.ID, At: record.Place(site.Position), Reward: site.Reward, Required: site.Required}
	}
	fleet := make([]map[string]any, len(m.Fleet))
	for k, route := range m.Fleet {
		fleet[k] = map[string]any{"name": route.Name, "colour": draw.FleetColourHex(k), "order": route.Visited, "path": record.Places(route.Path)}
	}
	return layout{
		html: "briefing.html", styles: []string{"page.css", "briefing.css"}, scripts: []string{"format.js", "layers.js", "signs.js", "map.js", "briefing.js"},
	}.render(b, map[string]any{
		"sites": sites, "order": m.Visited, "path": record.Places(m.Path), "keepOut": flatLines(m.KeepOut), "fences": flatLines(m.Fences),
		"chart":    record.Chart{Shores: flatLines(m.Chart.Shores), Lines: flatLines(m.Chart.Lines), LandBeyond: m.Chart.LandBeyond},
		"unitless": m.Unitless, "fleet": fleet, "meetings": record.Places(m.Meetings),
	})
}

func flatLines(lines [][]op.Point) orb.MultiLineString {
	out := make(orb.MultiLineString, len(lines))
	for i, line := range lines {
		out[i] = record.Places(line)
	}
	return out
}
