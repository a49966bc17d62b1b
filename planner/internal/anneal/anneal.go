package anneal

import (
	"math"

	"github.com/orienteer/orienteer/planner/internal/random"
	"github.com/orienteer/orienteer/planner/internal/stop"
	"github.com/orienteer/orienteer/planner/internal/tour"
	"github.com/orienteer/orienteer/planner/internal/tuning"
)

// Cooling is the temperatures at which an annealing begins and ends, in mean legs.
type Cooling struct{ Hot, Cold float64 }

// At is the temperature as progress runs from 0 to 1.
func (c Cooling) At(progress float64) float64 { return random.Geometric(c.Hot, c.Cold, progress) }

// CoolingFor starts cooler when there are few iterations for each visit: what is melted must have time to set.
func CoolingFor(iterations, visits int) Cooling {
	ratio := float64(iterations+1) / float64(100*(visits+1))
	first := tuning.Hot * math.Sqrt(math.Sqrt(min(ratio, 10)))
	return Cooling{first, min(first, tuning.Cold)}
}

// Reheating is for a route that is good all over, which more heat would only spoil.
func Reheating(iterations, visits int) Cooling {
	if iterations > tuning.RemeltIterations*visits { // there is time for it to set again
		return CoolingFor(iterations, visits)
	}
	return Cooling{tuning.FinalHot, tuning.FinalCold}
}

// Anneal makes small steps until the limit.
func Anneal(c *Chain, limit stop.Limit, schedule Cooling) {
	begun, labelled := c.Work, c.Work
	for {
		progress := limit.Progress(c.IterationsSince(begun))
		if progress >= 1 {
			return
		}
		if c.IterationsSince(labelled) > c.Count {
			c.Relabel()
			labelled = c.Work
		}
		leg := c.MeanLeg()
		c.Penalty.Width = leg * (2 + float64(tuning.Softness*float64(c.Count)))
		c.reach = min(c.Penalty.Width, tuning.Reach*leg*math.Sqrt(float64(c.Count+1)))
		temperature := schedule.At(progress) * leg * min(1, c.Penalty.Weight(c.Cost))
		steer(c)
		for range tuning.StepsPerReading {
			step(c, temperature)
		}
	}
}

// step allocates nothing, and its work does not grow with the problem.
func step(c *Chain, temperature float64) {
	before := c.Totals
	perturb(c)
	c.Descend()
	c.judge(float64((c.Value(c.Totals)-c.Value(before))*c.Multiplier)-c.Penalty.Charge(c.Cost)+c.Penalty.Charge(before.Cost), temperature)
}

// perturb makes one small random change, and sets the terms on which the local search is to mend it.
func perturb(c *Chain) {
	c.Work += 4
	budget := c.Penalty.Budget
	c.Price = c.Multiplier / c.Penalty.Weight(c.Cost) * c.Random.Between(1-tuning.PriceNoise, 1+tuning.PriceNoise)
	c.Floor, c.Ceiling = min(c.Cost, budget)-c.reach, max(c.Cost, budget)+c.reach
	if c.Random.Chance(min(tuning.MostFillChance, tuning.FillVisits/float64(c.Count+1))) {
		// The best route may use its last slack on sites that no price would buy.
		c.Price, c.Floor, c.Ceiling = max(c.Price, RoughMultiplier(c.Instance))*float64(c.Random.Scale(1, 32)), budget, budget
	}
	u := c.sampler.seed()
	switch roll := c.Random.Between(0, tuning.RuinOdds+tuning.PatchOdds+tuning.RemovalOdds+tuning.SwapOdds); {
	case roll < tuning.RuinOdds:
		ruinAndRecreate(c, u)
	case roll < tuning.RuinOdds+tuning.PatchOdds:
		insertPatchNear(c, u)
	case roll < tuning.RuinOdds+tuning.PatchOdds+tuning.RemovalOdds:
		removeSegment(c, u, c.Random.Scale(1, tuning.RemovalLength))
	default:
		swapSegments(c, u)
	}
}

// swapSegments swaps two segments whose ends lie near u.
func swapSegments(c *Chain, u int32) {
	if v, w := c.sampler.wander(u), c.sampler.wander(u); u != v && v != w && w != u {
		if swap, ok := tour.Swap(c.Tour, u, v, w); ok {
			swap.Apply(c.Tour)
		}
	}
}
