package construct

import (
	"cmp"
	"slices"

	"github.com/orienteer/orienteer/planner/internal/anneal"
	"github.com/orienteer/orienteer/planner/internal/local"
	"github.com/orienteer/orienteer/planner/internal/spatial"
	"github.com/orienteer/orienteer/planner/internal/stop"
	"github.com/orienteer/orienteer/planner/internal/tour"
)

// Resume starts from a path.
func Resume(c *anneal.Chain, path []int32, limit stop.Limit) {
	c.Load(path, anneal.RoughMultiplier(c.Instance))
	AddRichest(c, limit)
	anneal.Fit(c, limit)
}

// Grow starts from the required sites and a few others at random, and spreads out from them.
func Grow(c *anneal.Chain, limit stop.Limit) {
	c.Load([]int32{c.Start, c.End}, anneal.RoughMultiplier(c.Instance))
	addRequired(c, limit)
	for range c.Random.Below(6) {
		if u, ok := c.AnyFree(); ok {
			if at := local.InsertionAlong(c.Tour, u, c.First(), 64); c.Cost+at.Detour < 0.7*c.Penalty.Budget {
				at.Apply(c.Tour)
			}
		}
	}
	c.Commit()
	anneal.Fit(c, limit)
}

func addRequired(c *anneal.Chain, limit stop.Limit) {
	hint := c.Start
	for u := range c.Size {
		if c.IsRequired(u) && c.Nodes[u].State == tour.Off && !limit.Over() {
			at := local.InsertionNear(c.Tour, u, hint)
			if along := local.InsertionAlong(c.Tour, u, hint, 64); along.Detour < at.Detour {
				at = along
			}
			if at.Apply(c.Tour) {
				hint = u
			}
			local.Shorten(c.Tour)
		}
	}
}

// AddRichest inserts the few sites that are far richer than those visited, wherever they lie, if they and
// their rich neighbours pay for the detour. Among thousands, random steps could take seconds to come upon one.
func AddRichest(c *anneal.Chain, limit stop.Limit) {
	const few, farRicher = 16, 3
	reward := max(c.Reward, 2e-9*c.Scale)
	richest, least := make([]spatial.Keyed, 0, few), farRicher*reward/float64(c.Count+1)
	for u := range c.Size {
		if c.Gain[u] > least && c.Nodes[u].State == tour.Off {
			richest = spatial.Keep(richest, spatial.Keyed{Key: -c.Gain[u], Item: u})
		}
	}
	for i := 0; i < len(richest) && (i == 0 || !limit.Over()); i++ {
		u := richest[i].Item
		worth := c.Gain[u]
		for _, near := range c.Near(u) {
			if v := near.Item; c.Gain[v] > least && c.Nodes[v].State == tour.Off && (near.Key+c.Visit[v])*reward < c.Gain[v]*c.Budget {
				worth += c.Gain[v]
			}
		}
		if at := local.InsertionAnywhere(c.Tour, u); (at.Detour+c.Visit[u])*reward < worth*c.Budget && at.Apply(c.Tour) {
			local.Shorten(c.Tour)
		}
	}
}

// Enter starts from a choice of districts: first a route through their hubs, then their sites.
func Enter(c *anneal.Chain, districts []District, limit stop.Limit) {
	hubs, byHub := ChooseDistricts(c, districts, limit)
	c.Load(hubs, c.Multiplier)
	Expand(c, hubs, byHub, limit)
	addRequired(c, limit)
	AddRichest(c, limit)
	anneal.Fit(c, limit)
}

// Expand inserts the sites of the districts whose hubs are listed, best value first. Their costs were
// estimates, so whenever the budget is spent it gives up the hub of the worst that is left.
func Expand(c *anneal.Chain, hubs []int32, byHub map[int32]*District, limit stop.Limit) {
	const tolerance = 1.03
	var open []*District
	for _, hub := range hubs {
		if d, ok := byHub[hub]; ok {
			open = append(open, d)
		}
	}
	slices.SortStableFunc(open, func(a, b *District) int { return cmp.Compare(b.gain*a.cost, a.gain*b.cost) })
	for len(open) > 0 && !limit.Over() {
		if last := len(open) - 1; c.Cost > tolerance*c.Penalty.Budget && !c.IsRequired(open[last].nodes[0]) {
			if hub := open[last].hub; !c.Nodes[hub].Fixed() {
				c.Random.Below(2)
				c.Remove(hub, hub)
			}
			open = open[:last]
		} else {
			fill(c, open[0])
			open = open[1:]
		}
		local.Shorten(c.Tour)
		c.Note()
	}
}

// fill inserts a district's chosen sites, barred or not: no two districts share a site.
func fill(c *anneal.Chain, d *District) {
	batch := slices.Sorted(slices.Values(d.nodes[:d.taken])) // near nodes have near numbers
	hint := d.hub
	for _, u := range batch {
		if c.Nodes[u].State == tour.On {
			continue
		}
		if at := local.InsertionNear(c.Tour, u, hint); at.Apply(c.Tour) {
			hint = u
		}
	}
}
