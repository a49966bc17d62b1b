package repair

import (
	"math"
	"slices"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/orienteer/orienteer/planner/internal/testcase"
	"github.com/orienteer/orienteer/planner/op"
)

// fitSlowly scores every drop from scratch.
func fitSlowly(p *op.Problem, route op.Route) op.Route {
	for {
		score, err := p.Check(route)
		if err == nil {
			return route
		}
		best, bestRatio := route, math.Inf(-1)
		for rank, site := range route {
			without := slices.Concat(route[:rank], route[rank+1:])
			after, _ := p.Check(without)
			if ratio := (score.Cost - after.Cost) / p.Sites[site].Reward; ratio > bestRatio {
				best, bestRatio = without, ratio
			}
		}
		route = best
	}
}

func TestFitEqualsTheSlowRule(t *testing.T) {
	for seed := range uint64(60) {
		p := testcase.Plane(seed, 30)
		route, _, err := Fit(&p, testcase.All(&p))
		require.NoError(t, err)
		require.True(t, slices.Equal(fitSlowly(&p, testcase.All(&p)), route), "seed %d", seed)
	}
}

func TestFitAlwaysPassesTheCheck(t *testing.T) {
	for seed := range uint64(200) {
		p := testcase.Mixed(seed, 30)
		route, score, _ := Fit(&p, testcase.All(&p))
		checked, err := p.Check(route)
		require.NoError(t, err)
		require.Equal(t, checked, score)
	}
}

func TestRequiredSitesAreDroppedLast(t *testing.T) {
	p := op.Problem{Budget: 21, Sites: []op.Site{{Position: op.Point{X: 10}, Required: true}, {Position: op.Point{X: -1}, Reward: 99}}}
	route, _, _ := Fit(&p, op.Route{0, 1})
	require.Equal(t, op.Route{0}, route)
}

func TestTheIncumbentTakesOnlyBetterWellFormedRoutes(t *testing.T) {
	p := op.Problem{Budget: 9, Sites: []op.Site{{Reward: 2}, {Reward: 1}}}
	best := NewIncumbent(&p)
	require.True(t, best.Offer(op.Route{0}))
	require.False(t, best.Offer(op.Route{1}))
	require.False(t, best.Offer(op.Route{0, 0}))
	require.Equal(t, op.Route{0}, best.Route)
}

func TestAWholeClumpIsDroppedWhereThinningWouldLoseMore(t *testing.T) {
	p := op.Problem{Budget: 221}
	for i, x := range []float64{-101, -102, -103, -104, 100, 103, 106, 110} {
		p.Sites = append(p.Sites, op.Site{Position: op.Point{X: x}, Reward: 1 + float64(i/4)/2})
	}
	_, thinned, _ := Fit(&p, testcase.All(&p))
	route, score := FitClustered(&p, testcase.All(&p), [][]int{{0, 1, 2, 3}, {4, 5, 6, 7}}, func() bool { return false })
	require.Equal(t, op.Route{4, 5, 6, 7}, route)
	require.True(t, score.Better(thinned))
}
