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
	// Correlated says that a stop is worth what its solve found, and not its site's reward.
	Correlated bool
}

// Situation is how a [Keeper] asks what other parts of the mission own.
type Situation struct {
	Sites   *sites.List
	Vehicle func() track.Fix
	End     func() op.End // at a point, or anywhere
	Balance func() *budget.Balance
	ToServe func(op.Site) op.Site // a site with only the service time that it still needs, and its window from now
	// Sampling says whether the vehicle is being held at a site for the sampler, and must stay while the budget allows.
	Sampling func(id string) bool
	// Clock is nil for a mission that never has one.
	Clock func() Clock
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
		switch s := k.now.Sites.Find(at.ID); {
		case s == nil || s.Done():
		case k.config.Correlated:
			gain := at.Reward
			at.Site = s.Site
			at.Reward = gain
			fresh = append(fresh, at)
		case s.Required || s.Reward > 0 || at.Reward == 0 && !at.Required:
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
	return op.Problem{Sites: sites, Start: k.now.Vehicle().At, End: k.now.End(), ReturnBy: voyage.Closing(k.Clock().ReturnIn)}
}

// problemOf is the priced problem whose only sites are the stops.
func (k *Keeper) problemOf(stops []Stop) (op.Problem, *travel.Costs) {
	problem := k.Problem(make([]op.Site, len(stops)))
	for i := range stops {
		if problem.Sites[i] = k.now.ToServe(stops[i].Site); i > 0 {
			problem.Sites[i].ServiceTime = stops[i].ServiceTime
		}
	}
	costs := k.Present().Bind(&problem)
	problem.Costs = costs
	return problem, costs
}

// Link prices stops from where the vehicle is, finding only the ways that they lack. It takes over the slice.
func (k *Keeper) Link(stops []Stop) Route {
	problem, costs := k.problemOf(stops)
	r := Route{Stops: stops, Approach: k.approach(stops, &problem, costs)}
	clock := k.Clock()
	var rest voyage.Progress
	if clock.IsSet && len(stops) > 0 {
		rest = k.setOut(&r)
	} else if len(stops) > 0 {
		rest = rest.After(step(k.model, voyage.Spend{}, stops[0].Site))
	}
	left := rest.Clock
	for i := 1; i < len(stops); i++ {
		at := &stops[i]
		if name := legBetween(k.model, stops[i-1].Site, at.Site); at.leg != name || k.model.Varies() && len(at.way.Points) == 0 {
			at.leg, at.way = name, costs.WayAt(i-1, i, rest.Clock)
		} else if k.model.Varies() {
			at.way.Cost, at.way.Time = costs.Sail(i-1, i, rest.Clock)
		}
		next := step(k.model, spend(at.way), at.Site)
		if clock.IsSet {
			r.timing.call(&next, &problem, i, rest.Clock)
		}
		rest = rest.After(next)
	}
	if len(stops) > 0 && problem.End.Kind == op.EndAtPoint {
		r.closing = costs.WayAt(len(stops)-1, problem.EndNode(), rest.Clock)
		rest = rest.After(voyage.Step{Leg: spend(r.closing)})
		home := r.closing
		if len(stops) > 1 {
			home = costs.WayAt(0, problem.EndNode(), left)
		}
		r.home = k.now.Balance().Home(home, clock.Lag+left)
	}
	r.timing.limit(clock.ReturnIn, rest.Clock)
	r.timing.seconds, r.timing.linked = max(rest.Clock, r.Approach.Seconds()), clock.Now
	r.rest, r.Reward, r.required = rest.Cost, rest.Reward, rest.Required
	return r
}

// approach is the way from the vehicle to the first of some stops, or else to the end.
func (k *Keeper) approach(stops []Stop, problem *op.Problem, costs *travel.Costs) (a guidance.Approach) {
	first, to := problem.EndNode(), guidance.Place{Position: problem.End.Position}
	if len(stops) > 0 {
		first, to = 0, placeOf(stops[0].Site)
	}
	switch model, oldTo := k.route.Approach.Aim(); {
	case len(stops) == 0 && problem.End.Kind == op.EndAnywhere:
	case model == k.model && oldTo == to && len(k.route.Approach.Ahead()) > 0:
		a = k.route.Approach // a new way from beside a corner might lead back to it
		a.Price(problem.Start)
	default:
		a = guidance.NewApproach(k.model, to, costs.Way(problem.StartNode(), first))
	}
	return a
}
