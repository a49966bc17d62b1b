package planner_test

import (
	"context"
	"fmt"
	"math"
	"slices"
	"testing"
	"time"

	"github.com/stretchr/testify/require"

	"github.com/orienteer/orienteer/planner"
	"github.com/orienteer/orienteer/planner/internal/testcase"
	"github.com/orienteer/orienteer/planner/op"
)

func threeSites() op.Problem {
	return op.Problem{Budget: 350, Sites: []op.Site{
		{ID: "A", Position: op.Point{X: 100}, Reward: 5},
		{ID: "B", Position: op.Point{Y: 100}, Reward: 3},
		{ID: "C", Position: op.Point{X: -400}, Reward: 7},
	}}
}

// solve also checks all that a result promises.
func solve(t *testing.T, p op.Problem, options planner.Options) planner.Result {
	t.Helper()
	result, err := planner.Solve(t.Context(), p, options)
	require.NoError(t, err)
	score, err := p.Check(result.Route)
	require.Equal(t, result.Shortfall > 0, err != nil, "check: %v", err)
	require.Equal(t, score, result.Score)
	require.Len(t, result.Skipped, len(p.Sites)-len(result.Route))
	require.Equal(t, err == nil && len(result.MissedRequired) == 0, result.Status == planner.OK)
	return result
}

func TestThreeSites(t *testing.T) {
	result := solve(t, threeSites(), planner.Options{Iterations: 1000})
	require.ElementsMatch(t, op.Route{0, 1}, result.Route)
	require.InDelta(t, 341.42, result.Cost, 0.005)
	require.Equal(t, []planner.Skip{{Site: 2, Reason: op.TooFar}}, result.Skipped)
	require.Equal(t, planner.Optimal, result.Stop)
	var names []string
	for _, stage := range result.Stages {
		names = append(names, stage.Name)
	}
	require.Equal(t, []string{"size", "cluster", "solve", "merge", "shorten", "repair", "refine"}, names)
}

func TestAnEndOutOfReachGivesTheShortfall(t *testing.T) {
	p := threeSites()
	p.End = op.End{Kind: op.EndAtPoint, Position: op.Point{X: 500}}
	result := solve(t, p, planner.Options{})
	require.Equal(t, planner.Infeasible, result.Status)
	require.InDelta(t, 150, result.Shortfall, 1e-9)
	require.Empty(t, result.Route)
}

func TestSkippedSitesHaveReasons(t *testing.T) {
	p := threeSites()
	p.Budget, p.Sites[2].Required = 200, true
	p.Sites = append(p.Sites, op.Site{ID: "D"}, op.Site{ID: "E", Reward: 9})
	m := &testcase.Matrix{Visits: make([]float64, 5)}
	for from := range 7 {
		m.Legs = append(m.Legs, make([]float64, 7))
		for to := range 7 {
			if m.Legs[from][to] = p.Position(from).Distance(p.Position(to)); to == 4 {
				m.Legs[from][to] = math.Inf(1)
			}
		}
	}
	p.Costs = m
	result := solve(t, p, planner.Options{Iterations: 100})
	require.Equal(t, []planner.Skip{{1, op.NotChosen}, {2, op.TooFar}, {3, op.NoReward}, {4, op.Unreachable}}, result.Skipped)
	require.Equal(t, []int{2}, result.MissedRequired)
}

func TestSmallProblemsEqualBruteForce(t *testing.T) {
	for seed := range uint64(120) {
		p := testcase.Mixed(seed, int(seed%11))
		want := testcase.BruteForce(&p)
		for name, options := range map[string]planner.Options{
			"default":     {Iterations: 100_000, Seed: seed},
			"exact alone": {Iterations: 100_000, Seed: seed, Solver: planner.Exact(), SkipRefine: true},
		} {
			got := solve(t, p, options)
			if got.Stop == planner.Optimal || !options.SkipRefine {
				require.False(t, want.Better(got.Score), "%s, seed %d: %v, want %v", name, seed, got.Score, want)
			}
		}
	}
}

func TestRoutesAreFeasibleWhateverTheEffort(t *testing.T) {
	for seed := range uint64(40) {
		p := testcase.Mixed(seed, 1+int(seed*seed%130))
		for _, solver := range []op.Solver{planner.Search(), planner.Exact()} {
			for _, options := range []planner.Options{{Deadline: time.Millisecond}, {Deadline: 1}, {Iterations: 1}, {Iterations: 600, MaxClusterSize: 7}} {
				options.Solver, options.SkipRefine = solver, seed%5 == 0
				require.Zero(t, solve(t, p, options).Shortfall)
			}
		}
	}
}

