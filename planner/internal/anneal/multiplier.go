package anneal

import (
	"cmp"
	"slices"

	"github.com/orienteer/orienteer/planner/internal/instance"
	"github.com/orienteer/orienteer/planner/internal/local"
	"github.com/orienteer/orienteer/planner/internal/tour"
	"github.com/orienteer/orienteer/planner/internal/tuning"
)

// RoughMultiplier would spend the budget on half of all reward.
func RoughMultiplier(in *instance.Instance) float64 { return 2 * max(in.Budget, 1e-9) / in.Scale }

// Plausible keeps an estimated multiplier near the route's mean cost for its reward. Inside a dense clump
// single sites say little about what the next clump would cost.
func Plausible(c *Chain, multiplier float64) float64 {
	if c.Reward > 2e-9*c.Scale && c.Cost > 0 {
		return min(max(multiplier, tuning.LeastMultiplier*c.Cost/c.Reward), tuning.MostMultiplier*c.Cost/c.Reward)
	}
	return multiplier
}

// steer makes reward cheaper while over budget and dearer while under, so that the cost hovers at the budget.
func steer(c *Chain) {
	pressure := min(c.Penalty.Weight(c.Cost), 4) - 1
	if pressure > 0 || c.Count < int(c.Size) && 2*c.Multiplier*c.Scale < 1e9*c.Budget {
		c.Multiplier /= 1 + float64(tuning.Steering*pressure)
	}
}

// bid is a site that is in the route if the multiplier is at least so much, and what it then costs.
type bid struct{ multiplier, cost float64 }

// clearingMultiplier estimates the multiplier at which single insertions and removals would bring the cost to
// the budget. It samples the route, and the free sites beside it.
func clearingMultiplier(c *Chain) float64 {
	path := c.sampler.refresh()
	stride := 1 + len(path)/tuning.ClearingSamples
	c.bids = c.bids[:0]
	cost := c.Cost
	enter := func(u int32, detour float64) float64 {
		if detour += c.Visit[u]; detour <= c.Epsilon || detour > c.Budget {
			return 0
		}
		weighted := float64(detour * float64(stride))
		c.bids = append(c.bids, bid{detour / c.Gain[u], weighted})
		return weighted
	}
	for i := 0; i < len(path); i += stride {
		u := path[i]
		if n := &c.Nodes[u]; !n.Fixed() {
			cost -= enter(u, n.Leg[tour.Prev]+n.Leg[tour.Next]-c.Leg(n.Link[tour.Prev], n.Link[tour.Next]))
		}
		for _, near := range c.Near(u) {
			// A free site is counted from its nearest in the ring alone, so that it is counted once.
			if v := near.Item; c.Nodes[v].State == tour.Off && nearestOn(c.Tour, v, u) == u {
				enter(v, local.InsertionNear(c.Tour, v, u).Detour)
			}
		}
		c.Work += 4
	}
	slices.SortFunc(c.bids, func(a, b bid) int {
		return cmp.Or(cmp.Compare(a.multiplier, b.multiplier), cmp.Compare(a.cost, b.cost))
	})
	multiplier := c.Multiplier
	for _, b := range c.bids {
		if multiplier, cost = b.multiplier, cost+b.cost; cost > c.Penalty.Budget {
			break
		}
	}
	return multiplier
}

// nearestOn is the nearest of u's neighbours that is in the ring, if any is.
func nearestOn(t *tour.Tour, u, otherwise int32) int32 {
	for _, near := range t.Near(u) {
		if t.Nodes[near.Item].State == tour.On {
			return near.Item
		}
	}
	return otherwise
}
