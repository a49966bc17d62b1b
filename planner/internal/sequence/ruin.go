package sequence

import (
	"math"

	"github.com/orienteer/orienteer/planner/internal/tuning"
)

// ruin takes sites off the trial route, and lists those that may take their place.
func (c *chain) ruin() {
	r := &c.trial
	if r.last() == 1 || c.random.Chance(tuning.ForceChance) {
		if u := c.outsider(); u >= 0 {
			c.force(u)
			return
		}
	}
	rank := 1 + c.random.Below(max(1, r.last()-1))
	for count := c.random.Scale(1, tuning.MostRemoved); count > 0 && r.last() > 1; {
		length := min(count, r.last()-1)
		if c.random.Chance(tuning.SplitChance) {
			length = 1 + c.random.Below(length)
		}
		from := min(max(1, rank-c.random.Below(length)), r.last()-length)
		seed := r.stops[rank]
		c.takeOff(from, from+length)
		count, rank = count-length, c.rankNear(&seed)
	}
}

// rankNear is that of a stop near to one that has gone, or else of any.
func (c *chain) rankNear(gone *call) int {
	r := &c.trial
	if near := c.nearAt(gone.node, gone.leave); len(near) > 0 && r.last() > 1 {
		u := near[c.random.Below(len(near))]
		for rank := 1; rank < r.last() && c.taken[u]; rank++ {
			if r.stops[rank].node == u {
				return rank
			}
		}
	}
	return 1 + c.random.Below(max(1, r.last()-1))
}

// takeOff removes the stops from one rank up to another, but for meetings.
func (c *chain) takeOff(from, to int) {
	r := &c.trial
	for rank := to - 1; rank >= from && c.serves != nil; rank-- {
		if !c.serves[r.stops[rank].node] {
			c.takeOff(rank+1, to)
			to = rank
		}
	}
	if from == to {
		return
	}
	for rank := from; rank < to; rank++ {
		c.taken[r.stops[rank].node] = false
		c.list(r.stops[rank].node)
	}
	for rank := from - 1; rank <= min(to, r.last()-1); rank++ {
		c.listNear(r.stops[rank].node, r.stops[rank].leave, tuning.ListedNeighbours)
	}
	r.remove(from, to)
}

// listNear lists about so many of the free sites near a node, most likely the nearest.
func (c *chain) listNear(u int32, at float64, count int) {
	for _, v := range c.nearAt(u, at) {
		if !c.taken[v] && c.listed[v] != c.steps && c.random.Chance(tuning.ListChance) {
			c.list(v)
			if count--; count == 0 {
				return
			}
		}
	}
}

func (c *chain) list(u int32) {
	if c.listed[u] != c.steps {
		c.listed[u], c.candidates = c.steps, append(c.candidates, candidate{node: u})
	}
}

// outsider is a free site: any, if the trial is a whole route, or one near it. It is -1 if none comes up.
func (c *chain) outsider() int32 {
	r := &c.trial
	isWhole := r.stops[0].node == c.Start && r.stops[r.last()].node == c.End
	for range tuning.OutsiderTries {
		u := int32(c.random.Below(int(c.Size)))
		if !isWhole || r.last() > 1 && c.random.Chance(0.5) {
			s := &r.stops[c.random.Below(r.last())]
			near := c.nearAt(s.node, s.leave)
			if len(near) == 0 {
				continue
			}
			u = near[c.random.Below(len(near))]
		}
		if !c.taken[u] && c.mayTake(u) {
			return u
		}
	}
	return -1
}

// force puts a site on the trial route, and takes off those round it until the route fits, required ones last.
func (c *chain) force(u int32) {
	r := &c.trial
	rank := c.leastWrongRank(u)
	r.insert(u, rank)
	c.taken[u], c.listed[u] = true, c.steps
	c.listNear(u, r.stops[rank].leave, tuning.ForcedNeighbours)
	for extra := c.random.Scale(1, tuning.MostExtra) - 1; (!r.fits || extra > 0) && r.last() > 2; {
		if r.fits {
			extra--
		}
		late := r.arrival(rank) > c.windows[u].close
		victim := c.victim(rank, late || rank+1 == r.last() || rank > 1 && c.random.Chance(0.5))
		if victim == 0 {
			return
		}
		if c.takeOff(victim, victim+1); victim < rank {
			rank--
		}
	}
}

// victim is the nearest stop before a rank, or after it, that is not required. Failing that, it is the nearest that is no meeting, or 0.
func (c *chain) victim(rank int, before bool) int {
	r, way := &c.trial, 1
	if before {
		way = -1
	}
	for _, required := range [...]bool{false, true} {
		for _, way := range [...]int{way, -way} {
			for i := rank + way; i > 0 && i < r.last(); i += way {
				if u := r.stops[i].node; c.IsRequired(u) == required && c.mayTake(u) {
					return i
				}
			}
		}
	}
	return 0
}

// leastWrongRank is the rank before which a site adds the least time, waiting and lateness, give or take some noise.
func (c *chain) leastWrongRank(u int32) int {
	r, w := &c.trial, &c.windows[u]
	best, least := 1, math.Inf(1)
	for rank := 1; rank <= r.last() && r.stops[rank-1].leave <= w.close; rank++ {
		before, next := &r.stops[rank-1], &r.stops[rank]
		if rank < r.last()-1 && r.stops[rank+1].leave < w.open {
			continue
		}
		var there, on float64
		now := next.soonest
		if r.points != nil {
			there, on = r.soonest(before.node, u), r.soonest(u, next.node)
		} else {
			_, there = r.sail(before.node, u, before.leave)
			_, on = r.sail(u, next.node, before.leave)
			now = next.leg.Seconds
		}
		begin := max(before.leave+there, w.open)
		if wrong := (begin - before.leave + on - now + max(0, begin-w.close)) * c.random.Between(1, tuning.ForceNoise); wrong < least {
			best, least = rank, wrong
		}
	}
	return best
}
