package mission_test

import (
	"math"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/orienteer/orienteer/internal/driver"
	"github.com/orienteer/orienteer/internal/mission"
	"github.com/orienteer/orienteer/internal/mission/notice"
	"github.com/orienteer/orienteer/internal/settings"
	"github.com/orienteer/orienteer/planner/op"
	"github.com/orienteer/orienteer/planner/travel"
)

func TestAMissionSaysWhatItIsWaitingFor(t *testing.T) {
	m, err := mission.New(driver.MissionConfig(settings.Default()), nil)
	require.NoError(t, err)
	assert.Equal(t, []string{mission.NeedBudget, mission.NeedSites, mission.NeedPose, mission.NeedChart}, m.Health().WaitingFor)
	assert.Nil(t, m.NextSolve())
	assert.Empty(t, m.Plan().Path)
	_, ok := m.Goal()
	assert.False(t, ok)
	require.ErrorContains(t, m.Do(mission.Command{Action: mission.ReturnHome}), "a pose")
}

func TestThereIsAPathEvenWithNothingToVisit(t *testing.T) {
	for name, r := range map[string]*rig{"no sites": start(t, nil), "no budget": start(t, values{"budget": 1}, threeSites()...)} {
		plan := r.Plan()
		assert.Equal(t, []op.Point{{}, {}}, plan.Path, name)
		assert.Equal(t, mission.Finished, plan.State, name)
		assert.True(t, plan.Feasible, name)
	}
}

func TestARoundTripIsNotFinishedUntilTheVehicleIsBack(t *testing.T) {
	r := start(t, nil, threeSites()...)
	plan := r.Plan()
	assert.Equal(t, mission.Running, plan.State)
	assert.ElementsMatch(t, []string{"A", "B"}, plan.Route)
	assert.InDelta(t, 341.42, plan.Cost, 0.01)
	assert.InDelta(t, plan.Cost, lengthOf(plan.Path), 1e-9)
	goal, _ := r.Goal()
	assert.InDelta(t, 100, goal.Distance(op.Point{}), 1e-9)

	r.sail(r.visits(2))
	assert.Equal(t, mission.Returning, r.State())
	r.sail(r.finished)
	plan = r.Plan()
	assert.InDelta(t, 8, plan.Collected, 0)
	assert.InDelta(t, r.sailed, plan.Spent, 1e-6)
	assert.LessOrEqual(t, r.position.Distance(op.Point{}), 3.0)
}

func TestNewSitesStartAFinishedMissionAgain(t *testing.T) {
	r := start(t, nil)
	require.NoError(t, r.updateSites(threeSites()))
	r.solve()
	assert.Equal(t, mission.Running, r.State())
}

func TestAnEndOutOfReachGivesTheShortestWayAndTheShortfall(t *testing.T) {
	r := unstarted(t, values{"budget": 100, "end": "0,0"})
	require.NoError(t, r.setSites([]op.Site{siteAt("X", 450, 50, 99)}))
	r.moveTo(0, at(500, 0))
	plan := r.Plan()
	assert.Equal(t, []op.Point{at(500, 0), {}}, plan.Path)
	assert.False(t, plan.Feasible)
	assert.InDelta(t, 400, plan.Shortfall, 1e-9)
	assert.Empty(t, plan.Route)
	assert.Len(t, r.noticed(notice.OutOfReach), 1)
}

func TestRequiredSitesThatDoNotFitAreNamed(t *testing.T) {
	sites := threeSites()
	sites[2].Required = true
	r := start(t, nil, sites...)
	plan := r.Plan()
	assert.Equal(t, []string{"C"}, plan.MissedRequired)
	assert.False(t, plan.Feasible)
	assert.Zero(t, plan.Shortfall)
	assert.Len(t, r.noticed(notice.MissedRequired), 1)
	r.sail(r.finished)
	assert.Empty(t, r.noticed(notice.MissedRequired), "it is said once")
}

func TestAnOpenRouteFinishesAtItsLastSite(t *testing.T) {
	r := start(t, values{"end": "open", "budget": 250}, threeSites()...)
	assert.Len(t, r.Plan().Path, 3)
	r.sail(r.finished)
	assert.Len(t, r.Plan().Visited, 2)
	assert.Greater(t, r.position.Distance(op.Point{}), 90.0)
}

