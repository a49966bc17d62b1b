package sim

import (
	"cmp"
	"context"
	"maps"
	"slices"

	"github.com/orienteer/orienteer/internal/load"
	"github.com/orienteer/orienteer/internal/mission"
	clock "github.com/orienteer/orienteer/internal/voyage"
	"github.com/orienteer/orienteer/planner"
	"github.com/orienteer/orienteer/planner/op"
	"github.com/orienteer/orienteer/planner/travel"
)

const (
	// centralPeriod is the seconds between its plans, when nothing happens.
	centralPeriod = 120
	// centralEffort is how many of a vehicle's solves each of its own is worth.
	centralEffort = 10
	// centralGain is the share of the reward for which it changes a sound plan.
	centralGain = 0.01
)

// central is the baseline for a fleet: one planner ashore, which knows at once all that each vehicle knows, and when one dies.
// It solves for the whole team, in no time, and gives each vehicle its share. A vehicle knows its own margins better, so it may
// then drop sites, and take any that no other has. That gave more reward than holding each to its share.
type central struct {
	next     float64
	afloat   []*voyage
	owners   map[string]*voyage
	promised map[string]bool // the sites of its last plan
	solves   []uint64        // by which each will have planned for its share
	looked   float64
}

func (c *central) outdate() {
	if c != nil {
		c.next = 0
	}
}

func (c *central) direct(ctx context.Context, o *outing, now float64) error {
	if c == nil || now < c.looked+1 {
		return nil
	}
	afloat := slices.DeleteFunc(slices.Clone(o.voyages), func(v *voyage) bool {
		return v.over || v.driver == nil || v.driver.Mission().State() == mission.Waiting
	})
	changed := !slices.Equal(afloat, c.afloat)
	if c.looked, c.afloat = now, afloat; len(afloat) == 0 {
		return nil
	}
	if changed || now >= c.next {
		if err := c.plan(ctx, o, now, changed); err != nil {
			return err
		}
	}
	c.followRoutes()
	for _, v := range afloat {
		others := map[string]bool{}
		for _, site := range v.driver.Mission().Sites() {
			if _, sampled := o.survey.Site(site.ID); sampled || v.unfit[site.ID] || cmp.Or(c.owners[site.ID], v) != v {
				others[site.ID] = true
			}
		}
		v.driver.Unfit(others)
	}
	return nil
}

// plan replaces the shares if it must, or if that gains enough.
func (c *central) plan(ctx context.Context, o *outing, now float64, must bool) error {
	c.next = now + centralPeriod
	owners, team, options, err := c.problem(o, now)
	if err != nil {
		return err
	}
	result, err := planner.SolveTeam(ctx, team, options)
	var planned, promised float64
	for _, site := range team.Sites {
		if c.owners[site.ID] != nil {
			planned += site.Reward
		}
		if c.promised[site.ID] {
			promised += site.Reward
		}
	}
	if err != nil || !must && result.Reward <= (1+centralGain)*max(planned, promised) {
		return err
	}
	c.owners, c.promised, c.solves = owners, map[string]bool{}, nil
	for k, v := range c.afloat {
		for _, site := range result.Vehicles[k].Route {
			owners[team.Sites[site].ID], c.promised[team.Sites[site].ID] = v, true
		}
		h := v.driver.Mission().Health()
		if c.solves = append(c.solves, h.Solves+1); h.Solving {
			c.solves[k]++
		}
	}
	return nil
}

// followRoutes makes the share of each vehicle that has planned for it what is on its route.
func (c *central) followRoutes() {
	for k, v := range c.afloat {
		if m := v.driver.Mission(); m.Health().Solves >= c.solves[k] {
			maps.DeleteFunc(c.owners, func(_ string, owner *voyage) bool { return owner == v })
			for _, id := range m.Plan().Route {
				c.owners[id] = cmp.Or(c.owners[id], v)
			}
		}
	}
}

// problem leaves out the sites that vehicles are at, and gives their owners.
func (c *central) problem(o *outing, now float64) (owners map[string]*voyage, team op.Team, options planner.TeamOptions, err error) {
	owners, numbers := map[string]*voyage{}, map[string]int{}
	for _, v := range c.afloat {
		owners[v.driver.Mission().Health().OnStation] = v
	}
	for _, site := range o.survey.Open() {
		if window, has := c.afloat[0].day.times.windows[site.ID]; has {
			site.Open, site.Close = max(0, window[0]-now), clock.Closing(window[1]-now)
		}
		if owners[site.ID] == nil {
			numbers[site.ID], team.Sites = len(team.Sites), append(team.Sites, site)
		}
	}
	options.Options = c.afloat[0].options.Settings.Options()
	options.Deadline, options.Iterations = centralEffort*options.Deadline, centralEffort*options.Iterations
	for k, v := range c.afloat {
		var warm op.Route
		for _, id := range v.driver.Mission().Plan().Route {
			if site, free := numbers[id]; free && !v.unfit[id] {
				warm = append(warm, site)
				delete(numbers, id)
			}
		}
		vehicle, model, err := v.asVehicle(team.Sites, now)
		if err != nil {
			return nil, team, options, err
		}
		team.Vehicles, options.WarmRoutes = append(team.Vehicles, vehicle), append(options.WarmRoutes, warm)
		team.Vehicles[k].Costs = model.Bind(new(team.Problem(k)))
	}
	return owners, team, options, nil
}

// asVehicle is the voyage as its mission sees it, with the current that it has learnt.
func (v *voyage) asVehicle(sites []op.Site, now float64) (op.Vehicle, *travel.Model, error) {
	m, s := v.driver.Mission(), v.options.Settings
	h, conditions := m.Health(), v.day.times.Set(load.Conditions(s), now)
	vehicle := op.Vehicle{Name: v.day.outcome.Name, Start: h.Position, End: op.End{Kind: op.EndAnywhere}, Budget: m.Peers().Budget()}
	if vehicle.ReturnBy = clock.Closing(v.day.times.ReturnBy - now); len(v.day.finish.places) > 0 {
		vehicle.End = op.End{Kind: op.EndAtPoint, Position: point(v.day.finish.places[0])}
	}
	for _, site := range sites {
		vehicle.Serves = append(vehicle.Serves, !v.unfit[site.ID])
	}
	model, err := v.options.Chart.With(conditions)
	if err != nil {
		return vehicle, nil, err
	}
	told := model.CurrentAt(h.Position)
	conditions.Current.East, conditions.Current.North = conditions.Current.East+h.Current.East-told.East, conditions.Current.North+h.Current.North-told.North
	model, err = model.With(conditions)
	return vehicle, model, err
}
