package genetic

import (
	"math"

	"github.com/orienteer/orienteer/planner/internal/instance"
	"github.com/orienteer/orienteer/planner/internal/tour"
	"github.com/orienteer/orienteer/planner/internal/tuning"
)

// patcher makes one ring of a child's several.
type patcher struct {
	legs     *tour.Tour // for its legs, neighbours and count of work
	subtours subtours
	members  []int32 // of the ring in hand
	inside   []bool
}

// splice is the move that joins two rings: it breaks a link of each, and joins a to c and b to d.
type splice struct {
	a, b, c, d end
	detour     float64
}

// patch splices each ring but the largest into another, or leaves it out if at a price it is worth less
// than it costs. It reports whether it found a way.
func (p *patcher) patch(c *child, price float64) bool {
	rings := p.subtours.find(c)
	for _, ring := range rings[:len(rings)-1] {
		own := p.gather(c, ring.node)
		m := p.cheapestSplice(c)
		for _, u := range p.members {
			p.inside[u] = false
		}
		switch {
		case own.Cost >= 0 && float64(p.legs.Value(own)*price) < own.Cost+m.detour:
			p.leaveOut(c, own)
		case math.IsInf(m.detour, 1):
			return false
		default:
			m.apply(c, p.legs)
		}
	}
	return true
}

// gather lists and adds up a ring. If that has the start, its cost is -Inf.
func (p *patcher) gather(c *child, first int32) (own instance.Totals) {
	p.members = p.members[:0]
	for e := (end{first, tour.Next}); !p.inside[e.node]; e = c.onward(e) {
		p.inside[e.node], p.members = true, append(p.members, e.node)
		own.Cost += c.graph[e.node].leg[e.side] + p.legs.Visit[e.node]
		p.legs.Add(&own, e.node)
	}
	p.legs.Work += len(p.members) / 3
	return own
}

func (p *patcher) leaveOut(c *child, own instance.Totals) {
	for _, u := range p.members {
		c.touch(u)
		c.graph[u] = loop(u)
	}
	c.Totals = c.Changed(own, instance.Totals{})
}

// cheapestSplice looks among near neighbours or, for a ring that has none outside it, where the child was changed.
func (p *patcher) cheapestSplice(c *child) splice {
	best := splice{detour: math.Inf(1)}
	for _, u := range p.members {
		longest := max(c.graph[u].leg[0], c.graph[u].leg[1])
		for _, near := range p.legs.Near(u) {
			if near.Key-longest >= best.detour/2 {
				break
			}
			if !p.inside[near.Item] && c.visits(near.Item) {
				best.try(c, p.legs, u, near.Item)
			}
		}
	}
	if !math.IsInf(best.detour, 1) {
		return best
	}
	some := c.touched[:min(len(c.touched), tuning.SpliceNodes)]
	for _, u := range some {
		for _, v := range some {
			if p.inside[u] && !p.inside[v] && c.visits(v) {
				best.try(c, p.legs, u, v)
			}
		}
	}
	return best
}

// try takes the cheapest splice that links u to v, if that is cheaper.
func (m *splice) try(g *child, legs *tour.Tour, u, v int32) {
	legs.Work += 2
	for side := range int32(2) {
		a := end{u, side}
		b := g.across(a)
		opened := legs.Toward(u, v, int(side)) - g.graph[u].leg[side]
		for other := range int32(2) {
			if other == side && !legs.Symmetric {
				continue
			}
			c := end{v, other}
			if detour := opened - g.graph[v].leg[other]; detour < m.detour {
				d := g.across(c)
				if detour += legs.Toward(d.node, b.node, int(side)); detour < m.detour {
					*m = splice{a, b, c, d, detour}
				}
			}
		}
	}
}

func (m *splice) apply(g *child, legs *tour.Tour) {
	for _, e := range [...]end{m.a, m.b, m.c, m.d} {
		g.touch(e.node)
	}
	g.join(m.a, m.c, legs.Toward(m.a.node, m.c.node, int(m.a.side)))
	g.join(m.d, m.b, legs.Toward(m.d.node, m.b.node, int(m.a.side)))
	g.Cost += m.detour
}
