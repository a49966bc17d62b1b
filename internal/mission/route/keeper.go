package route

import (
	"slices"
	"time"

	"github.com/orienteer/orienteer/internal/mission/budget"
	"github.com/orienteer/orienteer/internal/mission/guidance"
	"github.com/orienteer/orienteer/internal/mission/sites"
	"github.com/orienteer/orienteer/internal/mission/track"
	"github.com/orienteer/orienteer/internal/voyage"
	"github.com/orienteer/orienteer/planner/op"
	"github.com/orienteer/orienteer/planner/travel"
)

// Config is what shapes a route.
type Config struct {
	Guidance     guidance.Config
	SwitchMargin float64 // the gain, as a share, for which the target may change
	Horizon      float64 // zero for none
}

// Situation is how a [Keeper] asks what other parts of the mission own.
type Situation struct {
	Sites   *sites.List
	Vehicle func() track.Fix
	End     func() op.End // at a point, or anywhere
	Balance func() *budget.Balance
	ToServe func(op.Site) op.Site // a site with only the service time that it still needs
	// Sampling says whether the vehicle is being held at a site for the sampler, and must stay while the budget allows.
	Sampling func(id string) bool
}

// Keeper holds the present route.
type Keeper struct {
	now    Situation
	config Config
	model  *travel.Model

	route    Route
	homeward *homeward
	relink   bool // the route was made for other sites, another model or another end
	rescore  bool // some of its rewards have changed
	emptied  bool
	revision uint64
}

// NewKeeper has the empty route. It needs [Keeper.Configure].
func NewKeeper(now Situation) *Keeper { return &Keeper{now: now} }

// Configure takes effect at the next [Keeper.Freshen].
func (k *Keeper) Configure(config Config, model *travel.Model) {
	k.config, k.model, k.relink = config, model, true
}

// Reprice is [Keeper.Configure] for another current on the same chart. The vehicle keeps to the way that it is on.
func (k *Keeper) Reprice(model *travel.Model) {
	if was, _ := k.route.Approach.Aim(); was == k.model {
		k.route.Approach.Reprice(model)
	}
	k.model, k.relink = model, true
	k.revision++
}

// Route is the present one. It is for reading, and only until the keeper's next change.
func (k *Keeper) Route() *Route { return &k.route }

// Revision changes with the route's sites, its model and its end, but not as the vehicle moves along it.
func (k *Keeper) Revision() uint64 { return k.revision }

// Outdate says that something the route was priced for has changed.
func (k *Keeper) Outdate() { k.relink = true }

// Outdated says whether the route has yet to be priced again.
func (k *Keeper) Outdated() bool { return k.relink }

// Displace says that the vehicle has come to where it is without travel.
func (k *Keeper) Displace() { k.route.Approach, k.relink = guidance.Approach{}, true }

// Updated says that these sites have just been given again.
func (k *Keeper) Updated(sites []op.Site) {
	for _, s := range sites {
		if rank := k.route.rank(s.ID); rank >= 0 {
			// A new reward cannot make the route infeasible, so a flood of them need not each reprice it.
			rewarded := k.route.Stops[rank].Site
			rewarded.Reward = s.Reward
			k.rescore, k.relink = true, k.relink || rewarded != s || s.Reward == 0
		}
	}
}

// Resume makes the route those of the ids that are listed, to be priced at the next [Keeper.Freshen].
func (k *Keeper) Resume(ids []string) {
	k.route, k.relink = Route{}, true
	taken := map[string]bool{}
	for _, id := range ids {
		if entry := k.now.Sites.Find(id); entry != nil && !taken[id] {
			k.route.Stops, taken[id] = append(k.route.Stops, Stop{Site: entry.Site}), true
		}
	}
}

// Freshen prices the route again, if it is outdated.
func (k *Keeper) Freshen() {
	if k.relink {
		k.relink, k.rescore, k.homeward = false, false, nil
		k.Follow(k.Link(k.Refresh(k.route.Stops)))
	}
}

// Reweigh brings the route's rewards up to date. It must come before anything that weighs them.
func (k *Keeper) Reweigh() {
	k.relink = k.relink || k.rescore
	k.Freshen()
}

