// Package planner chooses which sites to visit, and in what order, within a budget.
//
// It follows Elzein and Di Caro, "A clustering metaheuristic for large orienteering problems"
// (PLOS ONE, 2022, doi:10.1371/journal.pone.0271751): cluster the sites, solve each cluster,
// merge, shorten and repair. It then refines the whole route until the deadline.
package planner

import (
	"context"
	"errors"
	"fmt"
	"time"

	"github.com/orienteer/orienteer/planner/internal/repair"
	"github.com/orienteer/orienteer/planner/internal/solver"
	"github.com/orienteer/orienteer/planner/op"
)

// Solve returns the best route that it finds, which has passed [op.Problem.Check] unless even the
// end is out of reach. Running out of time, or the end of ctx, is no error: it returns the best so far.
// Nor is a search that panics or does not stop: it is left behind, with a line in [Result.Warnings].
// The errors are a bad problem, bad options, and a panic in the problem's costs or in OnImprove.
func Solve(ctx context.Context, problem op.Problem, options Options) (result Result, err error) {
	begun := time.Now()
	defer func() {
		if cause := recover(); cause != nil {
			result, err = Result{}, fmt.Errorf("the solve panicked: %v", cause)
		}
	}()
	if err := problem.Validate(); err != nil {
		return Result{}, err
	}
	if options, err = options.resolved(); err != nil {
		return Result{}, err
	}
	if _, err := problem.Check(options.WarmStart); err != nil && !errors.Is(err, op.ErrOverBudget) {
		return Result{}, fmt.Errorf("warm start: %w", err)
	}
	return newRun(problem, options, begun).solve(ctx), nil
}

// Repair makes a route feasible by dropping the sites that save the most cost for the least reward,
// required ones last, in O(m log m) for m visits. A missed window is mended likewise. It returns the empty route if the route is
// malformed, or if even the empty route is over budget.
func Repair(problem op.Problem, route op.Route) op.Route {
	route, _, err := repair.Fit(&problem, route)
	if err != nil {
		return nil
	}
	return route
}

// Search is the default solver: the annealing of the refine stage, on one core.
func Search() op.Solver { return solver.Search{} }

// Exact proves small clusters optimal by branch and bound, and returns its best so far when time is up.
func Exact() op.Solver { return solver.Exact{} }

// Command is a solver that runs a program, without a shell, on a problem file for each cluster.
// argv is the program and its first arguments; docs/solvers.md gives the formats.
func Command(argv ...string) op.Solver { return solver.Command(argv) }
