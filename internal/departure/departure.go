// Package departure finds the best time to leave.
package departure

import (
	"cmp"
	"context"
	"math"
	"slices"

	"github.com/orienteer/orienteer/planner"
	"github.com/orienteer/orienteer/planner/op"
)

const (
	// A range of up to a day is tried in at most mostSteps of a round length, each with a share of a solve's effort.
	mostSteps   = 12
	effortShare = 4
	minute      = 60
)

// Option is the best route that was found for one departure.
type Option struct {
	Delay float64 // seconds after the first
	Even  bool    // it is one of the round steps, and not a closer look
	Route op.Route
	op.Score
	Feasible bool
	Seconds  float64 // that the route takes
}

// Problems gives the problem for a departure, some seconds after the first.
type Problems func(delay float64) (op.Problem, error)

// Search tries departures over a length of time, and gives them in order. It solves at round steps,
// and then halves the step round the best, down to a minute. When ctx ends it gives what it has.
func Search(ctx context.Context, at Problems, length float64, options planner.Options) ([]Option, error) {
	options.Deadline, options.Cache = options.Deadline/effortShare, &planner.Cache{}
	options.Iterations = (options.Iterations + effortShare - 1) / effortShare
	s := search{at: at, options: options}
	step := roundStep(length)
	for delay := 0.0; delay < length+step && (delay == 0 || ctx.Err() == nil); delay += step {
		if err := s.solve(ctx, min(delay, length), true); err != nil {
			return nil, err
		}
	}
	for around := step / 2; around >= minute && ctx.Err() == nil; around /= 2 {
		best := Best(s.tried).Delay
		for _, delay := range []float64{best - around, best + around} {
			if err := s.solve(ctx, min(max(0, minute*math.Round(delay/minute)), length), false); err != nil {
				return nil, err
			}
		}
	}
	return s.tried, s.share()
}

func roundStep(length float64) float64 {
	for _, minutes := range []float64{1, 2, 5, 10, 15, 30, 60, 120} {
		if length <= mostSteps*minutes*minute {
			return minutes * minute
		}
	}
	return 120 * minute // any longer would step over tides
}

type search struct {
	at      Problems
	options planner.Options
	tried   []Option
}

// solve tries a departure, unless it has been, starting from the route of the nearest.
func (s *search) solve(ctx context.Context, delay float64, even bool) error {
	rank, found := slices.BinarySearchFunc(s.tried, delay, func(o Option, delay float64) int { return cmp.Compare(o.Delay, delay) })
	if found {
		return nil
	}
	problem, err := s.at(delay)
	if err != nil {
		return err
	}
	options := s.options
	if even && rank > 0 {
		options.WarmStart = s.tried[rank-1].Route
	} else if !even {
		options.WarmStart = Best(s.tried).Route
	}
	result, err := planner.Solve(ctx, problem, options)
	if err == nil {
		s.tried = slices.Insert(s.tried, rank, weigh(&problem, Option{Delay: delay, Even: even}, result.Route))
	}
	return err
}

// share offers each departure the routes of its neighbours and of the best, so that the luck of a short search does not pass for a better hour.
func (s *search) share() error {
	for i := range slices.Backward(s.tried) {
		o := &s.tried[i]
		problem, err := s.at(o.Delay)
		if err != nil {
			return err
		}
		for _, route := range []op.Route{s.tried[min(i+1, len(s.tried)-1)].Route, Best(s.tried).Route} {
			if other := weigh(&problem, *o, planner.Repair(problem, route)); other.better(o) {
				*o = other
			}
		}
	}
	return nil
}

// weigh is an option with a route.
func weigh(problem *op.Problem, o Option, route op.Route) Option {
	score, err := problem.Check(route)
	required := 0
	for _, site := range problem.Sites {
		if site.Required {
			required++
		}
	}
	o.Route, o.Score, o.Feasible = route, score, err == nil && score.Required == required
	if _, o.Seconds = problem.Timetable(route); err != nil {
		o.Required = -1
	}
	return o
}

// better goes by the score and then, where waiting is free, by the time taken.
func (o *Option) better(other *Option) bool {
	return o.Better(other.Score) || !other.Better(o.Score) && o.Seconds < other.Seconds-1
}

// Best is the earliest of the options that none is better than.
func Best(tried []Option) *Option {
	best := &tried[0]
	for i := range tried {
		if tried[i].better(best) {
			best = &tried[i]
		}
	}
	return best
}
