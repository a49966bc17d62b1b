package sim

import (
	"context"
	"math"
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
)

// central is the baseline for a fleet: one planner ashore, which knows at once all that each vehicle knows, and when one dies.
// It solves for the whole team, and gives each vehicle the sites that it may visit. Its solves take no time.
type central struct {
	next   float64
	afloat []*voyage
}

func (c *central) outdate() {
	if c != nil {
		c.next = 0
	}
}

func (c *central) direct(ctx context.Context, o *outing, now float64) error {
	if c == nil {
		return nil
	}
	afloat := slices.DeleteFunc(slices.Clone(o.voyages), func(v *voyage) bool {
		return v.over || v.driver == nil || v.driver.Mission().State() == mission.Waiting
	})
	if len(afloat) == 0 || now < c.next && slices.Equal(afloat, c.afloat) {
		return nil
	}
	c.next, c.afloat = now+centralPeriod, afloat
	owners, team, options, err := c.problem(o, now)
	if err != nil {
		return err
	}
	result, err := planner.SolveTeam(ctx, team, options)
	if err != nil {
		return err
	}
	for i, site := range team.Sites {
		owners[site.ID] = afloat[nearestRoute(&team, result.Vehicles, i)]
	}
	for _, v := range afloat {
		others := map[string]bool{}
		for _, site := range v.driver.Mission().Sites() {
			if owners[site.ID] != v || v.unfit[site.ID] {
				others[site.ID] = true
			}
		}
		v.driver.Unfit(others)
	}
	return nil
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

// nearestRoute is the vehicle whose route has a site, or else comes nearest to it.
func nearestRoute(team *op.Team, routes []planner.VehicleResult, site int) (nearest int) {
	least, at := math.Inf(1), team.Sites[site].Position
	for k, v := range routes {
		gap := at.Distance(team.Vehicles[k].Start)
		for _, stop := range v.Route {
			if gap = min(gap, at.Distance(team.Sites[stop].Position)); stop == site {
				return k
			}
		}
		if gap < least && team.Vehicles[k].Serves[site] {
			nearest, least = k, gap
		}
	}
	return nearest
}