func TestAGeographicEndIsPlacedByTheDatum(t *testing.T) {
	r := unstarted(t, values{"budget": 1000, "end": "-33.7226766699,150.6740630167"})
	require.NoError(t, r.SetSites(mission.Batch{Whole: true, Geographic: true}))
	r.moveTo(0, at(0, 0))
	assert.Equal(t, []string{"a usable end: latitude and longitude need a datum"}, r.Health().WaitingFor)

	model, err := travel.New(travel.Area{Datum: &travel.Datum{Lat: -33.724223, Lon: 150.679736}}, travel.Conditions{})
	require.NoError(t, err)
	require.NoError(t, r.SetChart(model))
	r.solve()
	goal, _ := r.Goal()
	assert.Less(t, goal.Distance(at(-525.79, 171.50)), 0.1)

	s := r.settings
	require.NoError(t, s.Set("end", "150.67,-33.72"))
	require.ErrorContains(t, r.Configure(driver.MissionConfig(s)), "swapped")
}

func TestALowerBudgetCutsTheRouteBeforeAnySolve(t *testing.T) {
	r := start(t, nil, threeSites()...)
	revision := r.Health().Revision
	r.set(values{"reserve": 0.2})
	assert.Equal(t, []string{"A"}, r.Plan().Route)
	assert.NotEqual(t, revision, r.Health().Revision)
}

func TestTheBudgetMayChangeItsUnitUnderWay(t *testing.T) {
	r := start(t, nil, threeSites()...)
	for range 50 {
		r.moveTo(step, r.towardsGoal(1.5))
	}
	r.set(values{"budget": "600s"})
	assert.InDelta(t, 590, r.Plan().Remaining, 1e-6)
}

func TestAMeasuredCurrentReplacesTheSetting(t *testing.T) {
	r := start(t, values{"budget": "1500s"}, siteAt("far", 1000, 0, 1))
	assert.Len(t, r.Plan().Route, 1)
	require.NoError(t, r.SetCurrent(0.01, 0))
	assert.Nil(t, r.NextSolve(), "a ripple is not worth a solve")
	require.NoError(t, r.SetCurrent(1, 0))
	assert.Empty(t, r.Plan().Route)
	r.set(values{"seed": 2})
	r.solve()
	assert.Empty(t, r.Plan().Route)
	r.set(values{"current": "0,0.1"})
	r.solve()
	assert.Len(t, r.Plan().Route, 1)
}

func TestBadInputIsRefusedAndChangesNothing(t *testing.T) {
	r := start(t, values{"max_sites": 4}, threeSites()...)
	before, revision := r.Plan(), r.Health().Revision
	for _, bad := range []float64{math.NaN(), math.Inf(1), math.Inf(-1), -1e300} {
		for _, s := range []op.Site{siteAt("D", bad, 0, 1), siteAt("D", 0, bad, 1), siteAt("D", 0, 0, bad), {ID: "D", ServiceTime: bad}} {
			require.ErrorContains(t, r.setSites([]op.Site{s}), `"D"`)
			require.ErrorContains(t, r.updateSites([]op.Site{siteAt("A", 1, 1, 1), s}), `"D"`)
		}
		require.Error(t, r.Pose(r.now+time.Hour, op.Point{Z: bad}))
		require.Error(t, r.gauge(bad))
		require.Error(t, r.SetCurrent(0, bad))
	}
	require.ErrorContains(t, r.setSites(append(threeSites(), siteAt("A", 1, 1, 1))), "twice")
	require.ErrorContains(t, r.setSites([]op.Site{{ID: "\xff"}}), "UTF-8")
	require.ErrorContains(t, r.updateSites([]op.Site{{ID: "D"}, {ID: "E"}}), "max_sites")
	assert.Equal(t, before, r.Plan())
	assert.Equal(t, revision, r.Health().Revision)
	assert.Nil(t, r.NextSolve())
	require.NoError(t, r.Pose(r.now, op.Point{}), "a refused pose's stamp is not kept")
}

func TestPathSpacingBoundsEveryStepAndKeepsTheCorners(t *testing.T) {
	plan := start(t, values{"path_spacing": 7}, threeSites()...).Plan()
	for i := 1; i < len(plan.Path); i++ {
		assert.LessOrEqual(t, plan.Path[i-1].Distance(plan.Path[i]), 7.0)
	}
	assert.Subset(t, plan.Path, []op.Point{at(100, 0), at(0, 100)})
	assert.InDelta(t, plan.Cost, lengthOf(plan.Path), 1e-9)
	assert.Less(t, len(start(t, values{"path_spacing": 1e-9}, threeSites()...).Plan().Path), 100_010)
}
