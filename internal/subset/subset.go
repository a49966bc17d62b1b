// Package subset makes a problem of some of another's sites, at the same prices.
package subset

import (
	"slices"

	"github.com/orienteer/orienteer/internal/voyage"
	"github.com/orienteer/orienteer/planner/op"
)

// Of is a problem with only some of its sites. Its costs are nil if the whole's are, and otherwise [Costs].
// Embedding places those sites, and may be nil.
func Of(whole *op.Problem, sites []int, embedding []op.Point) op.Problem {
	p := *whole
	p.Sites = make([]op.Site, len(sites))
	for i, site := range sites {
		p.Sites[i] = whole.Sites[site]
	}
	if whole.Costs != nil {
		p.Costs = &Costs{whole, sites, embedding}
	}
	return p
}

// Costs are those of a subset.
type Costs struct {
	whole     *op.Problem
	sites     []int
	embedding []op.Point
}

func (c *Costs) node(i int) int {
	if i < len(c.sites) {
		return c.sites[i]
	}
	return c.whole.StartNode() + i - len(c.sites)
}

// Leg implements [op.Costs].
func (c *Costs) Leg(from, to int) float64 { return c.whole.Costs.Leg(c.node(from), c.node(to)) }

// Visit implements [op.Costs].
func (c *Costs) Visit(site int) float64 { return c.whole.Visit(c.sites[site]) }

// Embedding implements [op.Embedded].
func (c *Costs) Embedding() []op.Point { return slices.Clone(c.embedding) }

// Symmetric implements [op.Symmetric].
func (c *Costs) Symmetric() bool {
	costs, ok := c.whole.Costs.(op.Symmetric)
	return ok && costs.Symmetric()
}

// Timescale implements [op.Timed].
func (c *Costs) Timescale() float64 {
	if costs, ok := c.whole.Costs.(op.Timed); ok {
		return costs.Timescale()
	}
	return 0
}

// Sail implements [op.Timed].
func (c *Costs) Sail(from, to int, at float64) (cost, seconds float64) {
	return c.whole.Sail(c.node(from), c.node(to), at)
}

// Stay implements [op.Timed].
func (c *Costs) Stay(site int, at, seconds float64) float64 {
	return c.whole.Stay(c.sites[site], at, seconds)
}

// Escape implements [voyage.Cautious].
func (c *Costs) Escape() voyage.Escape {
	escape := voyage.EscapeOf(c.whole.Costs)
	if escape == nil {
		return nil
	}
	return func(site int, at float64) voyage.Spend { return escape(c.node(site), at) }
}
