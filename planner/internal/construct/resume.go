package construct

import (
	"github.com/orienteer/orienteer/planner/internal/anneal"
	"github.com/orienteer/orienteer/planner/internal/local"
	"github.com/orienteer/orienteer/planner/internal/spatial"
	"github.com/orienteer/orienteer/planner/internal/stop"
	"github.com/orienteer/orienteer/planner/internal/tour"
	"github.com/orienteer/orienteer/planner/internal/tuning"
)

// Resume starts from a path that is likely to be good already.
func Resume(c *anneal.Chain, path []int32, limit stop.Limit) {
	c.Load(path, anneal.RoughMultiplier(c.Instance))
	Complete(c, limit)
	anneal.Fit(c, limit)
}

// Rework starts from a path that may be in a poor order.
func Rework(c *anneal.Chain, path []int32, limit stop.Limit) {
	c.Load(path, anneal.RoughMultiplier(c.Instance))
	local.ShortenAll(c.Tour, local.Usual, limit.Over)
	Complete(c, limit)
	anneal.Fit(c, limit)
}

// Grow starts from the required sites and a few others at random, and spreads out from them.
func Grow(c *anneal.Chain, limit stop.Limit) {
	c.Load([]int32{c.Start, c.End}, anneal.RoughMultiplier(c.Instance))
	addRequired(c, limit)
	for range c.Random.Below(tuning.GrowthSeeds + 1) {
		if u, ok := c.AnyFree(); ok {
			if at := local.InsertionAlong(c.Tour, u, c.First(), tuning.FarLinks); c.Cost+at.Detour < tuning.SeedShare*c.Budget {
				at.Apply(c.Tour)
			}
		}
	}
	c.Commit()
	anneal.Fit(c, limit)
}

// Complete inserts the sites that matter too much to be left to chance.
func Complete(c *anneal.Chain, limit stop.Limit) {
	addRequired(c, limit)
	addRichest(c, limit)
}

func addRequired(c *anneal.Chain, limit stop.Limit) {
	hint := c.Start
	for u := int32(0); u < c.Size && c.Required < c.All.Required; u++ {
		if c.IsRequired(u) && c.Nodes[u].State == tour.Off && !limit.Over() {
			if at := local.Cheaper(local.InsertionNear(c.Tour, u, hint), local.InsertionAlong(c.Tour, u, hint, tuning.FarLinks)); at.Apply(c.Tour) {
				hint = u
			}
			local.Shorten(c.Tour)
		}
	}
}

// addRichest inserts the few sites that are far richer than those visited, wherever they lie, if they and
// their rich neighbours pay for the detour. Among thousands, random steps could take seconds to come upon one.
func addRichest(c *anneal.Chain, limit stop.Limit) {
	reward := max(c.Reward, 1e-9*c.Scale)
	richest, least := make([]spatial.Keyed, 0, tuning.RichestSites), tuning.FarRicher*reward/float64(c.Count+1)
	for u := range c.Size {
		if c.Gain[u] > least && c.Nodes[u].State == tour.Off {
			richest = spatial.Keep(richest, spatial.Keyed{Key: -c.Gain[u], Item: u})
		}
	}
	for i := 0; i < len(richest) && (i == 0 || !limit.Over()); i++ {
		u := richest[i].Item
		gain := c.Gain[u]
		for _, near := range c.Near(u) {
			if v := near.Item; c.Gain[v] > least && c.Nodes[v].State == tour.Off && (near.Key+c.Visit[v])*reward < c.Gain[v]*c.Budget {
				gain += c.Gain[v]
			}
		}
		if at := local.InsertionAnywhere(c.Tour, u); (at.Detour+c.Visit[u])*reward < gain*c.Budget && at.Apply(c.Tour) {
			local.Shorten(c.Tour)
		}
	}
}
