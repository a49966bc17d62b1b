package refine

import (
	"cmp"
	"slices"

	"github.com/orienteer/orienteer/planner/internal/effort"
	"github.com/orienteer/orienteer/planner/internal/tour"
)

// offerLast offers a route that may be over budget, if it should still be the best once it is repaired.
func (s *search) offerLast(o outcome) {
	if o.Haul-max(0, o.Cost-s.Instance.Budget)/o.rate >= s.best.Haul {
		s.offer(o.Totals, func() []int32 { return o.path })
	}
}

// offer passes on a route if it might be the best so far. Ties go to the first comer, so lanes must
// not call it while they race, unless the limit is timed.
func (s *search) offer(totals tour.Totals, path func() []int32) {
	s.mutex.Lock()
	defer s.mutex.Unlock()
	if better(s.Instance, totals, s.best) {
		nodes := path()
		s.verify(nodes, totals)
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
