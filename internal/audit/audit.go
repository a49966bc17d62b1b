// Package audit scores a route that was made elsewhere, and finds where it breaks the rules.
package audit

import (
	"math"
	"slices"

	"github.com/orienteer/orienteer/internal/voyage"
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

	Seconds  float64 // that it takes, with a wait wherever it is early
	Late     []Late  // the sites that it stops at after they have closed, and which do not count
	LateHome float64 // the seconds by which it misses the time to return by
}

// Late is a broken window.
type Late struct {
	Site    int
	Arrival float64
}

// OK says whether the route keeps to the budget, the water and the clock, and has every required site.
func (r *Report) OK() bool {
	return r.OverBudget < 0 && len(r.MissedRequired)+len(r.Late) == 0 && r.LateHome == 0 && !slices.ContainsFunc(r.Legs, func(l Leg) bool { return l.OnLand })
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

// stop serves a site the first time that the vehicle is there in time, and returns what that costs.
func (t *tally) stop(site int, slack float64) float64 {
	s := &t.problem.Sites[site]
	wait, late := voyage.Service{Open: s.Open, Close: s.Close}.Meet(t.Seconds)
	switch {
	case t.seen[site] || math.IsInf(t.Seconds, 1) && late > 0:
		return 0
	case late > slack*t.Seconds:
		t.Late = append(t.Late, Late{site, t.Seconds})
		return 0
	}
	t.collect(site)
	cost := t.problem.Stay(site, min(t.Seconds, math.MaxFloat32), wait+s.ServiceTime)
	t.Seconds += wait + s.ServiceTime
	return cost
}

// pass collects a site that the vehicle goes by at a time, if it needs no stay and is open.
func (t *tally) pass(site int, at float64) {
	s := &t.problem.Sites[site]
	if wait, late := (voyage.Service{Open: s.Open, Close: s.Close}).Meet(at); !t.seen[site] && s.ServiceTime == 0 && !(wait > 0 || late > 0) {
		t.collect(site)
	}
}

func (t *tally) collect(site int) {
	t.seen[site] = true
	t.Visited = append(t.Visited, site)
	t.Reward += t.problem.Sites[site].Reward
}

// add takes a leg. slack is the share of the budget by which the route may exceed it.
func (t *tally) add(leg Leg, slack float64) {
	t.Cost += leg.Cost
	if leg.Spent = t.Cost; t.OverBudget < 0 && (t.Cost > t.problem.Budget*(1+slack) || math.IsInf(t.Cost, 1)) {
		t.OverBudget = len(t.Legs)
	}
	t.Legs = append(t.Legs, leg)
}

func (t *tally) finish(slack float64) Report {
	t.Late = slices.DeleteFunc(t.Late, func(l Late) bool { return t.seen[l.Site] })
	if late := t.Seconds - voyage.Latest(t.problem.ReturnBy); late > slack*t.Seconds {
		t.LateHome = late
	}
	for i, site := range t.problem.Sites {
		if site.Required && !t.seen[i] {
			t.MissedRequired = append(t.MissedRequired, i)
		}
	}
	return t.Report
}

// Order scores a list of sites, going from each to the next by the shortest way, and then to the end unless that is open.
// way gives that between two nodes, from a time. A site counts only once.
func Order(problem *op.Problem, order op.Route, way func(from, to int, at float64) travel.Way) Report {
	t := newTally(problem)
	at, from := problem.StartNode(), "start"
	if problem.End.Kind != op.EndAnywhere {
		order = append(slices.Clip(order), problem.EndNode())
	}
	for _, node := range order {
		w := way(at, node, t.Seconds)
		leg := Leg{From: from, To: "end", Points: w.Points, Cost: w.Cost}
		if t.Seconds += w.Time; node != problem.EndNode() {
			leg.To = problem.Sites[node].ID
			leg.Cost += t.stop(node, 0)
		}
		t.add(leg, 0)
		at, from = node, leg.To
	}
	return t.finish(0)
}
