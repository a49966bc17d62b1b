package mapping

import (
	"math"
	"slices"

	"github.com/paulmach/orb"

	"github.com/orienteer/orienteer/internal/field"
	"github.com/orienteer/orienteer/planner/op"
)

// vary fills in a move's path with a random change to the sites between its ranks, over about a distance. It fails if no site suits.
func (c *chain) vary(t *track, m *move, distance float64) bool {
	old := t.path[m.from : m.to+1]
	m.path = append(m.path[:0], old...)
	inner, offset := len(old)-2, c.offset(distance)
	switch kind := c.random.Float64(); {
	case inner == 0 || kind < 0.25:
		return c.insert(t, m, offset)
	case kind < 0.4:
		rank := 1 + c.random.IntN(inner)
		m.path = slices.Delete(m.path, rank, rank+1)
		return !c.fixed[old[rank]]
	case kind < 0.45:
		m.path = append(m.path[:1], old[inner+1])
		return !slices.ContainsFunc(old[1:inner+1], func(site int) bool { return c.fixed[site] }) && (kind < 0.42 || c.insert(t, m, offset))
	case kind < 0.65:
		for rank := 1; rank <= inner; rank++ {
			if !c.shift(t, m, rank, offset) {
				return false
			}
		}
		return true
	}
	return c.shift(t, m, 1+c.random.IntN(inner), offset)
}

func (c *chain) offset(distance float64) orb.Point {
	return orb.Point{distance * c.random.NormFloat64(), distance * c.random.NormFloat64()}
}

func (c *chain) insert(t *track, m *move, offset orb.Point) bool {
	rank := 1 + c.random.IntN(len(m.path)-1)
	at := t.at(m.path[rank-1])
	if m.path[rank] != t.EndNode() || t.End.Kind != op.EndAnywhere {
		at = between(at, t.at(m.path[rank]), c.random.Float64())
	}
	site, free := c.siteAt(t, m, orb.Point{at[0] + offset[0], at[1] + offset[1]})
	m.path = slices.Insert(m.path, rank, site)
	return free
}

func (c *chain) shift(t *track, m *move, rank int, offset orb.Point) bool {
	old := m.path[rank]
	site, free := c.siteAt(t, m, orb.Point{c.points[old][0] + offset[0], c.points[old][1] + offset[1]})
	m.path[rank] = site
	return free && !c.fixed[old]
}

// siteAt is the site nearest to a point, and whether a move may take it.
func (c *chain) siteAt(t *track, m *move, at orb.Point) (site int, free bool) {
	site = c.sites.Nearest(at, 1.5*c.pitch)
	return site, site >= 0 && c.open[site] && !c.routed[site] && !c.fixed[site] && (t.serves == nil || t.serves[site]) && !slices.Contains(m.path, site)
}

// reverse makes a move a 2-opt: it turns round the sites from the one after its first rank, up to a later one that lies near.
func (c *chain) reverse(t *track, m *move) bool {
	const tries, near = 8, 4.0
	last := len(t.path) - 2
	if m.from+2 > last {
		return false
	}
	for range tries {
		turn := m.from + 2 + c.random.IntN(last-m.from-1)
		if math.Sqrt(field.Squared(t.at(t.path[m.from]), t.at(t.path[turn]))) <= near*t.stride() {
			m.to, m.path = turn+1, append(m.path[:0], t.path[m.from:turn+2]...)
			slices.Reverse(m.path[1 : len(m.path)-1])
			return true
		}
	}
	return false
}

// tryReversal is [chain.try] for a 2-opt, which samples only its first and its last leg anew.
func (c *chain) tryReversal(t *track, m *move) float64 {
	if c.spacing == 0 {
		return c.proxy.try(nil, nil)
	}
	n := len(m.path)
	c.out = t.sample(t.sample(c.out[:0], t.path[m.from:m.from+2]...), t.path[m.to-1:m.to+1]...)
	c.in = t.sample(t.sample(c.in[:0], m.path[:2]...), m.path[n-2:]...)
	return c.proxy.try(c.out, c.in)
}
