// Package baseline has the simple strategies that replanning is compared with.
//
// Each stands in for the planner alone. The mission still sets the problem, so a baseline has the
// same reserve, the same learnt costs, the same way round land and the same way home.
package baseline

import (
	"context"
	"slices"

	"github.com/orienteer/orienteer/planner"
	"github.com/orienteer/orienteer/planner/op"
)

// Router answers each of one mission's problems in turn, with a route that fits if any does.
type Router func(context.Context, *op.Problem, planner.Options) (op.Route, error)

// onceEffort is how many replans' effort the single solve gets, since there is time for it ashore.
const onceEffort = 10

// PlanOnce solves the first problem and keeps to that order. If the budget falls short it drops
// the sites that cost most for their reward, and it takes them back if the budget recovers.
func PlanOnce() Router {
	var plan itinerary
	return func(ctx context.Context, problem *op.Problem, options planner.Options) (op.Route, error) {
		if !plan.made {
			options.Deadline, options.Iterations = onceEffort*options.Deadline, onceEffort*options.Iterations
			result, err := planner.Solve(ctx, *problem, options)
			if err != nil {
				return nil, err
			}
			plan.fix(problem, result.Route)
		}
		return plan.follow(problem, planner.Repair), nil
	}
}

// itinerary is an order of sites that is chosen once. It holds ids, since site numbers change between problems.
type itinerary struct {
	made   bool
	ahead  []string
	target string
}

func (it *itinerary) fix(problem *op.Problem, order op.Route) {
	it.made = len(order) > 0
	for _, site := range order {
		it.ahead = append(it.ahead, problem.Sites[site].ID)
	}
}

// follow fits what lies ahead to the budget. Sites that were passed by are not gone back for.
func (it *itinerary) follow(problem *op.Problem, fit func(op.Problem, op.Route) op.Route) op.Route {
	numbers := make(map[string]int, len(problem.Sites))
	for i, site := range problem.Sites {
		numbers[site.ID] = i
	}
	if _, open := numbers[it.target]; !open {
		it.ahead = it.ahead[slices.Index(it.ahead, it.target)+1:]
	}
	var route op.Route
	for _, id := range it.ahead {
		if site, open := numbers[id]; open {
			route = append(route, site)
		}
	}
	if route = fit(*problem, route); len(route) > 0 {
		it.target = problem.Sites[route[0]].ID
	}
	return route
}

// walk builds a route one site at a time.
type walk struct {
	problem *op.Problem
	route   op.Route
	at      int
	spent   float64
}

func newWalk(problem *op.Problem) *walk { return &walk{problem: problem, at: problem.StartNode()} }

// cost is that of going to a site next and serving it.
func (w *walk) cost(site int) float64 { return w.problem.Leg(w.at, site) + w.problem.Visit(site) }

// fits says whether the end is still in reach after going to a site at that cost.
func (w *walk) fits(site int, cost float64) bool {
	return w.spent+cost+w.problem.Leg(site, w.problem.EndNode()) <= w.problem.Budget
}

func (w *walk) add(site int, cost float64) {
	w.route, w.at, w.spent = append(w.route, site), site, w.spent+cost
}

func worthwhile(site op.Site) bool { return site.Reward > 0 || site.Required }
