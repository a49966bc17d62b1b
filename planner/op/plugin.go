package op

import "context"

// Solver solves the orienteering problem of one cluster.
type Solver interface {
	// Solve is called from several goroutines at once. When ctx ends it must return its
	// best route at once. After an error, a panic, a late answer or a route that fails
	// [Problem.Check], the planner warns and solves that cluster with its own search.
	//
	// A cluster with free ends has EndAnywhere and a start from which every leg costs nothing.
	Solve(ctx context.Context, problem *Problem, effort Effort) (Route, error)
}

// Effort bounds a solver's work, beside its context.
type Effort struct {
	Iterations int // steps allowed; zero leaves the limit to the context
	Seed       uint64
}

// Clusterer divides the sites that are worth considering.
type Clusterer interface {
	// Cluster puts each of sites into exactly one group of at most maxSize.
	Cluster(ctx context.Context, problem *Problem, sites []int, maxSize int) [][]int
}

// Improver shortens the merged route.
type Improver interface {
	// Improve returns the same sites, in an order that costs no more.
	Improve(ctx context.Context, problem *Problem, route Route) Route
}
