package refine

import (
	"cmp"
	"slices"

	"github.com/orienteer/orienteer/planner/internal/anneal"
	"github.com/orienteer/orienteer/planner/internal/random"
	"github.com/orienteer/orienteer/planner/internal/task"
	"github.com/orienteer/orienteer/planner/internal/tuning"
)

// team is a chain for each worker, and the best that they have found.
type team struct {
	chains     []*anneal.Chain
	goroutines int
	timed      bool // so the result need not repeat, and routes are offered as they come
	best       *incumbent
}

func newTeam(job *Job) *team {
	t := &team{chains: make([]*anneal.Chain, job.Workers), goroutines: job.Goroutines, timed: job.Limit.Timed(), best: newIncumbent(job.Instance, job.Offer)}
	task.Parallel(job.Workers, job.Goroutines, func(worker int) {
		t.chains[worker] = anneal.New(job.Instance, random.New(job.Seed, worker))
	})
	return t
}

// pieces is how many workers can share a route of so many visits.
func (t *team) pieces(visits int) int { return max(1, min(len(t.chains), visits/tuning.PieceVisits)) }

// each gives every worker some work, and returns all their outcomes that differ, best first.
func (t *team) each(work func(worker int, c *anneal.Chain, report func(anneal.Outcome))) []anneal.Outcome {
	in := t.best.in
	found, kept := make([][]anneal.Outcome, len(t.chains)), make([][]anneal.Outcome, len(t.chains))
	task.Parallel(len(t.chains), t.goroutines, func(worker int) {
		c := t.chains[worker]
		work(worker, c, func(o anneal.Outcome) {
			found[worker] = append(found[worker], o)
			switch {
			case c.Best.Count < 0:
			case t.timed:
				t.best.offer(c.Best, c.KeptPath)
			case len(kept[worker]) == 0 || in.Better(c.Best, kept[worker][0].Totals):
				kept[worker] = []anneal.Outcome{{Path: c.KeptPath(), Totals: c.Best}}
			}
		})
	})
	pool := slices.Concat(found...)
	slices.SortStableFunc(pool, func(a, b anneal.Outcome) int { return cmp.Compare(b.Merit, a.Merit) })
	for _, o := range slices.Concat(kept...) {
		t.best.offer(o.Totals, func() []int32 { return o.Path })
	}
	t.best.offerOutcome(pool[0])
	return slices.CompactFunc(pool, func(a, b anneal.Outcome) bool {
		return !in.Better(a.Totals, b.Totals) && !in.Better(b.Totals, a.Totals)
	})
}
