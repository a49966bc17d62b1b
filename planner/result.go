package planner

import (
	"time"

	"github.com/orienteer/orienteer/planner/op"
)

// Status says whether a result meets the whole problem.
type Status string

// The statuses.
const (
	// OK is a route that fits the budget and has every required site.
	OK Status = "ok"
	// Infeasible means that the end is out of reach ([Result.Shortfall] or [Result.Late] is positive), or that
	// the route gets there without some required sites ([Result.MissedRequired]).
	Infeasible Status = "infeasible"
)

// Stop says why a solve ended.
type Stop string

// The reasons for which a solve ends.
const (
	OutOfEffort Stop = "out_of_effort" // the deadline or the iterations ran out
	Cancelled   Stop = "cancelled"     // the context ended
	Finished    Stop = "finished"      // the stages ran to their end, or nothing was left to gain
	Optimal     Stop = "optimal"       // no route is better
)

// Result is a checked route and the account of how it was found.
type Result struct {
	Status Status
	Stop   Stop
	Route  op.Route
	op.Score

	// Shortfall is how far the way to the end is over the budget, +Inf if there is no way.
	// When it is positive the route is empty.
	Shortfall float64
	// Late is by how many seconds the way to the end misses [op.Problem.ReturnBy]. When it is positive the route is empty.
	Late float64
	// MissedRequired lists the required sites that are not in the route.
	MissedRequired []int
	// Skipped lists every site that is not in the route, in the problem's order.
	Skipped []Skip

	// Clusters lists the sites of each cluster. It is empty if the solve made none.
	Clusters [][]int
	Stages   []Stage
	// Warnings tell of plug-ins that failed and were worked round, and of a search that failed.
	Warnings []string
	Elapsed  time.Duration
}

// Skip is a site that a route leaves out.
type Skip struct {
	Site   int
	Reason op.Reason
}

// Stage is one step of the method.
type Stage struct {
	Name    string
	Elapsed time.Duration
	Reward  float64 // of the route after the stage, which is feasible only from repair on
}
