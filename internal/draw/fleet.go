package draw

import (
	"fmt"
	"image/color"

	"gonum.org/v1/plot/vg"
	vgdraw "gonum.org/v1/plot/vg/draw"

	"github.com/orienteer/orienteer/planner/op"
)

// Route is what one vehicle of a fleet does. Its fields are as those of a [Picture].
type Route struct {
	Name        string
	Visited     []int
	Path, Track []op.Point
}

// fleetColours are dark enough to carry white digits, and apart from the colours of reward.
var fleetColours = []color.NRGBA{
	routeColour, {0, 135, 90, 255}, {135, 60, 190, 255}, {0, 140, 165, 255}, {120, 100, 0, 255},
	{205, 40, 150, 255}, {70, 80, 95, 255}, {90, 150, 20, 255}, {30, 35, 120, 255}, {140, 70, 40, 255},
}

// FleetColour is the colour of a vehicle, by its index.
func FleetColour(vehicle int) color.NRGBA { return fleetColours[vehicle%len(fleetColours)] }

// FleetColourHex is that as CSS writes it.
func FleetColourHex(vehicle int) string {
	c := FleetColour(vehicle)
	return fmt.Sprintf("#%02x%02x%02x", c.R, c.G, c.B)
}

// drawnRoute is a route and its colours.
type drawnRoute struct {
	Route
	colour, trackColour color.NRGBA
}

// routes are those of the fleet, or else the only one.
func (p *Picture) routes() []drawnRoute {
	if len(p.Fleet) == 0 {
		return []drawnRoute{{Route{Visited: p.Visited, Path: p.Path, Track: p.Track}, routeColour, trackColour}}
	}
	routes := make([]drawnRoute, len(p.Fleet))
	for k, route := range p.Fleet {
		colour := FleetColour(k)
		routes[k] = drawnRoute{route, colour, color.NRGBA{colour.R, colour.G, colour.B, 80}}
	}
	return routes
}

func (r *Route) hasOwnEnd() bool { return len(r.Path) > 0 && r.Path[0] != r.Path[len(r.Path)-1] }

func (s sheet) drawLines(weight vg.Length) {
	for _, r := range s.routes {
		s.stroke(s.line(r.Track), r.trackColour, weight)
	}
	for _, r := range s.routes {
		s.stroke(s.line(r.Path), r.colour, weight)
	}
}

func meetingMark(c vgdraw.Canvas, p vg.Point, radius vg.Length) {
	corners := []vg.Point{{X: p.X + radius, Y: p.Y}, {X: p.X, Y: p.Y + radius}, {X: p.X - radius, Y: p.Y}, {X: p.X, Y: p.Y - radius}}
	c.StrokeLines(vgdraw.LineStyle{Color: ink, Width: 1.4}, append(corners, corners[:2]...))
}

// The vehicles' names stand in rows above the rest of the legend.
const fleetColumns, fleetRow = 5, 15

func (m *seaMap) fleetLegendHeight() vg.Length {
	return vg.Length((len(m.Fleet) + fleetColumns - 1) / fleetColumns * fleetRow)
}

func (m *seaMap) drawFleetLegend(c vgdraw.Canvas) {
	for k, r := range m.routes[:len(m.Fleet)] {
		at := vg.Point{X: c.Min.X + c.Size().X*vg.Length(k%fleetColumns)/fleetColumns, Y: c.Max.Y - fleetRow*(vg.Length(k/fleetColumns)+0.5)}
		c.StrokeLine2(vgdraw.LineStyle{Color: r.colour, Width: 3}, at.X, at.Y, at.X+14, at.Y)
		c.FillText(label(10), at.Add(vg.Point{X: 18}), m.legible(r.Name, 20, fmt.Sprintf("vehicle %d", k+1)))
	}
}
