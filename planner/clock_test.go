package planner_test

import (
	"context"
	"math/rand/v2"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/orienteer/orienteer/planner"
	"github.com/orienteer/orienteer/planner/internal/testcase"
	"github.com/orienteer/orienteer/planner/op"
)

func solveTimed(t *testing.T, p *op.Problem, options planner.Options) planner.Result {
	t.Helper()
	result, err := planner.Solve(t.Context(), *p, options)
	require.NoError(t, err)
	require.Empty(t, result.Warnings)
	if result.Shortfall+result.Late == 0 {
		score, err := p.Check(result.Route)
		require.NoError(t, err)
		require.Equal(t, score, result.Score)
	}
	return result
}

func TestSmallProblemsWithAClockAreProvedOptimal(t *testing.T) {
	for seed := range uint64(300) {
		p := testcase.Timed(seed, 1+int(seed%7))
		result := solveTimed(t, p, planner.Options{Iterations: 20_000})
		if want, found := testcase.BruteForceTimed(p); found {
			assert.False(t, want.Better(result.Score), "seed %d: %v is better than %v", seed, want, result.Score)
		} else {
			assert.Equal(t, planner.Infeasible, result.Status, "seed %d", seed)
		}
	}
}

func TestAVehicleThatIsEarlyWaitsAndEachSiteLeftOutHasItsReason(t *testing.T) {
	p := &op.Problem{Budget: 100, ReturnBy: 300, Sites: []op.Site{
		{ID: "later", Position: op.Point{X: 10}, Reward: 1, Open: 200, Close: 200, ServiceTime: 5},
		{ID: "sooner", Position: op.Point{X: 20}, Reward: 1, Close: 20},
		{ID: "shut", Position: op.Point{Y: 30}, Reward: 1, Close: 29},
		{ID: "passed", Reward: 1, Close: -1},
		{ID: "after sunset", Position: op.Point{Y: 10}, Reward: 1, Open: 291},
		{ID: "far", Position: op.Point{Y: 51}, Reward: 1},
	}}
	result := solveTimed(t, p, planner.Options{})
	calls, end := p.Timetable(result.Route)
	assert.Equal(t, []op.Call{{Arrival: 20, Start: 20, Leave: 20}, {Arrival: 30, Start: 200, Leave: 205}}, calls)
	assert.Equal(t, 215.0, end)
	assert.Equal(t, planner.Optimal, result.Stop)
	assert.Equal(t, []planner.Skip{{Site: 2, Reason: op.MissedWindow}, {Site: 3, Reason: op.MissedWindow}, {Site: 4, Reason: op.MissedWindow}, {Site: 5, Reason: op.TooFar}}, result.Skipped)

	_, err := p.Check(op.Route{0, 1})
	assert.ErrorIs(t, err, op.ErrLate)
	assert.ErrorIs(t, err, op.ErrOverBudget)
	assert.ErrorContains(t, err, `"sooner" is reached 195 s after it closes`)
}

func TestAnEndThatCannotBeReachedInTimeIsInfeasible(t *testing.T) {
	result := solveTimed(t, &op.Problem{Budget: 100, ReturnBy: 30, End: op.End{Kind: op.EndAtPoint, Position: op.Point{X: 50}}}, planner.Options{})
	assert.Equal(t, planner.Infeasible, result.Status)
	assert.Equal(t, [2]float64{0, 20}, [2]float64{result.Shortfall, result.Late})
}

func TestAWindowThatClosesBeforeItOpensIsRefused(t *testing.T) {
	_, err := planner.Solve(t.Context(), op.Problem{Sites: []op.Site{{ID: "A", Open: 5, Close: 4}}}, planner.Options{})
	assert.ErrorContains(t, err, `site "A": it closes at 4 s, before it opens at 5 s`)
}

func TestRepairMendsAnyOrderOfSitesWithAClock(t *testing.T) {
	for seed := range uint64(200) {
		p := testcase.Timed(seed, 60)
		route := planner.Repair(*p, rand.New(rand.NewPCG(seed, 0)).Perm(len(p.Sites)))
		_, err := p.Check(route)
		require.NoError(t, err, "seed %d", seed)
		assert.NotEmpty(t, route, "seed %d", seed)
		assert.Equal(t, route, planner.Repair(*p, route), "seed %d", seed)
	}
}

