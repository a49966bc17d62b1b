package refine

import (
	"cmp"
	"slices"

	"github.com/orienteer/orienteer/planner/internal/anneal"
	"github.com/orienteer/orienteer/planner/internal/instance"
	"github.com/orienteer/orienteer/planner/internal/task"
)

// offerLast offers a route that may be over budget, if it should still be the best once it is repaired.
func (s *search) offerLast(o anneal.Outcome) {
	if s.Instance.Value(o.Totals)-max(0, o.Cost-s.Instance.Budget)/o.Multiplier >= s.Instance.Value(s.best) {
		s.offer(o.Totals, func() []int32 { return o.Path })
	}
}

// offer passes on a route if it might be the best so far. Ties go to the first comer, so lanes must
// not call it while they race, unless the limit is timed.
func (s *search) offer(totals instance.Totals, path func() []int32) {
	s.mutex.Lock()
	defer s.mutex.Unlock()
	if s.Instance.Better(totals, s.best) {
		nodes := path()
		s.verify(nodes, totals)
		if totals.Cost <= s.Instance.Budget {
			s.best, s.bestPath = totals, nodes
		}
		s.Offer(s.Instance.Route(nodes))
	}
}

func (s *search) isComplete(t instance.Totals) bool {
	return t.Count == int(s.Instance.Size) && t.Cost <= s.Instance.Budget
}

// complete says whether a route within budget has every site. It must not be called while lanes run.
func (s *search) complete() bool { return s.isComplete(s.best) }

// inLanes runs a task in each lane, and gives all their outcomes, best first.
func (s *search) inLanes(work func(lane int, c *anneal.Chain, report func(anneal.Outcome))) []anneal.Outcome {
	found, kept := make([][]anneal.Outcome, s.Lanes), make([][]anneal.Outcome, s.Lanes)
	task.Parallel(s.Lanes, s.Workers, func(lane int) {
		c := s.chains[lane]
		work(lane, c, func(o anneal.Outcome) {
			found[lane] = append(found[lane], o)
			switch {
			case c.Best.Count < 0:
			case s.Limit.Timed():
				s.offer(c.Best, c.KeptPath)
			case len(kept[lane]) == 0 || s.Instance.Better(c.Best, kept[lane][0].Totals):
				kept[lane] = []anneal.Outcome{{Path: c.KeptPath(), Totals: c.Best}}
			}
		})
	})
	pool := slices.Concat(found...)
	slices.SortStableFunc(pool, func(a, b anneal.Outcome) int { return cmp.Compare(b.Merit, a.Merit) })
	for _, o := range slices.Concat(kept...) {
		s.offer(o.Totals, func() []int32 { return o.Path })
	}
	s.offerLast(pool[0])
	return slices.CompactFunc(pool, func(a, b anneal.Outcome) bool {
		return a.Reward == b.Reward && a.Count == b.Count && !s.Instance.Better(a.Totals, b.Totals)
	})
}
