package planner

import (
	"cmp"
	"context"
	"errors"
	"runtime"
	"slices"
	"time"

	"github.com/orienteer/orienteer/planner/internal/stop"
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

	// SkipClusters has refine search without clusters, which shows what they add. It has no effect
	// with SkipRefine, and stages that are plugged in still run.
	SkipClusters bool

	// Workers is the number of goroutines that search. Zero, and the most, is one for each core.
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

	// Cache, if set, spares a replan the work that earlier solves with it have done. The route then depends on those too.
	Cache *Cache

	// OnImprove is told of better routes as they are found, one call at a time, and last
	// of the result. It may keep the route. The search waits for it, and it is never called
	// after Solve has returned.
	OnImprove func(Improvement)
}

// Improvement is a feasible route that is better than those reported before it.
type Improvement struct {
	Route op.Route
	op.Score
	Elapsed time.Duration
}

// resolved has the defaults filled in, but for MaxClusterSize.
func (o Options) resolved() (Options, error) {
	if o.Deadline < 0 || o.ClusterTime < 0 || o.Iterations < 0 || o.MaxClusterSize < 0 || o.Workers < 0 {
		return o, errors.New("options: Deadline, ClusterTime, Iterations, MaxClusterSize and Workers must not be negative")
	}
	o.Deadline = cmp.Or(o.Deadline, time.Second)
	o.ClusterTime = cmp.Or(o.ClusterTime, 10*time.Millisecond)
	// More goroutines than can run at once would only wait for each other, past the deadline.
	cores := min(runtime.NumCPU(), runtime.GOMAXPROCS(0))
	o.Workers = min(cmp.Or(o.Workers, cores), cores)
	if o.Solver == nil {
		o.Solver = Search()
	}
	o.WarmStart = slices.Clone(o.WarmStart)
	return o, nil
}

// limit is the effort of the whole solve. Under a count, the context's deadline is hidden from the
// stages: it may end them, but must not pace them.
func (o Options) limit(outer context.Context, begun time.Time, sites int) (context.Context, stop.Limit, context.CancelFunc) {
	if o.Iterations > 0 {
		ctx, cancel := context.WithCancel(context.WithoutCancel(outer))
		if outer.Err() != nil {
			cancel()
		}
		unhook := context.AfterFunc(outer, cancel)
		return ctx, stop.Of(ctx, o.Iterations), func() { unhook(); cancel() }
	}
	ctx, cancel := context.WithDeadline(outer, begun.Add(o.Deadline-min(o.Deadline/4, windUp*time.Duration(sites))))
	return ctx, stop.Of(ctx, 0), cancel
}

// plugged says whether the caller has put a stage of its own in, which is then run whatever the effort.
func (o Options) plugged() bool {
	return o.Solver != Search() || o.Clusterer != nil || o.Improver != nil
}

// searchers is how many workers search within a limit.
func (o Options) searchers(limit stop.Limit) int {
	if limit.Timed() {
		return o.Workers
	}
	return countedWorkers
}
