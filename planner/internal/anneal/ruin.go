package anneal

import (
	"github.com/orienteer/orienteer/planner/internal/local"
	"github.com/orienteer/orienteer/planner/internal/tour"
	"github.com/orienteer/orienteer/planner/internal/tuning"
)

// ruinAndRecreate removes a few segments that pass near u, and inserts their nodes again
// in a random order (Christiaens and Vanden Berghe, "Slack induction by string removals", 2020).
func ruinAndRecreate(c *Chain, u int32) {
	c.batch = c.batch[:0]
	gap := cut(c, u, 1+c.Random.Below(tuning.RuinLength))
	segments := c.Random.Below(tuning.RuinSegments)
	for _, near := range c.Near(u) {
		if segments == 0 {
			break
		}
		if c.Nodes[near.Item].State == tour.On {
			gap = cut(c, near.Item, 1+c.Random.Below(tuning.RuinLength))
			segments--
		}
	}
	c.Random.Shuffle(c.batch)
	all := c.Random.Chance(tuning.ReinsertAllChance)
	for _, v := range c.batch {
		if at := local.InsertionNear(c.Tour, v, gap); (all || at.Detour < c.Margin(v)) && c.Cost+at.Detour+c.Visit[v] <= c.Ceiling {
			at.Apply(c.Tour)
		}
	}
}
