package genetic

import "github.com/orienteer/orienteer/planner/internal/instance"

// child is a copy of one parent that can be changed, and changed back.
type child struct {
	individual
	parent  *individual
	order   []int32 // the parent's path
	rank    []int32 // by node that the parent visits, its place in order
	touched []int32
	changed []bool // by node, whether it is in touched

	// Since the last commit:
	journal []entry
	before  instance.Totals
	settled int // of touched
}

type entry struct {
	u   int32
	was node
}

func newChild(nodes int32) child {
	return child{individual: individual{graph: make(graph, nodes)}, rank: make([]int32, nodes), changed: make([]bool, nodes)}
}

func (c *child) load(in *instance.Instance, parent *individual) {
	for _, u := range c.touched {
		c.changed[u] = false
	}
	copy(c.graph, parent.graph)
	c.parent, c.Totals, c.order, c.touched = parent, parent.Totals, parent.path(in, c.order[:0]), c.touched[:0]
	for i, u := range c.order {
		c.rank[u] = int32(i)
	}
	c.commit()
}

func (c *child) touch(u int32) {
	if c.journal = append(c.journal, entry{u, c.graph[u]}); !c.changed[u] {
		c.changed[u], c.touched = true, append(c.touched, u)
	}
}

func (c *child) commit() { c.journal, c.before, c.settled = c.journal[:0], c.Totals, len(c.touched) }

func (c *child) undo() {
	for i := len(c.journal) - 1; i >= 0; i-- {
		c.graph[c.journal[i].u] = c.journal[i].was
	}
	for _, u := range c.touched[c.settled:] {
		c.changed[u] = false
	}
	c.Totals, c.touched, c.journal = c.before, c.touched[:c.settled], c.journal[:0]
}
