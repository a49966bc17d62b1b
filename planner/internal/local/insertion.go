package local

import (
	"math"

	"github.com/orienteer/orienteer/planner/internal/tour"
	"github.com/orienteer/orienteer/planner/internal/tuning"
)

// Insertion puts a free node into the ring.
type Insertion struct {
	Node, After int32
	Detour      float64 // without the visit; +Inf if there is no place
}

// Apply makes the move, if there is a place.
func (m *Insertion) Apply(t *tour.Tour) (made bool) {
	if math.IsInf(m.Detour, 1) {
		return false
	}
	t.Insert(m.Node, m.After)
	return true
}

// Find says whether a free node pays on one side of u, given the leg between the two.
func (m *Insertion) Find(s *Search, v *candidate, u int32, side int, leg float64) bool {
	n := &s.Nodes[u]
	detour, most := leg-n.Leg[side], min(v.margin, v.room)
	if !mayFit(detour, most) {
		return false
	}
	*m = Insertion{v.node, tour.Along(u, n.Link[side], side).First, detour + s.Toward(v.node, n.Link[side], side)}
	return m.Detour <= most
}

// InsertionNear is the cheapest place for u beside its nearest neighbours in the ring, or beside
// the hint, which is in the ring.
func InsertionNear(t *tour.Tour, u, hint int32) Insertion {
	best, tries := Insertion{Node: u, Detour: math.Inf(1)}, tuning.PlaceTries
	for _, near := range t.Near(u) {
		if t.Nodes[near.Item].State != tour.On {
			continue
		}
		best.tryBeside(t, near.Item, near.Key)
		if near.Item == hint {
			hint = -1
		}
		if tries--; tries == 0 {
			break
		}
	}
	if hint >= 0 {
		best.tryBeside(t, hint, t.Leg(u, hint))
	}
	return best
}

// tryBeside takes either side of v if that is cheaper, given the leg to v.
func (m *Insertion) tryBeside(t *tour.Tour, v int32, leg float64) {
	t.AssertOn(v)
	t.Work++
	u, n := m.Node, &t.Nodes[v]
	if detour := leg - n.Leg[tour.Prev]; mayFit(detour, m.Detour) {
		if detour += t.Leg(n.Link[tour.Prev], u); detour < m.Detour {
			m.After, m.Detour = n.Link[tour.Prev], detour
		}
	}
	if !t.Symmetric {
		leg = t.Leg(v, u)
	}
	if detour := leg - n.Leg[tour.Next]; mayFit(detour, m.Detour) {
		if detour += t.Leg(u, n.Link[tour.Next]); detour < m.Detour {
			m.After, m.Detour = v, detour
		}
	}
}

// InsertionAlong is the cheapest place for u in so many links from a node of the ring on.
// It finds the long legs that pass close by u, which neighbour lists miss.
func InsertionAlong(t *tour.Tour, u, from int32, links int) Insertion {
	t.AssertOn(from)
	best, links := Insertion{Node: u, Detour: math.Inf(1)}, min(links, t.Count+2)
	t.Work += links / 2
	leg := t.Leg(from, u)
	for range links {
		n := &t.Nodes[from]
		onward := t.Leg(u, n.Link[tour.Next])
		if detour := leg + onward - n.Leg[tour.Next]; detour < best.Detour {
			best.After, best.Detour = from, detour
		}
		if from, leg = n.Link[tour.Next], onward; !t.Symmetric {
			leg = t.Leg(from, u)
		}
	}
	return best
}

// InsertionAnywhere is the cheapest place for u in the whole ring.
func InsertionAnywhere(t *tour.Tour, u int32) Insertion {
	return InsertionAlong(t, u, t.First(), t.Count+2)
}

// Cheaper is the cheaper of two insertions, and the first if they are level.
func Cheaper(a, b Insertion) Insertion {
	if b.Detour < a.Detour {
		return b
	}
	return a
}