func TestDegenerateProblems(t *testing.T) {
	for name, c := range map[string]struct {
		change func(p *op.Problem)
		visits int
	}{
		"no sites":  {func(p *op.Problem) { p.Sites = nil }, 0},
		"no budget": {func(p *op.Problem) { p.Budget = 0 }, 0},
		"all at the start with no budget": {func(p *op.Problem) {
			for i := range p.Sites {
				p.Sites[i].Position, p.Budget = p.Start, 0
			}
		}, 150},
		"all at one place": {func(p *op.Problem) {
			for i := range p.Sites {
				p.Sites[i].Position = op.Point{X: 1}
			}
		}, 150},
		"a vast budget": {func(p *op.Problem) { p.Budget = 1e300 }, 150},
		"rewards of all sizes": {func(p *op.Problem) {
			for i := range p.Sites {
				p.Sites[i].Reward, p.Budget = math.Pow(10, float64(i%9-4)), 1300
			}
		}, 150},
		"all required and worthless": {func(p *op.Problem) {
			for i := range p.Sites {
				p.Sites[i].Required, p.Sites[i].Reward, p.Budget = true, 0, 1100
			}
		}, 150},
	} {
		t.Run(name, func(t *testing.T) {
			p := testcase.Plane(0, 150)
			c.change(&p)
			result := solve(t, p, planner.Options{Iterations: 400_000})
			require.Len(t, result.Route, c.visits)
			require.NotEqual(t, planner.OutOfEffort, result.Stop, "there is nothing left to gain")
		})
	}
}

func TestRequiredSitesGoBeforeAnyReward(t *testing.T) {
	for seed := range uint64(9) {
		p := testcase.Plane(seed, 300)
		p.Budget = 480
		for i := range 12 {
			p.Sites[i].Required, p.Sites[i].Reward = true, 0
		}
		result := solve(t, p, planner.Options{Iterations: 4000, Seed: seed})
		require.Empty(t, result.MissedRequired)
		require.Greater(t, len(result.Route), 60)
	}
}

func TestACountGivesTheSameRouteWhateverTheWorkers(t *testing.T) {
	for _, p := range []op.Problem{testcase.Plane(1, 1500), testcase.Skewed(2, 120)} {
		one := solve(t, p, planner.Options{Iterations: 20_000, Seed: 7, Workers: 1})
		require.Equal(t, one.Route, solve(t, p, planner.Options{Iterations: 20_000, Seed: 7, Workers: 4}).Route)
		require.NotEqual(t, one.Route, solve(t, p, planner.Options{Iterations: 20_000, Seed: 8}).Route)
	}
}

func TestAWarmStartIsNeverMadeWorse(t *testing.T) {
	for seed := range uint64(6) {
		p := testcase.Mixed(seed, 120)
		first := solve(t, p, planner.Options{Iterations: 5000})
		for _, iterations := range []int{1, 300} {
			require.False(t, first.Better(solve(t, p, planner.Options{Iterations: iterations, WarmStart: first.Route, Seed: 1}).Score))
		}
		p.Budget *= 0.9
		require.NotEmpty(t, solve(t, p, planner.Options{Iterations: 1, WarmStart: first.Route}).Route)
	}
}

func TestEachBetterRouteIsReported(t *testing.T) {
	p := testcase.Plane(3, 900)
	var seen []planner.Improvement
	result := solve(t, p, planner.Options{Iterations: 20_000, OnImprove: func(i planner.Improvement) { seen = append(seen, i) }})
	require.Greater(t, len(seen), 2)
	for i, improvement := range seen {
		score, err := p.Check(improvement.Route)
		require.NoError(t, err)
		require.Equal(t, score, improvement.Score)
		require.True(t, i == 0 || score.Better(seen[i-1].Score))
	}
	require.Equal(t, result.Route, seen[len(seen)-1].Route)
}

func TestACancelledSolveReturnsItsBestSoFar(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	defer cancel()
	result, err := planner.Solve(ctx, testcase.Plane(0, 500), planner.Options{Iterations: math.MaxInt, OnImprove: func(planner.Improvement) { cancel() }})
	require.NoError(t, err)
	require.Equal(t, planner.Cancelled, result.Stop)
	require.NotEmpty(t, result.Route)
}

func TestBadInputIsAnError(t *testing.T) {
	twice := threeSites()
	twice.Sites[1].ID = "A"
	broken := threeSites()
	broken.Costs = &testcase.Matrix{}
	for want, c := range map[string]struct {
		problem op.Problem
		options planner.Options
	}{
		`site "A": the id appears twice`:              {twice, planner.Options{}},
		"must not be negative":                        {threeSites(), planner.Options{Workers: -1}},
		`warm start: the route visits site "B" twice`: {threeSites(), planner.Options{WarmStart: op.Route{1, 1}}},
		"the solve panicked":                          {broken, planner.Options{}},
	} {
		_, err := planner.Solve(t.Context(), c.problem, c.options)
		require.ErrorContains(t, err, want)
	}
}

