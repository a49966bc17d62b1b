package sequence

import (
	"math"
	"slices"

	"github.com/orienteer/orienteer/internal/voyage"
	"github.com/orienteer/orienteer/planner/internal/instance"
	"github.com/orienteer/orienteer/planner/internal/tuning"
)

// call is a stop: a node on a route.
type call struct {
	node           int32
	leg            voyage.Spend // from the stop before
	pricedAt       float64      // the time of leaving the stop before
	soonest        float64      // see [problem.soonest]
	stayCost, rate float64      // of its service, and of each second of waiting
	limit          voyage.Spend // on leaving
	leave, cost    float64      // the time and the cost so far, on leaving
	tail
}

// tail sums up a stop and all that follow it, for a vehicle that arrives there.
type tail struct {
	latest   float64 // arrival
	earliest float64 // arrival that is not waited away later
	waitRate float64 // the cost of each second of that waiting
	most     float64 // cost on arrival, with that waiting
}

// due is a cost on arrival, with that of the waiting to come.
func (t *tail) due(arrival, cost float64) float64 {
	if arrival < t.earliest {
		return cost + float64(t.waitRate*(t.earliest-arrival))
	}
	return cost
}

// route is a whole route or a piece of one. Its first stop's time and cost are given, and its last stop's tail.
type route struct {
	*prices
	stops []call
	stale float64 // the seconds by which a leg may shift before it is priced again

	// These are kept by [route.forward].
	instance.Totals
	busy float64 // seconds of sailing and service
	fits bool
}

// whole is the empty route from the start to the end.
func whole(t *prices) *route {
	r := &route{prices: t, stale: tuning.WholeStale * t.timescale, stops: []call{{node: t.Start}, {node: t.End, tail: tail{latest: t.returnBy, most: t.budget}}}}
	r.link(1)
	r.update(1)
	return r
}

func (r *route) copy(from *route) {
	stops := r.stops[:0]
	stops = append(stops, from.stops...)
	*r = *from
	r.stops = stops
}

func (r *route) last() int { return len(r.stops) - 1 }

// arrival is the time at which the vehicle comes to the stop of a rank.
func (r *route) arrival(rank int) float64 { return r.stops[rank-1].leave + r.stops[rank].leg.Seconds }

// link prices the leg to a stop, and the stay there.
func (r *route) link(rank int) {
	if r.points != nil {
		r.stops[rank].soonest = r.soonest(r.stops[rank-1].node, r.stops[rank].node)
	}
	r.price(rank)
}

func (r *route) price(rank int) {
	before, s := &r.stops[rank-1], &r.stops[rank]
	s.pricedAt = before.leave
	if s.leg.Cost, s.leg.Seconds = r.sail(before.node, s.node, before.leave); rank < r.last() {
		arrival := before.leave + s.leg.Seconds
		if s.stayCost, s.rate = r.stay(s.node, arrival); r.guarded {
			w := &r.windows[s.node]
			s.limit = r.limits(s.node, max(arrival, w.open)+w.service)
		}
	}
}

// update follows a change at a rank, whose leg has been linked.
func (r *route) update(rank int) {
	r.forward(rank)
	r.backward()
}

// forward brings the times and costs up to date from a rank on, and with them the totals.
func (r *route) forward(from int) {
	last, varies := r.last(), r.perSlot != 0
	r.fits, r.busy = true, 0
	r.work += last
	for rank := 1; rank < last; rank++ {
		s, before, w := &r.stops[rank], &r.stops[rank-1], &r.windows[r.stops[rank].node]
		if varies && rank >= from && math.Abs(before.leave-s.pricedAt) > r.stale {
			r.price(rank)
		}
		begin, cost := before.leave+s.leg.Seconds, before.cost+s.leg.Cost+s.stayCost
		if begin < w.open {
			begin, cost = w.open, cost+float64(s.rate*(w.open-begin))
		}
		s.leave, s.cost = begin+w.service, cost
		r.busy += s.leg.Seconds + w.service
		if begin > w.close || r.guarded && (cost > s.limit.Cost || s.leave > s.limit.Seconds) {
			r.fits = false
		}
	}
	if varies {
		r.price(last)
	}
	end, arrival := &r.stops[last], r.arrival(last)
	r.busy += end.leg.Seconds
	r.Cost = end.due(arrival, r.stops[last-1].cost+end.leg.Cost)
	r.fits = r.fits && arrival <= end.latest && r.Cost <= end.most
}

