package route

import (
	"math"

	"github.com/orienteer/orienteer/internal/voyage"
	"github.com/orienteer/orienteer/planner/op"
	"github.com/orienteer/orienteer/planner/travel"
)

// mostDrift is the seconds by which a vehicle may run ahead of its route's times, or behind, before they are worked out again.
const mostDrift = 30

// Clock is how a mission stands for time.
type Clock struct {
	IsSet    bool    // there is a window, a time to return by, or a tide
	Now      float64 // seconds since any fixed moment
	ReturnIn float64 // +Inf if there is no hurry
	Lag      float64 // seconds since the time of the travel model
}

// Clock is the mission's.
func (k *Keeper) Clock() Clock {
	if k.now.Clock == nil {
		return Clock{ReturnIn: math.Inf(1)}
	}
	return k.now.Clock()
}

// Present is the travel model for a departure now.
func (k *Keeper) Present() *travel.Model { return k.model.Later(k.Clock().Lag) }

// timing is how a route with a clock stood when it was linked. The zero value is for one without.
type timing struct {
	isSet bool
	stay  float64 // the cost of the stay at the target
	leave float64 // the [Clock.Now] at which the target is left
	slack float64 // by how much later that may be, for the sake of all that follows
	waits float64 // after the target, which take up a delay
	late  []string

	seconds float64 // that the whole route takes
	linked  float64 // the [Clock.Now] from which those count
}

// target is the step to a route's target, from where the vehicle now is.
func (k *Keeper) target(r *Route) voyage.Step {
	s := k.now.ToServe(r.Stops[0].Site)
	step := voyage.Step{Leg: voyage.Spend{Cost: r.Approach.Cost(), Seconds: r.Approach.Seconds()}, Reward: s.Reward, Required: s.Required}
	if math.IsInf(step.Leg.Seconds, 1) {
		return step
	}
	// It is reached at the edge of its radius.
	service, sooner := voyage.Service{Open: s.Open, Close: s.Close}, k.config.Guidance.VisitRadius/k.model.Conditions().Speed
	step.Wait, _ = service.Meet(step.Leg.Seconds)
	_, step.Late = service.Meet(max(0, step.Leg.Seconds-sooner))
	if step.Stay.Seconds = step.Wait + s.ServiceTime; step.Stay.Seconds > 0 {
		step.Stay.Cost = k.model.Later(k.Clock().Lag+step.Leg.Seconds).HoldingCost(s.Position, step.Stay.Seconds)
	}
	return step
}

// setOut begins a route's timing, and gives its progress on leaving the target, without the cost of the approach.
func (k *Keeper) setOut(r *Route) voyage.Progress {
	step := k.target(r)
	step.Leg.Cost = 0
	progress := voyage.Progress{}.After(step)
	if r.timing = (timing{isSet: true, stay: step.Stay.Cost, leave: k.Clock().Now + progress.Clock, slack: math.Inf(1)}); step.Late > 0 {
		r.timing.late = []string{r.Target()}
	}
	return progress
}

// call gives a step to a site the wait and the stay that its time calls for.
func (t *timing) call(step *voyage.Step, problem *op.Problem, site int, left float64) {
	s, arrival := &problem.Sites[site], left+step.Leg.Seconds
	if math.IsInf(arrival, 1) {
		return
	}
	if step.Wait, step.Late = (voyage.Service{Open: s.Open, Close: s.Close}).Meet(arrival); step.Late > 0 {
		t.late = append(t.late, s.ID)
	}
	step.Stay.Seconds += step.Wait
	step.Stay.Cost = problem.Stay(site, arrival, step.Stay.Seconds)
	t.limit(voyage.Latest(s.Close), arrival)
	t.waits += step.Wait
}

// limit takes an arrival that must be by some time.
func (t *timing) limit(latest, arrival float64) {
	switch {
	case arrival > latest:
		t.slack = -1
	case !math.IsInf(latest, 1):
		t.slack = min(t.slack, t.waits+latest-arrival)
	}
}

// Seconds is how long a route with a clock was to take when it was linked.
func (r *Route) Seconds() float64 { return r.timing.seconds }

// SecondsLeft is how long the present route, which must have a clock, has yet to take.
func (k *Keeper) SecondsLeft() float64 {
	return k.route.timing.seconds - (k.Clock().Now - k.route.timing.linked)
}

// Late lists the sites that the route comes to after they close.
func (r *Route) Late() []string { return r.timing.late }

// delay is by how much later than was thought the target will be left, given the step there.
func (k *Keeper) delay(r *Route, target voyage.Step) float64 {
	return k.Clock().Now + target.Leg.Seconds + target.Stay.Seconds - r.timing.leave
}

// lateness is the fault of a route with a clock that runs out of time.
func (k *Keeper) lateness(r *Route, target voyage.Step) fault {
	balance, left := k.now.Balance(), k.Clock().ReturnIn
	switch hurried := !math.IsInf(left, 1); {
	case hurried && balance.TimeHome(k.WayHome()) > left:
		return vehicleTooFar
	case target.Late > 0, hurried && target.Leg.Seconds+target.Stay.Seconds+balance.TimeHome(r.home) > left:
		return targetTooFar
	case r.timing.slack < 0 || k.delay(r, target) > r.timing.slack:
		return tooCostly
	}
	return none
}

// Retime works out the present route's times again if the vehicle has drifted from them, or before they cost it a site.
func (k *Keeper) Retime() {
	if r := &k.route; r.timing.isSet {
		drift := math.Abs(k.delay(r, k.target(r)))
		k.relink = k.relink || drift > mostDrift || !k.Fits(r)
		k.Freshen()
	}
}

// allowForApproach has a problem of a route's stops close sooner, by what the approach takes beyond the shortest way.
// The target's own window has been seen to.
func allowForApproach(problem *op.Problem, r *Route) {
	const rounding = 1e-6
	_, shortest := problem.Sail(problem.StartNode(), 0, 0)
	longer := r.Approach.Seconds() - shortest
	if problem.Sites[0].Close = 0; !(longer > -rounding && longer < math.Inf(1)) {
		return
	}
	sooner := func(closing float64) float64 { return voyage.Closing(voyage.Latest(closing) - longer - rounding) }
	problem.ReturnBy = sooner(problem.ReturnBy)
	for i := range problem.Sites {
		problem.Sites[i].Close = sooner(problem.Sites[i].Close)
	}
}
