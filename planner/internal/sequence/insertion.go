package sequence

import (
	"math"
	"sort"
)

// weights turn seconds and cost into effort, of which a full route takes about 1.
type weights struct{ perSecond, perCost float64 }

// weightsOf counts time if the problem is pressed for it, and cost by how much of the budget a good route uses.
func weightsOf(r *route) weights {
	seconds, cost := r.arrival(r.last()), r.Cost
	if !(seconds > 0 && cost > 0 && seconds+cost < math.Inf(1)) {
		return weights{1, 1}
	}
	if !r.pressed {
		return weights{perCost: 1 / cost}
	}
	used := min(1, cost/min(r.budget, r.horizon))
	share := max(0.05, used*used*used*used/2)
	return weights{(1 - share) / seconds, share / cost}
}

func (w weights) of(seconds, cost float64) float64 {
	return float64(w.perSecond*seconds) + float64(w.perCost*cost)
}

// effortAt is what it takes to put a site before the stop of a rank, or +Inf if it does not fit there.
// Waiting counts for a share, as other sites may yet fill it.
func (r *route) effortAt(u int32, rank int, w weights, waiting float64) float64 {
	before, next, own := &r.stops[rank-1], &r.stops[rank], &r.windows[u]
	thereCost, thereSeconds := r.sail(before.node, u, before.leave)
	arrival, wait := before.leave+thereSeconds, 0.0
	if arrival < own.open {
		wait = own.open - arrival
	}
	leave := arrival + wait + own.service
	if arrival > own.close || leave > next.latest {
		return math.Inf(1)
	}
	onCost, onSeconds := r.sail(u, next.node, leave)
	if leave+onSeconds > next.latest {
		return math.Inf(1)
	}
	stayCost, rate := r.stay(u, arrival)
	cost := before.cost + thereCost + stayCost + float64(rate*wait)
	if !(next.due(leave+onSeconds, cost+onCost) <= next.most) {
		return math.Inf(1)
	}
	if r.guarded {
		if limit := r.limits(u, leave); cost > limit.Cost || leave > limit.Seconds {
			return math.Inf(1)
		}
	}
	wait *= waiting
	return w.of(thereSeconds+wait+own.service+onSeconds-next.leg.Seconds, thereCost+float64(rate*wait)+stayCost+onCost-next.leg.Cost)
}

// guessAt is the seconds that a site would add before the stop of a rank, were its two legs as quick as given. It is +Inf if even that is too slow.
func (r *route) guessAt(u int32, rank int, there, on, waiting float64) float64 {
	before, next, own := &r.stops[rank-1], &r.stops[rank], &r.windows[u]
	arrival, wait := before.leave+there, 0.0
	if arrival < own.open {
		wait = own.open - arrival
	}
	if arrival > own.close || arrival+wait+own.service+on > next.latest {
		return math.Inf(1)
	}
	return there + float64(waiting*wait) + on - next.soonest
}

// ranksFor bounds the ranks before which a site's window may allow it: from the first up to the end.
func (r *route) ranksFor(u int32) (first, end int) {
	w := &r.windows[u]
	first = 1 + sort.Search(r.last(), func(i int) bool { return r.stops[i+1].latest >= w.open+w.service })
	return first, 1 + sort.Search(r.last(), func(i int) bool { return r.stops[i].leave > w.close })
}
