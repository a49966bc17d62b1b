package multitour

import (
	"slices"

	"github.com/orienteer/orienteer/planner/internal/tuning"
)

// uncross makes the 2-opt moves that shorten a route at the gaps.
func (c *Chain) uncross() {
	for _, u := range c.gaps {
		if u < c.Size && c.nodes[u].route != off {
			c.twoOpt(u)
		}
	}
}

func (c *Chain) twoOpt(u int32) {
	n := &c.nodes[u]
	legs, around := c.routes[n.route].legs, c.Around(u)
	for _, v := range around[:min(len(around), tuning.UncrossReach)] {
		o := &c.nodes[v]
		if o.route != n.route || v == n.next || v == n.prev {
			continue
		}
		c.work++
		joined := legs.cost(u, v)
		if n.next < c.Size && o.next < c.Size && joined < n.leg && joined+legs.cost(n.next, o.next) < (n.leg+o.leg)*(1-rounding) {
			c.reverse(u, v)
			return
		}
		if p, q := n.prev, o.prev; p < c.Size && q < c.Size && joined < c.nodes[p].leg && joined+legs.cost(p, q) < (c.nodes[p].leg+c.nodes[q].leg)*(1-rounding) {
			c.reverse(p, q)
			return
		}
	}
}

// reverse turns round the visits after the earlier of two on a route, up to the later.
func (c *Chain) reverse(u, v int32) {
	for a, b := u, v; a != v; a, b = c.nodes[a].next, c.nodes[b].next {
		if a >= c.Size || b == u {
			u, v = v, u
			break
		}
		if b >= c.Size {
			break
		}
	}
	c.buffer = c.cut(c.buffer[:0], u, c.nodes[v].next)
	slices.Reverse(c.buffer)
	c.paste(c.buffer, u)
}
