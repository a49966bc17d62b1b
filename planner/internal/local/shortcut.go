package local

import (
	"math"

	"github.com/orienteer/orienteer/planner/internal/tour"
)

// Shortcut takes a segment of any length off the ring.
type Shortcut struct {
	tour.Segment
	Saving float64
}

// Find reads the tour's whole path for the segment that saves about as much cost as is wanted, for the least
// loss at a price. To miss what is wanted by the width counts as half the width.
func (m *Shortcut) Find(t *tour.Tour, path []int32, wanted, width, price float64) bool {
	side := tour.Next
	if t.Nodes[path[0]].Link[side] != path[1] {
		side = tour.Prev
	}
	t.Work += len(path)
	// The segment is path[i:j]. Its saving grows with j and shrinks with i, so j never turns back.
	best := math.Inf(-1)
	cost, loss := t.Nodes[path[0]].Leg[side], 0.0
	for i, j := 1, 1; i < len(path)-1; i++ {
		if t.Nodes[path[i]].Fixed() { // a piece may hold the start and the end
			j, cost, loss = i+1, t.Nodes[path[i]].Leg[side], 0
			continue
		}
		for {
			saving := 0.0
			if j > i {
				saving = cost - t.Leg(path[i-1], path[j])
				missed := saving - wanted
				if profit := float64(-loss*price) + saving - missed*missed/(2*width); profit > best {
					*m, best = Shortcut{tour.Along(path[i], path[j-1], side), saving}, profit
				}
			}
			if j > i && saving >= wanted || t.Nodes[path[j]].Fixed() {
				break
			}
			cost, loss, j = cost+t.Visit[path[j]]+t.Nodes[path[j]].Leg[side], loss+t.Gain[path[j]], j+1
		}
		cost, loss = cost-t.Nodes[path[i-1]].Leg[side]-t.Visit[path[i]], loss-t.Gain[path[i]]
	}
	return !math.IsInf(best, -1)
}

// Apply makes the move.
func (m *Shortcut) Apply(t *tour.Tour) { t.Remove(m.First, m.Last) }
