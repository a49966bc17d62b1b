package refine

import (
	"cmp"
	"slices"

	"github.com/orienteer/orienteer/planner/internal/effort"
	"github.com/orienteer/orienteer/planner/internal/spatial"
	"github.com/orienteer/orienteer/planner/internal/tour"
)

// resume starts from a path.
func (w *walker) resume(path []int32, limit effort.Limit) {
	w.load(path, w.roughRate())
	w.addRichest(limit)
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

// addRichest inserts the few sites that are far richer than those visited, wherever they lie, if they and
// their rich neighbours pay for the detour. Among thousands, random steps could take seconds to come upon one.
func (w *walker) addRichest(limit effort.Limit) {
	const few, farRicher = 16, 3
	reward := max(w.gathered(), 1e-9*w.Bonus)
	richest, least := make([]spatial.Keyed, 0, few), farRicher*reward/float64(w.Count+1)
	for u := range w.Size {
		if w.Worth[u] > least && w.Nodes[u].State == tour.Off {
			richest = spatial.Keep(richest, spatial.Keyed{Key: -w.Worth[u], Item: u})
		}
	}
	for i := 0; i < len(richest) && (i == 0 || !limit.Over()); i++ {
		u := richest[i].Item
		worth := w.Worth[u]
		for _, near := range w.Near(u) {
			if v := near.Item; w.Worth[v] > least && w.Nodes[v].State == tour.Off && (near.Key+w.Visit[v])*reward < w.Worth[v]*w.Budget {
				worth += w.Worth[v]
			}
		}
		if at := w.placeAlong(u, w.First(), w.Count+2); (at.detour+w.Visit[u])*reward < worth*w.Budget && w.put(u, at) {
			w.tidy()
		}
	}
}

// tidy shortens the ring beside the nodes that are awake, and commits it.
func (w *walker) tidy() {
	for range 10 * patience {
		u, ok := w.Pop()
		if !ok {
			break
		}
		w.Shorten(u, breadth)
	}
	w.Commit()
}

// enter starts from a choice of districts: first a route through their hubs, then their sites.
func (w *walker) enter(districts []district, limit effort.Limit) {
	hubs, byHub := w.chooseDistricts(districts, limit)
	w.load(hubs, w.rate)
	w.expand(hubs, byHub, limit)
	w.addRequired(limit)
	w.addRichest(limit)
	w.level(limit)
}

// expand inserts the sites of the districts whose hubs are listed, best value first. Their costs were
// estimates, so whenever the budget is spent it gives up the hub of the worst that is left.
func (w *walker) expand(hubs []int32, byHub map[int32]*district, limit effort.Limit) {
	const tolerance = 1.03
	var open []*district
	for _, hub := range hubs {
		if d, ok := byHub[hub]; ok {
			open = append(open, d)
		}
	}
	slices.SortStableFunc(open, func(a, b *district) int { return cmp.Compare(b.haul*a.cost, a.haul*b.cost) })
	for len(open) > 0 && !limit.Over() {
		if last := len(open) - 1; w.Cost > tolerance*w.budget && !w.Required(open[last].nodes[0]) {
			w.batch = w.batch[:0]
			w.cut(open[last].hub, 1)
			open = open[:last]
		} else {
			w.fill(open[0])
			open = open[1:]
		}
		w.tidy()
		w.note()
	}
}

// fill inserts a district's chosen sites, barred or not: no two districts share a site.
func (w *walker) fill(d *district) {
	w.batch = append(w.batch[:0], d.nodes[:d.taken]...)
	slices.Sort(w.batch) // near nodes have near numbers
	hint := d.hub
	for _, u := range w.batch {
		if w.Nodes[u].State != tour.On && w.put(u, w.placeNear(u, hint)) {
			hint = u
		}
	}
}
