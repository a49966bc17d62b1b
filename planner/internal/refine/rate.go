package refine

import (
	"cmp"
	"slices"

	"github.com/orienteer/orienteer/planner/internal/effort"
	"github.com/orienteer/orienteer/planner/internal/tour"
)

// bid is a site that is in the route if the rate is at least so much, and what it then costs.
type bid struct{ rate, cost float64 }

// clearingRate estimates the rate at which single insertions and drops would bring the cost to
// the budget. It samples the route, and the free sites beside it.
func (w *walker) clearingRate() float64 {
	const samples = 400
	w.seeds = w.Path(w.seeds[:0])
	stride := 1 + len(w.seeds)/samples
	w.bids = w.bids[:0]
	cost := w.Cost
	offer := func(u int32, detour, weight float64) float64 {
		if detour += w.Visit[u]; detour <= w.Slop || detour > w.Budget {
			return 0
		}
		w.bids = append(w.bids, bid{detour / w.Worth[u], float64(detour * weight)})
		return float64(detour * weight)
	}
	for i := 0; i < len(w.seeds); i += stride {
		u := w.seeds[i]
		if n := &w.Nodes[u]; !n.Fixed() {
			cost -= offer(u, n.Leg[tour.Prev]+n.Leg[tour.Next]-w.Leg(n.Link[tour.Prev], n.Link[tour.Next]), float64(stride))
		}
		for _, near := range w.Near(u) {
			// A free site is counted from its nearest in the ring alone, so that it is counted once.
			if v := near.Item; w.Nodes[v].State == tour.Off && cmp.Or(w.nearestOn(v)+1, u+1) == u+1 {
				offer(v, w.placeNear(v, u).detour, float64(stride))
			}
		}
		w.Work += 4
	}
	slices.SortFunc(w.bids, func(a, b bid) int { return cmp.Or(cmp.Compare(a.rate, b.rate), cmp.Compare(a.cost, b.cost)) })
	rate := w.rate
	for _, b := range w.bids {
		if rate, cost = b.rate, cost+b.cost; cost > w.budget {
			break
		}
	}
	return rate
}

// nearestOn is the nearest of u's neighbours that is in the ring, or -1.
func (w *walker) nearestOn(u int32) int32 {
	for _, near := range w.Near(u) {
		if w.Nodes[near.Item].State == tour.On {
			return near.Item
		}
	}
	return -1
}

// level brings the cost to just under the budget, by drops and insertions at the rate that clears it,
// and leaves that rate set. On the way it makes one sweep in which drops pay for insertions.
func (w *walker) level(limit effort.Limit) {
	const rounds, band = 40, 0.03
	traded := false
	for round := 0; round < rounds && !limit.Over(); round++ {
		w.rate = w.clearingRate()
		before, slack, leg := w.Totals, w.budget-w.Cost, w.meanLeg()
		if slack >= 0 && slack < max(leg, 0.002*w.budget) && traded {
			break
		}
		if slack < 0 && w.rate < w.plausible(w.rate) {
			// Single drops save next to nothing, as along a dense line: a whole string must go.
			w.rate, w.width = w.plausible(w.rate), max(-slack, leg)
			w.cutCheapest(-slack)
			w.tidy()
			w.note()
			continue
		}
		w.offer, w.floor, w.ceiling = w.rate*1.0001, w.budget, w.budget+leg
		if slack < 0 {
			w.offer, w.ceiling = w.rate*0.9999, w.budget
		}
		if !traded && max(slack, -slack) < max(leg, band*w.budget) {
			w.floor, w.ceiling, traded = (1-band)*w.budget, (1+band)*w.budget, true
			before.Count = -1
		}
		if w.sweep(limit); w.Totals == before {
			break
		}
	}
	w.rate = w.plausible(w.rate)
}

// sweep tries a drop or an insertion at each node of the ring, and commits the result.
func (w *walker) sweep(limit effort.Limit) {
	w.seeds = w.Path(w.seeds[:0])
	for i, u := range w.seeds {
		if i%64 == 0 && limit.Over() {
			break
		}
		if w.Nodes[u].State == tour.On && !w.drop(u) {
			w.attract(u)
		}
		w.settle()
		w.Commit()
	}
	w.note()
}

// plausible keeps an estimated rate near the route's mean cost for its reward. Inside a dense clump
// single sites say little about what the next clump would cost.
func (w *walker) plausible(rate float64) float64 {
	if reward := w.gathered(); reward > 1e-9*w.Bonus && w.Cost > 0 {
		return min(max(rate, 0.3*w.Cost/reward), 8*w.Cost/reward)
	}
	return rate
}
