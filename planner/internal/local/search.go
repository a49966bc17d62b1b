// Package local is the local search. Each move has a file, in which Find evaluates it and changes
// nothing, and Apply makes it.
package local

import (
	"github.com/orienteer/orienteer/planner/internal/tour"
	"github.com/orienteer/orienteer/planner/internal/tuning"
)

// Search trades gain for cost on a tour, at a price.
type Search struct {
	*tour.Tour
	// Price is the cost that one unit of gain is worth.
	Price float64
	// It removes only above the floor of cost and inserts only below the ceiling, or a price
	// that is a little off would sweep the whole map.
	Floor, Ceiling float64
}

// Margin is what a node is worth, in cost, less the cost of visiting it.
func (s *Search) Margin(u int32) float64 { return float64(s.Gain[u]*s.Price) - s.Visit[u] }

// least is the smallest gain in a move of u that cannot be rounding.
func (s *Search) least(u int32) float64 { return s.Epsilon + float64(1e-12*s.Gain[u]*s.Price) }

// Descend shortens, removes and inserts beside the nodes that are awake, until no such move gains.
func (s *Search) Descend() {
	var shortening Shortening
	for range tuning.Patience {
		u, ok := s.Pop()
		if !ok {
			return
		}
		if shortening.Find(s.Tour, u, Usual) {
			shortening.Apply(s.Tour)
		} else {
			s.Reselect(u)
		}
	}
}

// Reselect makes one removal, insertion or replacement beside a node of the ring, if any gains.
func (s *Search) Reselect(u int32) {
	var (
		removal     Removal
		insertion   Insertion
		replacement Replacement
	)
	if removal.Find(s, u) {
		removal.Apply(s.Tour)
		return
	}
	tries := tuning.InsertionTries
	for _, near := range s.Near(u) {
		v, leg := near.Item, near.Key
		if s.Nodes[v].State != tour.Off {
			continue
		}
		s.Work++
		candidate := s.candidate(v)
		for side := range 2 {
			if side == tour.Prev && !s.Symmetric {
				leg = s.Leg(v, u)
			}
			if insertion.Find(s, &candidate, u, side, leg) {
				insertion.Apply(s.Tour)
				return
			}
			if replacement.Find(s, &candidate, u, side, leg) {
				replacement.Apply(s.Tour)
				return
			}
		}
		if tries--; tries == 0 {
			return
		}
	}
}

// candidate is a free node, with the most detour that it is worth, and the most that there is room for.
type candidate struct {
	node         int32
	margin, room float64
}

func (s *Search) candidate(v int32) candidate {
	return candidate{v, s.Margin(v) - s.least(v), s.Ceiling - s.Cost - s.Visit[v]}
}

// mayFit takes a detour that lacks its last leg. By the triangle inequality that leg is at least
// the detour so far, which spares most look-ups.
func mayFit(detour, most float64) bool { return detour <= most && detour+detour <= most }

// Shorten lowers the cost beside the nodes that are awake, and commits the tour.
func Shorten(t *tour.Tour) {
	var shortening Shortening
	for range 10 * tuning.Patience {
		u, ok := t.Pop()
		if !ok {
			break
		}
		if shortening.Find(t, u, Usual) {
			shortening.Apply(t)
		}
	}
	t.Commit()
}

// ShortenAll makes and commits moves all over the ring, until there are none or over is true.
func ShortenAll(t *tour.Tour, breadth Breadth, over func() bool) {
	for _, u := range t.Path(nil) {
		t.Wake(u)
	}
	var shortening Shortening
	for i := 0; i%tuning.StepsPerReading != 0 || !over(); i++ {
		u, ok := t.Pop()
		if !ok {
			break
		}
		if shortening.Find(t, u, breadth) {
			shortening.Apply(t)
			t.Commit()
		}
	}
	t.ClearQueue()
}
