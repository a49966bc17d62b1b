package anneal

import (
	"math"

	"github.com/orienteer/orienteer/planner/internal/local"
	"github.com/orienteer/orienteer/planner/internal/stop"
	"github.com/orienteer/orienteer/planner/internal/tuning"
)

// Explore anneals on large-neighbourhood moves, which give up one part of the map for another.
// No run of small steps can do that where sites lie in clumps. Each move reads the whole route.
func Explore(c *Chain, limit stop.Limit) {
	runLargeMoves(c, limit, tuning.LargeHeat, func(size int) {
		if c.Random.Chance(tuning.LargeInsertChance) {
			insertPatchAt(c, c.sampler.anyOff, size, tuning.LargeExcess*c.Penalty.Budget)
		} else {
			removeSegment(c, c.sampler.anyOn(), size)
		}
	})
}

// Prospect tries large moves towards rich sites, and keeps only those that gain. It is for a route that is
// good but for a change somewhere else on the map, when there is no time for other starts.
func Prospect(c *Chain, limit stop.Limit) {
	runLargeMoves(c, limit, 0, func(size int) {
		insertPatchAt(c, c.sampler.richOff, size, tuning.ProspectExcess*c.Penalty.Budget)
	})
}

// runLargeMoves begins each move with an opening of about so many sites. Heat is a share of the reward.
func runLargeMoves(c *Chain, limit stop.Limit, heat float64, opening func(size int)) {
	begun := c.Work
	c.Penalty.Width = max(tuning.LargeWidth*c.Penalty.Budget, c.Epsilon)
	for moves := 1; ; moves++ {
		progress := limit.Progress(c.IterationsSince(begun))
		if progress >= 1 {
			return
		}
		if moves%tuning.MovesPerEstimate == 0 {
			c.Multiplier = math.Sqrt(c.Multiplier * Plausible(c, clearingMultiplier(c)))
		}
		c.Relabel()
		c.sampler.refresh()
		before, temperature := merit(c, c.Totals), heat*c.Reward*(1-progress)
		largeMove(c, limit, opening)
		c.judge(merit(c, c.Totals)-before, temperature)
	}
}

func largeMove(c *Chain, limit stop.Limit, opening func(size int)) {
	c.Work += 16
	budget := c.Penalty.Budget
	c.Price = c.Multiplier * c.Random.Between(1-tuning.PriceNoise, 1+tuning.PriceNoise)
	c.Floor, c.Ceiling = budget, budget+c.MeanLeg()
	most := min(int(tuning.LargeShare*float64(c.Count))+3, tuning.LargestMove)
	size := c.Random.Scale(most/10+1, most)
	opening(size)
	for tries := 0; tries < 3 && c.Cost < budget-2*c.MeanLeg(); tries++ {
		insertPatchAt(c, c.sampler.anyOff, 2*size, budget)
	}
	for tries := 0; tries < 2 && c.Cost > budget && !limit.Over(); tries++ {
		excess := c.Cost - budget
		if tries == 0 && c.Random.Chance(tuning.TwoShortcutsChance) {
			excess /= 2
		}
		shortcut(c, excess)
		c.Descend()
	}
}

func insertPatchAt(c *Chain, draw func() (int32, bool), size int, costCap float64) {
	if u, ok := draw(); ok {
		insertPatch(c, local.InsertionAnywhere(c.Tour, u), size, costCap)
		c.Descend()
	}
}

// shortcut removes the segment that saves about so much cost for the least loss.
func shortcut(c *Chain, wanted float64) {
	var m local.Shortcut
	if m.Find(c.Tour, c.sampler.refresh(), wanted, c.Penalty.Width, c.Multiplier) {
		m.Apply(c.Tour)
	}
}
