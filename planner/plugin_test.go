package planner_test

import (
	"context"
	"math/rand/v2"
	"slices"
	"testing"
	"testing/synctest"
	"time"

	"github.com/stretchr/testify/require"

	"github.com/orienteer/orienteer/planner"
	"github.com/orienteer/orienteer/planner/internal/testcase"
	"github.com/orienteer/orienteer/planner/op"
)

type clusterFunc func(sites []int) [][]int

func (f clusterFunc) Cluster(_ context.Context, _ *op.Problem, sites []int, _ int) [][]int {
	return f(sites)
}

type improveFunc func(op.Route) op.Route

func (f improveFunc) Improve(_ context.Context, _ *op.Problem, route op.Route) op.Route {
	return f(route)
}

func TestStagesPlugIn(t *testing.T) {
	p, improved := testcase.Plane(0, 30), false
	result := solve(t, p, planner.Options{
		Iterations: 500,
		Clusterer:  clusterFunc(func(sites []int) [][]int { return slices.Collect(slices.Chunk(sites, 4)) }),
		Improver:   improveFunc(func(route op.Route) op.Route { improved = true; return route }),
	})
	require.Equal(t, []int{0, 1, 2, 3}, result.Clusters[0])
	require.True(t, improved)
	require.Empty(t, result.Warnings)
}

func TestBrokenPlugInsAreWorkedRound(t *testing.T) {
	p := testcase.Plane(0, 30)
	result := solve(t, p, planner.Options{
		Iterations: 500,
		Clusterer:  clusterFunc(func(sites []int) [][]int { return [][]int{sites[1:]} }),
		Improver:   improveFunc(func(op.Route) op.Route { panic("no") }),
	})
	require.Equal(t, []string{
		"the clusterer failed, so k-medians was used: it did not put each site in exactly one cluster",
		"the improver failed, so 2-opt was used: it panicked: no",
	}, result.Warnings)
	require.NotEmpty(t, result.Route)
}

func TestAnswersThatBreakTheirContractAreWorkedRound(t *testing.T) {
	result := solve(t, testcase.Plane(0, 60), planner.Options{
		Iterations: 5000, MaxClusterSize: 10, SkipRefine: true,
		Clusterer: clusterFunc(func(sites []int) [][]int { return [][]int{sites[:11], sites[11:]} }),
		Improver: improveFunc(func(route op.Route) op.Route {
			rand.New(rand.NewPCG(0, 0)).Shuffle(len(route), func(i, j int) { route[i], route[j] = route[j], route[i] })
			return route
		}),
	})
	require.Equal(t, []string{
		"the clusterer failed, so k-medians was used: it made a cluster of more than 10 sites",
		"the improver failed, so 2-opt was used: it made the route longer",
	}, result.Warnings)
	require.Len(t, result.Clusters, 6)
}

func TestTheStagesThatStandInForLatePlugInsGetTheirOwnTime(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		p, options := testcase.Plane(0, 300), planner.Options{MaxClusterSize: 12, SkipRefine: true}
		want := solve(t, p, options)
		options.Clusterer = clusterFunc(func([]int) [][]int { time.Sleep(time.Hour); return nil })
		options.Improver = improveFunc(func(op.Route) op.Route { time.Sleep(time.Hour); return nil })
		got := solve(t, p, options)
		require.Len(t, got.Warnings, 2)
		require.Equal(t, want.Clusters, got.Clusters)
		require.Equal(t, want.Route, got.Route)
		time.Sleep(time.Hour)
	})
}
