package planner

import (
	"context"
	"errors"
	"fmt"
	"slices"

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

// published runs the six stages of the published method, and offers the route that they give.
func (r *run) published(ctx context.Context, limit stop.Limit) (route op.Route, optimal bool) {
	p, share := r.problem, r.shares()
	size := r.clusterSize(limit)
	r.ledger.stage("size", p.BaseReward)

	r.clusters = within(ctx, limit.Share(share.cluster), func(ctx context.Context) [][]int { return r.cluster(ctx, size) })
	r.ledger.cluster(r.clusters)
	r.ledger.stage("cluster", p.BaseReward)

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

	route = within(ctx, limit.Share(share.shorten), func(ctx context.Context) op.Route { return r.shorten(ctx, route) })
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
	case limit.Timed():
		return solver.MaxSize(r.Solver, r.ClusterTime.Seconds()*solver.Speed())
	}
	return solver.MaxSize(r.Solver, r.ClusterTime.Seconds()*tuning.NominalSpeed)
}

func (r *run) cluster(ctx context.Context, size int) [][]int {
	sites := r.triage.Candidates
	if r.Clusterer != nil {
		clusters, err := task.Guard(ctx, func() ([][]int, error) {
			return r.Clusterer.Cluster(ctx, r.given, slices.Clone(sites), size), nil
		})
		if err == nil && !sameSites(slices.Concat(clusters...), sites) {
			err = errors.New("it did not put each site in exactly one cluster")
		}
		if err == nil {
			return slices.DeleteFunc(clusters, func(c []int) bool { return len(c) == 0 })
		}
		r.warn("the clusterer failed, so k-medians was used", err)
	}
	return cluster.KMedians{}.Cluster(ctx, r.problem, sites, size)
}

func (r *run) shorten(ctx context.Context, route op.Route) op.Route {
	if r.Improver != nil {
		shorter, err := task.Guard(ctx, func() (op.Route, error) {
			return r.Improver.Improve(ctx, r.given, slices.Clone(route)), nil
		})
		if err == nil && !sameSites(shorter, route) {
			err = errors.New("it changed which sites are visited")
		}
		if err == nil {
			return shorter
		}
		r.warn("the improver failed, so 2-opt was used", err)
	}
	return improve.TwoOpt{}.Improve(ctx, r.problem, route)
}

func sameSites(a, b []int) bool {
	return slices.Equal(slices.Sorted(slices.Values(a)), slices.Sorted(slices.Values(b)))
}

func (r *run) warn(what string, err error) {
	r.ledger.warn(fmt.Sprintf("%s: %v", what, err))
}
