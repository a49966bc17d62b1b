package genetic

import (
	"github.com/orienteer/orienteer/planner/internal/random"
	"github.com/orienteer/orienteer/planner/internal/tour"
)

// cycles splits the links that only one of two routes has into AB-cycles, which take a link of each route in turn.
type cycles struct {
	// ends has the end by which each link of each cycle is entered. A cycle's even links are the first route's.
	ends   []end
	starts []int32 // of each cycle in ends, and then its length

	open    [][2]uint8 // by node and route, a bit for each side whose link is in no cycle yet
	met     [][2]int32 // by node and route, 1 + the place in the walk at which it was left by a link of that route
	differs []int32
	walk    []end
}

func newCycles(nodes int32) cycles {
	return cycles{open: make([][2]uint8, nodes), met: make([][2]int32, nodes)}
}

func (c *cycles) count() int { return len(c.starts) - 1 }

func (c *cycles) cycle(i int) []end { return c.ends[c.starts[i]:c.starts[i+1]] }

// trace finds all the cycles. Where a node has two links of each route, chance pairs them.
func (c *cycles) trace(a, b *individual, symmetric bool, source *random.Source) {
	c.ends, c.starts = c.ends[:0], append(c.starts[:0], 0)
	c.compare(a, b, symmetric)
	for _, u := range c.differs {
		for c.open[u][0] != 0 && (symmetric || c.open[u][0]&(1<<tour.Next) != 0) {
			c.walkFrom(u, [2]graph{a.graph, b.graph}, symmetric, source)
		}
	}
}

func (c *cycles) compare(a, b *individual, symmetric bool) {
	c.differs = c.differs[:0]
	theirs := b.keys[:len(a.keys)]
	for u, key := range a.keys {
		if key == theirs[u] {
			continue
		}
		p, q := a.graph[u].link, b.graph[u].link
		open := [2]uint8{3, 3}
		for i := range 2 {
			for j := range 2 {
				if p[i] == q[j] && (symmetric || i == j) {
					open[0], open[1] = open[0]&^(1<<i), open[1]&^(1<<j)
				}
			}
		}
		c.open[u], c.differs = open, append(c.differs, int32(u))
	}
}

// walkFrom cuts a cycle off the walk whenever it comes back to a node in step, until nothing is left of it.
// With asymmetric costs it goes along the first route and back along the second.
func (c *cycles) walkFrom(u int32, parents [2]graph, symmetric bool, source *random.Source) {
	for c.walk = c.walk[:0]; ; {
		parent := len(c.walk) & 1
		if at := c.met[u][parent]; at > 0 {
			if c.cutOff(int(at - 1)); len(c.walk) == 0 {
				return
			}
		}
		from := end{u, int32(parent)}
		if open := c.open[u][parent]; symmetric && open == 3 {
			from.side = int32(source.Uint64() & 1)
		} else if symmetric {
			from.side = int32(open >> 1)
		}
		to := parents[parent].across(from)
		c.open[u][parent] &^= 1 << from.side
		c.open[to.node][parent] &^= 1 << to.side
		c.walk = append(c.walk, from)
		c.met[u][parent], u = int32(len(c.walk)), to.node
	}
}

func (c *cycles) cutOff(from int) {
	for i := from; i < len(c.walk); i++ {
		c.met[c.walk[i].node][i&1] = 0
	}
	odd := from & 1
	c.ends = append(append(c.ends, c.walk[from+odd:]...), c.walk[from:from+odd]...)
	c.starts, c.walk = append(c.starts, int32(len(c.ends))), c.walk[:from]
}
