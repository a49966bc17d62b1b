package planner

import (
	"context"
	"math"
	"slices"

	"github.com/orienteer/orienteer/internal/voyage"
	"github.com/orienteer/orienteer/planner/internal/instance"
	"github.com/orienteer/orienteer/planner/internal/sequence"
	"github.com/orienteer/orienteer/planner/internal/stop"
	"github.com/orienteer/orienteer/planner/internal/tuning"
	"github.com/orienteer/orienteer/planner/op"
)

// addRelaxed solves a problem without its clock in a share of what is left of the limit, and gives the search with the clock
// starts from that route. It says what share it has taken in all.
func (r *run) addRelaxed(ctx context.Context, search *sequence.Search, limit stop.Limit, share float64) float64 {
	left := limit.Rest(1)
	relaxed := r.relax(ctx, left.Share(share), tuning.RelaxedSurplus*r.typicalCost(search.Best()))
	routes := bothWays(relaxed)
	if len(relaxed) > tuning.LongRoute && len(search.Best()) > 0 && instance.Timescale(r.problem) > 0 {
		routes, share = append(routes, search.Reorder(relaxed, left.Share(tuning.ReorderShare))...), share+tuning.ReorderShare
	}
	// A repair cannot be cut short, so none is begun with less time than the last one took.
	for took := 0.0; len(routes) > 0 && limit.Progress(0)+took < 1; routes = routes[1:] {
		begun := limit.Progress(0)
		search.Add(Repair(*r.problem, r.withoutShut(routes[0])))
		took = limit.Progress(0) - begun
	}
	return share
}

// relaxedShare is how much of the effort the problem gets without its clock, given a full route and any warm start.
func (r *run) relaxedShare(full, warm op.Route) float64 {
	switch open := r.openShare(full); {
	case r.plugged():
		return tuning.RivalShare
	case open < tuning.LooseWindows:
		return 0
	case len(warm) > tuning.LongRoute:
		return tuning.RivalShare
	case len(full) > tuning.LongRoute:
		return tuning.RelaxedShare * open * open
	case len(r.triage.Candidates) > tuning.RelaxedSites:
		return tuning.SmallRelaxedShare
	}
	return 0
}

// openShare is for how much of a full route's time the sites are open, on average.
func (r *run) openShare(full op.Route) (share float64) {
	_, end := r.problem.Timetable(full)
	for _, site := range r.triage.Candidates {
		s := &r.problem.Sites[site]
		share += max(0, min(end, voyage.Latest(s.Close))-max(0, s.Open)) / end
	}
	return share / float64(len(r.triage.Candidates))
}

// typicalCost is that of a route without the clock. For a full route, it is the budget that the clock leaves.
func (r *run) typicalCost(route op.Route) (cost float64) {
	at := r.problem.StartNode()
	for _, site := range route {
		cost, at = cost+r.problem.Leg(at, site)+r.problem.Visit(site), site
	}
	return min(cost+r.problem.Leg(at, r.problem.EndNode()), tuning.HopefulTrips*r.problem.Budget)
}

// relax solves the problem without its clock, on a budget. It offers the route.
func (r *run) relax(ctx context.Context, limit stop.Limit, budget float64) op.Route {
	relaxed, options := *r.problem, r.Options
	relaxed.Sites = make([]op.Site, len(r.problem.Sites))
	for site, s := range r.problem.Sites {
		relaxed.Sites[site] = op.Site{ID: s.ID, Position: s.Position, ServiceTime: s.ServiceTime}
	}
	for _, site := range r.triage.Candidates {
		relaxed.Sites[site].Reward, relaxed.Sites[site].Required = r.problem.Sites[site].Reward, r.problem.Sites[site].Required
	}
	relaxed.Budget, relaxed.ReturnBy, relaxed.Costs = budget, 0, (&watch{timeless: true}).round(r.problem.Costs)
	options.WarmStart, options.OnImprove, options.Cache, options.Iterations = nil, nil, r.Cache.relaxed(), limit.Iterations()
	if limit.Timed() {
		options.Deadline = max(1, limit.Duration())
	}
	result, err := Solve(ctx, relaxed, options)
	if err != nil {
		panic(callerPanic{err}) // the problem is valid, so its costs have panicked
	}
	r.offer(r.withoutShut(result.Route))
	r.ledger.adopt(result, r.best.Score.Reward)
	return result.Route
}

// withoutShut leaves out the optional sites that a route comes to too late, or so early that the wait is longer than the leg.
// Repair would find most of them too, but one at a time.
func (r *run) withoutShut(route op.Route) (kept op.Route) {
	p := r.problem
	at, clock := p.StartNode(), 0.0
	for _, site := range route {
		step := voyage.Call(p, at, site, clock, instance.Service(&p.Sites[site]))
		if p.Sites[site].Required || step.Late == 0 && step.Wait <= step.Leg.Seconds {
			kept, at, clock = append(kept, site), site, min(clock+step.Leg.Seconds+step.Stay.Seconds, math.MaxFloat32)
		}
	}
	return kept
}

func bothWays(route op.Route) []op.Route {
	reverse := slices.Clone(route)
	slices.Reverse(reverse)
	return []op.Route{route, reverse}
}
