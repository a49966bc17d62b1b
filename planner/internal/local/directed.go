package local

import (
	"github.com/orienteer/orienteer/planner/internal/tour"
	"github.com/orienteer/orienteer/planner/internal/tuning"
)

// findDirected tries the moves that are sound with asymmetric costs: exchanges that reverse
// nothing, and reversals priced leg by leg.
func (m *Shortening) findDirected(t *tour.Tour, u int32, breadth Breadth) bool {
	if breadth.Second > 0 && m.findAlong(t, u, tour.Prev, breadth) {
		return true
	}
	n, tries := &t.Nodes[u], breadth.First
	for _, near := range t.Near(u) {
		v := near.Item
		if t.Nodes[v].State != tour.On {
			continue
		}
		first, last := u, v
		if !t.Between(t.First(), u, v, tour.Next) {
			first, last = v, u
		}
		if v != n.Link[tour.Next] && v != n.Link[tour.Prev] {
			if m.findReversal(t, t.Nodes[first].Link[tour.Next], last) || m.findReversal(t, first, t.Nodes[last].Link[tour.Prev]) {
				return true
			}
		} else if m.findReversal(t, first, last) {
			return true
		}
		if tries--; tries == 0 {
			break
		}
	}
	return false
}

func (m *Shortening) findReversal(t *tour.Tour, first, last int32) bool {
	t.Work++
	s, head, tail := tour.Segment{First: first, Last: last}, &t.Nodes[first], &t.Nodes[last]
	if head.Fixed() || tail.Fixed() || !s.Within(t, tuning.LongestDirected) {
		return false
	}
	saving := head.Leg[tour.Prev] + tail.Leg[tour.Next] - t.Leg(head.Link[tour.Prev], last) - t.Leg(first, tail.Link[tour.Next])
	// Under a uniform current, reversing a segment changes its cost as much as reversing the straight
	// leg between its ends does. That estimate spares most of the walks.
	if saving+t.Leg(first, last)-t.Leg(last, first) <= t.Epsilon {
		return false
	}
	for u, steps := first, 0; u != last; u, steps = t.Nodes[u].Link[tour.Next], steps+1 {
		t.Bound(steps)
		saving += t.Nodes[u].Leg[tour.Next] - t.Leg(t.Nodes[u].Link[tour.Next], u)
		t.Work++
	}
	return saving > t.Epsilon && m.takeReversal(t, saving, s)
}
