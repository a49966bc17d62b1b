// Package audit scores a route that was made elsewhere, and finds where it breaks the rules.
package audit

import (
	"math"
	"slices"

	"github.com/orienteer/orienteer/planner/op"
	"github.com/orienteer/orienteer/planner/travel"
)

// Leg is one stretch of a route.
type Leg struct {
	From, To string // the ids of sites, or "start", "end" or "waypoint 3"
	Points   []op.Point
	Cost     float64 // with the visits on it; +Inf if it cannot be sailed
	Spent    float64 // from the start to its end
	OnLand   bool
}

// Report is what a route collects and spends.
type Report struct {
	Visited op.Route // each site once, in the order of first visits
	Legs    []Leg
	Reward  float64
	Cost    float64

	// OverBudget is the index of the leg on which the budget runs out, or -1.
	OverBudget     int
	MissedRequired []int
}

// OK says whether the route keeps to the budget and the water, and has every required site.
func (r *Report) OK() bool {
	return r.OverBudget < 0 && len(r.MissedRequired) == 0 && !slices.ContainsFunc(r.Legs, func(l Leg) bool { return l.OnLand })
}

// tally builds a report leg by leg.
type tally struct {
	Report
	problem *op.Problem
	seen    []bool
}

func newTally(problem *op.Problem) *tally {
	return &tally{Report{Visited: op.Route{}, Reward: problem.BaseReward, OverBudget: -1}, problem, make([]bool, len(problem.Sites))}
}

// visit collects a site the first time, and returns what that costs.
func (t *tally) visit(site int) float64 {
	if t.seen[site] {
		return 0
	}
	t.seen[site] = true
	t.Visited = append(t.Visited, site)
	t.Reward += t.problem.Sites[site].Reward
	return t.problem.Visit(site)
}

// add takes a leg. slack is the share of the budget by which the route may exceed it.
func (t *tally) add(leg Leg, slack float64) {
	t.Cost += leg.Cost
	if leg.Spent = t.Cost; t.OverBudget < 0 && (t.Cost > t.problem.Budget*(1+slack) || math.IsInf(t.Cost, 1)) {
		t.OverBudget = len(t.Legs)
	}
	t.Legs = append(t.Legs, leg)
}

func (t *tally) finish() Report {
	for i, site := range t.problem.Sites {
		if site.Required && !t.seen[i] {
			t.MissedRequired = append(t.MissedRequired, i)
		}
	}
	return t.Report
}

// Order scores a list of sites, going from each to the next by the shortest way. ways are those
// ways: one to each site and, unless the end is open, one to the end. A site counts only once.
func Order(problem *op.Problem, order op.Route, ways []travel.Way) Report {
	t := newTally(problem)
	from := "start"
	for i, way := range ways {
		leg := Leg{From: from, To: "end", Points: way.Points, Cost: way.Cost}
		if i < len(order) {
			leg.To = problem.Sites[order[i]].ID
			leg.Cost += t.visit(order[i])
		}
		t.add(leg, 0)
		from = leg.To
	}
	return t.finish()
}
