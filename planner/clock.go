package planner

import (
	"context"
	"slices"

	"github.com/orienteer/orienteer/internal/voyage"
	"github.com/orienteer/orienteer/planner/internal/instance"
	"github.com/orienteer/orienteer/planner/internal/sequence"
	"github.com/orienteer/orienteer/planner/internal/stop"
	"github.com/orienteer/orienteer/planner/internal/tuning"
	"github.com/orienteer/orienteer/planner/op"
)

// Up to timedProvableSites, every order of a problem with a clock is tried, in at most timedProofShare of the effort.
const timedProvableSites, timedProofShare = 10, 0.7

// searchTimed is [run.search] for a problem with a clock. The method solves it without the clock, for a route to start from.
func (r *run) searchTimed(ctx context.Context, limit stop.Limit, warm op.Route) Stop {
	workers := r.Workers
	if !limit.Timed() {
		workers = countedWorkers
	}
	search := sequence.New(r.Cache.instance(r.problem, r.triage.Candidates), workers, r.Workers, r.Seed, r.offer)
	search.Add(warm)
	if r.SkipRefine {
		r.relax(ctx, limit, r.problem.Budget)
		return Finished
	}
	search.Greedy(limit)
	rest := 1.0
	switch share := r.relaxedShare(search.Best()); {
	case share == 0 || limit.Progress(0) > tuning.HurriedTimedProgress && !r.plugged():
		r.ledger.skipStages(r.best.Score.Reward)
	default:
		rest -= share
		relaxed := r.relax(ctx, limit.Share(share), tuning.RelaxedSurplus*r.typicalCost(search.Best()))
		routes := bothWays(relaxed)
		if len(relaxed) > tuning.LongRoute && len(search.Best()) > 0 && instance.Timescale(r.problem) > 0 {
			routes, rest = append(routes, search.Reorder(relaxed, limit.Share(tuning.ReorderShare))...), rest-tuning.ReorderShare
		}
		for _, route := range routes {
			if !limit.Over() {
				search.Add(Repair(*r.problem, route))
			}
		}
	}
	defer func() { r.ledger.stage("refine", r.best.Score.Reward) }()
	if len(r.triage.Candidates) <= timedProvableSites {
		// A worthless site may lie on a quicker way.
		if sequence.Prove(r.problem, r.triage.Candidates, r.best.Route, limit.Share(timedProofShare), r.offer) {
			return map[bool]Stop{true: Finished, false: Optimal}[slices.Contains(r.triage.Reasons, op.NoReward)]
		}
		rest -= timedProofShare
		search.Add(r.best.Route)
	}
	if search.Run(limit.Rest(max(0, rest) / float64(workers))) {
		return Finished
	}
	return OutOfEffort
}

// relaxedShare is how much of the effort the problem gets without its clock, given a full route.
func (r *run) relaxedShare(full op.Route) float64 {
	switch sites := len(r.triage.Candidates); {
	case r.plugged():
		return tuning.RelaxedShare
	case r.openShare(full) < tuning.LooseWindows:
		return 0
	case len(full) > tuning.LongRoute:
		return tuning.RelaxedShare
	case sites > tuning.RelaxedSites:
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
	r.offer(result.Route)
	r.ledger.adopt(result, r.best.Score.Reward)
	return result.Route
}

func bothWays(route op.Route) []op.Route {
	reverse := slices.Clone(route)
	slices.Reverse(reverse)
	return []op.Route{route, reverse}
}
