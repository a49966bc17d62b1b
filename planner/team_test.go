package planner

import (
	"context"
	"fmt"
	"math"
	"slices"
	"strconv"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/orienteer/orienteer/planner/internal/testcase"
	"github.com/orienteer/orienteer/planner/op"
)

func counted(iterations int) TeamOptions {
	return TeamOptions{Options: Options{Iterations: iterations}}
}

// solveTeam also checks the result against the team's own check.
func solveTeam(t *testing.T, team op.Team, options TeamOptions) (TeamResult, op.TeamScore) {
	t.Helper()
	result, err := SolveTeam(t.Context(), team, options)
	require.NoError(t, err)
	require.Empty(t, result.Warnings)
	score, err := team.Check(routesOf(result))
	require.NoError(t, err)
	require.Equal(t, []any{score.Reward, score.Finish, score.Meetings}, []any{result.Reward, result.Finish, result.Meetings})
	return result, score
}

func routesOf(result TeamResult) (routes []op.Route) {
	for _, v := range result.Vehicles {
		routes = append(routes, v.Route)
	}
	return routes
}

func like(p op.Problem, count int) op.Team {
	team := op.Team{Sites: p.Sites}
	for k := range count {
		team.Vehicles = append(team.Vehicles, op.Vehicle{Name: strconv.Itoa(k), Start: p.Start, End: p.End, Budget: p.Budget, Horizon: p.Horizon, ReturnBy: p.ReturnBy, Costs: p.Costs})
	}
	return team
}

func TestTinyUnlikeTeamsAgreeWithBruteForce(t *testing.T) {
	for name, c := range map[string]struct {
		sites int
		kind  testcase.TeamKind
	}{
		"two":              {7, testcase.TeamKind{Vehicles: 2}},
		"three":            {6, testcase.TeamKind{Vehicles: 3}},
		"windows":          {6, testcase.TeamKind{Vehicles: 3, Windows: true}},
		"a rendezvous":     {5, testcase.TeamKind{Vehicles: 2, Rendezvous: 1}},
		"one, and windows": {4, testcase.TeamKind{Vehicles: 3, Rendezvous: 1, Windows: true}},
		"two rendezvous":   {3, testcase.TeamKind{Vehicles: 3, Rendezvous: 2}},
	} {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			for seed := range uint64(30) {
				team := testcase.Team(seed, c.sites, c.kind)
				_, got := solveTeam(t, team, counted(10_000))
				want := testcase.BruteForceTeam(&team)
				assert.Equal(t, []any{len(want.Meetings), want.Required, want.Reward}, []any{len(got.Meetings), got.Required, got.Reward}, "seed %d", seed)
			}
		})
	}
}

func TestWhenEverythingFitsTheLastVehicleIsHomeAsSoonAsBruteForceHasIt(t *testing.T) {
	for _, kind := range []testcase.TeamKind{{Vehicles: 3}, {Vehicles: 2, Windows: true}, {Vehicles: 2, Rendezvous: 1}} {
		t.Run(fmt.Sprint(kind), func(t *testing.T) {
			t.Parallel()
			kind.Plenty = 3
			for seed := range uint64(30) {
				team := testcase.Team(2*seed, 5-kind.Rendezvous, kind) // with no current, so that a pace tells the time
				result, _ := solveTeam(t, team, counted(10_000))
				if !slices.ContainsFunc(result.Skipped, func(s Skip) bool { return s.Reason == op.NotChosen }) {
					assert.InDelta(t, testcase.BruteForceTeam(&team).Finish, result.Finish, 1e-6, "seed %d", 2*seed)
				}
			}
		})
	}
}

func TestATeamsRoutesDependOnTheSeedAndNotOnTheWorkers(t *testing.T) {
	for _, team := range []op.Team{
		testcase.Team(1, 60, testcase.TeamKind{Vehicles: 3}), testcase.Team(2, 60, testcase.TeamKind{Vehicles: 3, Rendezvous: 2, Windows: true}),
		testcase.Team(4, 1500, testcase.TeamKind{Vehicles: 3}),
	} {
		options := counted(4000)
		first, _ := solveTeam(t, team, options)
		options.Workers = 1
		second, _ := solveTeam(t, team, options)
		assert.Equal(t, routesOf(first), routesOf(second))
	}
}

func TestMixedTeamsGetFeasibleRoutesThatBeatAnyOneVehicle(t *testing.T) {
	for seed := range uint64(24) {
		p := testcase.Mixed(seed, 10+int(seed)*3)
		if seed%3 == 2 {
			p = *testcase.Timed(seed, 10+int(seed)*3)
		}
		if _, err := p.Check(nil); err != nil {
			continue
		}
		alone, err := Solve(t.Context(), p, Options{Iterations: 500})
		require.NoError(t, err)
		_, score := solveTeam(t, like(p, 2), counted(5000))
		assert.False(t, alone.Better(op.Score{Required: score.Required, Reward: score.Reward}), "seed %d: %v alone, %v as two", seed, alone.Score, score)
	}
}

