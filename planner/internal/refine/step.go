package refine

import (
	"math"

	"github.com/orienteer/orienteer/planner/internal/tour"
)

// disturb makes one small random change and lets the local search mend it.
func (w *walker) disturb() {
	w.Work += 4
	w.offer = w.rate / w.weight(w.Cost) * w.random.Between(1-offerNoise, 1+offerNoise)
	w.floor, w.ceiling = min(w.Cost, w.budget)-w.reach, max(w.Cost, w.budget)+w.reach
	if w.random.Chance(min(0.3, fillVisits/float64(w.Count+1))) {
		// The best route may use its last slack on sites that no price would buy.
		w.offer, w.floor, w.ceiling = max(w.offer, w.roughRate())*float64(w.random.Scale(1, 32)), w.budget, w.budget
	}
	u := w.seed()
	switch roll := w.random.Between(0, ruinOdds+forceOdds+shedOdds+kickOdds); {
	case roll < ruinOdds:
		w.ruinAndRecreate(u)
	case roll < ruinOdds+forceOdds:
		w.forceNear(u)
	case roll < ruinOdds+forceOdds+shedOdds:
		w.shed(u, w.random.Scale(1, shedLength))
	default:
		w.kick(u)
	}
	w.settle()
}

// cut removes a string of up to so many nodes from u on, and adds them to batch.
// It returns a node that is still in the ring, at the gap.
func (w *walker) cut(u int32, length int) int32 {
	w.AssertOn(u)
	if w.Nodes[u].Fixed() {
		return u
	}
	side, last := w.random.Below(2), u
	w.batch = append(w.batch, u)
	for ; length > 1 && !w.Nodes[w.Nodes[last].Link[side]].Fixed(); length-- {
		last = w.Nodes[last].Link[side]
		w.batch = append(w.batch, last)
	}
	if side == tour.Prev {
		u, last = last, u
	}
	gap := w.Nodes[u].Link[tour.Prev]
	w.Remove(u, last)
	return gap
}

// ruinAndRecreate removes strings from a few strands that pass near u, and inserts their nodes again
// in a random order (Christiaens and Vanden Berghe, "Slack induction by string removals", 2020).
func (w *walker) ruinAndRecreate(u int32) {
	w.batch = w.batch[:0]
	gap := w.cut(u, 1+w.random.Below(ruinLength))
	strands := w.random.Below(ruinStrands)
	for _, near := range w.Near(u) {
		if strands == 0 {
			break
		}
		if w.Nodes[near.Item].State == tour.On {
			gap = w.cut(near.Item, 1+w.random.Below(ruinLength))
			strands--
		}
	}
	w.random.Shuffle(w.batch)
	all := w.random.Chance(0.5)
	for _, v := range w.batch {
		if at := w.placeNear(v, gap); (all || at.detour < w.margin(v)) && w.Cost+at.detour+w.Visit[v] <= w.ceiling {
			w.put(v, at)
		}
	}
}

// forceNear forces in a patch that lies a short walk from u or, now and then, anywhere.
func (w *walker) forceNear(u int32) {
	const walk, window = 4, 48
	size := w.random.Scale(1, forceSize)
	for v, steps := u, 0; steps < walk && !w.random.Chance(roamChance); steps++ {
		if v = w.anyNear(v); w.Nodes[v].State == tour.Off {
			w.force(v, w.placeNear(v, u), size, math.Inf(1))
			return
		} else if w.Nodes[v].State == tour.On {
			u = v
		}
	}
	v, ok := w.anyOff()
	if !ok {
		return
	}
	at := w.placeAlong(v, u, window)
	if near := w.placeNear(v, u); near.detour < at.detour {
		at = near
	}
	if at.detour < float64(2*size+2)*max(w.margin(v), w.meanLeg()) {
		w.force(v, at, size, math.Inf(1))
	}
}

// shed removes a string and settles without it, so that other sites can take its place.
func (w *walker) shed(u int32, length int) {
	w.batch = w.batch[:0]
	w.cut(u, length)
	for _, v := range w.batch {
		w.Bar(v, !w.Required(v))
	}
	w.settle()
	for _, v := range w.batch {
		if w.Nodes[v].State == tour.Barred {
			w.Bar(v, false)
		}
	}
}

// kick swaps two stretches whose ends lie near u.
func (w *walker) kick(a int32) {
	b, c := w.wander(a), w.wander(a)
	if a != b && b != c && c != a {
		w.Swap(a, b, c)
	}
}

// wander is a node of the ring that lies a short random walk from u.
func (w *walker) wander(u int32) int32 {
	for v, steps := u, 3; steps > 0; steps-- {
		if v = w.anyNear(v); w.Nodes[v].State == tour.On {
			u = v
		}
	}
	return u
}
