package deal

import (
	"slices"

	"github.com/orienteer/orienteer/internal/voyage"
	"github.com/orienteer/orienteer/planner/internal/instance"
	"github.com/orienteer/orienteer/planner/op"
)

// Share is a vehicle's problem with only some of the sites, which must be in rising order.
func Share(whole *op.Problem, sites []int) op.Problem {
	p := *whole
	p.Sites = make([]op.Site, len(sites))
	for i, site := range sites {
		p.Sites[i] = whole.Sites[site]
	}
	if whole.Costs == nil {
		return p
	}
	costs := &shareCosts{whole, sites}
	if p.Costs = costs; instance.Embedding(whole, nil) == nil {
		if neighbourly, ok := whole.Costs.(op.Neighbourly); ok {
			p.Costs = neighbourlyShare{costs, neighbourly}
		}
	}
	return p
}

// shareCosts are those of a problem made of some of another's sites.
type shareCosts struct {
	whole *op.Problem
	sites []int
}

func (c *shareCosts) node(i int) int {
	if i < len(c.sites) {
		return c.sites[i]
	}
	return c.whole.StartNode() + i - len(c.sites)
}

func (c *shareCosts) Leg(from, to int) float64 { return c.whole.Costs.Leg(c.node(from), c.node(to)) }
func (c *shareCosts) Visit(site int) float64   { return c.whole.Visit(c.sites[site]) }
func (c *shareCosts) Symmetric() bool          { return instance.Symmetric(c.whole) }
func (c *shareCosts) Embedding() []op.Point    { return instance.Embedding(c.whole, c.sites) }
func (c *shareCosts) Timescale() float64       { return instance.Timescale(c.whole) }

func (c *shareCosts) Sail(from, to int, at float64) (cost, seconds float64) {
	return c.whole.Sail(c.node(from), c.node(to), at)
}

func (c *shareCosts) Stay(site int, at, seconds float64) float64 {
	return c.whole.Stay(c.sites[site], at, seconds)
}

func (c *shareCosts) Escape() voyage.Escape {
	escape := voyage.EscapeOf(c.whole.Costs)
	if escape == nil {
		return nil
	}
	return func(site int, at float64) voyage.Spend { return escape(c.node(site), at) }
}

type neighbourlyShare struct {
	*shareCosts
	neighbourly op.Neighbourly
}

func (c neighbourlyShare) Nearest(dst []int, site, k int) []int {
	for _, other := range c.neighbourly.Nearest(nil, c.sites[site], k) {
		if i, shared := slices.BinarySearch(c.sites, other); shared {
			dst = append(dst, i)
		}
	}
	return dst
}
