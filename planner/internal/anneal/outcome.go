package anneal

import (
	"github.com/orienteer/orienteer/planner/internal/instance"
	"github.com/orienteer/orienteer/planner/internal/stop"
	"github.com/orienteer/orienteer/planner/internal/tuning"
)

// Outcome is where a chain got to.
type Outcome struct {
	Path []int32
	instance.Totals
	Multiplier float64
	Merit      float64 // the value, with the distance from the budget priced in
}

// Improve explores for a share of the limit, and then anneals a whole route.
func Improve(c *Chain, limit stop.Limit, exploreShare float64) Outcome {
	Explore(c, limit.Share(exploreShare))
	limit = limit.Rest(1 - exploreShare)
	Anneal(c, limit, CoolingFor(limit.Expected(), c.Count))
	return c.Outcome()
}

// Outcome is the best route within budget, or the present one if that is clearly the better start.
func (c *Chain) Outcome() Outcome {
	if c.Best.Count >= 0 && merit(c, c.Best) >= merit(c, c.Totals)-c.Reward/float64(c.Count+1) {
		return Outcome{c.KeptPath(), c.Best, c.Multiplier, merit(c, c.Best)}
	}
	return Outcome{c.Path(nil), c.Totals, c.Multiplier, merit(c, c.Totals)}
}

// merit is a value with its distance from the budget priced in, warily: slack is worth less than
// the multiplier says, and excess costs more than the route's mean value for its cost.
func merit(c *Chain, t instance.Totals) float64 {
	value, slack, mean := c.Value(t), c.Penalty.Budget-t.Cost, 1/max(t.Cost, c.Penalty.Budget, c.Epsilon)
	if slack >= 0 {
		return value + float64(tuning.SlackWorth*slack*min(1/c.Multiplier, c.Reward*mean))
	}
	return value + float64(tuning.ExcessWorth*slack*max(1/c.Multiplier, value*mean))
}
