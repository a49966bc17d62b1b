package sequence

import (
	"slices"

	"github.com/orienteer/orienteer/planner/internal/stop"
	"github.com/orienteer/orienteer/planner/internal/tuning"
)

// tournament anneals many starts briefly, and then ever fewer of the best for ever longer.
func (s *Search) tournament(limit stop.Limit) {
	perVisit := limit.Expected() / max(s.best.Count, 10)
	count := len(s.chains) * max(1, min(tuning.FewStarts, perVisit/tuning.HastyIterations), min(tuning.MostStarts, perVisit/tuning.StartIterations))
	rounds := 1
	for left := count; left > len(s.chains); left = s.survivors(left) {
		rounds++
	}
	slices.SortStableFunc(s.starts, s.compare)
	pool := slices.Clone(s.starts[:min(len(s.starts), max(1, count/2))])
	for len(pool) < count {
		pool = append(pool, nothing)
	}
	for round, hot := 0, tuning.TimedHot; round < rounds; round, hot = round+1, tuning.TimedReheat {
		pool = s.round(pool, limit.Next(1/float64(rounds), float64(rounds-round)/float64(rounds)), hot)
		slices.SortStableFunc(pool, s.compare)
		next := s.survivors(len(pool))
		pool = slices.CompactFunc(pool, func(a, b found) bool { return a.Reward == b.Reward && a.Count == b.Count })
		for i := 0; len(pool) < next; i++ {
			pool = append(pool, pool[i])
		}
		pool = pool[:next]
	}
}

func (s *Search) survivors(count int) int {
	return len(s.chains) * max(1, count/len(s.chains)/tuning.Cull)
}

func (s *Search) compare(a, b found) int {
	switch {
	case s.problem.Better(a.Totals, b.Totals):
		return -1
	case s.problem.Better(b.Totals, a.Totals):
		return 1
	}
	return 0
}

// round anneals each of a pool, from a temperature that is a share of a visit's reward. In place of nothing it makes a new start.
func (s *Search) round(pool []found, limit stop.Limit, hot float64) []found {
	reward := s.tune(tuning.TimedPrice)
	perVisit, each := reward/float64(max(1, s.best.Count)), (len(pool)-1)/len(s.chains)+1
	return s.each(len(pool), limit.Timed(), func(c *chain, i int) found {
		share := limit.Next(1/float64(each), float64(each-i/len(s.chains))/float64(each))
		sites, best := pool[i].sites, nothing
		if pool[i].Required < 0 {
			sites = c.newStart(reward, share.Share(0.5), limit)
		}
		if c.start(sites); c.present.fits {
			best.keep(&c.present)
		}
		c.anneal(share.Rest(1), hot*perVisit, tuning.TimedCold*perVisit, best.keep)
		return best
	})
}
