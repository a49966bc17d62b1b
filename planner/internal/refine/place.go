package refine

import (
	"math"

	"github.com/orienteer/orienteer/planner/internal/tour"
)

// place is where a node might be inserted, and the detour that it would cost.
type place struct {
	after  int32
	detour float64
}

var nowhere = place{detour: math.Inf(1)}

// placeNear finds the cheapest place for u beside its nearest neighbours in the ring, or beside
// the hint, which is in the ring.
func (w *walker) placeNear(u, hint int32) place {
	best, tries := nowhere, placeTries
	for _, near := range w.Near(u) {
		if w.Nodes[near.Item].State != tour.On {
			continue
		}
		w.tryBeside(&best, u, near.Item, near.Key)
		if near.Item == hint {
			hint = -1
		}
		if tries--; tries == 0 {
			break
		}
	}
	if hint >= 0 {
		w.tryBeside(&best, u, hint, w.Leg(u, hint))
	}
	return best
}

// tryBeside tries both sides of v for u, given the leg from u to v.
func (w *walker) tryBeside(best *place, u, v int32, leg float64) {
	w.AssertOn(v)
	w.Work++
	n := &w.Nodes[v]
	if detour := leg - n.Leg[tour.Prev]; detour+max(0, detour) < best.detour {
		if detour += w.Leg(n.Link[tour.Prev], u); detour < best.detour {
			*best = place{n.Link[tour.Prev], detour}
		}
	}
	if !w.Symmetric {
		leg = w.Leg(v, u)
	}
	if detour := leg - n.Leg[tour.Next]; detour+max(0, detour) < best.detour {
		if detour += w.Leg(u, n.Link[tour.Next]); detour < best.detour {
			*best = place{v, detour}
		}
	}
}

// placeAlong finds the cheapest place for u in so many links from a node of the ring on.
// It finds the long legs that pass close by u, which neighbour lists miss.
func (w *walker) placeAlong(u, from int32, links int) place {
	w.AssertOn(from)
	best, links := nowhere, min(links, w.Count+2)
	w.Work += links / 2
	leg := w.Leg(from, u)
	for range links {
		n := &w.Nodes[from]
		onward := w.Leg(u, n.Link[tour.Next])
		if detour := leg + onward - n.Leg[tour.Next]; detour < best.detour {
			best = place{from, detour}
		}
		if from, leg = n.Link[tour.Next], onward; !w.Symmetric {
			leg = w.Leg(from, u)
		}
	}
	return best
}

// put inserts u at a place, unless there is none.
func (w *walker) put(u int32, at place) bool {
	if math.IsInf(at.detour, 1) {
		return false
	}
	w.Insert(u, at.after)
	return true
}

// gather lists in batch up to so many free nodes round a free node, spreading through neighbour lists.
func (w *walker) gather(u int32, size int) {
	w.mark++
	w.batch, w.marks[u] = append(w.batch[:0], u), w.mark
	reach := 3 + w.random.Below(8)
	for i := 0; i < len(w.batch); i++ {
		near := w.Near(w.batch[i])
		w.Work++
		for _, v := range near[:min(len(near), reach)] {
			if len(w.batch) >= size {
				return
			}
			if w.Nodes[v.Item].State == tour.Off && w.marks[v.Item] != w.mark {
				w.batch, w.marks[v.Item] = append(w.batch, v.Item), w.mark
			}
		}
	}
}

// force inserts a patch of free nodes round u, whether or not each pays its way: a clump can
// be worth a detour that none of its sites is worth alone. It stops once the cost is over a cap.
func (w *walker) force(u int32, at place, size int, costCap float64) {
	w.gather(u, size)
	if !w.put(u, at) {
		return
	}
	for _, v := range w.batch[1:] {
		if w.Cost > costCap {
			return
		}
		if at := w.placeNear(v, u); (len(w.batch) < 4 || 3*w.margin(v) > at.detour) && w.put(v, at) {
			u = v
		}
	}
}
