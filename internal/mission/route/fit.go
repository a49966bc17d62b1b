package route

import (
	"math"
	"slices"

	"github.com/orienteer/orienteer/internal/mission/budget"
	"github.com/orienteer/orienteer/internal/voyage"
	"github.com/orienteer/orienteer/planner"
	"github.com/orienteer/orienteer/planner/op"
)

// Margin is what a route's target needs held back, for what the water may do to the way home from there.
func (k *Keeper) Margin(r *Route) float64 {
	return k.now.Balance().Margin(r.home)
}

// Limit is the most that a new route may cost. It keeps clear, by the tolerance, of the cost at which a route
// is cut, so that jitter does not cut it. A mission that has spent nothing may plan with all that it has.
func (k *Keeper) Limit() float64 {
	balance := k.now.Balance()
	most := balance.Usable()
	if balance.Spent > 0 {
		most -= balance.Tolerance
	}
	return max(0, min(most, balance.Usable()/balance.Overrun))
}

// Allowance is a cost within which any route fits whose target needs up to a margin. The vehicle may need a greater one.
func (k *Keeper) Allowance(margin float64) float64 {
	return max(0, k.Limit()-max(margin, k.now.Balance().Margin(k.WayHome())))
}

// Due is a route's planned cost, less what has already been waited and served at its target.
func (k *Keeper) Due(r *Route) float64 {
	if r.timing.isSet {
		return r.Cost() - r.timing.stay + k.target(r).Stay.Cost
	}
	if len(r.Stops) == 0 || r.Stops[0].ServiceTime == 0 {
		return r.Cost()
	}
	target := r.Stops[0].Site
	return r.Cost() - k.model.HoldingCost(target.Position, target.ServiceTime-k.now.ToServe(target).ServiceTime)
}

// fault is why a route does not fit.
type fault int

const (
	none fault = iota
	vehicleTooFar
	tooCostly
	targetTooFar
)

// fault checks the route's cost, and the way home with its margin from the vehicle and from the target. Each later
// site is checked as it becomes the target. Jitter may take from the margins, but never from the reserve.
func (k *Keeper) fault(r *Route) fault {
	if len(r.Stops) == 0 {
		return none
	}
	balance, target := k.now.Balance(), k.target(r)
	if r.timing.isSet {
		if late := k.lateness(r, target); late != none {
			return late
		}
	}
	limit := min(balance.Usable()+balance.Epsilon, balance.Usable()/balance.Overrun+balance.Tolerance)
	switch margins := balance.HoldsMargin(); {
	case margins && k.WayHome().Cost+balance.Margin(k.WayHome()) > limit:
		return vehicleTooFar
	case k.Due(r) > limit:
		return tooCostly
	case margins && r.Approach.Cost()+target.Stay.Cost+r.home.Cost+k.Margin(r) > limit:
		return targetTooFar
	}
	return none
}

// Fits says whether a route may be followed. The way straight to the end always may.
func (k *Keeper) Fits(r *Route) bool { return k.fault(r) == none }

// homeward is the way to the end from a place where the vehicle lately was.
type homeward struct {
	from op.Point
	way  budget.Way
	good float64 // metres from there within which it is near enough
}

// WayHome is the way straight to the end, to within about 1%.
func (k *Keeper) WayHome() budget.Way {
	at := k.now.Vehicle().At
	if model, to := k.route.Approach.Aim(); len(k.route.Stops) == 0 && model == k.model && !model.Varies() {
		return budget.Way{Cost: k.route.Cost(), Metres: k.route.Approach.Metres(at), Seconds: k.route.Approach.Seconds(), Chord: chord(at, to.Position)}
	}
	if k.homeward == nil || k.homeward.from.Distance(at) > k.homeward.good {
		k.homeward = &homeward{from: at, good: math.Inf(1)}
		if end := k.now.End(); end.Kind == op.EndAtPoint {
			k.homeward.way, k.homeward.good = k.now.Balance().Home(k.Present().Way(at, end.Position), k.Clock().Lag), at.Distance(end.Position)/100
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
	for {
		switch k.fault(&r) {
		case none:
			return r
		case vehicleTooFar:
			return k.Link(nil)
		case targetTooFar:
			r = k.Link(slices.Clone(r.Stops[1:]))
			continue
		case tooCostly:
		}
		problem, _ := k.problemOf(r.Stops)
		problem.Budget = k.Limit()
		problem.Sites[0].Required = problem.Sites[0].Required || r.Target() == spare
		if r.timing.isSet {
			allowForApproach(&problem, &r)
		}
		order := make(op.Route, len(r.Stops))
		for i := range order {
			order[i] = i
		}
		if order = planner.Repair(problem, order); len(order) == len(r.Stops) {
			// The vehicle is off the shortest way, which the planner has priced in place of the approach.
			shortest, _ := problem.Sail(problem.StartNode(), 0, 0)
			problem.Budget = max(0, problem.Budget-(r.Approach.Cost()-shortest))
			order = planner.Repair(problem, order)
		}
		kept := make([]Stop, min(len(order), len(r.Stops)-1))
		for i := range kept {
			kept[i] = r.Stops[order[i]]
		}
		r = k.Link(kept)
	}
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
	reached := voyage.Progress{}.After(step(k.model, voyage.Spend{Cost: r.Approach.Cost()}, k.now.ToServe(r.Stops[0].Site)))
	for i, at := range r.Stops[1:] {
		if reached = reached.After(step(k.model, spend(at.way), at.Site)); reached.Cost > horizon {
			if cut := k.Link(slices.Clone(r.Stops[:i+1])); k.Fits(&cut) {
				return cut
			}
		}
	}
	return r
}
