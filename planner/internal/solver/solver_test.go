package solver

import (
	"context"
	"errors"
	"slices"
	"sync"
	"testing"
	"time"

	"github.com/stretchr/testify/require"

	"github.com/orienteer/orienteer/planner/internal/stop"
	"github.com/orienteer/orienteer/planner/internal/testcase"
	"github.com/orienteer/orienteer/planner/op"
)

func score(t *testing.T, p *op.Problem, route op.Route) op.Score {
	t.Helper()
	s, err := p.Check(route)
	require.NoError(t, err)
	return s
}

func TestExactEqualsBruteForce(t *testing.T) {
	for seed := range uint64(330) {
		p := testcase.Mixed(seed, int(seed%11))
		route, optimal := Prove(t.Context(), &p, op.Effort{})
		require.True(t, optimal)
		want, got := testcase.BruteForce(&p), score(t, &p, route)
		require.False(t, want.Better(got), "seed %d: %v, want %v", seed, got, want)
	}
}

func TestExactReturnsItsBestSoFar(t *testing.T) {
	for _, n := range []int{50, 200} {
		p := testcase.Plane(0, n)
		route, optimal := Prove(t.Context(), &p, op.Effort{Iterations: 200})
		require.False(t, optimal)
		require.Positive(t, score(t, &p, route).Reward)
	}
}

func TestSearchNearlyAlwaysEqualsExact(t *testing.T) {
	equal := 0
	for seed := range uint64(100) {
		p := testcase.Mixed(seed, 15)
		best, _ := Prove(t.Context(), &p, op.Effort{})
		route, err := Search{}.Solve(t.Context(), &p, op.Effort{Iterations: 2000, Seed: seed})
		require.NoError(t, err)
		if got, want := score(t, &p, route), score(t, &p, best); got.Reward == want.Reward && got.Required == want.Required {
			equal++
		}
	}
	require.GreaterOrEqual(t, equal, 90)
}

func TestMoreEffortAllowsLargerClusters(t *testing.T) {
	for _, s := range []op.Solver{Search{}, Exact{}} {
		require.GreaterOrEqual(t, MaxSize(s, 0), leastSize)
		require.Less(t, MaxSize(s, 1e3), MaxSize(s, 1e5))
	}
	require.Equal(t, publishedSize, MaxSize(Command{"x"}, 1e5))
}

type solveFunc func(p *op.Problem) (op.Route, error)

func (f solveFunc) Solve(_ context.Context, p *op.Problem, _ op.Effort) (op.Route, error) {
	return f(p)
}

func batch(t *testing.T, s op.Solver) *Batch {
	t.Helper()
	p := testcase.Plane(0, 30)
	return &Batch{
		Problem: &p, Clusters: slices.Collect(slices.Chunk(testcase.All(&p), 10)), Solver: s,
		Limit: stop.Of(t.Context(), 900), ClusterTime: time.Minute, Workers: 2,
	}
}

func TestOneClusterIsRootedAndTheOthersHaveFreeEnds(t *testing.T) {
	var (
		mutex sync.Mutex
		free  int
	)
	b := batch(t, solveFunc(func(p *op.Problem) (op.Route, error) {
		mutex.Lock()
		defer mutex.Unlock()
		if s, _ := p.Check(op.Route{0}); s.Cost == 0 {
			free++
		}
		return nil, nil
	}))
	b.Problem.Sites[7].Required = true
	paths := b.Solve(t.Context())
	require.Equal(t, 2, free)
	require.Empty(t, paths.Warnings)
	require.Equal(t, op.Route{7}, slices.Concat(append(paths.Others, paths.Root)...), "a required site is kept for the merge")
}

func requireFallBack(t *testing.T, b *Batch, want string) {
	t.Helper()
	paths := b.Solve(t.Context())
	require.Len(t, paths.Warnings, 1)
	require.Contains(t, paths.Warnings[0], "failed on 3 of 3 clusters")
	require.Regexp(t, want, paths.Warnings[0])
	require.NotEmpty(t, paths.Others[0])
}

func TestAFailedSolverFallsBackToTheSearch(t *testing.T) {
	for want, s := range map[string]solveFunc{
		"no licence":     func(*op.Problem) (op.Route, error) { return nil, errors.New("no licence") },
		"panicked: boom": func(*op.Problem) (op.Route, error) { panic("boom") },
		"twice":          func(*op.Problem) (op.Route, error) { return op.Route{1, 1}, nil },
		"over budget":    func(p *op.Problem) (op.Route, error) { p.Budget = 1e9; return testcase.All(p), nil },
	} {
		requireFallBack(t, batch(t, s), want)
	}
}
