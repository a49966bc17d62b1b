package genetic

import "github.com/orienteer/orienteer/planner/internal/instance"

// exchange is the move that gives a route the other route's links in an AB-cycle, in place of its own.
type exchange struct {
	cycle []end
	other graph
	// change is what it does to the totals, of all the rings that it leaves together.
	change instance.Totals
}

func evaluate(in *instance.Instance, own *individual, other graph, cycle []end) exchange {
	m := exchange{cycle: cycle, other: other}
	for i := 0; i < len(cycle); i += 2 {
		lost, won := cycle[i], cycle[i+1]
		m.change.Cost += other[won.node].leg[won.side] - own.graph[lost.node].leg[lost.side]
		if !own.visits(lost.node) {
			m.change.Cost += in.Visit[lost.node]
			in.Add(&m.change, lost.node)
		}
		if !other.visits(won.node) {
			m.change.Cost -= in.Visit[won.node]
			in.Take(&m.change, won.node)
		}
	}
	return m
}

// possible says whether the child still has the links that the move takes from it.
func (m *exchange) possible(c *child) bool {
	for i := 0; i < len(m.cycle); i += 2 {
		from := m.cycle[i]
		to := c.parent.across(from)
		if c.graph[from.node].link[from.side] != to.node || c.graph[to.node].link[to.side] != from.node {
			return false
		}
	}
	return true
}

func (m *exchange) apply(c *child) {
	for i := 0; i < len(m.cycle); i += 2 {
		won := m.cycle[i+1]
		from, to := c.parent.across(m.cycle[i]), m.cycle[(i+2)%len(m.cycle)]
		c.touch(from.node)
		c.touch(to.node)
		c.join(from, to, m.other[won.node].leg[won.side])
	}
	c.Totals = c.Changed(instance.Totals{}, m.change)
}
