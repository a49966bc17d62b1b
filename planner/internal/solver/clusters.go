package solver

import (
	"context"
	"fmt"
	"math"
	"slices"
	"time"

	"github.com/orienteer/orienteer/planner/internal/cluster"
	"github.com/orienteer/orienteer/planner/internal/instance"
	"github.com/orienteer/orienteer/planner/internal/stop"
	"github.com/orienteer/orienteer/planner/internal/task"
	"github.com/orienteer/orienteer/planner/op"
)

const leastPerSite = 10 * time.Microsecond

// Batch is the solving of all clusters, each on its own share of the budget.
type Batch struct {
	Problem  *op.Problem
	Clusters [][]int
	Solver   op.Solver
	// Limit is for the whole batch. Its time, or its iterations, are shared evenly among the clusters.
	Limit       stop.Limit
	ClusterTime time.Duration
	Workers     int
	Seed        uint64
}

// Paths is what a batch found.
type Paths struct {
	Root     op.Route // leaves the start
	Others   []op.Route
	Optimal  bool // there was one cluster, and its path is proved the best
	Warnings []string
}

// Solve runs the batch. Each of several paths has all its cluster's required sites, whether or not they fit its share.
// A cluster whose turn comes after the limit has no others.
func (b *Batch) Solve(ctx context.Context) Paths {
	count := len(b.Clusters)
	shares := cluster.SplitBudget(b.Problem.Sites, b.Clusters, instance.Budget(b.Problem))
	root, approach := b.root()
	shares[root] += approach
	paths, failures, optimal := make([]op.Route, count), make([]error, count), false
	task.Parallel(count, b.Workers, func(turn int) {
		c := (root + turn) % count
		sites := b.Clusters[c]
		var route op.Route
		if !b.Limit.Over() {
			p := subproblem(b.Problem, sites, shares[c], c == root, count == 1)
			if _, exact := b.Solver.(Exact); exact && count == 1 {
				slot, e, cancel := b.slot(ctx, p, turn)
				route, optimal = Prove(slot, p, e)
				cancel()
			} else {
				route, failures[c] = b.solve(ctx, p, turn)
			}
		}
		paths[c] = b.lift(route, sites)
	})
	return Paths{paths[root], slices.Concat(paths[root+1:], paths[:root]), optimal, warnings(failures)}
}

// root finds the cluster of the site nearest the start, and the leg to that site.
func (b *Batch) root() (root int, approach float64) {
	approach = math.Inf(1)
	for c, sites := range b.Clusters {
		for _, site := range sites {
			if leg := b.Problem.Leg(b.Problem.StartNode(), site); leg < approach {
				root, approach = c, leg
			}
		}
	}
	return root, min(approach, b.Problem.Budget)
}

// slot is the effort for one cluster.
func (b *Batch) slot(ctx context.Context, p *op.Problem, turn int) (context.Context, op.Effort, context.CancelFunc) {
	e, allowed := op.Effort{Seed: b.Seed + uint64(turn)}, b.ClusterTime
	if b.Limit.Timed() {
		rounds := (len(b.Clusters)-turn-1)/b.Workers + 1
		// A slice too thin for any solver is widened, and the last clusters go without.
		allowed = min(allowed, max(b.Limit.Rest(1).Duration()/time.Duration(rounds), leastPerSite*time.Duration(len(p.Sites))))
	} else if _, program := b.Solver.(Command); !program { // a program cannot count iterations
		e.Iterations = max(1, b.Limit.Iterations()/len(b.Clusters))
		if b.Solver == (Search{}) {
			e.Iterations = min(e.Iterations, ampleIterations(len(p.Sites)))
		}
		return ctx, e, func() {}
	}
	ctx, cancel := context.WithTimeout(ctx, allowed)
	return ctx, e, cancel
}

// solve tries the solver, and the search if that fails. The error is the failure.
func (b *Batch) solve(ctx context.Context, p *op.Problem, turn int) (route op.Route, err error) {
	slot, e, cancel := b.slot(ctx, p, turn)
	defer cancel()
	switch b.Solver.(type) {
	case Search, Exact:
		return b.Solver.Solve(slot, p, e)
	}
	// A copy, since the plug-in might change it, or go on reading it after it is left behind.
	own := *p
	own.Sites = slices.Clone(p.Sites)
	if route, err = task.Guard(slot, func() (op.Route, error) { return b.Solver.Solve(slot, &own, e) }); err == nil {
		if _, err = p.Check(route); err == nil {
			return route, nil
		}
	}
	if ctx.Err() != nil {
		return nil, nil
	}
	route, _ = Search{}.Solve(ctx, p, op.Effort{Iterations: min(SearchIterations(len(p.Sites)), 30*len(p.Sites)), Seed: e.Seed})
	return route, err
}

// lift turns a cluster's route into the problem's sites, and appends the required ones that it lacks.
func (b *Batch) lift(route op.Route, sites []int) op.Route {
	path, visited := make(op.Route, 0, len(route)), make([]bool, len(sites))
	for _, i := range route {
		path, visited[i] = append(path, sites[i]), true
	}
	for i, site := range sites {
		if !visited[i] && len(b.Clusters) > 1 && b.Problem.Sites[site].Required {
			path = append(path, site)
		}
	}
	return path
}

// warnings has one line, however many clusters failed.
func warnings(failures []error) []string {
	count := len(failures)
	if failures = slices.DeleteFunc(failures, func(err error) bool { return err == nil }); len(failures) == 0 {
		return nil
	}
	return []string{fmt.Sprintf("the solver failed on %d of %d clusters, which the search solved instead: %v", len(failures), count, failures[0])}
}