// backward brings the tails up to date. They take each leg to last as long as it does now.
func (r *route) backward() {
	for rank := r.last() - 1; rank > 0; rank-- {
		s, next, w := &r.stops[rank], &r.stops[rank+1], &r.windows[r.stops[rank].node]
		seconds := w.service + next.leg.Seconds
		s.tail = tail{next.latest - seconds, next.earliest - seconds, next.waitRate, next.most - next.leg.Cost - s.stayCost}
		if w.close < s.latest {
			s.latest = w.close
		}
		if w.open >= s.earliest {
			s.earliest, s.waitRate = w.open, s.rate
		}
		if r.guarded {
			later := float64(s.waitRate * max(0, s.earliest-(s.leave-w.service))) // waiting that the stop's own limit does not count
			s.latest, s.most = min(s.latest, s.limit.Seconds-w.service), min(s.most, s.limit.Cost-s.stayCost+later)
		}
	}
}

// insert puts a site before the stop of a rank. It leaves the tails as they were.
func (r *route) insert(u int32, rank int) {
	r.stops = slices.Insert(r.stops, rank, call{node: u})
	r.Add(&r.Totals, u)
	r.link(rank)
	r.stops[rank].leave = max(r.arrival(rank), r.windows[u].open) + r.windows[u].service
	r.link(rank + 1)
	r.forward(rank)
}

// remove takes out the stops from one rank up to another. It leaves the tails as they were.
func (r *route) remove(from, to int) {
	for rank := from; rank < to; rank++ {
		r.Take(&r.Totals, r.stops[rank].node)
	}
	r.stops = slices.Delete(r.stops, from, to)
	r.link(from)
	r.forward(from)
}

// load makes the route go through some sites, less each that it would come to too late, and the last if they do not fit.
func (r *route) load(sites []int32) {
	end := r.stops[r.last()]
	r.stops, r.Totals = append(r.stops[:1], end), instance.Totals{}
	for _, u := range sites {
		rank, w := r.last(), &r.windows[u]
		r.stops = append(r.stops[:rank], call{node: u}, end)
		r.link(rank)
		s, arrival := &r.stops[rank], r.arrival(rank)
		s.leave = max(arrival, w.open) + w.service
		s.cost = r.stops[rank-1].cost + s.leg.Cost + s.stayCost + float64(s.rate*max(0, w.open-arrival))
		if arrival <= w.close && s.cost < math.Inf(1) && (!r.guarded || s.cost <= s.limit.Cost && s.leave <= s.limit.Seconds) {
			r.Add(&r.Totals, u)
		} else {
			r.stops = append(r.stops[:rank], end)
		}
	}
	for r.link(r.last()); r.last() > 1 && !r.endFits(); r.link(r.last()) {
		r.Take(&r.Totals, r.stops[r.last()-1].node)
		r.stops = append(r.stops[:r.last()-1], end)
	}
	r.update(r.last())
}

func (r *route) endFits() bool {
	end, arrival := &r.stops[r.last()], r.arrival(r.last())
	return arrival <= end.latest && end.due(arrival, r.stops[r.last()-1].cost+end.leg.Cost) <= end.most
}

// sites appends the nodes between the route's two ends.
func (r *route) sites(dst []int32) []int32 {
	for rank := 1; rank < r.last(); rank++ {
		dst = append(dst, r.stops[rank].node)
	}
	return dst
}
