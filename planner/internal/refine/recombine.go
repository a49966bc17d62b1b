package refine

import (
	"slices"

	"github.com/orienteer/orienteer/planner/internal/anneal"
	"github.com/orienteer/orienteer/planner/internal/genetic"
	"github.com/orienteer/orienteer/planner/internal/stop"
	"github.com/orienteer/orienteer/planner/internal/tuning"
)

// breeders are the routes that are long enough to recombine.
func breeders(pool []anneal.Outcome) []anneal.Outcome {
	return slices.DeleteFunc(slices.Clone(pool), func(o anneal.Outcome) bool { return o.Count < genetic.LeastVisits })
}

// recombine breeds routes until none improves, and returns the best few. A population gains most as it converges, so while
// its members are further apart than the time left allows, each child takes more from its other parent.
func recombine(t *team, members []anneal.Outcome, limit stop.Limit) (pool []anneal.Outcome) {
	p, clock := genetic.New(members, t.chains), t.chains[0]
	begun, exchanges, widest := clock.Work, 1.0, 1
	for idle := 0; idle < tuning.IdleGenerations; {
		progress := limit.Progress(clock.IterationsSince(begun))
		if progress >= 1 {
			break
		}
		replaced, distance := p.Breed(t.goroutines, int(exchanges), limit)
		if idle++; replaced > 0 {
			idle = 0
		}
		widest = max(widest, distance)
		behind := float64(distance)/float64(widest) - 1 + float64(progress*tuning.Pace)
		exchanges = min(max(1, 1+float64(behind*tuning.Haste)), tuning.MostExchanges)
		if best, ok := p.BestWithinBudget(); ok {
			t.best.offer(p.Totals(best), func() []int32 { return p.Path(best) })
		}
	}
	for _, i := range p.Ranking()[:min(len(members), len(t.chains))] {
		pool = append(pool, anneal.Outcome{Path: p.Path(i), Totals: p.Totals(i), Multiplier: p.Multiplier})
	}
	return pool
}