func TestNoDeadlineIsTooShortForARoute(t *testing.T) {
	for seed := range uint64(6) {
		require.NotEmpty(t, solve(t, testcase.Plane(seed, 2000), planner.Options{Deadline: 1}).Route)
	}
}

func TestAReplanTakesUpOneRichSiteFarFromTheRoute(t *testing.T) {
	p := testcase.Plane(0, 4000)
	p.Budget = 700
	first := solve(t, p, planner.Options{Iterations: 4000})
	for i := range 6 {
		site := first.Skipped[i*len(first.Skipped)/6].Site
		changed := p
		changed.Sites = slices.Clone(p.Sites)
		changed.Sites[site].Reward = first.Reward / 2
		require.Contains(t, solve(t, changed, planner.Options{Iterations: 500, WarmStart: first.Route}).Route, site)
	}
}

func TestAReplanTakesUpAFarBloomThatNoOneSitePaysFor(t *testing.T) {
	p := testcase.Plane(0, 4000)
	p.Budget = 700
	first := solve(t, p, planner.Options{Iterations: 4000})
	for i := range 30 {
		p.Sites = append(p.Sites, op.Site{ID: fmt.Sprint("bloom", i), Position: op.Point{X: 140 + float64(i%6), Y: 50 + float64(i/6)}, Reward: first.Reward / 30})
	}
	require.Greater(t, solve(t, p, planner.Options{Iterations: 1000, WarmStart: first.Route}).Reward, 1.4*first.Reward)
}

// No few sites of the bloom pay for the way there, which takes most of the budget.
func TestAHurriedReplanLeavesItsWholeRouteForARicherPartOfTheMap(t *testing.T) {
	p := testcase.Plane(0, 600)
	p.Start, p.End, p.Budget = op.Point{X: 50, Y: 50}, op.End{}, 500
	first := solve(t, p, planner.Options{Iterations: 4000})
	for i := range 60 {
		p.Sites = append(p.Sites, op.Site{ID: fmt.Sprint("bloom", i), Position: op.Point{X: 230 + float64(i%15)/10, Y: 50 + float64(i/15)/10}, Reward: first.Reward / 40})
	}
	for seed := range uint64(4) {
		require.Greater(t, solve(t, p, planner.Options{Iterations: 1500, Seed: seed, WarmStart: first.Route}).Reward, 1.4*first.Reward)
	}
}

func TestAFullRouteIsOfferedBesideAWarmStartThatIsOnlyASketch(t *testing.T) {
	p := testcase.Plane(0, 2000)
	cold := solve(t, p, planner.Options{Iterations: 1})
	require.Equal(t, cold.Route, solve(t, p, planner.Options{Iterations: 1, WarmStart: cold.Route[:10]}).Route)
}

func TestAFullRouteComesBeforeAnySearch(t *testing.T) {
	for _, p := range []op.Problem{testcase.Plane(0, 2000), testcase.Clumps(1, 2000)} {
		var seen []planner.Improvement
		result := solve(t, p, planner.Options{Iterations: 20_000, OnImprove: func(i planner.Improvement) { seen = append(seen, i) }})
		require.Greater(t, seen[1].Cost, 0.95*p.Budget)
		require.Greater(t, seen[1].Reward, 0.4*result.Reward)
		require.Greater(t, solve(t, p, planner.Options{Iterations: 1}).Reward, 0.6*result.Reward)
	}
}

func TestClustersCountAmongClumps(t *testing.T) {
	var with, without float64
	for seed := range uint64(8) {
		p := testcase.Clumps(seed, 6000)
		plain := solve(t, p, planner.Options{Iterations: 30_000, SkipClusters: true})
		require.Empty(t, plain.Clusters)
		require.Len(t, plain.Stages, 7)
		with, without = with+solve(t, p, planner.Options{Iterations: 30_000}).Reward, without+plain.Reward
	}
	require.Greater(t, with, 1.02*without)
}

func TestACacheKeepsTheClustersFromOneReplanToTheNext(t *testing.T) {
	p, options := testcase.Plane(0, 600), planner.Options{Iterations: 500, Cache: &planner.Cache{}}
	first := solve(t, p, options)
	p.Sites, p.Start = p.Sites[:599], p.Sites[599].Position
	for i, sites := range solve(t, p, options).Clusters {
		require.Equal(t, slices.DeleteFunc(first.Clusters[i], func(site int) bool { return site == 599 }), sites)
	}
}
