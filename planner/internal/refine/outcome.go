package refine

import (
	"math"

	"github.com/orienteer/orienteer/planner/internal/effort"
	"github.com/orienteer/orienteer/planner/internal/tour"
)

// outcome is where a line of search got to.
type outcome struct {
	path []int32
	tour.Totals
	rate  float64
	merit float64 // the haul, with the distance from the budget priced in
}

// improve trades and then anneals a whole route.
func (w *walker) improve(limit effort.Limit) outcome {
	w.explore(limit.Share(tradeShare))
	limit = limit.Rest(1 - tradeShare)
	w.anneal(limit, coolingFor(expected(limit), w.Count))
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
