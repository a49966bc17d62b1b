// Package replan answers whether to solve now, and whether to take an answer. It owns the
// requests, and the rule against flip-flopping between targets.
package replan

import (
	"context"
	"math"
	"time"

	"github.com/orienteer/orienteer/internal/mission/notice"
	"github.com/orienteer/orienteer/internal/mission/route"
	"github.com/orienteer/orienteer/planner"
	"github.com/orienteer/orienteer/planner/op"
	"github.com/orienteer/orienteer/planner/travel"
)

// Urgency says why a solve is wanted.
type Urgency int

// The urgencies.
const (
	Soon     Urgency = iota + 1 // a better route may exist
	Urgently                    // the problem has changed, and the path must show it within the deadline
)

// thoroughPerSite is how long a change is solved for, in as many solves as that takes. With less, the
// search may not find the part of the map that is now the best, and the vehicle would sail on for a whole period.
const thoroughPerSite = 200 * time.Microsecond

// Config is how and when to solve.
type Config struct {
	Options planner.Options
	Period  time.Duration // between solves under way; zero for only on a change
	Budget  float64
	Horizon float64
	// SwitchMargin is for correlated rewards. With others, the route's keeper sees to it.
	SwitchMargin float64
}

// Scheduler hands out at most one request at a time, and gives what they find to a route's keeper.
type Scheduler struct {
	log    *notice.Log
	now    route.Situation
	keeper *route.Keeper
	config Config
	model  *travel.Model
	cache  *planner.Cache
	worth  func() Worth

	wanted  Urgency
	running *Request
	waited  time.Duration // how long the last solve kept an urgent change waiting
	owed    time.Duration // of solving, to the last urgent change; see [thoroughPerSite]
	margin  float64       // see [Scheduler.Accept]
	failed  bool
	status  Status

	// Since the last solve began, and the mission then.
	since  time.Duration
	from   op.Point
	usable float64
	spared float64 // when it was accepted
}

// Status is how solving stands.
type Status struct {
	Answered  bool // a solve has been accepted since the start or the last reset
	Exhausted bool // the last solve found no site to visit
	Undecided bool // a change of sites has emptied the route, and no solve has weighed the new ones

	Solving         bool
	Solves          uint64
	MissedDeadlines uint64
	LastSolve       Solve
}

// Solve is the account of one solve.
type Solve struct {
	Sites    int           // how many it chose from
	Elapsed  time.Duration // on the monotonic clock
	Deadline time.Duration // the setting; zero if the solve counted iterations
	Stop     planner.Stop
}

// NewScheduler needs [Scheduler.Configure].
func NewScheduler(log *notice.Log, now route.Situation, keeper *route.Keeper) *Scheduler {
	return &Scheduler{log: log, now: now, keeper: keeper, cache: &planner.Cache{}, worth: func() Worth { return nil }}
}

// Configure takes effect at the next request.
func (s *Scheduler) Configure(config Config, model *travel.Model) { s.config, s.model = config, model }

// Status is how solving stands.
func (s *Scheduler) Status() Status { return s.status }

// Ask wants a solve. Any number of asks collapse into one request.
func (s *Scheduler) Ask(u Urgency) {
	s.wanted = max(s.wanted, u)
	if u == Urgently && s.running != nil {
		s.running.hurry()
	}
}

// Disown makes the running solve count for nothing, and asks for another.
func (s *Scheduler) Disown() {
	if s.running != nil {
		s.running.disowned = true
	}
	s.status.Exhausted = false
	s.Ask(Urgently)
}

// SetAnswered says whether the route is to count as decided without a solve.
func (s *Scheduler) SetAnswered(answered bool) { s.status.Answered = answered }

// SetUndecided says that a change of sites has emptied the route.
func (s *Scheduler) SetUndecided() { s.status.Undecided = true }

// Repair cuts the route down if it no longer fits, and asks for a solve if that loses much.
func (s *Scheduler) Repair() {
	k := s.keeper
	k.Freshen()
	if k.Retime(); !k.Fits(k.Route()) {
		k.Reweigh()
		before := *k.Route()
		k.Follow(k.Fit(before))
		if after := k.Route(); after.Target() != before.Target() || after.Reward < 0.98*before.Reward || s.config.Period == 0 {
			s.Ask(Soon)
		}
		s.tellMissed(before.Late())
	}
	if k.TakeEmptied() {
		s.Ask(Soon)
	}
	s.status.Exhausted = s.status.Exhausted && len(k.Route().Stops) == 0
}

// tellMissed tells of those of some sites that were to be reached too late, and have been dropped.
func (s *Scheduler) tellMissed(late []string) {
	for _, id := range late {
		if site := s.now.Sites.Find(id); site != nil && !s.keeper.Route().Planned()[id] {
			s.log.WarnAbout(site.Site, notice.MissedWindow, "dropping %q, which can no longer be reached before it closes", id)
		}
	}
}

