package baseline

import (
	"cmp"
	"context"
	"math"
	"slices"

	"github.com/orienteer/orienteer/planner"
	"github.com/orienteer/orienteer/planner/op"
)

// Lawnmower sweeps the sites back and forth in parallel lanes, for as long as the end stays in reach.
// It lays out the pattern once, and takes the one that collects most of all that it tries:
// lanes east-west or north-south, from each corner, at several spacings and widths.
func Lawnmower() Router {
	var plan itinerary
	return func(ctx context.Context, problem *op.Problem, _ planner.Options) (op.Route, error) {
		if !plan.made {
			plan.fix(problem, bestSweep(ctx, problem))
		}
		return plan.follow(problem, whileInReach), nil
	}
}

// whileInReach keeps, in order, each site after which the end is still in reach.
func whileInReach(problem op.Problem, order op.Route) op.Route {
	w := newWalk(&problem)
	for _, site := range order {
		if cost := w.cost(site); w.fits(site, cost) {
			w.add(site, cost)
		}
	}
	return w.route
}

func bestSweep(ctx context.Context, problem *op.Problem) (best op.Route) {
	var bestScore op.Score
	mostLanes := 2 * math.Sqrt(float64(len(problem.Sites)))
	for view := range 8 {
		area := newLawn(problem, view)
		for lanes := 1; float64(lanes) <= mostLanes && ctx.Err() == nil; lanes += 1 + lanes/12 {
			for _, swath := range []float64{1, 0.5, 0.25} {
				order := area.sweep(lanes, swath)
				if score, err := problem.Check(whileInReach(*problem, order)); err == nil && (best == nil || score.Better(bestScore)) {
					best, bestScore = order, score
				}
			}
		}
	}
	return best
}

// lawn is the sites, turned so that the first lane starts at the least along and the least across.
type lawn struct {
	spots     []spot // in order of along
	low, high float64
}

type spot struct {
	site          int
	along, across float64
	required      bool
}

// newLawn takes one of the eight symmetries of a square as its view.
func newLawn(problem *op.Problem, view int) lawn {
	f := lawn{low: math.Inf(1), high: math.Inf(-1)}
	for i, site := range problem.Sites {
		if !worthwhile(site) {
			continue
		}
		along, across := site.Position.X, site.Position.Y
		if view&4 != 0 {
			along, across = across, along
		}
		along, across = along*float64(1-2*(view&1)), across*float64(1-view&2)
		f.spots = append(f.spots, spot{i, along, across, site.Required})
		f.low, f.high = min(f.low, across), max(f.high, across)
	}
	slices.SortStableFunc(f.spots, func(a, b spot) int { return cmp.Compare(a.along, b.along) })
	return f
}

// sweep divides the lawn into bands, and orders the sites that lie in the middle share, swath, of each.
func (f lawn) sweep(lanes int, swath float64) op.Route {
	bands := make([]op.Route, lanes)
	for _, s := range f.spots {
		position := float64(lanes) * (s.across - f.low) / max(f.high-f.low, 1e-9)
		lane := min(int(position), lanes-1)
		if s.required || math.Abs(position-float64(lane)-0.5) <= swath/2 {
			bands[lane] = append(bands[lane], s.site)
		}
	}
	bands = slices.DeleteFunc(bands, func(band op.Route) bool { return len(band) == 0 })
	for lane := 1; lane < len(bands); lane += 2 {
		slices.Reverse(bands[lane])
	}
	return slices.Concat(bands...)
}
