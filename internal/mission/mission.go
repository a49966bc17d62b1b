// Package mission is the rolling horizon: events go in, and a route that fits what is
// left of the budget comes out. The node and the simulator drive the same code.
//
// A [Mission] has no clock, goroutine or I/O, and belongs to one goroutine. Its driver loops:
//
//	m.Tick(now)                             // before each batch of events
//	m.Pose(stamp, position)                 // or SetSites, Battery, Pause, ...
//	if request := m.NextSolve(); request != nil {
//		m.Accept(request.Run(ctx))          // Run may be on another goroutine
//	}
//	if m.Revision() != published { ... m.Plan() ... }
//	goal, ok := m.Goal()
//	notices := m.Notices()
//
// An event that returns an error has changed nothing. Positions are metres in one
// east-north-up frame, and amounts are in the budget's unit.
package mission

import (
	"fmt"
	"math"
	"slices"

	"github.com/orienteer/orienteer/internal/settings"
	"github.com/orienteer/orienteer/internal/world"
	"github.com/orienteer/orienteer/planner/op"
	"github.com/orienteer/orienteer/planner/travel"
)

// State is the phase of a mission.
type State string

// The states.
const (
	Waiting   State = "waiting"   // for something in [Health.WaitingFor], or for the first solve
	Running   State = "running"   // sites are left to visit
	Paused    State = "paused"    // held by the operator; the budget is still counted
	Returning State = "returning" // only the way to the end is left
	Finished  State = "finished"  // at the end; new sites that fit start it again
)

// Mission is one vehicle's survey.
type Mission struct {
	launch   settings.Settings // as at start
	settings settings.Settings
	model    *travel.Model // open water until charted
	charted  bool
	datum    *travel.Datum
	current  *travel.Current // measured, in place of the setting

	sites   siteList
	vehicle vehicle
	clock   clock
	account account
	solver  solver
	route   route

	paused, recalled bool
	station          op.Point // where a paused vehicle holds
	suspended        string   // why the budget left is unknown

	state    State
	short    bool // the end is out of reach
	relink   bool // the route was made for other sites, another model or another end
	rescore  bool // some of its rewards have changed
	revision uint64
	notices  []Notice
	missed   []string // the required sites last reported as missed
	saved    saveMark
}

// New starts a mission on a fresh budget. With a nil model it waits for [Mission.SetModel].
func New(s settings.Settings, model *travel.Model) (*Mission, error) {
	m := &Mission{launch: s, settings: s, state: Waiting, sites: newSiteList(), charted: model != nil}
	m.vehicle.odometer.Length = func(a, b op.Point) float64 { return m.straight(a, b).Distance }
	var err error
	if model == nil {
		if model, err = travel.New(travel.Area{}, travel.Conditions{}); err != nil {
			return nil, err
		}
	}
	return m, m.adopt(s, model, nil)
}

// Settings are those in force. After [Mission.Restore] they include changes made before the crash.
func (m *Mission) Settings() settings.Settings { return m.settings }

// Model is the travel model in the present conditions.
func (m *Mission) Model() *travel.Model { return m.model }

// Datum is the origin of the frame, from the model or from a restored mission. It is nil on a plane.
func (m *Mission) Datum() *travel.Datum { return m.datum }

// State is the mission's phase.
func (m *Mission) State() State { return m.state }

// CheckSettings reports why [Mission.Configure] would refuse s.
func (m *Mission) CheckSettings(s settings.Settings) error {
	changed := s.Changed(m.settings)
	if _, err := m.endFor(s); err != nil && m.charted && (slices.Contains(changed, "end") || slices.Contains(changed, "end_coordinates")) {
		return err
	}
	return world.Conditions(s).Validate()
}

// Configure changes the settings, and replans if any differ. What has been spent stays spent.
// A change of chart, such as its clearance, needs [Mission.SetModel] as well.
func (m *Mission) Configure(s settings.Settings) error {
	changed := s.Changed(m.settings)
	if len(changed) == 0 && s.Given("budget") == m.settings.Given("budget") {
		return nil
	}
	if err := m.CheckSettings(s); err != nil {
		return err
	}
	current := m.current
	if slices.Contains(changed, "current") {
		current = nil
	}
	m.saved.urgent = true
	return m.adopt(s, m.model, current)
}

