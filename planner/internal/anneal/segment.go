package anneal

import "github.com/orienteer/orienteer/planner/internal/tour"

// cut removes a segment of up to so many nodes from u on, and adds them to the batch.
// It returns a node that is still in the ring, at the gap.
func cut(c *Chain, u int32, length int) int32 {
	c.AssertOn(u)
	if c.Nodes[u].Fixed() {
		return u
	}
	side, last := c.Random.Below(2), u
	c.batch = append(c.batch, u)
	for ; length > 1 && !c.Nodes[c.Nodes[last].Link[side]].Fixed(); length-- {
		last = c.Nodes[last].Link[side]
		c.batch = append(c.batch, last)
	}
	s := tour.Along(u, last, side)
	gap := c.Nodes[s.First].Link[tour.Prev]
	c.Remove(s.First, s.Last)
	return gap
}

// removeSegment removes a segment and searches without it, so that other sites can take its place.
func removeSegment(c *Chain, u int32, length int) {
	c.batch = c.batch[:0]
	cut(c, u, length)
	for _, v := range c.batch {
		c.Bar(v, !c.IsRequired(v))
	}
	c.Descend()
	for _, v := range c.batch {
		if c.Nodes[v].State == tour.Barred {
			c.Bar(v, false)
		}
	}
}
