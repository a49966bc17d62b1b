package refine

import (
	"slices"

	"github.com/orienteer/orienteer/planner/internal/effort"
	"github.com/orienteer/orienteer/planner/internal/tour"
)

// annealTogether has the walkers anneal one long route at once. In each epoch the route is cut, at
// new places, into one piece for each, and a piece gets the free sites beside it and its share of the
// slack. The walkers set out from one rate, so budget flows to where it buys the most.
func (s *search) annealTogether(from outcome, walkers []*walker, limit effort.Limit, schedule cooling) outcome {
	in, count := s.Instance, len(walkers)
	epochs := max(1, min(int(kEpochs), s.expected(limit)*count/(1+int(in.Size)/4)))
	owner := make([]int16, in.Size+2)
	now := from
	for epoch := 0; epoch < epochs && !limit.Over(); epoch++ {
		part := limit.Rest(1)
		if left := float64(epochs - epoch); left > 1 || limit.Iterations() > 0 {
			part = limit.Rest(float64(left) / float64(epochs)).Share(1 / left)
		}
		stage := cooling{schedule.at(float64(epoch) / float64(epochs)), schedule.at(float64(epoch+1) / float64(epochs))}
		pieces := cutRing(now.path, count, walkers[0].random.Below(len(now.path)))
		s.assign(owner, pieces, limit)
		before, slack := make([]tour.Totals, count), (in.Budget-now.Cost)/float64(count)
		effort.Parallel(count, s.Workers, func(i int) {
			w := walkers[i]
			w.loadPiece(pieces[i], func(u int32) bool { return owner[u] == int16(i) }, slack, now.rate)
			before[i] = w.Totals
			w.anneal(part, stage)
			pieces[i] = w.Path(pieces[i][:0])
		})
		s.offerKept(walkers, now.Totals, before)
		now.path, now.rate = s.joinRing(pieces), 0
		for i, w := range walkers {
			now.Totals = advance(now.Totals, before[i], w.Totals)
			now.rate += w.rate / float64(count)
		}
		if now.Count < 4*count {
			break
		}
	}
	return now
}

// advance adds a piece's change to the totals of the whole.
func advance(whole, before, after tour.Totals) tour.Totals {
	return tour.Totals{Cost: whole.Cost + (after.Cost - before.Cost), Haul: whole.Haul + (after.Haul - before.Haul), Count: whole.Count + after.Count - before.Count}
}

// offerKept offers the route made of each piece's best within its share, if each has one.
func (s *search) offerKept(walkers []*walker, whole tour.Totals, before []tour.Totals) {
	for i, w := range walkers {
		if w.best.Count < 0 {
			whole = advance(whole, before[i], w.Totals)
		} else {
			whole = advance(whole, before[i], w.best)
		}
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
func (s *search) assign(owner []int16, pieces [][]int32, limit effort.Limit) {
	const nobody = -1
	for u := range owner {
		owner[u] = nobody
	}
	for i, piece := range pieces {
		for _, u := range piece {
			owner[u] = int16(i)
		}
	}
	for i, piece := range pieces {
		for rank, u := range piece {
			if rank%256 == 0 && limit.Over() {
				break
			}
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
}
