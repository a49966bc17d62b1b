package mission

import (
	"fmt"
	"slices"
	"time"

	"github.com/orienteer/orienteer/internal/geo"
	"github.com/orienteer/orienteer/internal/mission/meetings"
	"github.com/orienteer/orienteer/internal/mission/peers"
	"github.com/orienteer/orienteer/internal/mission/replan"
	"github.com/orienteer/orienteer/internal/mission/sites"
	"github.com/orienteer/orienteer/internal/rendezvous"
	"github.com/orienteer/orienteer/planner/op"
)

// company is the parts of a mission that have to do with other vehicles.
type company struct {
	fleet  *peers.Fleet
	agenda *meetings.Agenda
	held   time.Duration // for how long the vehicle has been paused
}

func (c *company) elapse(step time.Duration, held bool) {
	c.fleet.Elapse(step)
	if c.held += step; !held {
		c.held = 0
	}
}

// Peers is the inputs and outputs of a mission that have to do with other vehicles.
type Peers struct{ m *Mission }

// Peers gives those.
func (m *Mission) Peers() Peers { return Peers{m} }

// SetBoot gives a number that tells this run of the vehicle's computer from others.
func (p Peers) SetBoot(boot uint32) { p.m.company.fleet.SetBoot(boot) }

// SetUnfit names all the sites whose sensors the vehicle lacks.
func (p Peers) SetUnfit(ids map[string]bool) {
	if p.m.sites.Shared().SetUnfit(ids) {
		p.m.saved.urgent = true
		p.m.changed()
	}
}

// Status is how the fleet stands.
func (p Peers) Status() peers.Status { return p.m.company.fleet.Status() }

// Budget is what a route may use, as a planner that knows nothing of the mission's margins is to take it.
func (p Peers) Budget() float64 { return p.m.solves.Budget() }

// Position is a point as the others are to be told of it: on the globe if the sites are, since their datums may differ.
func (p Peers) Position(at op.Point) geo.Position {
	if datum := p.m.waters.datum; p.m.geographic && datum != nil {
		return geo.Degrees(datum.ToGeo(at))
	}
	return geo.Metres(at)
}

// Shares says whether a vehicle is one with which this one shares the survey, so that their positions mean the same.
func (p Peers) Shares(name string) bool { return slices.Contains(p.Status().Heard, name) }

// Hear takes another vehicle's message. Its claims count from the next [Peers.Review].
func (p Peers) Hear(message *peers.Message) error {
	m := p.m
	sampled, err := m.company.fleet.Hear(message, m.account.Elapsed())
	if len(sampled) == 0 {
		return err
	}
	planned := m.keeper.Route().Planned()
	for _, site := range sampled {
		if planned[site.ID] || m.arrivals.At(site.ID) {
			m.arrivals.Skip(site, sites.VisitedByPeer)
			m.solves.Reconsider()
		} else {
			m.sites.Skip(site, sites.VisitedByPeer)
		}
	}
	m.review()
	return nil
}

// Review settles the claims and the rendezvous, if that is due. It gives the message to send and the deal to solve, either of which may be nil.
// There is a deal only if the caller can solve one, and its answer must be given to [Peers.Accept].
func (p Peers) Review(canSolve bool) (*peers.Message, *peers.Request) {
	m, c := p.m, &p.m.company
	alone := m.config.Peers.Fleet == ""
	if alone && c.agenda.IsEmpty() || !c.fleet.Due() || len(m.waitingFor()) > 0 {
		return nil, nil
	}
	m.keeper.Freshen()
	change, had := c.fleet.Review(p.self()), len(m.keeper.Route().Stops)
	if change.Lost {
		m.keeper.Outdate()
		m.solves.Ask(replan.Urgently)
	}
	if m.account.Started() && !c.agenda.IsEmpty() && c.agenda.Review(p.situation()) {
		m.keeper.Outdate()
		change.Freed = true
	}
	if change.Freed {
		m.solves.Reconsider()
	}
	if m.review(); had > 0 && len(m.keeper.Route().Stops) == 0 {
		m.solves.SetUndecided()
	}
	if alone {
		return nil, nil
	}
	self := p.self()
	c.fleet.WarnOfPasses(self, append(c.agenda.Places(), m.tracker.Home()))
	if !canSolve {
		return c.fleet.Speak(self), nil
	}
	return c.fleet.Speak(self), c.fleet.NextDeal(self)
}

// Accept takes the answer to the last deal.
func (p Peers) Accept(answer peers.Answer) { p.m.company.fleet.Accept(answer) }

func (p Peers) self() *peers.Self {
	m := p.m
	s, r, status := m.standing(), m.keeper.Route(), m.solves.Status()
	self := &peers.Self{
		Available: s.order == survey && !s.homeOnly && m.company.held < m.config.Peers.Timeout && m.tracker.Age() < m.config.Peers.Timeout,
		OnStation: m.vehicle.serving(), Position: m.tracker.Fix().At, End: m.end(), Model: m.keeper.Present(), Geographic: m.geographic,
		Budget: p.Budget(), ReturnIn: m.times.ReturnIn(), Elapsed: m.account.Elapsed(),
		Route: r.IDs(), WholeRoute: m.config.Horizon == 0, Solves: status.Solves, Solving: status.Solving, Window: m.times.Apply,
	}
	if m.learning.mapper.IsOn() {
		self.Worth = func() replan.Worth { return m.learning.mapper.Worth(nil, nil) }
	}
	for _, id := range m.company.agenda.Declined() {
		self.Declined = append(self.Declined, peers.Digest(id))
	}
	return self
}

func (p Peers) situation() *meetings.Situation {
	m := p.m
	fleet, r, status := m.company.fleet, m.keeper.Route(), m.solves.Status()
	return &meetings.Situation{
		Elapsed: m.account.Elapsed(), Lead: fleet.Lead(), Planned: r.Planned(), RouteSeconds: m.keeper.SecondsLeft(), Solves: status.Solves,
		HomeOnly: m.standing().homeOnly, SurveyOver: len(r.Stops) == 0 && status.Exhausted && !fleet.Gathering(),
		Locate: p.locate, Deserted: fleet.Deserted,
	}
}

func (p Peers) locate(place rendezvous.Place) (op.Point, error) {
	switch m := p.m; {
	case place.Point != nil:
		return geo.Typed(place.Point, m.geographic).Local(m.waters.datum)
	case m.sites.Find(place.Name) != nil:
		return m.sites.Find(place.Name).Position, nil
	case place.Name == "start":
		return m.tracker.Home(), nil
	}
	return op.Point{}, fmt.Errorf("%.60q is not among the sites", place.Name)
}
