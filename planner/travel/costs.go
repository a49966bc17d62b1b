package travel

import "github.com/orienteer/orienteer/planner/op"

// Costs are a model's prices for one problem.
type Costs struct {
	model   *Model
	problem op.Problem
}

// Bind prices a problem.
func (m *Model) Bind(problem *op.Problem) *Costs { return &Costs{m, *problem} }

// Leg implements [op.Costs].
func (c *Costs) Leg(from, to int) float64 {
	return c.model.straight(c.Position(from), c.Position(to)).Cost
}

// Visit implements [op.Costs].
func (c *Costs) Visit(site int) float64 {
	return c.model.conditions.WaitingCost(c.problem.Sites[site].ServiceTime)
}

// Symmetric implements [op.Symmetric].
func (c *Costs) Symmetric() bool { return c.model.conditions.Current == Current{} }

// Embedding implements [op.Embedded].
func (c *Costs) Embedding() []op.Point {
	points := make([]op.Point, len(c.problem.Sites))
	for i := range points {
		points[i] = c.Position(i)
	}
	return points
}

// Position is the point from which a node is served.
func (c *Costs) Position(node int) op.Point { return c.problem.Position(node) }

// Way is how the leg between two nodes is sailed.
func (c *Costs) Way(from, to int) Way {
	if to == c.problem.EndNode() && c.problem.End.Kind == op.EndAnywhere {
		to = from
	}
	return c.model.Way(c.Position(from), c.Position(to))
}

// Ways has a route's legs: one to each site and, unless the end is open, one to the end.
func (c *Costs) Ways(route op.Route) []Way {
	var ways []Way
	at := c.problem.StartNode()
	for _, site := range route {
		ways = append(ways, c.Way(at, site))
		at = site
	}
	if c.problem.End.Kind != op.EndAnywhere {
		ways = append(ways, c.Way(at, c.problem.EndNode()))
	}
	return ways
}
