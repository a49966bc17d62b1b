package sites

import (
	"math"

	"github.com/paulmach/orb"

	"github.com/orienteer/orienteer/internal/formats/crs"
	"github.com/orienteer/orienteer/internal/geo"
	"github.com/orienteer/orienteer/planner/op"
)

// Grid is a list as it stands in a projected system, for a vehicle that is itself located in that system's metres.
type Grid struct {
	System crs.System
	Sites  []geo.Site
	bound  orb.Bound
}

// newGrid is nil for a system that is not projected.
func newGrid(system crs.System, entries []entry) *Grid {
	if system.Kind != crs.Projected {
		return nil
	}
	g := &Grid{System: system, Sites: make([]geo.Site, len(entries)), bound: entries[0].at.Bound()}
	for i, e := range entries {
		g.Sites[i] = geo.Site{Site: e.Site.Site, Window: e.Window, Needs: e.Needs, Position: e.onGrid(system)}
		g.bound = g.bound.Extend(e.at)
	}
	return g
}

func (e entry) onGrid(system crs.System) geo.Position {
	return geo.Metres(op.Point{X: e.at.X() * system.Unit, Y: e.at.Y() * system.Unit, Z: e.Position.Z})
}

// Holds says whether a point is written in the grid's coordinates: it is near the sites in those, and too large for degrees or local metres.
// The grid may be nil.
func (g *Grid) Holds(x, y float64) bool {
	const reach = 500e3
	return g != nil && math.Hypot(x, y) > crs.FarthestLocal && g.bound.Pad(reach).Contains(orb.Point{x, y})
}

// OnGrid is the list as planar sites, in the metres of its [Grid].
func (l List) OnGrid() List {
	l.Sites, l.Home, l.Grid = l.Grid.Sites, nil, nil
	return l
}