func TestALargeProblemIsDealtOutByClusters(t *testing.T) {
	for _, kind := range []testcase.TeamKind{{Vehicles: 4}, {Vehicles: 4, Windows: true}, {Vehicles: 4, Rendezvous: 1}} {
		team := testcase.Team(7, 2000, kind)
		result, _ := solveTeam(t, team, counted(20_000))
		assert.Greater(t, len(result.Clusters), 20)
		assert.Empty(t, result.MissedRendezvous)
		for k, v := range result.Vehicles {
			assert.Greater(t, v.Cost, 0.9*team.Vehicles[k].Budget, "%v", kind)
		}
	}
}

func TestAWarmStartIsNeverMadeWorseAndImprovementsOnlyRise(t *testing.T) {
	team := testcase.Team(5, 80, testcase.TeamKind{Vehicles: 3, Rendezvous: 1})
	good, want := solveTeam(t, team, counted(20_000))
	options, last := counted(1), op.TeamScore{Reward: -1}
	options.WarmRoutes = routesOf(good)
	options.OnImproveTeam = func(i TeamImprovement) {
		score, err := team.Check(i.Routes)
		assert.NoError(t, err)
		assert.True(t, score.Better(last))
		last = score
	}
	_, got := solveTeam(t, team, options)
	assert.False(t, want.Better(got))
	assert.Equal(t, got, last)
}

func TestAVehicleThatCannotGetHomeIsNamedAndTheOthersArePlanned(t *testing.T) {
	team := like(op.Problem{Sites: []op.Site{{ID: "a", Position: op.Point{X: 10}, Reward: 1}, {ID: "place"}}, Budget: 50}, 2)
	team.Vehicles[0].End = op.End{Kind: op.EndAtPoint, Position: op.Point{Y: 80}}
	team.Rendezvous = []op.Rendezvous{{Name: "meet", Vehicles: []int{0, 1}, Places: []int{1}}}
	result, err := SolveTeam(t.Context(), team, counted(100))
	require.NoError(t, err)
	assert.Equal(t, []any{Infeasible, 30.0, op.Route{0}, []int{0}}, []any{result.Status, result.Vehicles[0].Shortfall, result.Vehicles[1].Route, result.MissedRendezvous})
}

func TestASkippedSiteHasTheReasonOfTheVehicleThatComesNearest(t *testing.T) {
	team := like(op.Problem{Budget: 50, Sites: []op.Site{
		{ID: "taken", Position: op.Point{X: 20}, Reward: 5}, {ID: "not chosen", Position: op.Point{X: -20}, Reward: 1},
		{ID: "far", Position: op.Point{X: 90}, Reward: 1}, {ID: "sonar", Reward: 1, Required: true},
	}}, 2)
	team.Vehicles[0].Serves, team.Vehicles[1].Serves, team.Vehicles[1].Budget = []bool{true, true, true, false}, []bool{true, true, false, false}, 10
	result, _ := solveTeam(t, team, counted(100))
	assert.Equal(t, []Skip{{1, op.NotChosen}, {2, op.TooFar}, {3, op.NoSensor}}, result.Skipped)
	assert.Equal(t, []any{Infeasible, []int{3}}, []any{result.Status, result.MissedRequired})
}

func TestATeamWithNoTimeStillGetsRoutes(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	for _, kind := range []testcase.TeamKind{{Vehicles: 3}, {Vehicles: 3, Windows: true, Rendezvous: 1}} {
		for _, sites := range []int{50, 3000} {
			result, err := SolveTeam(ctx, testcase.Team(1, sites, kind), TeamOptions{})
			require.NoError(t, err)
			assert.Equal(t, []any{Cancelled, true, 0}, []any{result.Stop, result.Reward > 0, len(result.Warnings)})
		}
	}
}

func TestOddTeamsAreSolved(t *testing.T) {
	same := []op.Site{{ID: "a", Reward: 1}, {ID: "b", Reward: 2}, {ID: "c", Required: true}}
	for name, c := range map[string]struct {
		problem op.Problem
		reward  float64
	}{
		"no sites":            {op.Problem{Budget: 1}, 0},
		"no budget":           {op.Problem{Sites: same}, 3},
		"a vast budget":       {op.Problem{Sites: same, Start: op.Point{X: 1}, Budget: math.MaxFloat64}, 3},
		"all at once, timed":  {op.Problem{Sites: same, ReturnBy: 1}, 3},
		"nothing but a place": {op.Problem{Sites: same[2:], Start: op.Point{X: 1}, Budget: 2}, 0},
	} {
		for _, count := range []int{1, 5} {
			result, _ := solveTeam(t, like(c.problem, count), counted(300))
			assert.Equal(t, []any{OK, c.reward}, []any{result.Status, result.Reward}, "%s, %d vehicles", name, count)
		}
	}
}

func TestBadUseOfATeamIsAnError(t *testing.T) {
	team := testcase.Team(1, 5, testcase.TeamKind{Vehicles: 2})
	_, err := SolveTeam(t.Context(), team, TeamOptions{Options: Options{WarmStart: op.Route{0}}})
	assert.ErrorContains(t, err, "WarmRoutes")
	_, err = SolveTeam(t.Context(), team, TeamOptions{WarmRoutes: []op.Route{{9}, nil}})
	assert.ErrorContains(t, err, "warm start")
	team.Vehicles[1].Costs = &testcase.Matrix{}
	_, err = SolveTeam(t.Context(), team, counted(10))
	assert.ErrorContains(t, err, "panicked")
}
