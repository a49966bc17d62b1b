package refine

import (
	"math"

	"github.com/orienteer/orienteer/planner/internal/effort"
	"github.com/orienteer/orienteer/planner/internal/random"
)

// cooling is the temperatures at which an annealing begins and ends, in mean legs.
type cooling struct{ hot, cold float64 }

func (c cooling) at(progress float64) float64 { return random.Geometric(c.hot, c.cold, progress) }

// coolingFor starts cooler when there are few iterations for each visit: what is melted must have time to set.
func coolingFor(iterations, visits int) cooling {
	ratio := float64(iterations+1) / float64(100*(visits+1))
	first := hot * math.Sqrt(math.Sqrt(min(ratio, 10)))
	return cooling{first, min(first, cold)}
}

// stepsPerReading is how many steps pass between readings of the clock.
const stepsPerReading = 32

// anneal disturbs the ring again and again, keeping a change by the Metropolis rule.
func (w *walker) anneal(limit effort.Limit, schedule cooling) {
	begun, labelled := w.Work, w.Work
	for {
		progress := limit.Progress(w.iterationsSince(begun))
		if progress >= 1 {
			return
		}
		if w.iterationsSince(labelled) > w.Count {
			w.Relabel()
			labelled = w.Work
		}
		leg := w.meanLeg()
		w.width = leg * (2 + float64(softness*float64(w.Count)))
		w.reach = min(w.width, 5*leg*math.Sqrt(float64(w.Count+1)))
		temperature := schedule.at(progress) * leg * min(1, w.weight(w.Cost))
		w.steerRate()
		for range stepsPerReading {
			w.step(temperature)
		}
	}
}

// step allocates nothing, and its work does not grow with the problem.
func (w *walker) step(temperature float64) {
	before := w.Totals
	w.disturb()
	w.judge(float64((w.Haul-before.Haul)*w.rate)-w.charge(w.Cost)+w.charge(before.Cost), temperature)
}

// judge commits the change under way, unless it loses more than a random allowance.
func (w *walker) judge(gain, temperature float64) {
	w.note()
	if gain+float64(temperature*w.random.Exponential()) >= 0 {
		w.Commit()
	} else {
		w.Undo()
	}
}

// steerRate makes reward cheaper while over budget and dearer while under, so that the cost hovers at the budget.
func (w *walker) steerRate() {
	pressure := min(w.weight(w.Cost), 4) - 1
	if pressure > 0 || w.Count < int(w.Size) && w.rate*w.Bonus < 1e9*w.Budget {
		w.rate /= 1 + float64(steering*pressure)
	}
}
