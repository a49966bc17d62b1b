package refine

import (
	"slices"

	"github.com/orienteer/orienteer/planner/internal/effort"
	"github.com/orienteer/orienteer/planner/internal/tour"
)

// annealTogether has the walkers anneal one long route at once, cut at new places in each epoch.
func (s *search) annealTogether(now outcome, limit effort.Limit) outcome {
	count := s.pieces(now.Count)
	iterations := count * expected(limit)
	schedule := coolingFor(iterations, now.Count)
	epochs := max(1, min(mostEpochs, 2*iterations/int(s.Instance.Size)))
	for epoch := 0; epoch < epochs && now.Count >= 4*count && !limit.Over(); epoch++ {
		left := float64(epochs - epoch)
		part := limit.Rest(left / float64(epochs)).Share(1 / left)
		stage := cooling{schedule.at(float64(epoch) / float64(epochs)), schedule.at(float64(epoch+1) / float64(epochs))}
		now = s.together(now, count, func(w *walker, _ []int32) { w.anneal(part, stage) })
	}
	return now
}

// pieces is how many lanes can share a route of so many visits.
func (s *search) pieces(visits int) int { return max(1, min(s.Lanes, visits/pieceVisits)) }

// together cuts a route into pieces and runs a task on each. A piece gets the free sites beside it and an
// even share of the slack. All set out from one rate, so over many cuts budget flows to where it buys the most.
func (s *search) together(now outcome, count int, task func(w *walker, piece []int32)) outcome {
	walkers, pieces := s.walkers[:count], [][]int32{slices.Clone(now.path)}
	if count > 1 {
		pieces = cutRing(now.path, count, walkers[0].random.Below(len(now.path)))
	}
	owner := s.assign(pieces)
	before, slack := make([]tour.Totals, count), (s.Instance.Budget-now.Cost)/float64(count)
	effort.Parallel(count, s.Workers, func(i int) {
		w := walkers[i]
		w.loadPiece(pieces[i], func(u int32) bool { return owner[u] == int16(i) }, slack, now.rate)
		before[i] = w.Totals
		task(w, pieces[i])
		pieces[i] = w.Path(pieces[i][:0])
	})
	s.offerKept(walkers, now.Totals, before)
	now.path, now.rate = s.joinRing(pieces), 0
	for i, w := range walkers {
		now.Totals = advance(now.Totals, before[i], w.Totals)
		now.rate += w.rate / float64(count)
	}
	s.verify(now.path, now.Totals)
	return now
}

// advance adds a piece's change to the totals of the whole.
func advance(whole, before, after tour.Totals) tour.Totals {
	return tour.Totals{Cost: whole.Cost + (after.Cost - before.Cost), Haul: whole.Haul + (after.Haul - before.Haul), Count: whole.Count + after.Count - before.Count}
}

// offerKept offers the route made of each piece's best within its share, if that is within budget.
func (s *search) offerKept(walkers []*walker, whole tour.Totals, before []tour.Totals) {
	for i, w := range walkers {
		if w.best.Count < 0 {
			whole = advance(whole, before[i], w.Totals)
		} else {
			whole = advance(whole, before[i], w.best)
		}
	}
	if whole.Cost > s.Instance.Budget {
		return
	}
	s.offer(whole, func() []int32 {
		pieces := make([][]int32, len(walkers))
		for i, w := range walkers {
			if pieces[i] = w.KeptPath(); pieces[i] == nil {
				pieces[i] = w.Path(nil)
			}
		}
		return s.joinRing(pieces)
	})
}

// cutRing cuts a path, taken as a ring, into pieces that share their ends.
func cutRing(path []int32, count, offset int) [][]int32 {
	ring := slices.Concat(path[offset:], path[:offset+1])
	pieces := make([][]int32, count)
	for i := range pieces {
		pieces[i] = slices.Clone(ring[i*len(path)/count : (i+1)*len(path)/count+1])
	}
	return pieces
}

// joinRing is the path from Start to End through pieces that make a ring.
func (s *search) joinRing(pieces [][]int32) []int32 {
	if len(pieces) == 1 {
		return pieces[0]
	}
	var ring []int32
	for _, piece := range pieces {
		ring = append(ring, piece[1:]...)
	}
	start := slices.Index(ring, s.Instance.Start)
	path := slices.Concat(ring[start:], ring[:start])
	if path[1] == s.Instance.End {
		slices.Reverse(path[1:])
	}
	return path
}

// assign gives each node to a piece: its own, or that of a neighbour, or that of the node numbered before it.
func (s *search) assign(pieces [][]int32) (owner []int16) {
	const nobody = -1
	owner = slices.Repeat([]int16{nobody}, int(s.Instance.Size)+2)
	for i, piece := range pieces {
		for _, u := range piece {
			owner[u] = int16(i)
		}
	}
	for i, piece := range pieces {
		for _, u := range piece {
			near := s.Instance.Known(u)
			for _, v := range near[:min(len(near), 5)] {
				if owner[v.Item] == nobody {
					owner[v.Item] = int16(i)
				}
			}
		}
	}
	last := owner[s.Instance.Start]
	for u := range owner {
		if owner[u] == nobody {
			owner[u] = last
		}
		last = owner[u]
	}
	return owner
}
