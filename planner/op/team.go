package op

import (
	"cmp"
	"errors"
	"fmt"
	"slices"

	"github.com/orienteer/orienteer/internal/voyage"
)

// Team asks for a route for each of several vehicles. A site counts once, whichever of them visits it.
// The windows of sites, and each vehicle's times, are in seconds on one clock.
type Team struct {
	Sites      []Site
	Vehicles   []Vehicle
	Rendezvous []Rendezvous
	// BaseReward is collected once, whatever the routes.
	BaseReward float64
}

// Vehicle is one of a team, or one outing of a vehicle that makes several. Its fields mean what those of a [Problem] do.
type Vehicle struct {
	Name            string // unique and not empty
	Start           Point
	End             End
	Budget, Horizon float64

	// Depart is when it leaves its start, zero or later.
	Depart   float64
	ReturnBy float64

	// Costs are those of [Team.Problem], so their times count from Depart. Their unit is the vehicle's own.
	// Vehicles that differ in nothing but their budget may share costs, which spares time and memory.
	Costs Costs

	// Serves says, for each site, whether the vehicle may visit it. Nil means all. It does not bear on a rendezvous.
	Serves []bool
}

// Rendezvous asks that some vehicles be at one place together.
type Rendezvous struct {
	Name     string // unique and not empty
	Vehicles []int  // by their index in [Team.Vehicles]

	// Places are sites, of which one is chosen. The meeting begins within that site's window, once all have come,
	// and lasts for its service time. A place has no reward, is not required, and belongs to one rendezvous.
	Places []int
}

// Problem is the problem of one vehicle alone, with its times counted from its departure. It has all of the sites,
// and shares them with the team unless their windows had to be moved.
func (t *Team) Problem(vehicle int) Problem {
	p := t.unshifted(vehicle)
	if depart := t.Vehicles[vehicle].Depart; depart != 0 && slices.ContainsFunc(t.Sites, Site.hasWindow) {
		p.Sites = slices.Clone(t.Sites)
		for i := range p.Sites {
			service := shifted(p.Sites[i].service(), depart)
			p.Sites[i].Open, p.Sites[i].Close = service.Open, service.Close
		}
	}
	return p
}

// unshifted is a vehicle's problem, but with the windows still on the team's clock.
func (t *Team) unshifted(vehicle int) Problem {
	v := &t.Vehicles[vehicle]
	return Problem{
		Sites: t.Sites, Start: v.Start, End: v.End, Budget: v.Budget, Horizon: v.Horizon, Costs: v.Costs,
		ReturnBy: voyage.Closing(voyage.Latest(v.ReturnBy) - v.Depart),
	}
}

// shifted is a service as a vehicle sees it that departs at a time.
func shifted(s voyage.Service, depart float64) voyage.Service {
	return voyage.Service{Open: max(0, s.Open-depart), Close: voyage.Closing(voyage.Latest(s.Close) - depart), Seconds: s.Seconds}
}

// Validate reports the first thing that makes the team's problem meaningless.
func (t *Team) Validate() error {
	if len(t.Vehicles) == 0 {
		return errors.New("there is no vehicle")
	}
	if err := cmp.Or(checkAmount("base reward", t.BaseReward), ValidateSites(t.Sites)); err != nil {
		return err
	}
	names := map[string]bool{}
	for k, v := range t.Vehicles {
		if err := cmp.Or(claimName(names, v.Name), t.validateVehicle(k)); err != nil {
			return fmt.Errorf("vehicle %d, %q: %w", k+1, v.Name, err)
		}
	}
	clear(names)
	places := map[int]bool{}
	for i, r := range t.Rendezvous {
		if err := cmp.Or(claimName(names, r.Name), t.validateRendezvous(r, places)); err != nil {
			return fmt.Errorf("rendezvous %d, %q: %w", i+1, r.Name, err)
		}
	}
	return nil
}

func claimName(taken map[string]bool, name string) error {
	switch {
	case name == "":
		return errors.New("it has no name")
	case taken[name]:
		return errors.New("the name appears twice")
	}
	taken[name] = true
	return nil
}

func (t *Team) validateVehicle(k int) error {
	v, p := &t.Vehicles[k], t.unshifted(k)
	if v.Serves != nil && len(v.Serves) != len(t.Sites) {
		return fmt.Errorf("it says of %d sites whether it serves them, but there are %d", len(v.Serves), len(t.Sites))
	}
	if err := cmp.Or(checkAmount("time of departure", v.Depart), checkTime("time to return by", v.ReturnBy), p.validateLimits()); err != nil {
		return err
	}
	return p.validateCosts()
}

func (t *Team) validateRendezvous(r Rendezvous, places map[int]bool) error {
	if len(r.Vehicles) == 0 || len(r.Places) == 0 {
		return errors.New("it needs a vehicle and a place")
	}
	for i, k := range r.Vehicles {
		switch {
		case k < 0 || k >= len(t.Vehicles):
			return fmt.Errorf("it names vehicle number %d, but there are %d", k, len(t.Vehicles))
		case slices.Contains(r.Vehicles[:i], k):
			return fmt.Errorf("it names vehicle %q twice", t.Vehicles[k].Name)
		}
	}
	for _, site := range r.Places {
		switch {
		case site < 0 || site >= len(t.Sites):
			return fmt.Errorf("it names site number %d, but there are %d sites", site, len(t.Sites))
		case places[site]:
			return fmt.Errorf("site %q is named as a place twice", t.Sites[site].ID)
		case t.Sites[site].Reward != 0 || t.Sites[site].Required:
			return fmt.Errorf("its place %q has a reward or is required", t.Sites[site].ID)
		}
		places[site] = true
	}
	return nil
}