func TestRepairDropsThePoorSiteThatMakesARichOneLate(t *testing.T) {
	p := op.Problem{Budget: 1000, Sites: []op.Site{
		{Position: op.Point{X: 10}, Reward: 1}, {Position: op.Point{X: 15, Y: 30}, Reward: 1}, {Position: op.Point{X: 20}, Reward: 9, Close: 25},
	}}
	assert.Equal(t, op.Route{0, 2}, planner.Repair(p, op.Route{0, 1, 2}))
	p.Sites[1].Required = true
	assert.Equal(t, op.Route{0, 1}, planner.Repair(p, op.Route{0, 1, 2}))
}

func TestWithAClockTheRouteFollowsFromTheSeedAndAWarmStartIsNeverMadeWorse(t *testing.T) {
	for seed := range uint64(12) {
		p := testcase.Timed(seed, []int{40, 1500}[seed%2])
		result := solveTimed(t, p, planner.Options{Iterations: 6000, Workers: 1, Seed: seed})
		assert.Equal(t, result.Route, solveTimed(t, p, planner.Options{Iterations: 6000, Workers: 2, Seed: seed}).Route, "seed %d", seed)
		assert.False(t, result.Better(solveTimed(t, p, planner.Options{Iterations: 1, WarmStart: result.Route}).Score), "seed %d", seed)
	}
}

func TestALargeProblemInATideGoesThroughClustersAndKeepsItsRequiredSites(t *testing.T) {
	p := new(testcase.Clumps(0, 3000))
	p.Costs, p.Budget = &testcase.Tidal{Problem: p, Swing: 0.5}, 5*p.Budget
	for _, site := range []int{5, 77, 1234} {
		p.Sites[site].Required = true
	}
	p.Sites[77].Open, p.Sites[77].Close = 200, 220
	result := solveTimed(t, p, planner.Options{Iterations: 40_000})
	assert.Equal(t, planner.OK, result.Status)
	assert.Greater(t, len(result.Clusters), 1)
	assert.Len(t, result.Stages, 7)
	assert.Greater(t, result.Reward, 1.1*solveTimed(t, p, planner.Options{Iterations: 1}).Reward)
}

func TestACancelledSolveWithAClockStillGivesARoute(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	result, err := planner.Solve(ctx, *testcase.Timed(1, 2000), planner.Options{})
	require.NoError(t, err)
	assert.Equal(t, planner.Cancelled, result.Stop)
	assert.NotEmpty(t, result.Route)
}

func TestAShortRouteAmongManySitesKeepsItsFarRequiredOnes(t *testing.T) {
	for seed := range uint64(5) {
		p := new(testcase.Plane(3*seed, 4000))
		p.Budget, p.ReturnBy = 1e6, 450
		for site := range p.Sites {
			p.Sites[site].ServiceTime, p.Sites[site].Required = 5, site < 3
		}
		p.Sites[0].Open, p.Sites[0].Close = 200, 210
		assert.Empty(t, solveTimed(t, p, planner.Options{Iterations: 4000}).MissedRequired, "seed %d", seed)
	}
}

// The route without the clock meets most of these windows hours early or late.
func TestAFewShortWindowsCostALongRouteLittleMoreThanTheirSites(t *testing.T) {
	p := new(testcase.Plane(0, 2000))
	free, r := solveTimed(t, p, planner.Options{Iterations: 20_000}), rand.New(rand.NewPCG(0, 0))
	for site := 0; site < len(p.Sites); site += 10 {
		s := &p.Sites[site]
		s.Open = p.Budget * r.Float64()
		s.Close = s.Open + p.Budget/20
	}
	p.ReturnBy = p.Budget
	assert.Greater(t, solveTimed(t, p, planner.Options{Iterations: 20_000}).Reward, 0.9*free.Reward)
}
