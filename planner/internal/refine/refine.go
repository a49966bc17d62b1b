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

	"github.com/orienteer/orienteer/planner/internal/effort"
	"github.com/orienteer/orienteer/planner/internal/instance"
	"github.com/orienteer/orienteer/planner/internal/random"
	"github.com/orienteer/orienteer/planner/internal/tour"
	"github.com/orienteer/orienteer/planner/op"
)

// Job is one search.
type Job struct {
	Instance *instance.Instance
	Limit    effort.Limit // for each lane
	Lanes    int          // lines of search, on which the result depends
	Workers  int          // goroutines that run them, on which it does not
	Seed     uint64

	Warm     op.Route // a route that is likely to be good already, or nil
	Rough    op.Route // a route to try among others, or nil
	Clusters [][]int

	// Offer is given each better route, one at a time. A route may be a little over budget.
	Offer func(op.Route)
}

type search struct {
	Job
	ctx     context.Context // a search lives for one call
	walkers []*walker

	mutex    sync.Mutex
	best     tour.Totals // of the best route within budget
	bestPath []int32
}

// Run searches until the limit, or until every site is in and the route has stopped shortening,
// which it reports.
func Run(ctx context.Context, job Job) (finished bool) {
	if job.Instance.Size == 0 || job.Limit.Over() {
		return job.Instance.Size == 0
	}
	s := &search{Job: job, ctx: ctx, walkers: make([]*walker, job.Lanes), best: tour.Totals{Haul: -1}}
	effort.Parallel(job.Lanes, job.Workers, func(lane int) {
		s.walkers[lane] = newWalker(job.Instance, random.New(job.Seed, lane))
	})
	var pool []outcome
	rest := 1.0
	// The fewer iterations there are for each site, the more of them the one last route needs.
	if plenty := float64(expected(job.Limit)) / float64(job.Instance.Size); plenty < scarcePlenty && job.Instance.Size > scarceSites {
		pool = []outcome{s.startTogether()}
	} else {
		share := float64(triesShare * min(1, math.Sqrt(plenty/amplePlenty)))
		pool, rest = s.tryStarts(job.Limit.Share(share)), rest-share
	}
	if len(pool) > 2*job.Lanes && !s.complete() {
		pool = s.annealEach(pool[:min(runOffTries*job.Lanes, len(pool)/2)], job.Limit.Share(runOffShare))
		rest -= runOffShare
	}
	if !s.complete() {
		s.annealBest(pool, job.Limit.Rest(rest))
	}
	return s.complete() && s.polish(job.Limit.Rest(rest))
}

// NominalSpeed is a round figure for the iterations that one core does in a second.
// It only shapes schedules; the clock ends them.
const NominalSpeed = 200_000

// expected is about how many iterations one lane can do within a limit.
func expected(limit effort.Limit) int {
	byClock := max(0, int(limit.Duration().Seconds()*NominalSpeed))
	switch {
	case !limit.Timed():
		return min(limit.Iterations(), math.MaxInt32)
	case limit.Iterations() > 0:
		return min(byClock, limit.Iterations())
	}
	return byClock
}

// annealEach shares a limit among several routes.
func (s *search) annealEach(pool []outcome, limit effort.Limit) []outcome {
	turns := (len(pool)-1)/s.Lanes + 1
	return s.inLanes(func(lane int, w *walker, report func(outcome)) {
		for turn := range turns {
			from, part := pool[(lane+turn*s.Lanes)%len(pool)], limit.Share(1/float64(turns))
			w.load(from.path, from.rate)
			w.anneal(part, coolingFor(expected(part), w.Count))
			report(w.outcome())
		}
	})
}

// annealBest gives all lanes to the best route if it is long enough to share, and otherwise to the best few.
func (s *search) annealBest(pool []outcome, limit effort.Limit) {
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
func (s *search) polish(limit effort.Limit) (finished bool) {
	const idleRounds, leastGain = 2, 1e-4
	round := 50 * (int(s.Instance.Size) + 10)
	rate := 1e3 * (s.best.Cost + 1) / slices.Min(s.Instance.Worth[:s.Instance.Size])
	for done, idle := 0, 0; idle < idleRounds; done += round {
		if limit.Progress(done) >= 1 {
			return false
		}
		before := s.best
		s.annealBest([]outcome{{path: s.bestPath, Totals: before, rate: rate}}, limit.AtMost(round))
		if idle++; s.best.Cost < before.Cost*(1-leastGain) {
			idle = 0
		}
	}
	return true
}