// Refresh gives the stops whose sites are still worth a visit, as those sites now are.
func (k *Keeper) Refresh(stops []Stop) []Stop {
	fresh := make([]Stop, 0, len(stops))
	for _, at := range stops {
		s := k.now.Sites.Find(at.ID)
		if s != nil && !s.Done() && (s.Required || s.Reward > 0 || at.Reward == 0 && !at.Required) {
			at.Site = s.Site
			fresh = append(fresh, at)
		}
	}
	return fresh
}

// Follow makes a route the present one.
func (k *Keeper) Follow(r Route) {
	same := slices.EqualFunc(r.Stops, k.route.Stops, func(a, b Stop) bool { return a.ID == b.ID && a.Position == b.Position })
	model, to := r.Approach.Aim()
	if oldModel, oldTo := k.route.Approach.Aim(); !same || model != oldModel || to != oldTo {
		k.revision++
	}
	k.emptied = k.emptied || len(r.Stops) == 0 && len(k.route.Stops) > 0
	k.route = r
}

// TakeEmptied says whether the route has lost its last stop since this was last asked.
func (k *Keeper) TakeEmptied() bool {
	emptied := k.emptied
	k.emptied = false
	return emptied
}

// Advance brings the approach up to a vehicle that has just moved from a point, and finds a new one if the vehicle has left it.
func (k *Keeper) Advance(from op.Point, step time.Duration) (course guidance.Course) {
	a, vehicle := &k.route.Approach, k.now.Vehicle()
	if model, _ := a.Aim(); len(a.Ahead()) > 0 && model == k.model {
		course = a.Advance(k.config.Guidance, vehicle, step)
		k.relink = k.relink || course.Lost
	} else if model != nil && vehicle.At != from {
		k.relink = true // there may be a way from here
	}
	k.Freshen()
	return course
}

// Problem is that of going from the vehicle to the end by way of some sites, with no budget or costs yet.
func (k *Keeper) Problem(sites []op.Site) op.Problem {
	return op.Problem{Sites: sites, Start: k.now.Vehicle().At, End: k.now.End()}
}

// problemOf is the priced problem whose only sites are the stops.
func (k *Keeper) problemOf(stops []Stop) (op.Problem, *travel.Costs) {
	problem := k.Problem(make([]op.Site, len(stops)))
	for i := range stops {
		problem.Sites[i] = stops[i].Site
	}
	if len(stops) > 0 {
		problem.Sites[0] = k.now.ToServe(problem.Sites[0])
	}
	costs := k.model.Bind(&problem)
	problem.Costs = costs
	return problem, costs
}

// Link prices stops from where the vehicle is, finding only the ways that they lack. It takes over the slice.
func (k *Keeper) Link(stops []Stop) Route {
	problem, costs := k.problemOf(stops)
	r := Route{Stops: stops}
	var rest voyage.Progress
	for i := range stops {
		at, way := &stops[i], voyage.Spend{}
		if i > 0 {
			if name := legBetween(k.model, stops[i-1].Site, at.Site); at.leg != name {
				at.leg, at.way = name, costs.Way(i-1, i)
			}
			way = spend(at.way)
		}
		rest = rest.After(step(k.model, way, at.Site))
	}
	first, to := problem.EndNode(), guidance.Place{Position: problem.End.Position}
	if len(stops) > 0 {
		first, to = 0, placeOf(stops[0].Site)
	}
	switch model, oldTo := k.route.Approach.Aim(); {
	case len(stops) == 0 && problem.End.Kind == op.EndAnywhere:
	case model == k.model && oldTo == to && len(k.route.Approach.Ahead()) > 0:
		r.Approach = k.route.Approach // a new way from beside a corner might lead back to it
		r.Approach.Price(problem.Start)
	default:
		r.Approach = guidance.NewApproach(k.model, to, costs.Way(problem.StartNode(), first))
	}
	if len(stops) > 0 && problem.End.Kind == op.EndAtPoint {
		r.closing = costs.Way(len(stops)-1, problem.EndNode())
		rest = rest.After(voyage.Step{Leg: spend(r.closing)})
		if r.home = wayHome(r.closing); len(stops) > 1 {
			r.home = wayHome(costs.Way(0, problem.EndNode()))
		}
	}
	r.rest, r.Reward, r.required = rest.Cost, rest.Reward, rest.Required
	return r
}
