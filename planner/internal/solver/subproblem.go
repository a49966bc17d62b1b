package solver

import (
	"github.com/orienteer/orienteer/planner/internal/instance"
	"github.com/orienteer/orienteer/planner/op"
)

// part is the costs of a problem made of some of another's sites.
type part struct {
	whole *op.Problem
	sites []int
	free  bool // the start is a dummy, at no cost from any site
}

// subproblem is a cluster's problem. The only cluster keeps the start and the end. The root of
// several keeps the start, and the others have two free ends.
func subproblem(whole *op.Problem, sites []int, budget float64, root, only bool) *op.Problem {
	p := &op.Problem{
		Sites: make([]op.Site, len(sites)), Start: whole.Start, End: op.End{Kind: op.EndAnywhere},
		Budget: budget, Costs: &part{whole, sites, !root},
	}
	if only {
		p.End, p.Budget, p.Horizon = whole.End, whole.Budget, whole.Horizon
	}
	for i, site := range sites {
		p.Sites[i] = whole.Sites[site]
	}
	return p
}

func (c *part) node(i int) int {
	if i < len(c.sites) {
		return c.sites[i]
	}
	return c.whole.StartNode() + i - len(c.sites)
}

func (c *part) Leg(from, to int) float64 {
	if c.free && from == len(c.sites) {
		return 0
	}
	return c.whole.Leg(c.node(from), c.node(to))
}

func (c *part) Visit(site int) float64 { return c.whole.Visit(c.sites[site]) }
func (c *part) Symmetric() bool        { return instance.Symmetric(c.whole) }
func (c *part) Embedding() []op.Point  { return instance.Embedding(c.whole, c.sites) }
