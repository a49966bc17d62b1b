package local

import "github.com/orienteer/orienteer/planner/internal/tour"

// Replacement puts a free node in the place of one that is in the ring.
type Replacement struct {
	In, Out int32
	Detour  float64 // the change in the legs
}

// Find says whether a free node pays in the place of the one beside u, given the leg between it and u.
func (m *Replacement) Find(s *Search, v *candidate, u int32, side int, leg float64) bool {
	out := s.Nodes[u].Link[side]
	n := &s.Nodes[out]
	detour, most := leg-s.Nodes[u].Leg[side]-n.Leg[side], min(v.margin-s.Margin(out), v.room+s.Visit[out])
	if !mayFit(detour, most) {
		return false
	}
	*m = Replacement{v.node, out, detour + s.Toward(v.node, n.Link[side], side)}
	return m.Detour <= most
}

// Apply makes the move.
func (m *Replacement) Apply(t *tour.Tour) {
	after := t.Nodes[m.Out].Link[tour.Prev]
	t.Remove(m.Out, m.Out)
	t.Insert(m.In, after)
}
