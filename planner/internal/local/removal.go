package local

import (
	"github.com/orienteer/orienteer/planner/internal/tour"
	"github.com/orienteer/orienteer/planner/internal/tuning"
)

// Removal takes a segment off the ring.
type Removal struct {
	tour.Segment
	Profit float64 // the cost saved, less the price of the gain lost
}

// Find looks for a short segment from u on whose detour costs more than it is worth.
func (m *Removal) Find(s *Search, u int32) bool {
	if s.Cost < s.Floor {
		return false
	}
	s.Work++
	for side := range 2 {
		outside := s.Nodes[u].Link[side^1]
		saving := s.Nodes[u].Leg[side^1]
		for last, length := u, 1; length <= tuning.LongestRemoval; length++ {
			n := &s.Nodes[last]
			if saving += n.Leg[side] - s.Margin(last); n.Fixed() {
				break
			}
			if saving > 0 && length > side {
				if profit := saving - s.Toward(outside, n.Link[side], side); profit > s.least(u) {
					*m = Removal{tour.Along(u, last, side), profit}
					return true
				}
			}
			last = n.Link[side]
		}
	}
	return false
}

// Apply makes the move.
func (m *Removal) Apply(t *tour.Tour) { t.Remove(m.First, m.Last) }
