package mission

import (
	"errors"
	"fmt"
	"strings"

	"github.com/orienteer/orienteer/internal/mission/sites"
	"github.com/orienteer/orienteer/internal/mission/track"
)

// Action is something that the operator can ask for. Its value is the name of the node's service.
type Action string

// The actions.
const (
	// Start begins a mission that awaits it: home is fixed, the budget runs, and there is a goal.
	Start Action = "start"
	// Replan asks for a solve now.
	Replan Action = "replan"
	// Pause holds the vehicle where it is. The budget is still counted, and the route is kept feasible.
	Pause Action = "pause"
	// Resume undoes Pause and ReturnHome, and tries the blocked sites again.
	Resume Action = "resume"
	// ReturnHome gives up the sites and leads to the end or, if that is open, to the start.
	ReturnHome Action = "return_home"
	// Reset begins a new mission from where the vehicle is, with the same sites, none of them done,
	// and the whole budget. It is for a vehicle that has been recharged.
	Reset Action = "reset"
	// MarkVisited counts a site as visited, with its reward, wherever the vehicle is.
	MarkVisited Action = "mark_visited"
	// MarkSkipped leaves a site out for the rest of the mission, even a required one.
	MarkSkipped Action = "mark_skipped"
)

// Command is an action, and the id of the site that it marks, if any.
type Command struct {
	Action Action
	Site   string
}

// Do carries out the operator's command.
func (m *Mission) Do(c Command) error {
	switch c.Action {
	case Start:
		if m.phase.order != standBy {
			return nil
		}
		m.phase.order = survey
		m.vehicle.settle()
	case Replan:
		m.said.revision++
		m.changed()
		return nil
	case Pause:
		if !m.phase.paused {
			m.phase.paused, m.vehicle.holdPoint, m.saved.urgent = true, m.tracker.Fix().At, true
			m.review()
		}
		return nil
	case Resume:
		if m.phase.order == returnHome {
			m.phase.order = survey
			m.solves.Disown()
		}
		m.phase.paused, m.phase.overruled = false, false
		m.sites.Retry(func(string) bool { return true })
	case ReturnHome:
		if needs := m.waitingFor(); len(needs) > 0 {
			return fmt.Errorf("the mission is waiting for %s", strings.Join(needs, ", "))
		}
		if m.phase.order == standBy {
			return errors.New("the mission has not been started")
		}
		m.phase.paused, m.phase.order = false, returnHome
		m.solves.SetAnswered(true)
		m.keeper.Follow(m.keeper.Link(nil))
	case Reset:
		m.phase, m.suspended, m.said = phase{state: m.phase.state}, "", said{revision: m.said.revision + 1, last: m.said.last}
		if m.config.AwaitStart {
			m.phase.order = standBy
		}
		m.sites.Reset()
		m.company.fleet.Reset()
		m.company.agenda.Reset()
		m.learning.sampler.Reset()
		m.vehicle.reset()
		m.waters.tide.fit = track.TideFit{}
	case MarkVisited, MarkSkipped:
		site, err := m.sites.Markable(c.Site)
		switch {
		case err != nil:
			return err
		case c.Action == MarkVisited:
			m.arrivals.Visit(site)
		default:
			m.arrivals.Skip(site, sites.SkippedByOperator)
		}
	default:
		return fmt.Errorf("there is no action %q", c.Action)
	}
	m.saved.urgent = true
	m.keeper.Outdate()
	m.changed()
	return nil
}

// Suspend keeps the mission from planning until [Reset], because what is left of the
// budget is unknown. The reason completes "waiting for a reset, because ...".
func (m *Mission) Suspend(reason string) {
	m.suspended = reason
	m.review()
}

// Yield says whether something else steers the vehicle. Meanwhile the mission is paused, but gives no goal,
// and no failsafe can end that. A vehicle that is handed back while the operator's own pause stands holds where it then is.
func (m *Mission) Yield(yielded bool) {
	if yielded != m.yielded {
		m.yielded, m.vehicle.holdPoint = yielded, m.tracker.Fix().At
		m.changed()
	}
}
