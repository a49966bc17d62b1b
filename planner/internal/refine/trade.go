package refine

import (
	"math"

	"github.com/orienteer/orienteer/planner/internal/effort"
	"github.com/orienteer/orienteer/planner/internal/tour"
)

// explore anneals on trades: large changes that give up one part of the map for another,
// which no run of small steps can do where sites lie in clumps. A trade reads the whole route.
func (w *walker) explore(limit effort.Limit) {
	begun := w.Work
	w.width = max(tradeWidth*w.budget, w.Slop)
	for trades := 1; ; trades++ {
		progress := limit.Progress(w.iterationsSince(begun))
		if progress >= 1 {
			return
		}
		if trades%32 == 0 {
			w.rate = math.Sqrt(w.rate * w.plausible(w.clearingRate()))
		}
		w.Relabel()
		w.seeds = w.Path(w.seeds[:0])
		before, temperature := w.merit(w.Totals), tradeHeat*w.gathered()*(1-progress)
		w.trade(limit)
		w.judge(w.merit(w.Totals)-before, temperature)
	}
}

// maxTrade is the most sites that one trade moves; it bounds the time between readings of the clock.
const maxTrade = 500

func (w *walker) trade(limit effort.Limit) {
	w.Work += 16
	w.offer = w.rate * w.random.Between(1-offerNoise, 1+offerNoise)
	w.floor, w.ceiling = w.budget, w.budget+w.meanLeg()
	most := min(int(tradeSize*float64(w.Count))+3, maxTrade)
	size := w.random.Scale(most/10+1, most)
	if w.random.Chance(0.5) {
		w.forceAnywhere(size, 1.5*w.budget)
	} else {
		w.shed(w.anyOn(), size)
	}
	for tries := 0; tries < 3 && w.Cost < w.budget-2*w.meanLeg(); tries++ {
		w.forceAnywhere(2*size, w.budget)
	}
	for tries := 0; tries < 2 && w.Cost > w.budget && !limit.Over(); tries++ {
		excess := w.Cost - w.budget
		if tries == 0 && w.random.Chance(0.3) {
			excess /= 2
		}
		w.cutCheapest(excess)
		w.settle()
	}
}

func (w *walker) forceAnywhere(size int, costCap float64) {
	if u, ok := w.anyOff(); ok {
		w.force(u, w.placeAlong(u, w.First(), w.Count+2), size, costCap)
		w.settle()
	}
}

// cutCheapest removes the string that saves about so much cost for the least loss.
func (w *walker) cutCheapest(wanted float64) {
	path := w.Path(w.seeds[:0])
	w.seeds = path
	side := tour.Next
	if w.Nodes[path[0]].Link[side] != path[1] {
		side = tour.Prev
	}
	w.Work += len(path)
	// The string is path[i:j]. Its saving grows with j and shrinks with i, so j never turns back.
	first, last, bestValue := int32(-1), int32(-1), math.Inf(-1)
	cost, haul := w.Nodes[path[0]].Leg[side], 0.0
	for i, j := 1, 1; i < len(path)-1; i++ {
		if w.Nodes[path[i]].Fixed() { // a piece may hold the start and the end
			j, cost, haul = i+1, w.Nodes[path[i]].Leg[side], 0
			continue
		}
		for {
			saving := 0.0
			if j > i {
				saving = cost - w.Leg(path[i-1], path[j])
				missed := saving - wanted
				if value := float64(-haul*w.rate) + saving - missed*missed/(2*w.width); value > bestValue {
					first, last, bestValue = path[i], path[j-1], value
				}
			}
			if j > i && saving >= wanted || w.Nodes[path[j]].Fixed() {
				break
			}
			cost, haul, j = cost+w.Visit[path[j]]+w.Nodes[path[j]].Leg[side], haul+w.Worth[path[j]], j+1
		}
		cost, haul = cost-w.Nodes[path[i-1]].Leg[side]-w.Visit[path[i]], haul-w.Worth[path[i]]
	}
	if first >= 0 {
		if side == tour.Prev {
			first, last = last, first
		}
		w.Remove(first, last)
	}
}
