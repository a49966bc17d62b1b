package planner

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"time"

	"github.com/orienteer/orienteer/planner/internal/cluster"
	"github.com/orienteer/orienteer/planner/internal/improve"
	"github.com/orienteer/orienteer/planner/internal/merge"
	"github.com/orienteer/orienteer/planner/internal/repair"
	"github.com/orienteer/orienteer/planner/internal/solver"
	"github.com/orienteer/orienteer/planner/internal/stop"
	"github.com/orienteer/orienteer/planner/internal/task"
	"github.com/orienteer/orienteer/planner/internal/tuning"
	"github.com/orienteer/orienteer/planner/op"
)

// worthMeasuring is the shortest solve that stops to measure the machine, which takes a millisecond or two.
const worthMeasuring = 80 * time.Millisecond

// shares is the most that each stage may take of the whole effort. What a stage leaves goes to refine.
type shares struct {
	cluster, solve, merge, shorten, repair float64
	draws                                  int // of directions, in the merge
}

func (r *run) shares() shares {
	switch {
	case r.SkipRefine:
		return shares{0.1, 0.65, 0.1, 0.05, 0.1, 64}
	case r.Solver != Search(): // someone who plugs in a solver wants it to have its time
		return shares{0.1, 0.6, 0.02, 0.03, 0.02, 8}
	}
	return shares{0.08, 0.02, 0.005, 0.01, 0.005, 2}
}

// cluster runs the first two stages of the published method.
func (r *run) cluster(ctx context.Context, limit stop.Limit) {
	size := r.clusterSize(limit)
	r.ledger.stage("size", r.problem.BaseReward)
	r.clusters = r.divide(ctx, limit, size)
	r.ledger.cluster(r.clusters)
	r.ledger.stage("cluster", r.problem.BaseReward)
}

// solveClusters runs the other four, and offers the route that they give.
func (r *run) solveClusters(ctx context.Context, limit stop.Limit) (route op.Route, optimal bool) {
	p, share := r.problem, r.shares()
	batch := solver.Batch{
		Problem: p, Clusters: r.clusters, Solver: r.Solver, Limit: limit.Share(share.solve),
		ClusterTime: r.ClusterTime, Workers: r.Workers, Seed: r.Seed,
	}
	paths := batch.Solve(ctx)
	r.ledger.warn(paths.Warnings...)
	if len(r.clusters) == 1 {
		r.offer(paths.Root)
	}
	reward := p.BaseReward
	for _, site := range slices.Concat(append(paths.Others, paths.Root)...) {
		reward += p.Sites[site].Reward
	}
	r.ledger.stage("solve", reward)

	route = within(ctx, limit.Share(share.merge), func(ctx context.Context) op.Route {
		return merge.Paths(ctx, p, paths.Root, paths.Others, share.draws, r.Seed)
	})
	r.ledger.stage("merge", reward)

	route = r.shorten(ctx, limit, route)
	r.ledger.stage("shorten", reward)

	route, score := repair.FitClustered(p, route, r.clusters, limit.Share(share.repair).Over)
	r.offer(route)
	r.ledger.stage("repair", score.Reward)
	// The cluster lacks the worthless sites, through which a way might be cheaper.
	return route, paths.Optimal && (p.Costs == nil || !slices.Contains(r.triage.Reasons, op.NoReward))
}

func within[T any](ctx context.Context, limit stop.Limit, stage func(context.Context) T) T {
	ctx, cancel := limit.Context(ctx)
	defer cancel()
	return stage(ctx)
}

func (r *run) clusterSize(limit stop.Limit) int {
	switch {
	case r.MaxClusterSize > 0:
		return r.MaxClusterSize
	case limit.Timed() && limit.Duration() >= worthMeasuring:
		return solver.MaxSize(r.Solver, r.ClusterTime.Seconds()*solver.Speed())
	}
	return solver.MaxSize(r.Solver, r.ClusterTime.Seconds()*tuning.NominalSpeed)
}

// divide and shorten give a built-in stage that stands in for a plug-in a share of its own, as a late plug-in has used up the first.
func (r *run) divide(ctx context.Context, limit stop.Limit, size int) [][]int {
	sites, share := r.triage.Candidates, r.shares().cluster
	if r.Clusterer != nil {
		clusters, err := guarded(ctx, limit.Share(share), func(ctx context.Context) [][]int {
			return r.Clusterer.Cluster(ctx, r.given, slices.Clone(sites), size)
		})
		switch {
		case err != nil:
		case !sameSites(slices.Concat(clusters...), sites):
			err = errors.New("it did not put each site in exactly one cluster")
		case slices.ContainsFunc(clusters, func(c []int) bool { return len(c) > size }):
			err = fmt.Errorf("it made a cluster of more than %d sites", size)
		default:
			return slices.DeleteFunc(clusters, func(c []int) bool { return len(c) == 0 })
		}
		r.warn("the clusterer failed, so k-medians was used", err)
	}
	return r.Cache.cluster(r.problem, sites, size, func() [][]int {
		return within(ctx, limit.Share(share), func(ctx context.Context) [][]int { return cluster.KMedians{}.Cluster(ctx, r.problem, sites, size) })
	})
}

func (r *run) shorten(ctx context.Context, limit stop.Limit, route op.Route) op.Route {
	share := r.shares().shorten
	if r.Improver != nil {
		shorter, err := guarded(ctx, limit.Share(share), func(ctx context.Context) op.Route {
			return r.Improver.Improve(ctx, r.given, slices.Clone(route))
		})
		switch {
		case err != nil:
		case !sameSites(shorter, route):
			err = errors.New("it changed which sites are visited")
		case r.cost(shorter) > r.cost(route)*(1+1e-9):
			err = errors.New("it made the route longer")
		default:
			return shorter
		}
		if limit.Over() {
			r.warn("the improver failed, and no time was left for 2-opt", err)
			return route
		}
		r.warn("the improver failed, so 2-opt was used", err)
	}
	return within(ctx, limit.Share(share), func(ctx context.Context) op.Route { return improve.TwoOpt{}.Improve(ctx, r.problem, route) })
}

// cost is that of a well-formed route, whether or not it fits.
func (r *run) cost(route op.Route) float64 {
	score, _ := r.problem.Check(route)
	return score.Cost
}

// guarded runs a plug-in's stage.
func guarded[T any](ctx context.Context, limit stop.Limit, stage func(context.Context) T) (T, error) {
	ctx, cancel := limit.Context(ctx)
	defer cancel()
	return task.Guard(ctx, func() (T, error) { return stage(ctx), nil })
}

func sameSites(a, b []int) bool {
	return slices.Equal(slices.Sorted(slices.Values(a)), slices.Sorted(slices.Values(b)))
}

func (r *run) warn(what string, err error) {
	r.ledger.warn(fmt.Sprintf("%s: %v", what, err))
}
