package peers

import (
	"context"
	"slices"

	"github.com/orienteer/orienteer/internal/mapping"
	"github.com/orienteer/orienteer/internal/voyage"
	"github.com/orienteer/orienteer/planner"
	"github.com/orienteer/orienteer/planner/op"
	"github.com/orienteer/orienteer/planner/travel"
)

// Request is one solve for the whole fleet, with its own copy of all that it needs.
type Request struct {
	model   *travel.Model
	options planner.Options
	sites   []op.Site // that are to be dealt
	numbers []int     // of those in the survey
	hands   []hand
	owners  []uint8                   // of the sites that stay where they are
	worth   func() *mapping.Objective // nil if rewards add up

	// Run leaves these to the fleet.
	survey    *survey
	round, id uint32 // of the deal that it is to follow
	members   []key
	needed    bool
	reward    float64 // that is planned already
	required  int
}

// hand is a vehicle that is dealt to.
type hand struct {
	op.Vehicle
	conditions travel.Conditions
	member     uint8
	route      op.Route
}

// Answer is what a [Request] found. Only [Fleet.Accept] can use it.
type Answer struct {
	request  *Request
	owners   []uint8
	reward   float64
	required int
	err      error
}

func (f *Fleet) newRequest(self *Self) *Request {
	d, s := &f.dealer, f.survey
	r := &Request{
		model: self.Model, options: f.config.Solver, owners: make([]uint8, len(s.entries)),
		survey: s, round: f.deal.round, id: f.deal.id, members: slices.Clone(d.members), needed: d.needed,
	}
	r.options.Workers, r.options.Seed = 1, r.options.Seed+uint64(f.voice.sequence) // The other cores are for the vehicle's own route.
	if self.Worth != nil {
		r.worth = self.Worth()
	}
	me := &peer{name: f.name, key: f.key, last: f.compose(self), route: self.Route}
	me.sites, _ = f.states(self)
	takers := append([]*peer{me}, d.takers...)
	kept := r.keep(f.newArbiter(self), takers)

	places, dealt := map[string]int{}, 0.0
	for site, e := range s.entries {
		if kept[site] || me.sites[site] == visited {
			continue
		}
		places[e.ID], r.sites, r.numbers = len(r.sites), append(r.sites, self.Window(e.Site)), append(r.numbers, site)
		if slices.ContainsFunc(takers, func(p *peer) bool { return p.sites[site] == claimed }) {
			if r.reward += e.Reward; e.Required {
				r.required++
			}
		}
		if f.deal.isDealt(site) {
			dealt += e.Reward
		}
	}
	// A deal knows less of each vehicle than the vehicle does, so it may promise more than the routes will have.
	r.reward = max(r.reward, dealt)
	for _, p := range takers {
		r.hands = append(r.hands, r.handOf(p, places))
	}
	return r
}

// keep finds the sites that stay with their vehicles: those that one is at, and all of one that is not dealt to.
func (r *Request) keep(a *arbiter, takers []*peer) (kept []bool) {
	kept = make([]bool, len(r.owners))
	give := func(site int, k key) { kept[site], r.owners[site] = true, uint8(slices.Index(r.members, k)+1) }
	takes := func(k key) bool { return slices.ContainsFunc(takers, func(p *peer) bool { return p.key == k }) }
	for site := range kept {
		if a.isReserved(site) && !takes(a.deal.members[a.deal.owners[site]-1]) {
			give(site, a.deal.members[a.deal.owners[site]-1])
		}
	}
	for _, p := range a.roll.peers {
		for site := 0; site < len(p.sites) && !takes(p.key); site++ {
			if p.sites[site] == claimed {
				give(site, p.key)
			}
		}
	}
	for _, p := range takers {
		if !p.last.is(OnStation) || len(p.route) == 0 {
			continue
		}
		if site, listed := r.survey.numbers[p.route[0]]; listed {
			give(site, p.key)
		}
	}
	return kept
}

// handOf takes the sites that are to be dealt, by id. It deletes those of the vehicle's route, so that no two routes share one.
func (r *Request) handOf(p *peer, places map[string]int) hand {
	m, s := &p.last, r.survey
	h := hand{conditions: m.conditions(r.model.Conditions()), member: uint8(slices.Index(r.members, p.key) + 1)}
	h.Vehicle = op.Vehicle{
		Name: p.name, Start: s.from(frameOf(m), m.position()), End: op.End{Kind: op.EndAnywhere},
		Budget: float64(m.Budget), ReturnBy: voyage.Closing(float64(m.ReturnIn)), Serves: make([]bool, len(r.sites)),
	}
	if !m.is(OpenEnd) {
		h.End = op.End{Kind: op.EndAtPoint, Position: s.from(frameOf(m), m.end())}
	}
	for i, site := range r.numbers {
		h.Serves[i] = p.sites[site] != unable
	}
	for _, id := range p.route {
		if i, free := places[id]; free && h.Serves[i] {
			h.route = append(h.route, i)
			delete(places, id)
		}
	}
	return h
}

// Fail is the answer for a request whose Run has been given up on.
func (r *Request) Fail(err error) Answer { return Answer{request: r, err: err} }

// Run solves, on any goroutine. The others are taken to sail on this vehicle's chart, and in its current.
func (r *Request) Run(ctx context.Context) Answer {
	team, options := op.Team{Sites: r.sites}, planner.TeamOptions{Options: r.options}
	for k, h := range r.hands {
		model, err := r.model.With(h.conditions)
		if err != nil {
			return r.Fail(err)
		}
		team.Vehicles, options.WarmRoutes = append(team.Vehicles, h.Vehicle), append(options.WarmRoutes, h.route)
		team.Vehicles[k].Costs = model.Bind(new(team.Problem(k)))
	}
	var objective *mapping.Objective
	if r.worth != nil {
		objective = r.worth()
	}
	result, err := mapping.SolveTeam(ctx, team, objective, options)
	if err != nil {
		return r.Fail(err)
	}
	a := Answer{request: r, owners: slices.Clone(r.owners), reward: result.Reward}
	for k, v := range result.Vehicles {
		for _, i := range v.Route {
			a.owners[r.numbers[i]] = r.hands[k].member
		}
		a.required += v.Required
	}
	return a
}
