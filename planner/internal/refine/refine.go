// Package refine searches the whole route for as long as it is allowed.
//
// Many quick starts, most of them made from clusters, are recombined into one route, and annealing finishes it.
// With too little effort for that, one start is annealed: a new one, or the best of the warm route and its rivals.
package refine

import (
	"context"
	"slices"

	"github.com/orienteer/orienteer/planner/internal/anneal"
	"github.com/orienteer/orienteer/planner/internal/instance"
	"github.com/orienteer/orienteer/planner/internal/stop"
	"github.com/orienteer/orienteer/planner/internal/tuning"
	"github.com/orienteer/orienteer/planner/op"
)

// Job is one search.
type Job struct {
	Instance   *instance.Instance
	Limit      stop.Limit // for each worker
	Workers    int        // on whose number the result depends
	Goroutines int        // that run them, on which it does not
	Seed       uint64

	// Routes to start from. Each may be empty.
	Warm   op.Route // is likely to be good already
	Greedy op.Route
	Merged op.Route // from the published stages

	Clusters     [][]int
	SkipClusters bool

	// Offer is given each better route, one at a time. A route may be a little over budget.
	Offer func(op.Route)
}

// Run searches until the limit, or until every site is in and the route has stopped shortening,
// which it reports.
func Run(ctx context.Context, job Job) (finished bool) {
	if job.Instance.Size == 0 || job.Limit.Over() {
		return job.Instance.Size == 0
	}
	t, limit, rest := newTeam(&job), job.Limit, 1.0
	starts := starter{ctx, &job, t}
	var pool []anneal.Outcome
	cooling := anneal.CoolingFor
	switch {
	case !job.scarce():
		pool, rest = starts.many(limit.Share(tuning.StartsShare)), rest-tuning.StartsShare
		if members := breeders(pool); len(members) >= tuning.LeastMembers+pool[0].Count/tuning.VisitsPerMember && !t.best.complete() {
			pool, rest = recombine(t, members, limit.Share(tuning.BreedShare)), rest-tuning.BreedShare
			cooling = anneal.Reheating
		}
	case len(job.Warm) > 0:
		pool, rest = starts.rivals(limit.Share(tuning.ProspectShare))[:1], rest-tuning.ProspectShare
	default:
		pool = []anneal.Outcome{starts.one()}
	}
	if !t.best.complete() {
		annealBest(t, pool, limit.Rest(rest), cooling)
	}
	return t.best.complete() && polish(t, limit.Rest(rest))
}

// annealBest gives all workers to the best route if it is long enough to share, and otherwise to the best few.
func annealBest(t *team, pool []anneal.Outcome, limit stop.Limit, cooling func(iterations, visits int) anneal.Cooling) {
	switch best, pieces := pool[0], t.pieces(pool[0].Count); {
	case limit.Over():
		t.best.offerOutcome(best)
	case pieces > 1:
		t.best.offerOutcome(annealInPieces(t, best, limit, cooling(pieces*limit.Expected(), best.Count)))
	default:
		t.each(func(worker int, c *anneal.Chain, report func(anneal.Outcome)) {
			from := pool[worker%len(pool)]
			c.Load(from.Path, from.Multiplier)
			anneal.Anneal(c, limit, cooling(limit.Expected(), c.Count))
			report(c.Outcome())
		})
	}
}

// polish shortens the best route, which has every site, and reports whether it stopped for lack of gain.
func polish(t *team, limit stop.Limit) (finished bool) {
	in := t.best.in
	round := tuning.PolishIterations * (int(in.Size) + 10)
	multiplier := 1e3 * (t.best.Cost + 1) / slices.Min(in.Gain[:in.Size]) // at which no site is ever dropped
	for done, idle := 0, 0; idle < tuning.PolishRounds; done += round {
		if limit.Progress(done) >= 1 {
			return false
		}
		before := t.best.Totals
		annealBest(t, []anneal.Outcome{{Path: t.best.path, Totals: before, Multiplier: multiplier}}, limit.AtMost(round), anneal.CoolingFor)
		if idle++; t.best.Cost < before.Cost*(1-tuning.PolishGain) {
			idle = 0
		}
	}
	return true
}
