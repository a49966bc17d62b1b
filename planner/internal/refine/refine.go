// Package refine searches the whole route for as long as it is allowed.
//
// Many short tries from different starts find which parts of the map to visit; the best few are
// annealed for longer; and the winner gets the rest of the effort, shared among the cores.
package refine

import (
	"cmp"
	"context"
	"fmt"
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
	ctx     context.Context //nolint:containedctx // a search lives for one call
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
	if plenty := float64(expected(job.Limit)) / float64(job.Instance.Size); plenty < kScarce && job.Instance.Size > 500 {
		pool = []outcome{s.startTogether()}
	} else {
		share := kExplore * min(1, math.Sqrt(plenty/kAmple))
		pool, rest = s.tryStarts(job.Limit.Share(share)), rest-share
	}
	s.debug("tries", pool)
	if len(pool) > 2*job.Lanes && !s.complete() {
		pool = s.annealEach(pool[:min(kKeep*job.Lanes, len(pool)/2)], job.Limit.Share(kMiddle))
		rest -= kMiddle
		s.debug("middle", pool)
	}
	if !s.complete() {
		s.annealBest(pool, job.Limit.Rest(rest))
	}
	return s.complete() && s.polish(job.Limit.Rest(rest))
}

func (s *search) debug(name string, pool []outcome) {
	if kDebug && s.Lanes > 1 {
		fmt.Printf("%s %d at %.2f:", name, len(pool), s.Limit.Progress(0))
		for _, o := range pool[:min(12, len(pool))] {
			fmt.Printf(" %.0f(%.3f %.3g)", o.Haul, o.Cost/s.Instance.Budget, o.rate)
		}
		fmt.Println()
	}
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

// offer passes on a route if it might be the best so far. Ties go to the first comer, so lanes must
// not call it while they race, unless the limit is timed.
func (s *search) offer(totals tour.Totals, path func() []int32) {
	s.mutex.Lock()
	defer s.mutex.Unlock()
	if better(s.Instance, totals, s.best) {
		nodes := path()
		if totals.Cost <= s.Instance.Budget {
			s.best, s.bestPath = totals, nodes
		}
		s.Offer(s.Instance.Route(nodes))
	}
}

func (s *search) isComplete(t tour.Totals) bool {
	return t.Count == int(s.Instance.Size) && t.Cost <= s.Instance.Budget
}

// complete says whether a route within budget has every site. It must not be called while lanes run.
func (s *search) complete() bool { return s.isComplete(s.best) }

// inLanes runs a task in each lane, and gives all their outcomes, best first.
func (s *search) inLanes(task func(lane int, w *walker, report func(outcome))) []outcome {
	found, kept := make([][]outcome, s.Lanes), make([][]outcome, s.Lanes)
	effort.Parallel(s.Lanes, s.Workers, func(lane int) {
		w := s.walkers[lane]
		task(lane, w, func(o outcome) {
			found[lane] = append(found[lane], o)
			switch {
			case w.best.Count < 0:
			case s.Limit.Timed():
				s.offer(w.best, w.KeptPath)
			case len(kept[lane]) == 0 || better(s.Instance, w.best, kept[lane][0].Totals):
				kept[lane] = []outcome{{path: w.KeptPath(), Totals: w.best}}
			}
		})
	})
	pool := slices.Concat(found...)
	slices.SortStableFunc(pool, func(a, b outcome) int { return cmp.Compare(b.merit, a.merit) })
	for _, o := range slices.Concat(kept...) {
		s.offer(o.Totals, func() []int32 { return o.path })
	}
	s.offerLast(pool[0])
	return slices.CompactFunc(pool, func(a, b outcome) bool {
		return a.Haul == b.Haul && a.Count == b.Count && !better(s.Instance, a.Totals, b.Totals)
	})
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
	s.debug("final", []outcome{last})
	s.offerLast(last)
}

// offerLast offers a route that may be over budget, if it should still be the best once it is repaired.
func (s *search) offerLast(o outcome) {
	if o.Haul-max(0, o.Cost-s.Instance.Budget)/o.rate >= s.best.Haul {
		s.offer(o.Totals, func() []int32 { return o.path })
	}
}

// polish shortens the best route, which has every site, and reports whether it stopped for lack of gain.
func (s *search) polish(limit effort.Limit) (finished bool) {
	const patience, leastGain = 2, 1e-4
	round := 50 * (int(s.Instance.Size) + 10)
	rate := 1e3 * (s.best.Cost + 1) / slices.Min(s.Instance.Worth[:s.Instance.Size])
	for done, idle := 0, 0; idle < patience; done += round {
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
