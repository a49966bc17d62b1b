package instance

import (
	"slices"

	"github.com/orienteer/orienteer/planner/internal/spatial"
	"github.com/orienteer/orienteer/planner/internal/tuning"
	"github.com/orienteer/orienteer/planner/op"
)

// Sketch is a short route made greedily from the most promising sites, in O(n). It is made whatever
// the deadline, so that a lack of time never sends a vehicle home with sites in reach.
func (t *Triage) Sketch(p *op.Problem) (route op.Route) {
	promise := func(site int, cost float64) float64 {
		if p.Sites[site].Required {
			return 1e200 / (cost + 1e-9)
		}
		return p.Sites[site].Reward / (cost + 1e-9)
	}
	open := make([]spatial.Keyed, 0, tuning.SketchSites)
	for _, site := range t.Candidates {
		open = spatial.Keep(open, spatial.Keyed{Key: -promise(site, t.trips[site]), Item: int32(site)})
	}
	if t.Timed {
		return timedSketch(p, open, promise)
	}
	for at, left := p.StartNode(), Budget(p); ; {
		best, bestPromise, bestCost := -1, 0.0, 0.0
		for i, item := range open {
			site := int(item.Item)
			if cost := p.Leg(at, site) + p.Visit(site); cost+EndLeg(p, site) <= left && promise(site, cost) > bestPromise {
				best, bestPromise, bestCost = i, promise(site, cost), cost
			}
		}
		if best < 0 {
			return route
		}
		at, left = int(open[best].Item), left-bestCost
		route, open = append(route, at), slices.Delete(open, best, best+1)
	}
}
