package mission

import (
	"context"
	"math"
	"slices"
	"time"

	"github.com/orienteer/orienteer/planner"
	"github.com/orienteer/orienteer/planner/op"
)

// urgency says why a solve is wanted.
type urgency int

const (
	soon     urgency = iota + 1 // a better route may exist
	urgently                    // the problem has changed, and the path must show it within the deadline
)

// solver is the mission's side of solving: at most one request is out at a time.
type solver struct {
	wanted  urgency
	running *Request
	waited  time.Duration // how long the last solve kept an urgent change waiting

	answered  bool    // a solve has been accepted since the start or the last reset
	exhausted bool    // the last solve found no site to visit
	undecided bool    // a change of sites has emptied the route, and no solve has weighed the new ones
	farthest  float64 // see [Mission.Accept]

	// The mission when the last solve began.
	began  time.Duration
	from   op.Point
	usable float64

	failed bool
	count  uint64
	missed uint64
	last   Solve
}

// Solve is the account of one solve.
type Solve struct {
	Sites    int           // how many it chose from
	Elapsed  time.Duration // on the monotonic clock
	Deadline time.Duration // the setting; zero if the solve counted iterations
	Stop     planner.Stop
}

func (s *solver) ask(u urgency) {
	s.wanted = max(s.wanted, u)
	if u == urgently && s.running != nil {
		s.running.hurry()
	}
}

// disown makes the running solve count for nothing, and asks for another.
func (s *solver) disown() {
	if s.running != nil {
		s.running.disowned = true
	}
	s.exhausted = false
	s.ask(urgently)
}

// replanIfDue asks for the periodic solve. A vehicle that lies still has nothing new to say, so unless
// solving is known to be trivial, the plan is only issued again.
func (m *Mission) replanIfDue() {
	const trivialSites = 50
	s, period := &m.solver, m.settings.ReplanPeriod
	if period == 0 || m.state == Waiting || m.clock.elapsed-s.began < period || s.running != nil {
		return
	}
	still := s.from.Distance(m.vehicle.at) <= m.vehicle.odometer.Tolerance() && math.Abs(m.usable()-s.usable) <= m.settings.Budget/100
	trivial := s.last.Sites <= trivialSites && s.last.Stop != planner.OutOfEffort
	if m.state == Finished || m.recalled || still && !trivial && !s.failed {
		s.began = m.clock.elapsed
		m.revision++
		return
	}
	s.ask(soon)
}

// NextSolve hands out a request if a solve is wanted and none is out. Any number of changes
// collapse into one request. Its answer must be given to [Mission.Accept].
func (m *Mission) NextSolve() *Request {
	s := &m.solver
	if s.wanted == 0 || s.running != nil || m.recalled || !m.ready() {
		return nil
	}
	r := &Request{model: m.model, options: m.settings.Options(), warm: m.route.stops, farthest: max(s.farthest, m.route.homeFromTarget)}
	r.hurried, r.hurry = context.WithCancel(context.Background())
	r.options.Seed += s.count // another try at the same problem should not repeat the last
	r.head = s.waited
	r.problem = op.Problem{
		Sites: make([]op.Site, 0, len(m.sites.all)), Start: m.vehicle.at, End: m.end(),
		Budget: max(0, m.allowance(r.farthest)), Horizon: m.settings.Horizon,
	}
	r.entries = make([]*site, 0, len(m.sites.all))
	for _, entry := range m.sites.all {
		if !entry.done {
			r.entries, r.problem.Sites = append(r.entries, entry), append(r.problem.Sites, m.sites.toServe(entry.Site))
		}
		if !entry.done && entry.Required {
			r.problem.Horizon = 0 // only a whole route can keep enough for it; the plan is cut to the horizon
		}
	}
	s.wanted, s.running, r.decisive = 0, r, s.undecided
	s.began, s.from, s.usable = m.clock.elapsed, m.vehicle.at, m.usable()
	return r
}

// Accept takes the answer to the last request. The mission has moved on meanwhile, so the
// route is checked afresh from where the vehicle is, and is taken only if it is better.
func (m *Mission) Accept(answer Answer) {
	s, request := &m.solver, answer.request
	if request == nil || request != s.running {
		return
	}
	s.running, s.waited = nil, answer.waited
	s.undecided = s.undecided && !request.decisive
	m.recordSolve(answer)
	if request.disowned || m.recalled || !m.ready() {
		return
	}
	if answer.err != nil {
		s.answered = true
		m.review()
		return
	}
	m.reweigh()
	m.sites.explain(request.entries, answer.result)
	found := m.link(m.sites.refresh(answer.stops))
	if request.problem.Horizon > 0 {
		m.route = m.withinHorizon(m.route)
	}
	if answer.imposed {
		m.follow(m.fit(found))
	} else {
		m.follow(m.choose(m.fit(found)))
	}
	s.farthest, s.exhausted = 0, len(m.route.stops) == 0
	if s.exhausted && found.homeFromTarget > request.farthest {
		// The solve did not know the margin that its own target needs. A nearer one may fit.
		s.farthest, s.exhausted = found.homeFromTarget, false
		s.ask(soon)
	}
	if s.exhausted && len(answer.stops) > len(found.stops) {
		s.exhausted = false // its sites were done while it ran, and others may remain
		s.ask(soon)
	}
	s.answered = s.answered || s.farthest == 0
	m.revision++
	m.review()
	m.reportMissed()
}

// choose picks between the present route and a new one that fits.
func (m *Mission) choose(found route) route {
	kept := m.route
	if len(kept.stops) == 0 || found.target() == kept.target() {
		if found.score().Better(kept.score()) {
			return found
		}
		return kept
	}
	// Most of what the solve gained can be had without turning away from the target.
	others := slices.DeleteFunc(slices.Clone(found.stops), func(at stop) bool { return at.ID == kept.target() })
	blend := m.repair(m.link(slices.Insert(others, 0, kept.stops[0])), kept.target())
	if blend.target() == kept.target() && blend.score().Better(kept.score()) {
		kept = blend
	}
	if m.worthSwitching(&kept, &found) {
		return found
	}
	return kept
}

func (m *Mission) recordSolve(answer Answer) {
	const allowedOver = 50 * time.Millisecond
	s, request := &m.solver, answer.request
	s.count, s.failed = s.count+1, answer.err != nil
	s.last = Solve{Sites: len(request.entries), Elapsed: answer.elapsed, Stop: answer.result.Stop}
	if request.options.Iterations == 0 {
		s.last.Deadline = request.options.Deadline
		if answer.elapsed > s.last.Deadline+allowedOver {
			s.missed++
			m.warn(MissedDeadline, "a solve took %.3f s, past its deadline of %g s", answer.elapsed.Seconds(), s.last.Deadline.Seconds())
		}
	}
	if answer.err != nil {
		m.warn(SolverFailed, "the solve failed, so the route stays as it was: %v", answer.err)
	}
	if warnings := answer.result.Warnings; len(warnings) > 0 {
		m.warn(SolverFailed, "%s", warnings[0])
	}
}

// explain keeps what a solve said about each site that it weighed.
func (l *siteList) explain(entries []*site, result planner.Result) {
	for _, entry := range entries {
		entry.reason, entry.cluster = op.NotChosen, -1
	}
	for _, skip := range result.Skipped {
		entries[skip.Site].reason = skip.Reason
	}
	for cluster, members := range result.Clusters {
		for _, member := range members {
			entries[member].cluster = cluster
		}
	}
	l.revision++
}
