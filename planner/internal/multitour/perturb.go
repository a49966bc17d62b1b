package multitour

import (
	"math"
	"slices"

	"github.com/orienteer/orienteer/planner/internal/tuning"
)

// perturb changes the routes somewhere, and lists the sites that may then be inserted.
func (c *Chain) perturb() {
	u := int32(c.random.Below(int(c.Size)))
	if c.nodes[u].route == off {
		if c.totals.Count == 0 || c.random.Chance(tuning.TeamForceChance) {
			c.force(u)
			return
		}
		u = c.visited()
	}
	if c.random.Chance(tuning.TailChance) && c.exchangeTails(u) {
		return
	}
	k := c.nodes[u].route
	c.ruin(u, c.random.Scale(tuning.LeastRemoved, tuning.TeamRemoved))
	if c.random.Chance(tuning.SecondRuinChance) {
		c.ruinElsewhere(k)
	}
}

// visited is any site on a route. There must be one.
func (c *Chain) visited() int32 {
	for range tuning.OutsiderTries {
		if u := int32(c.random.Below(int(c.Size))); c.nodes[u].route != off {
			return u
		}
	}
	k, rank := int32(0), c.random.Below(c.totals.Count)
	for ; rank >= c.routes[k].count; k++ {
		rank -= c.routes[k].count
	}
	return c.at(k, rank)
}

// at is the site of a rank on a route.
func (c *Chain) at(k int32, rank int) int32 {
	u := c.nodes[c.start(k)].next
	for range rank {
		u = c.nodes[u].next
	}
	c.work += rank / 4
	return u
}

func (c *Chain) ruinElsewhere(k int32) {
	if count := c.routes[k].count; count > 0 {
		c.removeString(c.at(k, c.random.Below(count)), c.random.Scale(1, tuning.SecondRemoved))
	}
}

// ruin removes about so many visits, in strings round a site.
func (c *Chain) ruin(u int32, count int) {
	count -= c.removeString(u, c.stringLength(count))
	for _, v := range c.Around(u) {
		if count <= 0 {
			return
		}
		if c.nodes[v].route != off && c.nodes[v].saved != c.step {
			count -= c.removeString(v, c.stringLength(count))
		}
	}
}

func (c *Chain) stringLength(most int) int {
	return 1 + c.random.Below(min(most, tuning.LongestString))
}

// removeString removes up to so many consecutive visits, among them u, and says how many.
func (c *Chain) removeString(u int32, length int) int {
	after, before := c.nodes[u].prev, c.nodes[u].next
	back := c.random.Below(length)
	for length--; back > 0 && after < c.Size; back, length = back-1, length-1 {
		after = c.nodes[after].prev
	}
	for ; length > 0 && before < c.Size; length-- {
		before = c.nodes[before].next
	}
	c.buffer, c.gaps = c.cut(c.buffer[:0], after, before), append(c.gaps, after)
	for _, v := range c.buffer {
		c.list(v)
	}
	if c.totals.Count+len(c.candidates) < int(c.Size) {
		for _, v := range c.buffer {
			c.listNear(v)
		}
	}
	return len(c.buffer)
}

// force inserts a free site whatever it costs, lists those round it, and makes room on its route.
func (c *Chain) force(u int32) {
	after := c.place(u, math.Inf(1), 1)
	if after == off {
		return
	}
	k := c.nodes[after].route
	if c.random.Chance(tuning.ForceRuinChance) && after < c.Size {
		c.ruin(after, c.random.Scale(1, tuning.ForceRemoved))
		if after = c.place(u, math.Inf(1), 1); after == off {
			return
		}
	} else {
		c.ruinElsewhere(k)
		if c.nodes[after].route == off {
			after = c.gaps[len(c.gaps)-1]
		}
	}
	c.insert(u, after)
	c.gaps = append(c.gaps, after, u)
	c.listNear(u)
}

// exchangeTails joins a site to a near one on another route. The two vehicles swap what follows, or else
// the one's tail for the other's head.
func (c *Chain) exchangeTails(u int32) bool {
	around := c.Around(u)
	if len(around) == 0 {
		return false
	}
	v := around[c.random.Below(min(len(around), tuning.TailReach))]
	a, b := c.nodes[u].route, c.nodes[v].route
	if b == off || a == b {
		return false
	}
	var joint int32
	c.buffer = c.cut(c.buffer[:0], u, c.end(a))
	if c.random.Chance(0.5) {
		joint = c.nodes[v].prev
		c.other = c.cut(c.other[:0], joint, c.end(b))
		c.paste(c.buffer, joint)
	} else {
		joint = c.nodes[v].next
		c.other = c.cut(c.other[:0], c.start(b), joint)
		slices.Reverse(c.buffer)
		slices.Reverse(c.other)
		c.paste(c.buffer, c.start(b))
	}
	c.paste(c.other, u)
	c.removeString(u, c.random.Scale(1, tuning.SecondRemoved))
	if joint < c.Size {
		c.removeString(joint, c.random.Scale(1, tuning.SecondRemoved))
	}
	return true
}
