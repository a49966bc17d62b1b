package planner

import (
	"time"

	"github.com/orienteer/orienteer/planner/op"
)

// Options tune a solve. The zero value is the default solve.
type Options struct {
	// Deadline caps the whole solve. Zero means one second.
	Deadline time.Duration

	// Iterations, if positive, replaces Deadline and ClusterTime by a count of search steps.
	// The route then depends on the problem, the seed and the other options, but not on
	// the machine's speed or on Workers.
	Iterations int

	// ClusterTime, the method's tcluster, caps the solve of one cluster. Zero means 10 ms.
	ClusterTime time.Duration

	// MaxClusterSize is the method's Nmax. Zero derives it from ClusterTime and the solver.
	MaxClusterSize int

	// SkipRefine stops after repair, which is the method as published.
	SkipRefine bool

	// Workers is the number of goroutines that search. Zero means one for each core.
	Workers int

	// Seed picks the random choices.
	Seed uint64

	// Solver, Clusterer and Improver replace a stage. Nil means [Search], balanced
	// k-medians and 2-opt.
	Solver    op.Solver
	Clusterer op.Clusterer
	Improver  op.Improver

	// WarmStart is a route to start from. If it is feasible the result is no worse;
	// if it is over budget it is repaired first.
	WarmStart op.Route

	// OnImprove is told of better routes as they are found, one call at a time, and last
	// of the result. It may keep the route. The search waits for it.
	OnImprove func(Improvement)
}

// Improvement is a feasible route that is better than those reported before it.
type Improvement struct {
	Route op.Route
	op.Score
	Elapsed time.Duration
}
