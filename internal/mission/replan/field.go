package replan

import (
	"cmp"
	"context"
	"math"
	"slices"
	"time"

	"github.com/orienteer/orienteer/internal/mapping"
	"github.com/orienteer/orienteer/internal/mission/route"
	"github.com/orienteer/orienteer/planner/op"
)

// Worth gives what samples of a field are worth. Any goroutine may call it.
type Worth = func() *mapping.Objective

// SetWorth gives the source of each request's objective. Where that gives nil, rewards add up.
func (s *Scheduler) SetWorth(source func() Worth) { s.worth = source }

// Objective is what samples are worth to a request, or nil if its rewards add up.
func (r *Request) Objective() *mapping.Objective {
	if r.worth == nil {
		return nil
	}
	return r.worth()
}

// solveField is [Request.solve] for correlated rewards. Only the search can weigh those, so it also
// decides whether to leave the present route, and its answer is followed.
func (r *Request) solveField(ctx context.Context, began time.Time) Answer {
	problem, costs, present := r.bind()
	objective, options := r.worth(), mapping.Options{Options: r.options, Warm: []op.Route{present}, SwitchMargin: r.switchMargin}
	r.keepTime(&problem, costs, present)
	if !slices.ContainsFunc(problem.Sites, func(s op.Site) bool { return s.Required }) {
		problem.Horizon = cmp.Or(problem.Horizon, objective.Horizon(&problem))
	}
	if problem.Horizon > 0 {
		problem.Horizon = max(problem.Horizon, leastHorizon(&problem, present))
	}
	options.Deadline = r.deadline(began)
	result, err := mapping.Solve(ctx, mapping.Alone(problem), objective, options)
	if err != nil {
		return Answer{err: err}
	}
	answer, gains := Answer{result: result.Alone(), imposed: true}, result.Gains[0]
	answer.stops = route.Stops(r.model, &problem, costs, answer.result.Route, r.warm)
	for i := range answer.stops {
		if i == len(answer.stops)-1 {
			gains[i] += gains[i+1] // that of the way to the end
		}
		answer.stops[i].Reward = max(gains[i], math.SmallestNonzeroFloat32)
	}
	return answer
}
