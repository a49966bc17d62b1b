package anneal

import (
	"github.com/orienteer/orienteer/planner/internal/local"
	"github.com/orienteer/orienteer/planner/internal/stop"
	"github.com/orienteer/orienteer/planner/internal/tour"
	"github.com/orienteer/orienteer/planner/internal/tuning"
)

// Fit brings the cost to just under the budget, by removals and insertions at the multiplier that clears it,
// and leaves that multiplier set. On the way it makes one sweep in which removals pay for insertions.
func Fit(c *Chain, limit stop.Limit) {
	budget, traded := c.Penalty.Budget, false
	for round := 0; round < tuning.FitRounds && !limit.Over(); round++ {
		c.Multiplier = clearingMultiplier(c)
		before, slack, leg := c.Totals, budget-c.Cost, c.MeanLeg()
		if slack >= 0 && slack < max(leg, tuning.FitSlack*budget) && traded {
			break
		}
		if slack < 0 && c.Multiplier < Plausible(c, c.Multiplier) {
			// Single removals save next to nothing, as along a dense line: a whole segment must go.
			c.Multiplier, c.Penalty.Width = Plausible(c, c.Multiplier), max(-slack, leg)
			shortcut(c, -slack)
			local.Shorten(c.Tour)
			c.Note()
			continue
		}
		c.Price, c.Floor, c.Ceiling = c.Multiplier*1.0001, budget, budget+leg
		if slack < 0 {
			c.Price, c.Ceiling = c.Multiplier*0.9999, budget
		}
		if !traded && max(slack, -slack) < max(leg, tuning.FitBand*budget) {
			c.Floor, c.Ceiling, traded = (1-tuning.FitBand)*budget, (1+tuning.FitBand)*budget, true
			before.Count = -1
		}
		if sweep(c, limit); c.Totals == before {
			break
		}
	}
	c.Multiplier = Plausible(c, c.Multiplier)
}

// sweep tries a removal or an insertion at each node of the ring, and commits the result.
func sweep(c *Chain, limit stop.Limit) {
	for i, u := range c.sampler.refresh() {
		if i%tuning.StepsPerReading == 0 && limit.Over() {
			break
		}
		if c.Nodes[u].State == tour.On {
			c.Reselect(u)
		}
		c.Descend()
		c.Commit()
	}
	c.Note()
}
