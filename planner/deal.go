package planner

import (
	"context"
	"slices"

	"github.com/orienteer/orienteer/planner/internal/deal"
	"github.com/orienteer/orienteer/planner/internal/fleet"
	"github.com/orienteer/orienteer/planner/internal/random"
	"github.com/orienteer/orienteer/planner/internal/stop"
	"github.com/orienteer/orienteer/planner/internal/task"
	"github.com/orienteer/orienteer/planner/internal/tuning"
	"github.com/orienteer/orienteer/planner/op"
)

// dealShare is how much of the effort goes to dealing out clusters, and to solving each vehicle's share by itself.
func (r *teamRun) dealShare() float64 {
	sites, meets := len(r.triage.Candidates), len(r.team.Rendezvous) > 0
	switch {
	case sites == 0:
		return 0
	case !meets && (r.SkipRefine || r.isTooLongToTime() || len(r.problems) == 1 && sites > tuning.DealSites):
		return 1
	case r.SkipRefine || r.plugged() || sites > tuning.LargeDealSites:
		return tuning.LargeDealShare
	case sites > tuning.DealSites && !r.SkipClusters:
		return tuning.DealShare
	}
	return 0
}

// isTooLongToTime says whether the search with a clock would spend its time, and much memory, on setting up.
func (r *teamRun) isTooLongToTime() bool {
	return r.triage.Timed && len(r.triage.Candidates) > tuning.TimedTeamSites
}

// deal gives routes that fit, and have no meetings.
func (r *teamRun) deal(ctx context.Context, in *fleet.Instance, limit stop.Limit) []op.Route {
	dealt := deal.Deal{Shares: [][]int{slices.Clone(r.triage.Candidates)}}
	if len(r.problems) > 1 {
		dealer := deal.Dealer{Instance: in, Workers: r.searchers(limit), Goroutines: r.Workers, Random: random.New(r.Seed, -2)}
		dealt = dealer.Deal(ctx, limit.Share(tuning.DealingShare))
		r.ledger.cluster(dealt.Clusters)
	}
	routes, lanes := make([]op.Route, len(r.problems)), min(r.searchers(limit), len(r.problems))
	task.Parallel(lanes, r.Workers, func(lane int) {
		left := 0
		for k := lane; k < len(routes); k += lanes {
			left += 1 + len(dealt.Shares[k])
		}
		all := float64(left * lanes)
		for k := lane; k < len(routes); k += lanes {
			own := 1 + len(dealt.Shares[k])
			slices.Sort(dealt.Shares[k])
			routes[k] = r.solveAlone(ctx, limit.Next(float64(own)/all, float64(left)/all), k, dealt.Shares[k], max(1, r.Workers/lanes))
			left -= own
		}
	})
	return routes
}

// solveAlone gives one vehicle a route through some sites, which must be in rising order.
func (r *teamRun) solveAlone(ctx context.Context, limit stop.Limit, k int, sites []int, workers int) op.Route {
	options := r.Options
	if options.Workers, options.Iterations = workers, limit.Iterations(); limit.Timed() {
		options.Deadline = max(1, limit.Duration())
	}
	if r.WarmRoutes != nil {
		for _, site := range r.WarmRoutes[k] {
			if i, shared := slices.BinarySearch(sites, site); shared {
				options.WarmStart = append(options.WarmStart, i)
			}
		}
	}
	result, err := Solve(ctx, deal.Share(r.problems[k], sites), options)
	if err != nil {
		panic(callerPanic{err}) // the problem is valid, so its costs have panicked
	}
	r.ledger.warn(result.Warnings...)
	route := make(op.Route, len(result.Route))
	for i, site := range result.Route {
		route[i] = sites[site]
	}
	return route
}
