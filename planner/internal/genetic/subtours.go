package genetic

import (
	"cmp"
	"slices"

	"github.com/orienteer/orienteer/planner/internal/tour"
)

// subtour is one of a child's rings, by one of its nodes.
type subtour struct{ node, size int32 }

// subtours finds a child's rings in time that grows with its changes, and not with the route.
type subtours struct {
	found []subtour
	ranks []int32 // of the changed nodes that the parent visits, rising
	marks []uint32
	mark  uint32
}

// find lists the rings, smallest first.
func (s *subtours) find(c *child) []subtour {
	s.found, s.ranks = s.found[:0], s.ranks[:0]
	for _, u := range c.touched {
		if c.parent.visits(u) {
			s.ranks = append(s.ranks, c.rank[u])
		}
	}
	slices.Sort(s.ranks)
	s.mark++
	for _, u := range c.touched {
		if s.marks[u] != s.mark && c.visits(u) {
			s.found = append(s.found, subtour{u, s.measure(c, u)})
		}
	}
	slices.SortFunc(s.found, func(a, b subtour) int { return cmp.Or(cmp.Compare(a.size, b.size), cmp.Compare(a.node, b.node)) })
	return s.found
}

// measure goes round a ring, leaping over each segment that is as the parent had it.
func (s *subtours) measure(c *child, u int32) (size int32) {
	length := int32(len(c.order))
	for e := (end{u, tour.Next}); s.marks[e.node] != s.mark; {
		s.marks[e.node] = s.mark
		size++
		if v := c.graph[e.node].link[e.side]; !c.changed[v] {
			from := c.rank[e.node]
			i, _ := slices.BinarySearch(s.ranks, from)
			direction := int32(1)
			if c.order[(from+1)%length] != v {
				direction = -1
			}
			to := s.ranks[(i+int(direction)+len(s.ranks))%len(s.ranks)]
			size += ((to-from)*direction - 1 + length) % length
			if e = (end{c.order[(to-direction+length)%length], tour.Next}); c.graph[e.node].link[tour.Next] != c.order[to] {
				e.side = tour.Prev
			}
		}
		e = c.onward(e)
	}
	return size
}
