// Package refine searches the whole route for as long as it is allowed.
//
// Many short tries from different starts find which parts of the map to visit; the best few are
// annealed for longer; and the winner gets the rest of the effort, shared among the cores.
package refine

import (
	"context"
	"math"
	"slices"
	"sync"

	"github.com/orienteer/orienteer/planner/internal/anneal"
	"github.com/orienteer/orienteer/planner/internal/instance"
	"github.com/orienteer/orienteer/planner/internal/random"
	"github.com/orienteer/orienteer/planner/internal/stop"
	"github.com/orienteer/orienteer/planner/internal/task"
	"github.com/orienteer/orienteer/planner/internal/tuning"
	"github.com/orienteer/orienteer/planner/op"
)

// Job is one search.
type Job struct {
	Instance *instance.Instance
	Limit    stop.Limit // for each lane
	Lanes    int        // lines of search, on which the result depends
	Workers  int        // goroutines that run them, on which it does not
	Seed     uint64

	Warm     op.Route // a route that is likely to be good already, or nil
	Rough    op.Route // a route to try among others, or nil
	Clusters [][]int

	// Offer is given each better route, one at a time. A route may be a little over budget.
	Offer func(op.Route)
}

type search struct {
	Job
	ctx    context.Context // a search lives for one call
	chains []*anneal.Chain

	mutex    sync.Mutex
	best     instance.Totals // of the best route within budget
	bestPath []int32
}

// Run searches until the limit, or until every site is in and the route has stopped shortening,
// which it reports.
func Run(ctx context.Context, job Job) (finished bool) {
	if job.Instance.Size == 0 || job.Limit.Over() {
		return job.Instance.Size == 0
	}
	s := &search{Job: job, ctx: ctx, chains: make([]*anneal.Chain, job.Lanes), best: instance.Totals{Required: -1}}
	task.Parallel(job.Lanes, job.Workers, func(lane int) {
		s.chains[lane] = anneal.New(job.Instance, random.New(job.Seed, lane))
	})
	var pool []anneal.Outcome
	rest := 1.0
	// The fewer iterations there are for each site, the more of them the one last route needs.
	if plenty := float64(job.Limit.Expected()) / float64(job.Instance.Size); plenty < tuning.ScarcePlenty && job.Instance.Size > tuning.ScarceSites {
		pool = []anneal.Outcome{s.startTogether()}
	} else {
		share := float64(tuning.TriesShare * min(1, math.Sqrt(plenty/tuning.AmplePlenty)))
		pool, rest = s.tryStarts(job.Limit.Share(share)), rest-share
	}
	if len(pool) > 2*job.Lanes && !s.complete() {
		pool = s.annealEach(pool[:min(tuning.RunOffTries*job.Lanes, len(pool)/2)], job.Limit.Share(tuning.RunOffShare))
		rest -= tuning.RunOffShare
	}
	if !s.complete() {
		s.annealBest(pool, job.Limit.Rest(rest))
	}
	return s.complete() && s.polish(job.Limit.Rest(rest))
}

// annealEach shares a limit among several routes.
func (s *search) annealEach(pool []anneal.Outcome, limit stop.Limit) []anneal.Outcome {
	turns := (len(pool)-1)/s.Lanes + 1
	return s.inLanes(func(lane int, c *anneal.Chain, report func(anneal.Outcome)) {
		for turn := range turns {
			from, part := pool[(lane+turn*s.Lanes)%len(pool)], limit.Share(1/float64(turns))
			c.Load(from.Path, from.Multiplier)
			anneal.Anneal(c, part, anneal.CoolingFor(part.Expected(), c.Count))
			report(c.Outcome())
		}
	})
}

// annealBest gives all lanes to the best route if it is long enough to share, and otherwise to the best few.
func (s *search) annealBest(pool []anneal.Outcome, limit stop.Limit) {
	last := pool[0]
	switch {
	case limit.Over():
	case s.pieces(last.Count) == 1:
		s.annealEach(pool[:min(len(pool), s.Lanes)], limit)
		return
	default:
		last = s.annealTogether(last, limit)
	}
	s.offerLast(last)
}

// polish shortens the best route, which has every site, and reports whether it stopped for lack of gain.
func (s *search) polish(limit stop.Limit) (finished bool) {
	const idleRounds, leastGain = 2, 1e-4
	round := 50 * (int(s.Instance.Size) + 10)
	multiplier := 1e3 * (s.best.Cost + 1) / slices.Min(s.Instance.Gain[:s.Instance.Size])
	for done, idle := 0, 0; idle < idleRounds; done += round {
		if limit.Progress(done) >= 1 {
			return false
		}
		before := s.best
		s.annealBest([]anneal.Outcome{{Path: s.bestPath, Totals: before, Multiplier: multiplier}}, limit.AtMost(round))
		if idle++; s.best.Cost < before.Cost*(1-leastGain) {
			idle = 0
		}
	}
	return true
}
