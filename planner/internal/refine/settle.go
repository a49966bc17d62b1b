package refine

import (
	"github.com/orienteer/orienteer/planner/internal/tour"
)

// settle is the local search. It shortens, drops and inserts at the offered rate, beside the
// nodes that are awake, until no such move gains. It reports false if it stopped short of that.
func (w *walker) settle() bool {
	const patience = 2000
	breadth := tour.Breadth{First: kB1, Second: kB2}
	for range patience {
		u, ok := w.Pop()
		if !ok {
			return true
		}
		if w.Nodes[u].State == tour.On && !w.Shorten(u, breadth) && !w.drop(u) {
			w.attract(u)
		}
	}
	return false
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
		for last, length := u, 1; length <= kDropLen; length++ {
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

// attract puts one of u's neighbours beside it, or in the place of the node beside it, if that gains.
func (w *walker) attract(u int32) {
	n, tries := &w.Nodes[u], kAttract
	for _, near := range w.Near(u) {
		v := near.Item
		if w.Nodes[v].State != tour.Off {
			continue
		}
		w.Work++
		margin := w.margin(v) - w.least(v)
		for side := range 2 {
			there := near.Key
			if !w.Symmetric {
				there = w.Toward(u, v, side)
			}
			// By the triangle inequality, the leg on from v is at least there − the link that it replaces.
			gain, beside := margin+n.Leg[side]-there, n.Link[side]
			if w.Cost < w.ceiling && gain > max(0, there-n.Leg[side]) && gain > w.Toward(v, beside, side) {
				w.insertBeside(v, u, side)
				return
			}
			b := &w.Nodes[beside]
			if gain += b.Leg[side] - w.margin(beside); kReplace && gain > max(0, there-n.Leg[side]-b.Leg[side]) && gain > w.Toward(v, b.Link[side], side) {
				w.Remove(beside, beside)
				w.insertBeside(v, u, side)
				return
			}
		}
		if tries--; tries == 0 {
			return
		}
	}
}

func (w *walker) insertBeside(v, u int32, side int) {
	if side == tour.Prev {
		u = w.Nodes[u].Link[tour.Prev]
	}
	w.Insert(v, u)
}
