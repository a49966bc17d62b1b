package travel

import (
	"fmt"
	"math"
	"slices"

	"github.com/paulmach/orb"

	"github.com/orienteer/orienteer/planner/op"
	"github.com/orienteer/orienteer/planner/travel/internal/chart"
)

// maxClearance is in metres.
const maxClearance = 1e6

func newChartRouter(given *Chart, m *Model) (*chartRouter, error) {
	if err := given.validate(); err != nil {
		return nil, err
	}
	src := chart.Source{
		Frame: m.frame, Land: given.Land, Regions: given.regions(), Lines: given.Lines,
		Grid: (*chart.Grid)(given.Grid), Clearance: given.Clearance,
	}
	if given.LonLat {
		if m.datum == nil {
			return nil, errNoDatum
		}
		src.Origin = &orb.Point{m.datum.Lon, m.datum.Lat}
	}
	prepared, err := chart.New(src)
	return &chartRouter{chart: prepared, frame: m.frame}, err
}

// regions are all the unions that the vehicle must stay within.
func (c *Chart) regions() (all []orb.MultiPolygon) {
	if len(c.Water) > 0 {
		all = append(all, c.Water)
	}
	for _, fence := range c.Fences {
		all = append(all, orb.MultiPolygon{fence})
	}
	return append(all, c.Regions...)
}

func (c *Chart) validate() error {
	if !(c.Clearance >= 0 && c.Clearance <= maxClearance) {
		return fmt.Errorf("clearance is %g, not a number from 0 to %g", c.Clearance, maxClearance)
	}
	lines := slices.Clone(c.Lines)
	for _, polygon := range slices.Concat(append(c.regions(), c.Land)...) {
		for _, ring := range polygon {
			lines = append(lines, orb.LineString(ring))
		}
	}
	for _, line := range lines {
		for _, p := range line {
			if err := c.validatePoint(p); err != nil {
				return err
			}
		}
	}
	if c.Grid == nil {
		return nil
	}
	return c.Grid.validate()
}

func (c *Chart) validatePoint(p orb.Point) error {
	// Published world charts overshoot the antimeridian and the poles by rounding.
	if c.LonLat && !(math.Abs(p[0]) <= 360 && math.Abs(p[1]) <= 90+1e-6) {
		return LatLon{p[1], p[0]}.Validate()
	}
	return op.Point{X: p[0], Y: p[1]}.Validate()
}

func (g *Grid) validate() error {
	switch cells := len(g.Blocked); {
	case g.Width <= 0 || g.Height <= 0 || cells%g.Width != 0 || cells/g.Width != g.Height:
		return fmt.Errorf("the grid has %d cells, but is %d by %d", cells, g.Width, g.Height)
	case !(g.Resolution > 0) || math.IsInf(g.Resolution, 0):
		return fmt.Errorf("the grid's resolution is %g, not a positive number", g.Resolution)
	case !(math.Abs(g.Yaw) <= 1e3):
		return fmt.Errorf("the grid's yaw is %g, not an angle", g.Yaw)
	}
	if err := g.Origin.Validate(); err != nil {
		return fmt.Errorf("the grid's origin: %w", err)
	}
	return nil
}

// Crosses says whether the direct line from a to b meets land, a fence or a line of the chart.
// The clearance does not count. With a datum, the line is the geodesic.
func (m *Model) Crosses(a, b op.Point) bool {
	r, ok := m.router.(*chartRouter)
	return ok && r.chart.Crosses(m.place(a).ground, m.place(b).ground)
}

// Outline is a chart as it is drawn: all its shapes as one, in local metres, without the clearance.
type Outline struct {
	// Shores are closed rings that do not cross, with the land on their left.
	Shores [][]op.Point
	// Lines have water on both sides.
	Lines [][]op.Point
	// LandBeyond says that all outside the shores is land.
	LandBeyond bool
}

// Outline is empty without a chart.
func (m *Model) Outline() Outline {
	r, ok := m.router.(*chartRouter)
	if !ok {
		return Outline{}
	}
	shores, lines, waterBeyond := r.chart.Outline()
	return Outline{shores, lines, !waterBeyond}
}
