package fleet

import (
	"math"
	"slices"
	"sync"

	"github.com/orienteer/orienteer/planner/internal/random"
	"github.com/orienteer/orienteer/planner/internal/stop"
	"github.com/orienteer/orienteer/planner/internal/task"
	"github.com/orienteer/orienteer/planner/internal/tuning"
	"github.com/orienteer/orienteer/planner/op"
)

// Chain is one worker's simulated annealing.
type Chain interface {
	// Anneal cools from one temperature to another, as shares of a visit's reward, and gives the best solution that fits, or [Nothing].
	// What it starts from need not fit. If that has no routes, it makes a start of its own.
	Anneal(from Solution, limit stop.Limit, hot, cold float64) Solution
}

// Search shares out the annealing of a population. Its result depends on the number of chains, but not on that of goroutines.
type Search struct {
	*Instance
	Chains     []Chain
	Goroutines int
	Random     random.Source
	// Offer is given each better solution, one at a time.
	Offer func([]op.Route) bool

	mutex sync.Mutex
	best  Solution
}

func (s *Search) take(found Solution) {
	s.mutex.Lock()
	defer s.mutex.Unlock()
	if s.Beats(found.Totals, s.best.Totals) {
		s.best = found
		s.Offer(s.RoutesOf(found))
	}
}

func (s *Search) compare(a, b Solution) int {
	switch {
	case s.Beats(a.Totals, b.Totals):
		return -1
	case s.Beats(b.Totals, a.Totals):
		return 1
	}
	return 0
}

// round anneals each of some starts, in equal shares of a limit that is for each worker. It gives what they find, best first.
func (s *Search) round(starts []Solution, limit stop.Limit) []Solution {
	found, each := make([]Solution, len(starts)), (len(starts)-1)/len(s.Chains)+1
	task.Parallel(len(s.Chains), s.Goroutines, func(worker int) {
		for i := worker; i < len(starts); i += len(s.Chains) {
			if found[i] = Nothing; limit.Over() && (i > 0 || len(s.Places) == 0) { // Meetings are sought whatever the deadline.
				continue
			}
			hot := tuning.TeamReheat
			if starts[i].Routes == nil {
				hot = tuning.TeamHot
			}
			found[i] = s.Chains[worker].Anneal(starts[i], limit.Next(1/float64(each), float64(each-i/len(s.Chains))/float64(each)), hot, tuning.TeamCold)
			if limit.Timed() { // The order is then a matter of chance anyway.
				s.take(found[i])
			}
		}
	})
	slices.SortStableFunc(found, s.compare)
	s.take(found[0])
	return found
}

// Run searches until a limit that is for each worker. The more effort there is for each visit, the larger is the population.
func (s *Search) Run(starts []Solution, limit stop.Limit) {
	s.best = Nothing
	visits := int(s.Size) / 2
	if len(starts) > 0 {
		visits = len(slices.Concat(starts[len(starts)-1].Routes...))
	}
	scale := math.Sqrt(float64(limit.Expected()*len(s.Chains)) / tuning.AmpleIterations / float64(max(visits, 10)))
	if scale > 1 {
		scale = min(math.Sqrt(scale), 4)
	}
	pool, left := slices.Clone(starts), 1.0
	if count := s.whole(tuning.FirstPopulation * scale * min(1, math.Sqrt(scale))); len(starts) == 0 || count > len(s.Chains) || len(s.Places) > 0 {
		for len(pool) < count {
			pool = append(pool, Nothing)
		}
		pool, left = s.round(pool, limit.Next(tuning.FirstShare, left)), left-tuning.FirstShare
	}
	generations := 1 + int(tuning.Generations*scale)
	for g := 0; g < generations && !limit.Over(); g++ {
		size := s.whole(random.Geometric(tuning.Population*scale, tuning.LastPopulation*scale, float64(g)/float64(generations)))
		pool = s.survivors(pool, size)
		share := left / float64(generations-g)
		pool, left = append(s.round(s.breed(pool, size), limit.Next(share, left)), pool...), left-share
		slices.SortStableFunc(pool, s.compare)
	}
}

// whole rounds a count up so that each chain has as many.
func (s *Search) whole(count float64) int {
	return len(s.Chains) * max(1, int(math.Ceil(count/float64(len(s.Chains)))))
}

// breed makes so many starts from a pool: mostly crosses, and otherwise copies.
func (s *Search) breed(pool []Solution, count int) []Solution {
	children := make([]Solution, count)
	for i := range children {
		if children[i] = pool[i%len(pool)]; len(pool) > 1 && s.Random.Chance(tuning.CrossChance) {
			children[i] = s.cross(children[i], pool[(i+1+s.Random.Below(len(pool)-1))%len(pool)], &s.Random)
		}
	}
	return children
}
