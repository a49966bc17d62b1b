package baseline

import (
	"context"
	"math"
	"slices"

	"github.com/paulmach/orb"

	"github.com/orienteer/orienteer/internal/field"
	"github.com/orienteer/orienteer/internal/mapping"
	"github.com/orienteer/orienteer/planner"
	"github.com/orienteer/orienteer/planner/op"
)

// FieldRouter is a [Router] for correlated rewards. It is also given the route that the vehicle is on.
type FieldRouter func(context.Context, *op.Problem, *mapping.Objective, op.Route, planner.Options) (op.Route, error)

// MapOnce is [PlanOnce] for a field, so it learns nothing from its measurements.
func MapOnce() FieldRouter {
	var plan itinerary
	return func(ctx context.Context, problem *op.Problem, o *mapping.Objective, _ op.Route, options planner.Options) (op.Route, error) {
		if !plan.made {
			options.Deadline, options.Iterations = onceEffort*options.Deadline, onceEffort*options.Iterations
			result, err := mapping.Solve(ctx, mapping.Alone(*problem), o, mapping.Options{Options: options})
			if err != nil {
				return nil, err
			}
			plan.fix(problem, result.Vehicles[0].Route)
		}
		return plan.follow(problem, planner.Repair), nil
	}
}

// GreedyVariance goes to the site with the most weighted variance for the way there, and keeps to that target until it has reached it.
func GreedyVariance() FieldRouter {
	const ahead = 3 // sites
	return func(_ context.Context, problem *op.Problem, o *mapping.Objective, present op.Route, _ planner.Options) (op.Route, error) {
		w, worth := newWalk(problem), make(map[orb.Point]float64, len(o.Targets))
		for _, t := range o.Targets {
			worth[t.At] = t.Weight * t.Variance
		}
		for sampled := o.Expected; len(w.route) < ahead; {
			for at := range worth {
				for _, p := range sampled {
					near := o.Kernel.Between(at, p)
					worth[at] *= 1 - near*near
				}
			}
			from, next := problem.Position(w.at), w.mostUncertain(worth, o.Kernel.Length)
			if len(w.route) == 0 && len(present) > 0 && w.fits(present[0], w.cost(present[0])) {
				next = present[0]
			}
			if next < 0 {
				break
			}
			w.add(next, w.cost(next))
			sampled = o.Samples([]op.Point{from, problem.Position(next)}, problem.Sites[next:next+1])
		}
		return w.route, nil
	}
}

// mostUncertain is -1 if no site fits.
func (w *walk) mostUncertain(worth map[orb.Point]float64, length float64) int {
	const patience = 3 // correlation lengths
	best, most := -1, 0.0
	for i, site := range w.problem.Sites {
		score := worth[mapping.Flat(site.Position)] / (patience*length + site.Position.Distance(w.problem.Position(w.at)))
		if score > most && !slices.Contains(w.route, i) && w.fits(i, w.cost(i)) {
			best, most = i, score
		}
	}
	return best
}

// Lanes is [Lawnmower] for a field. From each corner and either way, it takes the most lanes that fit the budget whole, and then one more.
// Of those patterns it sails the one that removes most variance.
func Lanes() FieldRouter {
	var plan itinerary
	return func(ctx context.Context, problem *op.Problem, o *mapping.Objective, _ op.Route, _ planner.Options) (op.Route, error) {
		var best op.Route
		for view, most := 0, 0.0; view < 8 && !plan.made && ctx.Err() == nil; view++ {
			for _, route := range fullestSweeps(problem, o, newLawn(problem, view)) {
				path, visited := []op.Point{problem.Start}, []op.Site{}
				for _, site := range route {
					path, visited = append(path, problem.Position(site)), append(visited, problem.Sites[site])
				}
				if problem.End.Kind != op.EndAnywhere {
					path = append(path, problem.Position(problem.EndNode()))
				}
				reward, _, err := o.Effect(o.Samples(path, visited))
				if err != nil {
					return nil, err
				}
				if reward > most {
					best, most = route, reward
				}
			}
		}
		if !plan.made {
			plan.fix(problem, best)
		}
		return plan.follow(problem, whileInReach), nil
	}
}

func fullestSweeps(problem *op.Problem, o *mapping.Objective, f lawn) (sweeps []op.Route) {
	points := make([]orb.Point, len(f.spots))
	for i, s := range f.spots {
		points[i] = orb.Point{s.along, s.across}
	}
	pitch := field.Pitch(points)
	for lanes := 1; pitch > 0 && float64(lanes) <= 1+(f.high-f.low)/pitch; lanes++ {
		width := max(f.high-f.low, pitch) / float64(lanes)
		order := f.sweep(lanes, 0.999*pitch/width)
		if o.Spacing == 0 { // A point sampler stops about as often along a lane as there are lanes.
			order = thinned(problem, order, min(width, 2*o.Kernel.Length)-pitch/2)
		}
		order = slices.DeleteFunc(order, func(site int) bool { return math.IsInf(problem.Leg(problem.StartNode(), site), 1) })
		route := whileInReach(*problem, order)
		if sweeps = append(sweeps[max(0, len(sweeps)-1):], route); len(route) < len(order) {
			break
		}
	}
	return sweeps
}

func thinned(problem *op.Problem, order op.Route, gap float64) (kept op.Route) {
	for _, site := range order {
		if len(kept) == 0 || problem.Sites[site].Required || problem.Position(site).Distance(problem.Position(kept[len(kept)-1])) >= gap {
			kept = append(kept, site)
		}
	}
	return kept
}