// SetModel changes the chart. The mission applies its own conditions to the model.
func (m *Mission) SetModel(model *travel.Model) error {
	if err := m.adopt(m.settings, model, m.current); err != nil {
		return err
	}
	m.charted = true
	m.review()
	return nil
}

// SetCurrent gives the measured current, in metres a second, in place of the setting.
// A change of under 2% of the vehicle's speed is not worth a replan, and is ignored.
func (m *Mission) SetCurrent(east, north float64) error {
	const fastest = 20 // the strongest tidal streams run at about 10 m/s
	if !(math.Hypot(east, north) <= fastest) {
		return fmt.Errorf("the current %g, %g is not a velocity of up to %d m/s", east, north, fastest)
	}
	old := m.model.Conditions().Current
	if math.Hypot(east-old.East, north-old.North) < 0.02*m.settings.Speed {
		return nil
	}
	return m.adopt(m.settings, m.model, &travel.Current{East: east, North: north})
}

// adopt makes everything follow from new settings, a new area or a new current.
func (m *Mission) adopt(s settings.Settings, area *travel.Model, current *travel.Current) error {
	conditions := world.Conditions(s)
	if current != nil {
		conditions.Current = *current
	}
	model := area
	if conditions != area.Conditions() {
		var err error
		if model, err = area.With(conditions); err != nil {
			return err
		}
	}
	if m.vehicle.known {
		m.closeStretch()
	}
	if s.BudgetUnit != m.settings.BudgetUnit || s.Speed != m.settings.Speed || s.PropulsionPower != m.settings.PropulsionPower {
		m.account.Travel, m.account.Draw = Ratio{}, Ratio{} // they were learnt against other prices
	}
	if datum, ok := model.Datum(); ok {
		m.datum = &datum
	}
	m.settings, m.model, m.current = s, model, current
	m.vehicle.odometer.Noise = s.PositionNoise
	m.vehicle.gate.Speed, m.vehicle.gate.MaxSpeed = s.Speed, s.MaxSpeed
	m.sites.forgetNearby()
	m.problemChanged()
	return nil
}

// problemChanged brings the route up to date at once, and asks for a better one.
func (m *Mission) problemChanged() {
	m.relink = true
	m.level()
	m.solver.ask(urgently)
	m.review()
}

// waitingFor lists what the mission cannot plan without.
func (m *Mission) waitingFor() []string {
	var needs []string
	if m.suspended != "" {
		needs = append(needs, "a reset, because "+m.suspended)
	}
	if m.settings.Budget == 0 && !m.settings.Given("budget") {
		needs = append(needs, NeedBudget)
	}
	if !m.sites.given {
		needs = append(needs, NeedSites)
	}
	if !m.vehicle.seen {
		needs = append(needs, NeedPose)
	}
	if !m.charted {
		needs = append(needs, NeedChart)
	} else if _, err := m.endFor(m.settings); err != nil {
		needs = append(needs, "a usable "+err.Error())
	}
	return needs
}

func (m *Mission) ready() bool { return len(m.waitingFor()) == 0 }

func (m *Mission) underWay() bool { return m.state == Running || m.state == Returning }

// review follows every event. It keeps the route feasible and the state true.
func (m *Mission) review() {
	if !m.ready() {
		m.enter(Waiting)
		return
	}
	m.account.Started = m.account.Started || len(m.sites.all) > 0
	m.freshen()
	if !m.fits(&m.route) {
		m.reweigh()
		before := m.route
		m.follow(m.fit(before))
		if m.route.target() != before.target() || m.route.reward < 0.98*before.reward || m.settings.ReplanPeriod == 0 {
			m.solver.ask(soon)
		}
	}
	m.enter(m.phase())
	if short := m.shortfall() > 0; short != m.short && m.state != Waiting {
		m.short = short
		m.revision++
		if short {
			m.warn(OutOfReach, "the end is out of reach by %.1f %s; taking the shortest way there", m.shortfall(), m.settings.BudgetUnit)
		}
	}
}

func (m *Mission) phase() State {
	switch {
	case !m.solver.answered && !m.recalled:
		return Waiting
	case m.paused:
		return Paused
	case len(m.route.stops) > 0:
		return Running
	case (m.solver.exhausted || m.recalled || m.state == Finished) && m.atEnd():
		return Finished
	}
	return Returning
}

func (m *Mission) enter(state State) {
	if state != m.state {
		m.state = state
		m.revision++
		m.tell(StateChanged, "the mission is %s", state)
	}
}
