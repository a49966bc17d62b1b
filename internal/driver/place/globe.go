package place

import (
	"slices"

	"github.com/orienteer/orienteer/internal/geo"
	"github.com/orienteer/orienteer/planner/op"
	"github.com/orienteer/orienteer/planner/travel"
)

// Globe remembers where on the globe a list's sites are, so that they can be placed again by another datum.
// The zero value remembers none.
type Globe struct {
	given []geo.Site
	datum *travel.Datum
}

// Remember is for a geographic list, and the datum that placed it.
func Remember(given []geo.Site, datum *travel.Datum) Globe { return Globe{given, datum} }

// Recover is [Remember] for a list of which only the placed sites are left.
func Recover(placed []op.Site, datum *travel.Datum) Globe {
	return Globe{geo.InDegrees(placed, *datum), datum}
}

// Given is the list that is remembered, if any.
func (g *Globe) Given() []geo.Site { return g.given }

// Move places the present sites by a new datum. Those that updates have added or moved are in metres, and stay.
func (g *Globe) Move(present []op.Site, datum *travel.Datum) ([]op.Site, error) {
	const rounding = 0.01 // metres by which an update may miss a site that it does not mean to move
	before, err := geographic(g.datum, g.given)
	if err != nil {
		return nil, err
	}
	after, err := geographic(datum, g.given)
	if err != nil {
		return nil, err
	}
	ranks := make(map[string]int, len(before))
	for rank, s := range before {
		ranks[s.ID] = rank
	}
	moved := slices.Clone(present)
	for i := range moved {
		at := &moved[i].Position
		if rank, ok := ranks[moved[i].ID]; ok && at.Distance(op.Point{X: before[rank].Position.X, Y: before[rank].Position.Y, Z: at.Z}) <= rounding {
			at.X, at.Y = after[rank].Position.X, after[rank].Position.Y
		}
	}
	g.datum = datum
	return moved, nil
}
