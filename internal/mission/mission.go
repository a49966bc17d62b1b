// Package mission is the rolling horizon: events go in, and a route that fits what is
// left of the budget comes out. It is a small state machine over parts that own their state:
// sites, track, budget, timetable, guidance, route, replan, peers, meetings and mapper.
//
// A [Mission] has no clock, goroutine or I/O, and belongs to one goroutine. Its driver loops:
//
//	m.Tick(step)                            // before each batch of events
//	m.Pose(stamp, position)                 // or SetSites, Battery, Do, ...
//	if request := m.NextSolve(); request != nil {
//		m.Accept(request.Run(ctx))          // Run may be on another goroutine
//	}
//	message, deal := m.Peers().Review(true) // in a fleet
//	drawing := m.Field().NextMap()          // if it maps a field
//	if m.Health().Revision != published { ... m.Plan() ... }
//	goal, ok := m.Goal()
//	notices := m.Notices()
//
// An event that returns an error has changed nothing. Positions are metres in one
// east-north-up frame, and amounts are in the budget's unit.
package mission

import (
	"github.com/orienteer/orienteer/internal/mission/budget"
	"github.com/orienteer/orienteer/internal/mission/guidance"
	"github.com/orienteer/orienteer/internal/mission/mapper"
	"github.com/orienteer/orienteer/internal/mission/meetings"
	"github.com/orienteer/orienteer/internal/mission/notice"
	"github.com/orienteer/orienteer/internal/mission/peers"
	"github.com/orienteer/orienteer/internal/mission/replan"
	"github.com/orienteer/orienteer/internal/mission/route"
	"github.com/orienteer/orienteer/internal/mission/sites"
	"github.com/orienteer/orienteer/internal/mission/timetable"
	"github.com/orienteer/orienteer/internal/mission/track"
	"github.com/orienteer/orienteer/planner/op"
	"github.com/orienteer/orienteer/planner/travel"
)

// parts each own their state, and know nothing of the mission.
type parts struct {
	log      *notice.Log
	sites    *sites.List
	tracker  *track.Tracker
	water    *track.Water
	account  *budget.Account
	times    *timetable.Timetable
	arrivals *guidance.Arrivals
	guide    *guidance.Guide
	keeper   *route.Keeper
	solves   *replan.Scheduler
}

// Mission is one vehicle's survey.
type Mission struct {
	parts
	config   Config
	waters   waters
	vehicle  vehicle
	company  company
	learning learning

	phase      phase
	landing    landing
	suspended  string // why the budget left is unknown
	yielded    bool   // see [Mission.Yield]
	geographic bool   // the sites were given as latitude and longitude

	said  said
	saved saveMark
}

// New starts a mission on a fresh budget. With a nil model it waits for [Mission.SetChart].
func New(config Config, model *travel.Model) (*Mission, error) {
	m := &Mission{parts: parts{log: &notice.Log{}, sites: sites.NewList(), water: track.NewWater()}, phase: phase{state: Waiting}}
	m.account = budget.NewAccount(m.log, m.water)
	m.times = timetable.New(m.account.Elapsed)
	m.arrivals = guidance.NewArrivals(m.log, m.sites, m.times.Apply)
	m.guide = guidance.NewGuide(m.log, m.arrivals)
	m.tracker = track.NewTracker(m.log,
		func(a, b op.Point) float64 { return track.Made(m.waters.model, a, b).Distance },
		func(from, to op.Point) bool { return m.keeper.Route().Covers(from, to, m.config.Guidance.VisitRadius) })
	now := route.Situation{
		Sites: m.sites, Vehicle: m.tracker.Fix, End: m.end, Balance: m.account.Balance,
		ToServe: m.arrivals.ToServe, Sampling: m.arrivals.Sampling,
		Clock: func() route.Clock { return m.waters.clock(m.times) },
	}
	m.keeper = route.NewKeeper(now)
	m.solves = replan.NewScheduler(m.log, now, m.keeper)
	m.solves.SetWorth(m.Field().worth)
	m.learning.sampler = mapper.NewSampler(m.log, config.Mapping)
	m.learning.mapper = mapper.New(m.log, m.sites, m.learning.sampler)
	m.vehicle.parts = m.parts
	m.company = company{fleet: peers.New(m.log, m.sites, config.Name), agenda: meetings.NewAgenda(m.log, m.sites, m.times, config.Rendezvous, config.Name)}
	return m, m.adopt(config, waters{chart: model})
}

// adopt makes everything follow from new settings, a new chart or a new current.
func (m *Mission) adopt(c Config, w waters) error {
	m.water.Configure(c.Conditions.Speed, c.Conditions.OverGround)
	c.Times.Meets = !m.company.agenda.IsEmpty()
	m.times.Configure(c.Times)
	w.timed, c.Budget.Timed = m.times.IsSet(), m.times.IsSet()
	w, err := w.under(m.times.Tide(c.Conditions), m.water, m.tracker.Fix().At)
	if err != nil {
		return err
	}
	switch {
	case !c.AwaitStart && m.phase.order == standBy:
		m.phase.order = survey
		m.vehicle.settle()
	case c.AwaitStart && !m.config.AwaitStart && !m.account.Started():
		m.phase.order = standBy
	}
	m.config, m.waters = c, w
	if w.narrow.inUse {
		c.Guidance.Clearance = w.narrow.clearance
	}
	m.vehicle.configure(c, &w)
	m.company.fleet.Configure(c.Peers)
	m.learning.mapper.SetGoal(c.Mapping.Goal)
	m.changed()
	return nil
}

