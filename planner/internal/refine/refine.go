// Package refine searches the whole route for as long as it is allowed.
//
// Many short tries from different starts find which parts of the map to visit; the best few are
// annealed for longer; and the winner gets the rest of the effort, shared among the cores.
package refine

import (
	"cmp"
	"context"
	"fmt"
	"slices"
	"sync"

	"github.com/orienteer/orienteer/planner/internal/cluster"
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
	pool := s.tryStarts(job.Limit.Share(kExplore))
	s.debug("tries", pool)
	rest := 1 - kExplore
	if len(pool) > 2*job.Lanes && !s.complete() {
		pool = s.annealEach(pool[:min(len(pool), kKeep*job.Lanes, len(pool)/2)], job.Limit.Share(kMiddle))
		rest -= kMiddle
		s.debug("middle", pool)
	}
	if !s.complete() {
		pool = s.annealBest(pool, job.Limit.Rest(rest))
		s.debug("final", pool)
	}
	return s.complete() && s.polish(job.Limit.Rest(rest))
}

func (s *search) debug(name string, pool []outcome) {
	if kDebug {
		fmt.Print(name, " ", len(pool), ":")
		for _, o := range pool[:min(12, len(pool))] {
			fmt.Printf(" %.0f(%.3f %.3g)", o.Haul, o.Cost/s.Instance.Budget, o.rate)
		}
		fmt.Println()
	}
}

// iterationsPerSecond is a round figure for one core. It only shapes schedules; the clock ends them.
const iterationsPerSecond = 400_000

// expected is about how many iterations one lane can do within a limit.
func (s *search) expected(limit effort.Limit) int {
	byClock := int(limit.Duration().Seconds() * iterationsPerSecond)
	switch {
	case !limit.Timed():
		return limit.Iterations()
	case limit.Iterations() > 0:
		return min(byClock, limit.Iterations())
	}
	return max(byClock, 0)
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
	for _, o := range slices.Concat(slices.Concat(kept...), pool[:min(1, len(pool))]) {
		s.offer(o.Totals, func() []int32 { return o.path })
	}
	return slices.CompactFunc(pool, func(a, b outcome) bool {
		return a.Haul == b.Haul && a.Count == b.Count && !better(s.Instance, a.Totals, b.Totals)
	})
}

// tryStarts gives short runs to one start after another.
func (s *search) tryStarts(limit effort.Limit) []outcome {
	return s.inLanes(func(lane int, w *walker, report func(outcome)) {
		begun := w.Work
		for try := lane; try == lane || limit.Progress(w.iterationsSince(begun)) < 0.9; try += s.Lanes {
			s.start(w, try)
			iterations := int(kTry * float64(w.Count+10))
			if left := s.expected(limit) - w.iterationsSince(begun); !limit.Timed() || limit.Iterations() > 0 {
				iterations = min(iterations, max(left, 1))
			}
			part := limit.AtMost(iterations)
			o := w.improve(part, s.expected(part))
			report(o)
			if s.isComplete(o.Totals) {
				return
			}
		}
	})
}

func (s *search) start(w *walker, try int) {
	in := s.Instance
	switch {
	case try == 0 && s.Warm != nil:
		w.resume(in.Path(s.Warm), s.Limit)
	case try == 2 && s.Rough != nil:
		w.resume(in.Path(s.Rough), s.Limit)
	case in.Size >= 60 && (try < 2 || w.random.Chance(kCoarse)):
		w.enter(s.districts(w), s.Limit)
	default:
		w.grow(s.Limit)
	}
}

// districts are the clusters if there are enough of them, and otherwise smaller ones.
func (s *search) districts(w *walker) []district {
	in, clusters := s.Instance, s.Clusters
	if count := w.random.Scale(int(kCoarseN/2), int(kCoarseN*2)); len(clusters) < int(kCoarseN) {
		all := make([]int32, in.Size)
		for u := range all {
			all[u] = int32(u)
		}
		clusters = cluster.KMedians{}.Cluster(s.ctx, in.Problem, in.Route(all), max(3, int(in.Size)/count))
		w.Work += 30 * int(in.Size)
	}
	districts := make([]district, 0, len(clusters))
	for _, sites := range clusters {
		if s.Limit.Over() && len(districts) > 0 {
			break
		}
		districts = append(districts, newDistrict(in, in.Nodes(sites)))
	}
	return districts
}

// annealEach shares a limit among several routes.
func (s *search) annealEach(pool []outcome, limit effort.Limit) []outcome {
	turns := (len(pool)-1)/s.Lanes + 1
	return s.inLanes(func(lane int, w *walker, report func(outcome)) {
		for turn := range turns {
			from, part := pool[(lane+turn*s.Lanes)%len(pool)], limit.Share(1/float64(turns))
			w.load(from.path, from.rate)
			w.anneal(part, coolingFor(s.expected(part), w.Count))
			report(w.outcome())
		}
	})
}

// annealBest gives all lanes to the best route if it is long enough to share, and otherwise to the best few.
func (s *search) annealBest(pool []outcome, limit effort.Limit) []outcome {
	best := pool[0]
	pieces := min(s.Lanes, 2*best.Count/kSplit)
	if pieces < 2 {
		return s.annealEach(pool[:min(len(pool), s.Lanes)], limit)
	}
	best = s.annealTogether(best, s.walkers[:pieces], limit, coolingFor(pieces*s.expected(limit), best.Count))
	s.offer(best.Totals, func() []int32 { return best.path })
	return []outcome{best}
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
