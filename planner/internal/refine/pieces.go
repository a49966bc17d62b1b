package refine

import (
	"slices"

	"github.com/orienteer/orienteer/planner/internal/anneal"
	"github.com/orienteer/orienteer/planner/internal/instance"
	"github.com/orienteer/orienteer/planner/internal/stop"
	"github.com/orienteer/orienteer/planner/internal/task"
	"github.com/orienteer/orienteer/planner/internal/tuning"
)

// annealInPieces has the workers anneal one long route at once, cut at new places in each epoch.
func annealInPieces(t *team, now anneal.Outcome, limit stop.Limit, schedule anneal.Cooling) anneal.Outcome {
	count := t.pieces(now.Count)
	epochs := max(1, min(tuning.MostEpochs, 2*count*limit.Expected()/int(t.best.in.Size)))
	for epoch := 0; epoch < epochs && now.Count >= 4*count && !limit.Over(); epoch++ {
		left := float64(epochs - epoch)
		part := limit.Rest(left / float64(epochs)).Share(1 / left)
		stage := anneal.Cooling{Hot: schedule.At(float64(epoch) / float64(epochs)), Cold: schedule.At(float64(epoch+1) / float64(epochs))}
		now = inPieces(t, now, count, func(c *anneal.Chain, _ []int32) { anneal.Anneal(c, part, stage) })
	}
	return now
}

// inPieces cuts a route into pieces, and has a worker work on each. A piece gets the free sites beside it and an
// even share of the slack. All set out from one multiplier, so over many cuts budget flows to where it buys the most.
func inPieces(t *team, now anneal.Outcome, count int, work func(c *anneal.Chain, piece []int32)) anneal.Outcome {
	in, chains, pieces := t.best.in, t.chains[:count], [][]int32{slices.Clone(now.Path)}
	if count > 1 {
		pieces = cutRing(now.Path, count, chains[0].Random.Below(len(now.Path)))
	}
	owner := assign(in, pieces)
	before, slack := make([]instance.Totals, count), (in.Budget-now.Cost)/float64(count)
	task.Parallel(count, t.goroutines, func(i int) {
		c := chains[i]
		c.LoadPiece(pieces[i], func(u int32) bool { return owner[u] == int16(i) }, slack, now.Multiplier)
		before[i] = c.Totals
		work(c, pieces[i])
		pieces[i] = c.Path(pieces[i][:0])
	})
	offerKept(t.best, chains, now.Totals, before)
	now.Path, now.Multiplier = joinRing(in, pieces), 0
	for i, c := range chains {
		now.Totals = now.Changed(before[i], c.Totals)
		now.Multiplier += c.Multiplier / float64(count)
	}
	verify(in, now.Path, now.Totals)
	return now
}

// offerKept offers the route made of each piece's best within its share, if that is within budget.
func offerKept(best *incumbent, chains []*anneal.Chain, whole instance.Totals, before []instance.Totals) {
	for i, c := range chains {
		if c.Best.Count < 0 {
			whole = whole.Changed(before[i], c.Totals)
		} else {
			whole = whole.Changed(before[i], c.Best)
		}
	}
	if whole.Cost > best.in.Budget {
		return
	}
	best.offer(whole, func() []int32 {
		pieces := make([][]int32, len(chains))
		for i, c := range chains {
			if pieces[i] = c.KeptPath(); pieces[i] == nil {
				pieces[i] = c.Path(nil)
			}
		}
		return joinRing(best.in, pieces)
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
func joinRing(in *instance.Instance, pieces [][]int32) []int32 {
	if len(pieces) == 1 {
		return pieces[0]
	}
	var ring []int32
	for _, piece := range pieces {
		ring = append(ring, piece[1:]...)
	}
	start := slices.Index(ring, in.Start)
	path := slices.Concat(ring[start:], ring[:start])
	if path[1] == in.End {
		slices.Reverse(path[1:])
	}
	return path
}

// assign gives each node to a piece: its own, or that of a neighbour, or that of the node numbered before it.
func assign(in *instance.Instance, pieces [][]int32) (owner []int16) {
	const nobody = -1
	owner = slices.Repeat([]int16{nobody}, int(in.Size)+2)
	for i, piece := range pieces {
		for _, u := range piece {
			owner[u] = int16(i)
		}
	}
	for i, piece := range pieces {
		for _, u := range piece {
			near := in.Known(u)
			for _, v := range near[:min(len(near), 5)] {
				if owner[v.Item] == nobody {
					owner[v.Item] = int16(i)
				}
			}
		}
	}
	last := owner[in.Start]
	for u := range owner {
		if owner[u] == nobody {
			owner[u] = last
		}
		last = owner[u]
	}
	return owner
}
