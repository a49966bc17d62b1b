package refine

import (
	"math"
	"slices"

	"github.com/orienteer/orienteer/planner/internal/effort"
	"github.com/orienteer/orienteer/planner/internal/tour"
)

// resume starts from a path.
func (w *walker) resume(path []int32, limit effort.Limit) {
	w.load(path, w.roughRate())
	w.level(limit)
}

// roughRate would spend the budget on half of all reward.
func (w *walker) roughRate() float64 { return 4 * max(w.Budget, 1e-9) / w.Bonus }

// grow starts from the required sites and a few others at random, and spreads out from them.
func (w *walker) grow(limit effort.Limit) {
	w.load([]int32{w.Start, w.End}, w.roughRate())
	w.addRequired(limit)
	for range w.random.Below(6) {
		if u, ok := w.anyOff(); ok {
			if at := w.placeAlong(u, w.First(), 64); w.Cost+at.detour < 0.7*w.budget {
				w.put(u, at)
			}
		}
	}
	w.Commit()
	w.level(limit)
}

func (w *walker) addRequired(limit effort.Limit) {
	hint := w.Start
	for u := range w.Size {
		if w.Required(u) && w.Nodes[u].State == tour.Off && !limit.Over() {
			at := w.placeNear(u, hint)
			if along := w.placeAlong(u, hint, 64); along.detour < at.detour {
				at = along
			}
			if w.put(u, at) {
				hint = u
			}
			w.tidy()
		}
	}
}

// tidy shortens the ring beside the nodes that are awake, and commits it.
func (w *walker) tidy() {
	for u, ok := w.Pop(); ok; u, ok = w.Pop() {
		w.Shorten(u, tour.Breadth{First: kB1, Second: kB2})
	}
	w.Commit()
}

// enter starts from a choice of districts: first a route through their hubs, then their sites.
func (w *walker) enter(districts []district, limit effort.Limit) {
	chosen := w.chooseDistricts(districts, limit.Share(0.2))
	path := []int32{w.Start}
	for _, i := range chosen {
		path = append(path, districts[i].hub)
	}
	w.load(append(path, w.End), w.rate)
	for _, i := range chosen {
		if limit.Over() {
			break
		}
		d := &districts[i]
		w.batch = append(w.batch[:0], d.nodes[:d.taken]...)
		slices.Sort(w.batch) // near nodes have near numbers
		hint := d.hub
		for _, u := range w.batch {
			if w.Nodes[u].State == tour.Off && w.put(u, w.placeNear(u, hint)) {
				hint = u
			}
		}
		w.tidy()
		w.note()
	}
	w.addRequired(limit)
	w.level(limit)
}

// outcome is where a line of search got to.
type outcome struct {
	path []int32
	tour.Totals
	rate  float64
	merit float64 // the haul, with the distance from the budget priced in
}

// improve trades and then anneals a whole route.
func (w *walker) improve(limit effort.Limit, iterations int) outcome {
	w.explore(limit.Share(kTradeShare))
	if path := w.KeptPath(); path != nil && kB > 0 {
		w.load(path, w.rate)
	}
	w.anneal(limit.Rest(1-kTradeShare), coolingFor(iterations/2, w.Count))
	return w.outcome()
}

// outcome is the best route within budget, or the present one if that is clearly the better start.
func (w *walker) outcome() outcome {
	if w.best.Count >= 0 && w.merit(w.best) >= w.merit(w.Totals)-w.gathered()/float64(w.Count+1) {
		return outcome{w.KeptPath(), w.best, w.rate, w.merit(w.best)}
	}
	return outcome{w.Path(nil), w.Totals, w.rate, w.merit(w.Totals)}
}

// merit is a haul with its distance from the budget priced in, warily: slack is worth less than
// the rate says, and excess costs more than the route's mean reward for its cost.
func (w *walker) merit(t tour.Totals) float64 {
	slack, mean := w.budget-t.Cost, 1/max(t.Cost, w.budget, w.Slop)
	if slack >= 0 {
		return t.Haul + float64(0.7*slack*min(1/w.rate, w.gathered()*mean))
	}
	return t.Haul + float64(1.2*slack*max(1/w.rate, t.Haul*mean))
}

// gathered is the ring's reward, without the bonus of required sites.
func (w *walker) gathered() float64 { return math.Mod(w.Haul+w.Bonus/4, w.Bonus) - w.Bonus/4 }
