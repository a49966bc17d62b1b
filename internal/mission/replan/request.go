package replan

import (
	"context"
	"errors"
	"fmt"
	"math"
	"time"

	"github.com/orienteer/orienteer/internal/mission/budget"
	"github.com/orienteer/orienteer/internal/mission/route"
	"github.com/orienteer/orienteer/internal/mission/sites"
	"github.com/orienteer/orienteer/internal/voyage"
	"github.com/orienteer/orienteer/planner"
	"github.com/orienteer/orienteer/planner/op"
	"github.com/orienteer/orienteer/planner/travel"
)

// publishingPerSite is kept back from the deadline, to accept the route and send it out.
const publishingPerSite = 2 * time.Microsecond

// Request is one solve, with its own copy of all that it needs.
type Request struct {
	model   *travel.Model
	present *travel.Model // the same, for a departure now
	clock   route.Clock
	problem op.Problem
	options planner.Options
	balance budget.Balance
	limit   float64 // of a route that keeps its margins; the problem's budget has the present margin taken off
	recurs  []int   // the sites that are places of a rendezvous which repeats
	warm    []route.Stop
	head    time.Duration // how much of the deadline went on waiting for the solve before

	worth        Worth // nil if rewards add up
	switchMargin float64

	hurried context.Context //nolint:containedctx // It is a signal from the scheduler, not a call's scope.
	hurry   context.CancelFunc

	// Run leaves these to the scheduler.
	entries  []*sites.Entry
	margin   float64
	disowned bool
	decisive bool // it was made while the mission was undecided
}

// Answer is what a [Request] found. Only [Scheduler.Accept] can use it.
type Answer struct {
	request  *Request
	result   planner.Result
	stops    []route.Stop
	late     map[string]bool // the sites of the present route that cannot keep their margins
	heldBack int             // how many sites only their margin rules out
	imposed  bool
	err      error

	elapsed, waited time.Duration
}

// Run solves, on any goroutine, and always gives an answer.
//
// When the problem changes meanwhile, it stops as soon as it has had half the deadline, and the next
// solve gets what remains of the deadline since that change. So every change is answered within one
// deadline, and however fast they come, no solve is too short to be of use.
func (r *Request) Run(ctx context.Context) (answer Answer) {
	began := time.Now()
	ctx, cancel := context.WithCancel(ctx)
	defer cancel()
	hurriedAt := make(chan time.Time, 1)
	stopWatching := context.AfterFunc(r.hurried, func() {
		hurriedAt <- time.Now()
		if r.options.Iterations == 0 {
			time.AfterFunc(r.options.Deadline/2-time.Since(began), cancel)
		}
	})
	defer func() {
		if cause := recover(); cause != nil {
			answer = Answer{err: fmt.Errorf("panic: %v", cause)}
		}
		answer.request, answer.elapsed = r, time.Since(began)
		if !stopWatching() {
			answer.waited = time.Since(<-hurriedAt)
		}
	}()
	if r.worth != nil {
		return r.solveField(ctx, began)
	}
	return r.solve(ctx, began)
}

// Fail is the answer for a request whose Run has been given up on. The route stays as it was.
func (r *Request) Fail(err error) Answer { return Answer{request: r, err: err} }

// Impose answers with the route that strategy picks in place of the planner's. The mission cuts it to
// fit, and follows it even if it is worse than the present one, which strategy is given.
// The problem has the sites still to do, and the budget that may be planned with.
func (r *Request) Impose(strategy func(problem *op.Problem, present op.Route) op.Route) Answer {
	problem, costs, present := r.bind()
	order := strategy(&problem, present)
	if _, err := problem.Check(order); err != nil && !errors.Is(err, op.ErrOverBudget) {
		return r.Fail(err)
	}
	return Answer{request: r, stops: route.Stops(r.model, &problem, costs, order, r.warm), imposed: true}
}

func (r *Request) solve(ctx context.Context, began time.Time) Answer {
	problem, costs, present := r.bind()
	problem.Budget = searchBudget(problem.Budget, r.limit)
	var margins *margins
	var answer Answer
	if r.clock.IsSet {
		answer.late = r.keepTime(&problem, costs, present)
	} else {
		margins = newMargins(r.model, &problem, &r.balance, r.limit)
	}
	if problem.Horizon > 0 {
		problem.Horizon = max(problem.Horizon, leastHorizon(&problem, present))
	}
	options := r.options
	options.WarmStart, options.Deadline = present, r.deadline(began)
	if margins == nil {
		answer.result, answer.err = planner.Solve(ctx, problem, options)
	} else {
		due := time.Now().Add(options.Deadline)
		options.Deadline -= options.Deadline / 10
		answer.result, answer.err = planner.Solve(ctx, problem, options)
		margins.problem.Horizon = problem.Horizon
		margins.apply(&answer.result, present, func() bool { return options.Iterations == 0 && time.Now().After(due) })
		answer.late, answer.heldBack = margins.late(present), margins.heldBack
	}
	answer.stops = route.Stops(r.model, &problem, costs, answer.result.Route, r.warm)
	return answer
}

// deadline is what is left for the search, of a request that began to run at some time.
func (r *Request) deadline(began time.Time) time.Duration {
	whole := r.options.Deadline
	publishing := min(whole/10, publishingPerSite*time.Duration(len(r.problem.Sites)))
	return max(whole/4, whole-r.head-time.Since(began)-publishing)
}

// bind prices the problem, and finds the present route in it.
func (r *Request) bind() (op.Problem, *travel.Costs, op.Route) {
	problem := r.problem
	costs := r.present.Bind(&problem)
	problem.Costs = costs
	ranks := make(map[string]int, len(r.warm))
	for rank := range r.warm {
		ranks[r.warm[rank].ID] = rank
	}
	present := make(op.Route, len(r.warm))
	for i := range problem.Sites {
		if rank, ok := ranks[problem.Sites[i].ID]; ok {
			present[rank] = i
		}
	}
	return problem, costs, present
}

// leastHorizon reaches the target, or else the nearest site that the budget allows. With any less, the
// vehicle would go home from the edge of a gap between sites, its budget unspent.
func leastHorizon(problem *op.Problem, present op.Route) float64 {
	if len(present) == 0 || math.IsInf(costTo(problem, present[0]), 1) {
		if present = nearestTrip(problem); len(present) == 0 {
			return 0
		}
	}
	return costTo(problem, present[0])
}

// costTo is that of going straight to a site and serving it, or +Inf if it has closed by then.
func costTo(problem *op.Problem, site int) float64 {
	s := &problem.Sites[site]
	step := voyage.Call(problem, problem.StartNode(), site, 0, voyage.Service{Open: s.Open, Close: s.Close, Seconds: s.ServiceTime})
	if step.Late > 0 {
		return math.Inf(1)
	}
	return step.Leg.Cost + step.Stay.Cost
}

// nearestTrip visits only the nearest site that is worth it and fits the budget. It is empty if there is none.
func nearestTrip(problem *op.Problem) (trip op.Route) {
	least := math.Inf(1)
	for i, s := range problem.Sites {
		there := costTo(problem, i)
		if there < least && (s.Reward > 0 || s.Required) && there+problem.Leg(i, problem.EndNode()) <= problem.Budget {
			least, trip = there, op.Route{i}
		}
	}
	return trip
}
