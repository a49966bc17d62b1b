package refine

import (
	"slices"

	"github.com/orienteer/orienteer/planner/internal/anneal"
	"github.com/orienteer/orienteer/planner/internal/instance"
	"github.com/orienteer/orienteer/planner/internal/stop"
	"github.com/orienteer/orienteer/planner/internal/task"
	"github.com/orienteer/orienteer/planner/internal/tuning"
)

// annealTogether has the chains anneal one long route at once, cut at new places in each epoch.
func (s *search) annealTogether(now anneal.Outcome, limit stop.Limit) anneal.Outcome {
	count := s.pieces(now.Count)
	iterations := count * limit.Expected()
	schedule := anneal.CoolingFor(iterations, now.Count)
	epochs := max(1, min(tuning.MostEpochs, 2*iterations/int(s.Instance.Size)))
	for epoch := 0; epoch < epochs && now.Count >= 4*count && !limit.Over(); epoch++ {
		left := float64(epochs - epoch)
		part := limit.Rest(left / float64(epochs)).Share(1 / left)
		stage := anneal.Cooling{Hot: schedule.At(float64(epoch) / float64(epochs)), Cold: schedule.At(float64(epoch+1) / float64(epochs))}
		now = s.together(now, count, func(c *anneal.Chain, _ []int32) { anneal.Anneal(c, part, stage) })
	}
	return now
}

// pieces is how many lanes can share a route of so many visits.
func (s *search) pieces(visits int) int { return max(1, min(s.Lanes, visits/tuning.PieceVisits)) }

// together cuts a route into pieces and runs a task on each. A piece gets the free sites beside it and an
// even share of the slack. All set out from one multiplier, so over many cuts budget flows to where it buys the most.
func (s *search) together(now anneal.Outcome, count int, work func(c *anneal.Chain, piece []int32)) anneal.Outcome {
	chains, pieces := s.chains[:count], [][]int32{slices.Clone(now.Path)}
	if count > 1 {
		pieces = cutRing(now.Path, count, chains[0].Random.Below(len(now.Path)))
	}
	owner := s.assign(pieces)
	before, slack := make([]instance.Totals, count), (s.Instance.Budget-now.Cost)/float64(count)
	task.Parallel(count, s.Workers, func(i int) {
		c := chains[i]
		c.LoadPiece(pieces[i], func(u int32) bool { return owner[u] == int16(i) }, slack, now.Multiplier)
		before[i] = c.Totals
		work(c, pieces[i])
		pieces[i] = c.Path(pieces[i][:0])
	})
	s.offerKept(chains, now.Totals, before)
	now.Path, now.Multiplier = s.joinRing(pieces), 0
	for i, c := range chains {
		now.Totals = now.Totals.Changed(before[i], c.Totals)
		now.Multiplier += c.Multiplier / float64(count)
	}
	s.verify(now.Path, now.Totals)
	return now
}

// offerKept offers the route made of each piece's best within its share, if that is within budget.
func (s *search) offerKept(chains []*anneal.Chain, whole instance.Totals, before []instance.Totals) {
	for i, c := range chains {
		if c.Best.Count < 0 {
			whole = whole.Changed(before[i], c.Totals)
		} else {
			whole = whole.Changed(before[i], c.Best)
		}
	}
	if whole.Cost > s.Instance.Budget {
		return
	}
	s.offer(whole, func() []int32 {
		pieces := make([][]int32, len(chains))
		for i, c := range chains {
			if pieces[i] = c.KeptPath(); pieces[i] == nil {
				pieces[i] = c.Path(nil)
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