// AskIfFreed asks for a solve when the margin that the way home no longer needs would buy more sites.
// At the end that is any margin at all, since the mission would otherwise finish with it unspent.
func (s *Scheduler) AskIfFreed(atEnd bool) {
	const worthASolve, worthALast = 0.04, 0.005 // shares of the budget
	if s.running != nil || s.wanted != 0 || s.status.LastSolve.Sites == 0 {
		return
	}
	least := worthASolve
	if atEnd {
		least = worthALast
	}
	if s.spare() > s.spared+least*s.config.Budget+s.now.Balance().Tolerance {
		s.Reconsider()
	}
}

// Reconsider asks for a solve, until which the mission does not count as having nothing left to visit.
func (s *Scheduler) Reconsider() {
	s.status.Exhausted = false
	s.Ask(Soon)
}

// spare is the part of the allowance that the route does not use.
func (s *Scheduler) spare() float64 {
	r := s.keeper.Route()
	return s.keeper.Allowance(s.keeper.Margin(r)) - s.keeper.Due(r)
}

// Budget is what the next solve would search with.
func (s *Scheduler) Budget() float64 {
	return searchBudget(s.keeper.Allowance(s.keeper.Margin(s.keeper.Route())), s.keeper.Limit())
}

// searchBudget lies between a route's limit and what the whole margin leaves of that. A route that makes its way home as it goes
// needs less held back than the whole margin. On the shipped scenarios, half of it gave more reward than none.
func searchBudget(allowance, limit float64) float64 { return (allowance + limit) / 2 }

// Elapse lets time pass.
func (s *Scheduler) Elapse(step time.Duration) { s.since += step }

// AskIfDue asks for the periodic solve. A vehicle that is idle, or lies still, has nothing new to say.
// So unless solving is known to be trivial, the plan is only to be issued again.
func (s *Scheduler) AskIfDue(idle bool) (reissue bool) {
	const trivialSites = 50
	if s.config.Period == 0 || s.since < s.config.Period || s.running != nil {
		return false
	}
	vehicle, last := s.now.Vehicle(), s.status.LastSolve
	still := s.from.Distance(vehicle.At) <= vehicle.Tolerance && math.Abs(s.now.Balance().Usable()-s.usable) <= s.config.Budget/100
	trivial := last.Sites <= trivialSites && last.Stop != planner.OutOfEffort
	if idle || still && !trivial && !s.failed {
		s.since = 0
		return true
	}
	s.Ask(Soon)
	return false
}

// Wanted says whether [Scheduler.Next] may be called: a solve is wanted, and none is out.
func (s *Scheduler) Wanted() bool { return s.wanted != 0 && s.running == nil }

// Next hands out a request, whose answer must be given to [Scheduler.Accept].
func (s *Scheduler) Next() *Request {
	present := s.keeper.Route()
	r := &Request{
		model: s.model, present: s.keeper.Present(), clock: s.keeper.Clock(), options: s.config.Options, warm: present.Stops, head: s.waited,
		entries: s.now.Sites.Open(), margin: max(s.margin, s.keeper.Margin(present)), decisive: s.status.Undecided,
		worth: s.worth(), switchMargin: s.config.SwitchMargin,
	}
	r.hurried, r.hurry = context.WithCancel(context.Background())
	r.options.Cache = s.cache
	r.options.Seed += s.status.Solves // another try at the same problem should not repeat the last
	r.problem = s.keeper.Problem(make([]op.Site, len(r.entries)))
	r.problem.Budget, r.problem.Horizon = s.keeper.Allowance(r.margin), s.config.Horizon
	r.balance, r.limit = *s.now.Balance(), s.keeper.Limit()
	if home := s.keeper.WayHome(); len(present.Stops) == 0 && home.Cost+headroom*r.balance.Margin(home) > r.limit && r.balance.HoldsMargin() {
		r.problem.Budget, r.limit = 0, 0 // a vehicle that has turned for home does not turn back without headroom
	}
	for i, entry := range r.entries {
		if entry.Recurs {
			r.recurs = append(r.recurs, i)
		}
		if r.problem.Sites[i] = s.now.ToServe(entry.Site); entry.Required {
			r.problem.Horizon = 0 // only a whole route can keep enough for it; the plan is cut to the horizon
		}
	}
	if s.wanted == Urgently && r.options.Iterations == 0 {
		s.owed = thoroughPerSite * time.Duration(len(r.entries))
	}
	s.wanted, s.running, s.status.Solving = 0, r, true
	s.since, s.from, s.usable = 0, r.problem.Start, s.now.Balance().Usable()
	return r
}
