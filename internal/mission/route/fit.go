package route

import (
	"math"
	"slices"

	"github.com/orienteer/orienteer/planner"
	"github.com/orienteer/orienteer/planner/op"
	"github.com/orienteer/orienteer/planner/travel"
)

// Margin is what a route's target needs held back, for what the water may do to the way home from there.
func (k *Keeper) Margin(r *Route) float64 {
	return k.now.Balance().Margin(r.home.Cost, r.home.Distance)
}

// allowance is the planned cost that a route may have, if its target needs a margin. The vehicle may need a greater one.
func (k *Keeper) allowance(margin float64) float64 {
	balance, home := k.now.Balance(), k.WayHome()
	return balance.Usable()/balance.Overrun - max(margin, balance.Margin(home.Cost, home.Distance))
}

// Allowance is the budget for a new route. It keeps clear of the limit that cuts a route by the tolerance, so that jitter does not.
// A mission that has spent nothing may plan with all that it has.
func (k *Keeper) Allowance(margin float64) float64 {
	balance := k.now.Balance()
	most := balance.Usable()
	if balance.Spent > 0 {
		most -= balance.Tolerance
	}
	return max(0, min(most, k.allowance(margin)))
}

// Due is a route's planned cost, less the service already given at its target.
func (k *Keeper) Due(r *Route) float64 {
	if len(r.Stops) == 0 || r.Stops[0].ServiceTime == 0 {
		return r.Cost()
	}
	target := r.Stops[0].Site
	return r.Cost() - k.model.HoldingCost(target.Position, target.ServiceTime-k.now.ToServe(target).ServiceTime)
}

// Fits says whether a route may be followed. Jitter may take from the margins, but never from the reserve.
// The way straight to the end always may be followed.
func (k *Keeper) Fits(r *Route) bool {
	if len(r.Stops) == 0 {
		return true
	}
	balance := k.now.Balance()
	return k.Due(r) <= min(balance.Usable()+balance.Epsilon, k.allowance(k.Margin(r))+balance.Tolerance)
}

// homeward is the way to the end from a place where the vehicle lately was.
type homeward struct {
	from op.Point
	way  travel.Way
	good float64 // metres from there within which it is near enough
}

// WayHome has the cost and the length of going straight to the end, to within about 1%.
func (k *Keeper) WayHome() travel.Way {
	at := k.now.Vehicle().At
	if model, _ := k.route.Approach.Aim(); len(k.route.Stops) == 0 && model == k.model {
		return travel.Way{Cost: k.route.Cost(), Distance: k.route.Approach.Metres(at)}
	}
	if k.homeward == nil || k.homeward.from.Distance(at) > k.homeward.good {
		k.homeward = &homeward{from: at, good: math.Inf(1)}
		if end := k.now.End(); end.Kind == op.EndAtPoint {
			k.homeward.way, k.homeward.good = k.model.Way(at, end.Position), at.Distance(end.Position)/100
		}
	}
	return k.homeward.way
}

// Fit drops sites until a route fits. It spares the target, unless that costs more than the switch margin.
func (k *Keeper) Fit(r Route) Route {
	if k.Fits(&r) {
		return r
	}
	if k.now.Sampling(r.Target()) {
		return k.Repair(r, r.Target())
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
		problem.Budget = k.Allowance(k.Margin(&r))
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
	case k.now.Sampling(kept.Target()):
		return false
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
	horizon := k.config.Horizon + k.now.Balance().Tolerance
	reached := r.Approach.Cost() + k.model.HoldingCost(r.Stops[0].Position, k.now.ToServe(r.Stops[0].Site).ServiceTime)
	for i, at := range r.Stops[1:] {
		if reached += at.way.Cost + k.model.HoldingCost(at.Position, at.ServiceTime); reached > horizon {
			if cut := k.Link(slices.Clone(r.Stops[:i+1])); k.Fits(&cut) {
				return cut
			}
		}
	}
	return r
}
