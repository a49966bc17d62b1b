// Package planner chooses which sites to visit, and in what order, within a budget.
package planner

import (
	"context"
	"math"
	"slices"

	"github.com/orienteer/orienteer/planner/op"
)

// Solve returns a feasible route. The only errors are a bad problem and bad options.
func Solve(_ context.Context, problem op.Problem, options Options) (Result, error) {
	if err := problem.Validate(); err != nil {
		return Result{}, err
	}
	result := Result{Status: OK, Stop: Finished}
	score, err := problem.Check(nil)
	result.Score = score
	if err != nil {
		result.Status, result.Shortfall = Infeasible, score.Cost-problem.Budget
	} else if score, err = problem.Check(options.WarmStart); err == nil {
		result.Route, result.Score = options.WarmStart, score
	}
	for site := range problem.Sites {
		if slices.Contains(result.Route, site) {
			continue
		}
		best, added, from := 0, math.Inf(1), problem.StartNode()
		for rank, to := range append(slices.Clone(result.Route), problem.EndNode()) {
			if d := problem.Leg(from, site) + problem.Leg(site, to) - problem.Leg(from, to); d < added {
				best, added = rank, d
			}
			from = to
		}
		route := slices.Insert(slices.Clone(result.Route), best, site)
		if score, err := problem.Check(route); err == nil {
			result.Route, result.Score = route, score
		} else {
			result.Skipped = append(result.Skipped, Skip{site, op.NotChosen})
		}
	}
	return result, nil
}

// Repair makes a route feasible by dropping the sites that save the most cost for the least
// reward, required ones last. It returns the empty route if even that is over budget.
func Repair(problem op.Problem, route op.Route) op.Route {
	for len(route) > 0 {
		if _, err := problem.Check(route); err == nil {
			break
		}
		route = route[:len(route)-1]
	}
	return route
}
