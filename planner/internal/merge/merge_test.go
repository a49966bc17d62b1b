package merge

import (
	"math"
	"slices"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/orienteer/orienteer/planner/internal/testcase"
	"github.com/orienteer/orienteer/planner/op"
)

// cheapest tries every direction of the paths, and every order unless it is fixed.
func cheapest(p *op.Problem, route op.Route, paths []op.Route, fixed bool) float64 {
	if len(paths) == 0 {
		score, _ := p.Check(route)
		return score.Cost
	}
	least := math.Inf(1)
	for i, path := range paths {
		rest, reversed := slices.Concat(paths[:i], paths[i+1:]), slices.Clone(path)
		slices.Reverse(reversed)
		least = min(least, cheapest(p, slices.Concat(route, path), rest, fixed), cheapest(p, slices.Concat(route, reversed), rest, fixed))
		if fixed {
			break
		}
	}
	return least
}

var (
	root   = op.Route{0, 1}
	others = []op.Route{{2, 3, 4}, {5}, {6, 7}, {8, 9}, {10, 11}}
)

func TestDirectionsAreTheBestForTheOrder(t *testing.T) {
	for seed := range uint64(40) {
		p := testcase.Skewed(seed, 12)
		if want := cheapest(&p, root, others, true); !math.IsInf(want, 1) {
			require.InDelta(t, want, cheapest(&p, Paths(t.Context(), &p, root, others, 0, seed), nil, true), 1e-9)
		}
	}
}

func TestDrawsFindTheCheapestMergeNearlyAlways(t *testing.T) {
	best := 0
	for seed := range uint64(40) {
		p := testcase.Plane(seed, 12)
		route := Paths(t.Context(), &p, root, append(others, nil), 64, seed)
		require.Equal(t, root, route[:2])
		require.ElementsMatch(t, testcase.All(&p), route)
		if cheapest(&p, route, nil, true) < cheapest(&p, root, others, false)+1e-9 {
			best++
		}
	}
	require.GreaterOrEqual(t, best, 38)
}
