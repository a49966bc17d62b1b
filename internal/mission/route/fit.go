package route

import (
	"math"
	"slices"

	"github.com/orienteer/orienteer/planner"
	"github.com/orienteer/orienteer/planner/op"
)

// Allowance is the planned cost that a route may have, if its next target is farthest from the end.
//
// The margin is held on the way home alone. A steady current that nobody knows of gives back on one
// leg what it takes on another, except on the net distance to the end, whatever route leads there.
func (k *Keeper) Allowance(farthest float64) float64 {
	balance := k.now.Balance()
	allowed := balance.Usable() / balance.Overrun
	if k.config.CostMargin > 0 {
		allowed -= k.config.CostMargin * max(farthest, k.CostHome())
	}
	return allowed
}

// Due is a route's planned cost, less the service already given at its target.
func (k *Keeper) Due(r *Route) float64 {
	if len(r.Stops) == 0 {
		return r.Cost()
	}
	served := r.Stops[0].ServiceTime - k.now.ToServe(r.Stops[0].Site).ServiceTime
	return r.Cost() - k.model.Conditions().WaitingCost(served)
}

// Fits says whether a route may be followed. The way straight to the end always may.
func (k *Keeper) Fits(r *Route) bool {
	return len(r.Stops) == 0 || k.Due(r) <= k.Allowance(r.HomeFromTarget)+k.now.Balance().Tolerance
}

// homeward is the cost of the way to the end from a place where the vehicle lately was.
type homeward struct {
	from op.Point
	cost float64
	good float64 // metres from there within which the cost is near enough
}

// CostHome is the planned cost of going straight to the end, to within about 1%.
func (k *Keeper) CostHome() float64 {
	if model, _ := k.route.Approach.Aim(); len(k.route.Stops) == 0 && model == k.model {
		return k.route.Cost()
	}
	at := k.now.Vehicle().At
	if k.homeward == nil || k.homeward.from.Distance(at) > k.homeward.good {
		k.homeward = &homeward{from: at, good: math.Inf(1)}
		if end := k.now.End(); end.Kind == op.EndAtPoint {
			k.homeward.cost, k.homeward.good = k.model.Way(at, end.Position).Cost, at.Distance(end.Position)/100
		}
	}
	return k.homeward.cost
}

// Fit drops sites until a route fits. It spares the target, unless that costs more than the switch margin.
func (k *Keeper) Fit(r Route) Route {
	if k.Fits(&r) {
		return r
	}
	free := k.Repair(r, "")
	if free.Target() == r.Target() {
		return free
	}
	if spared := k.Repair(r, r.Target()); spared.Target() == r.Target() && !k.WorthSwitching(&spared, &free) {
		return spared
	}
	return free
}

// Repair drops sites until a route fits, and its target last if that has the id to spare.
func (k *Keeper) Repair(r Route, spare string) Route {
	for !k.Fits(&r) { // a new target changes the allowance, so once may not be enough
		problem, _ := k.problemOf(r.Stops)
		problem.Budget = max(0, k.Allowance(r.HomeFromTarget)+k.now.Balance().Tolerance/2)
		problem.Sites[0].Required = problem.Sites[0].Required || r.Target() == spare
		order := make(op.Route, len(r.Stops))
		for i := range order {
			order[i] = i
		}
		if order = planner.Repair(problem, order); len(order) == len(r.Stops) {
			// The vehicle is off the shortest way, which the planner has priced in place of the approach.
			problem.Budget = max(0, problem.Budget-(r.Approach.Cost()-problem.Leg(problem.StartNode(), 0)))
			order = planner.Repair(problem, order)
		}
		kept := make([]Stop, min(len(order), len(r.Stops)-1))
		for i := range kept {
			kept[i] = r.Stops[order[i]]
		}
		r = k.Link(kept)
	}
	return r
}

// WorthSwitching says whether other, which has another target, gains enough over kept.
func (k *Keeper) WorthSwitching(kept, other *Route) bool {
	margin := k.config.SwitchMargin
	switch {
	case other.required != kept.required:
		return other.required > kept.required
	case !other.Score().Better(kept.Score()):
		return false
	}
	return other.Reward > kept.Reward*(1+margin+1e-12) || k.Due(other) < k.Due(kept)*(1-margin)-2*k.now.Balance().Tolerance
}

// WithinHorizon is the part of the present route that the horizon covers, and at least its target.
func (k *Keeper) WithinHorizon() Route {
	r := k.route
	if k.config.Horizon == 0 || len(r.Stops) < 2 {
		return r
	}
	conditions, horizon := k.model.Conditions(), k.config.Horizon+k.now.Balance().Tolerance
	reached := r.Approach.Cost() + conditions.WaitingCost(k.now.ToServe(r.Stops[0].Site).ServiceTime)
	for i, at := range r.Stops[1:] {
		if reached += at.way.Cost + conditions.WaitingCost(at.ServiceTime); reached > horizon {
			if cut := k.Link(slices.Clone(r.Stops[:i+1])); k.Fits(&cut) {
				return cut
			}
		}
	}
	return r
}
