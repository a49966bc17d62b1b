package planner

import (
	"context"
	"slices"

	"github.com/orienteer/orienteer/planner/internal/sequence"
	"github.com/orienteer/orienteer/planner/internal/stop"
	"github.com/orienteer/orienteer/planner/internal/tuning"
	"github.com/orienteer/orienteer/planner/op"
)

// Up to timedProvableSites, every order of a problem with a clock is tried, in at most timedProofShare of the effort.
const timedProvableSites, timedProofShare = 10, 0.7

// searchTimed is [run.search] for a problem with a clock. The method solves it without the clock, for a route to start from.
func (r *run) searchTimed(ctx context.Context, limit stop.Limit, warm op.Route) Stop {
	workers := r.searchers(limit)
	search := sequence.New(r.Cache.instance(r.problem, r.triage.Candidates), workers, r.Workers, r.Seed, r.offer)
	search.Add(warm)
	if r.SkipRefine {
		r.relax(ctx, limit, r.problem.Budget)
		return Finished
	}
	search.Greedy(limit)
	rest := 1.0
	if share := r.relaxedShare(search.Best(), warm); share == 0 || limit.Progress(0) > tuning.HurriedTimedProgress && !r.plugged() {
		r.ledger.skipStages(r.best.Score.Reward)
	} else {
		rest -= r.addRelaxed(ctx, search, limit, share)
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
