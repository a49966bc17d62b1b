package refine

import (
	"github.com/orienteer/orienteer/planner/internal/tour"
)

// patience is the most nodes that one local search looks at, which bounds a step whatever the costs.
const patience = 2000

// settle is the local search. It shortens, drops and inserts at the offered rate, beside the
// nodes that are awake, until no such move gains.
func (w *walker) settle() {
	for range patience {
		u, ok := w.Pop()
		if !ok {
			return
		}
		if !w.Shorten(u, breadth) && !w.drop(u) {
			w.attract(u)
		}
	}
}

// drop removes a short string from u on, if its detour costs more than it is worth.
func (w *walker) drop(u int32) bool {
	if w.Cost < w.floor {
		return false
	}
	w.Work++
	for side := range 2 {
		outside := w.Nodes[u].Link[side^1]
		saving := w.Nodes[u].Leg[side^1]
		for last, length := u, 1; length <= longestDrop; length++ {
			n := &w.Nodes[last]
			if saving += n.Leg[side] - w.margin(last); n.Fixed() {
				break
			}
			if saving > 0 && length > side && saving-w.Toward(outside, n.Link[side], side) > w.least(u) {
				if side == tour.Prev {
					u, last = last, u
				}
				w.Remove(u, last)
				return true
			}
			last = n.Link[side]
		}
	}
	return false
}

// least is the smallest gain in a move of u that cannot be rounding.
func (w *walker) least(u int32) float64 { return w.Slop + float64(1e-12*w.Worth[u]*w.offer) }

// attract puts one of u's free neighbours beside it, if that gains.
func (w *walker) attract(u int32) {
	tries := attractTries
	for _, near := range w.Near(u) {
		v := near.Item
		if w.Nodes[v].State != tour.Off {
			continue
		}
		w.Work++
		back := near.Key
		if !w.Symmetric {
			back = w.Leg(v, u)
		}
		if tries--; w.admit(v, u, tour.Next, near.Key) || w.admit(v, u, tour.Prev, back) || tries == 0 {
			return
		}
	}
}

// admit puts v on one side of u, or in the place of the node there, given the leg between u and v.
func (w *walker) admit(v, u int32, side int, leg float64) bool {
	n := &w.Nodes[u]
	margin, room := w.margin(v)-w.least(v), w.ceiling-w.Cost-w.Visit[v]
	// By the triangle inequality, the leg on from v is at least the detour so far, which spares most look-ups.
	detour, beside := leg-n.Leg[side], n.Link[side]
	if most := min(margin, room); detour+max(0, detour) <= most && detour+w.Toward(v, beside, side) <= most {
		w.insertBeside(v, u, side)
		return true
	}
	b := &w.Nodes[beside]
	detour -= b.Leg[side]
	if most := min(margin-w.margin(beside), room+w.Visit[beside]); detour+max(0, detour) <= most && detour+w.Toward(v, b.Link[side], side) <= most {
		w.Remove(beside, beside)
		w.insertBeside(v, u, side)
		return true
	}
	return false
}

func (w *walker) insertBeside(v, u int32, side int) {
	if side == tour.Prev {
		u = w.Nodes[u].Link[tour.Prev]
	}
	w.Insert(v, u)
}
