package op

import (
	"cmp"
	"fmt"
	"math"
	"slices"

	"github.com/orienteer/orienteer/internal/voyage"
)

// Sail is [Problem.Leg] for a leg that begins at a time, with the seconds that it takes.
// Unless the costs are [Timed], each unit of cost takes a second.
func (p *Problem) Sail(from, to int, at float64) (cost, seconds float64) {
	costs, timed := p.Costs.(Timed)
	if !timed {
		cost = p.Leg(from, to)
		return cost, cost
	}
	if to = p.destination(from, to); from == to {
		return 0, 0
	}
	return costs.Sail(from, to, at)
}

// Stay is the cost of waiting at a site and serving it, from a time and for so many seconds in all.
// Unless the costs are [Timed], waiting is free.
func (p *Problem) Stay(site int, at, seconds float64) float64 {
	if costs, timed := p.Costs.(Timed); timed {
		return costs.Stay(site, at, seconds)
	}
	return p.Visit(site)
}

// HasClock says whether it matters when a site is reached: there is a window, a time to return by, or costs that change.
func (p *Problem) HasClock() bool {
	return p.timesEveryRoute() || slices.ContainsFunc(p.Sites, Site.hasWindow)
}

func (p *Problem) timesEveryRoute() bool {
	costs, timed := p.Costs.(Timed)
	return p.ReturnBy != 0 || timed && costs.Timescale() > 0 || voyage.EscapeOf(p.Costs) != nil
}

func (s Site) hasWindow() bool { return s.Open > 0 || s.Close != 0 }

func (s *Site) service() voyage.Service {
	return voyage.Service{Open: s.Open, Close: s.Close, Seconds: s.ServiceTime}
}

// Call is the times of one visit.
type Call struct {
	Arrival float64
	Start   float64 // of the service
	Leave   float64
}

// Timetable has a call for each site of a well-formed route, and the time at which it reaches the end.
// The vehicle waits for nothing but a site's opening.
func (p *Problem) Timetable(route Route) (calls []Call, end float64) {
	var progress voyage.Progress
	at := p.StartNode()
	for _, site := range route {
		step := voyage.Call(p, at, site, progress.Clock, p.Sites[site].service())
		arrival := progress.Clock + step.Leg.Seconds
		progress, at = progress.After(step), site
		calls = append(calls, Call{arrival, max(arrival, p.Sites[site].Open), progress.Clock})
	}
	_, seconds := p.Sail(at, p.EndNode(), progress.Clock)
	return calls, progress.Clock + seconds
}

// ErrLate is wrapped by the error for a well-formed route that misses a window, or [Problem.ReturnBy].
// Time is a budget too, so it is also an [ErrOverBudget].
var ErrLate error = lateError{}

type lateError struct{}

func (lateError) Error() string { return "too late" }
func (lateError) Unwrap() error { return ErrOverBudget }

// sailTimed adds up a well-formed route on the clock. It gives the cost up to the last site, and the first rule of time that is broken.
// Services are those of the route's sites, in order, or nil for the sites' own.
func (p *Problem) sailTimed(route Route, services []voyage.Service) (progress voyage.Progress, toLastSite float64, broken error) {
	progress.Reward = p.BaseReward
	at, escape, latest := p.StartNode(), voyage.EscapeOf(p.Costs), voyage.Latest(p.ReturnBy)
	for i, site := range route {
		s := &p.Sites[site]
		service := s.service()
		if services != nil {
			service = services[i]
		}
		step := voyage.Call(p, at, site, progress.Clock, service)
		step.Reward, step.Required = s.Reward, s.Required
		switch progress, at = progress.After(step), site; {
		case broken != nil:
		case step.Late > 0:
			broken = fmt.Errorf("%w: site %q is reached %g s after it closes", ErrLate, s.ID, step.Late)
		case escape != nil:
			if needed := escape(site, progress.Clock); !(progress.Cost+needed.Cost <= p.Budget && progress.Clock+needed.Seconds <= latest) {
				broken = fmt.Errorf("%w: site %q leaves too little for the way home", ErrOverBudget, s.ID)
			}
		}
	}
	var last voyage.Step
	last.Leg.Cost, last.Leg.Seconds = p.Sail(at, p.EndNode(), progress.Clock)
	if toLastSite, progress = progress.Cost, progress.After(last); broken == nil && !(progress.Clock <= latest) {
		broken = fmt.Errorf("%w: the end is reached at %g s, and must be by %g s", ErrLate, progress.Clock, latest)
	}
	return progress, toLastSite, broken
}

func (s *Site) checkWindow() error {
	if s.Close > 0 && s.Close < s.Open {
		return fmt.Errorf("it closes at %g s, before it opens at %g s", s.Close, s.Open)
	}
	return cmp.Or(checkTime("opening time", s.Open), checkTime("closing time", s.Close))
}

func checkTime(name string, seconds float64) error {
	if !(math.Abs(seconds) <= maxMagnitude) {
		return fmt.Errorf("%s is %g, not a number within ±%g", name, seconds, maxMagnitude)
	}
	return nil
}
