package mission

import (
	"errors"
	"fmt"
	"strings"
)

// Replan asks for a solve now.
func (m *Mission) Replan() {
	m.solver.ask(urgently)
	if m.recalled {
		m.revision++
	}
}

// Pause holds the vehicle where it is. The budget is still counted, and the route is kept feasible.
func (m *Mission) Pause() {
	if !m.paused {
		m.paused, m.station, m.saved.urgent = true, m.vehicle.at, true
		m.review()
	}
}

// Resume undoes [Mission.Pause] and [Mission.ReturnHome].
func (m *Mission) Resume() {
	if m.recalled {
		m.solver.disown()
	}
	m.paused, m.recalled, m.saved.urgent = false, false, true
	m.problemChanged()
}

// ReturnHome gives up the sites and leads to the end or, if that is open, to the start.
func (m *Mission) ReturnHome() error {
	if needs := m.waitingFor(); len(needs) > 0 {
		return fmt.Errorf("the mission is waiting for %s", strings.Join(needs, ", "))
	}
	m.paused, m.recalled, m.saved.urgent = false, true, true
	m.solver.answered = true
	m.follow(m.link(nil))
	m.problemChanged()
	return nil
}

// Reset begins a new mission from where the vehicle is, with the same sites, none of them done,
// and the whole budget. It is for a vehicle that has been recharged.
func (m *Mission) Reset() {
	v, l := &m.vehicle, &m.sites
	m.paused, m.recalled, m.suspended, m.short = false, false, "", false
	m.route = route{}
	ledger := Ledger{}
	if charge := m.account.Battery; charge != nil { // a reset does not charge the battery
		reading := Reading{Level: charge.Last.Level}
		ledger.Battery = &Charge{First: reading, Last: reading}
	}
	m.account = account{Ledger: ledger}
	v.known, v.home, v.unheard = v.seen, v.raw, 0
	v.odometer.Adjust(-v.odometer.Metres())
	m.place(v.levelled(v.raw))
	v.gate.Place(v.at)

	l.visits, l.reward = nil, 0
	clear(l.visited)
	clear(l.skipped)
	clear(l.dwell)
	for _, s := range l.all {
		s.done, s.reason = false, ""
	}
	l.revision++
	l.forgetNearby()
	m.solver.answered, m.saved.urgent = false, true
	m.solver.disown()
	m.problemChanged()
}

// Suspend keeps the mission from planning until [Mission.Reset], because what is left of the
// budget is unknown. The reason completes "waiting for a reset, because ...".
func (m *Mission) Suspend(reason string) {
	m.suspended = reason
	m.review()
}

// MarkVisited counts a site as visited, with its reward, wherever the vehicle is.
func (m *Mission) MarkVisited(id string) error {
	s, err := m.siteToMark(id)
	if err != nil {
		return err
	}
	m.visit(s)
	m.problemChanged()
	return nil
}

// MarkSkipped leaves a site out for the rest of the mission, even a required one.
func (m *Mission) MarkSkipped(id string) error {
	s, err := m.siteToMark(id)
	if err != nil {
		return err
	}
	m.sites.skipped[id] = true
	m.retire(s)
	m.problemChanged()
	return nil
}

func (m *Mission) siteToMark(id string) (*site, error) {
	switch s := m.sites.byID[id]; {
	case id == "":
		return nil, errors.New("no id was given")
	case s == nil:
		return nil, fmt.Errorf("there is no site %.60q", id)
	case m.sites.visited[id]:
		return nil, fmt.Errorf("site %.60q has been visited already", id)
	default:
		return s, nil
	}
}