// changed follows a change of the problem. It brings the route up to date at once, and asks for a better one.
func (m *Mission) changed() {
	if m.tracker.SetDives(m.sites.Deep() || m.config.End.At.Z != 0) {
		m.vehicle.placed(m.tracker.Fix())
	}
	m.solves.Ask(replan.Urgently)
	m.review()
}

// review follows every event. It keeps the route feasible and the state true.
func (m *Mission) review() {
	if m.waters.behind(m.water) || m.waters.aged(m.times, m.water, m.tracker.Fix().At) {
		if w, err := m.waters.under(m.times.Tide(m.config.Conditions), m.water, m.tracker.Fix().At); err == nil {
			m.waters = w
			m.vehicle.reprice(m.config, &w)
		}
	}
	s := m.standing()
	f := facts{ready: s.ready && m.tracker.Seen(), homeOnly: s.homeOnly, yielded: m.yielded}
	if f.ready {
		if m.sites.Len() > 0 && m.phase.order != standBy {
			m.account.Start()
		}
		if m.config.PauseFailsafe && m.phase.paused && !m.phase.overruled && m.account.Started() && m.vehicle.mustLeave() {
			m.phase, f.homeOnly, m.saved.urgent = phase{state: m.phase.state, order: returnHome, overruled: true}, true, true
			m.log.Warn(notice.PauseEnded, "the pause is over, because the budget has only the way home left")
			m.keeper.Resume(nil)
		}
		if m.vehicle.repair(m.config.Horizon > 0) {
			m.saved.urgent = true
			m.said.revision++
		}
		f.stops = len(m.keeper.Route().Stops) > 0
		f.atEnd = !f.stops && m.vehicle.reached(m.end(), m.config, m.phase.state == Finished)
		if m.phase.state.underWay() && !f.homeOnly {
			m.solves.AskIfFreed(f.atEnd)
		}
		f.answered, f.exhausted = m.solves.Status().Answered, m.solves.Status().Exhausted && !m.company.fleet.Gathering()
	}
	completed := m.phase.completed
	m.phase.enter(f)
	m.saved.urgent = m.saved.urgent || m.phase.completed != completed
	m.said.lastChance(m.log, m.yielded && m.phase.state == Paused, m.vehicle.mustLeave)
	m.said.state(m.log, m.phase.state, f.exhausted || f.homeOnly)
	if clearance := m.config.Guidance.Clearance; m.phase.state.underWay() && clearance > 0 && !m.waters.narrow.inUse {
		_, target := m.keeper.Route().Approach.Aim()
		m.said.shore.watch(m.log, m.waters.chart, clearance, m.tracker.Fix().At, target.Position)
	}
	if m.phase.state != Waiting {
		m.said.shortfall(m.log, m.vehicle.shortfall(m.phase.state), m.config.Budget.Budget/200, &m.waters, m.tracker.Fix().At, m.end)
		m.said.times.tell(m.log, m.times, &m.waters, m.phase.state == Returning, m.keeper.Route())
	}
}

// waitingFor lists what the mission cannot plan without.
func (m *Mission) waitingFor() []string {
	var needs []string
	if m.suspended != "" {
		needs = append(needs, "a reset, because "+m.suspended)
	}
	if !m.config.HasBudget {
		needs = append(needs, NeedBudget)
	}
	if !m.sites.Given() {
		needs = append(needs, NeedSites)
	}
	if !m.tracker.Seen() {
		needs = append(needs, NeedPose)
	}
	if m.waters.chart == nil {
		needs = append(needs, NeedChart)
	} else if _, err := m.config.End.place(m.waters.datum, m.geographic); err != nil {
		needs = append(needs, "a usable "+err.Error())
	}
	if lack := m.times.Lack(); lack != nil && !m.account.Started() { // Once under way, nothing may keep it from going home.
		needs = append(needs, needForTimes(m.times))
	}
	return needs
}

func (m *Mission) standing() standing {
	needs := m.waitingFor()
	return standing{
		state: m.phase.state, order: m.phase.order, homeOnly: m.phase.order == returnHome || m.waters.narrow.inUse,
		ready: len(needs) == 0 || len(needs) == 1 && needs[0] == NeedPose, samples: m.suspended == "" && m.phase.order != standBy,
	}
}

// end is where routes finish. It is meaningful only once nothing is lacking.
func (m *Mission) end() op.End {
	at := m.tracker.Home()
	switch end := m.config.End; {
	case end.Kind == op.EndAnywhere && m.phase.order != returnHome:
		return op.End{Kind: op.EndAnywhere}
	case end.Kind == op.EndAtPoint:
		at, _ = end.place(m.waters.datum, m.geographic)
	}
	return op.End{Kind: op.EndAtPoint, Position: m.landing.of(&m.waters, at, m.tracker.Fix().At, m.tracker.Departed())}
}
