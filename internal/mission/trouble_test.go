package mission_test

import (
	"math"
	"testing"
	"time"

	"github.com/paulmach/orb"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/orienteer/orienteer/internal/mission"
	"github.com/orienteer/orienteer/internal/mission/notice"
	"github.com/orienteer/orienteer/internal/mission/sites"
	"github.com/orienteer/orienteer/planner/op"
	"github.com/orienteer/orienteer/planner/travel"
)

// sailUnless steers at the goal, but stays put in place of a step that is stopped.
func (r *rig) sailUnless(stopped func(from, to op.Point) bool, done func() bool) {
	r.t.Helper()
	r.sailBy(func() {
		next := r.towardsGoal(1.5)
		if stopped(r.position, next) {
			next = r.position
		}
		r.moveTo(step, next)
	}, done)
}

func TestABlockedSiteIsGivenUpAndTheSurveyGoesOn(t *testing.T) {
	list := []op.Site{siteAt("boomed", 100, 0, 1), siteAt("B", 0, 100, 1), siteAt("C", -100, 0, 1)}
	list[0].Required = true
	r := start(t, values{"budget": 1000}, list...)
	r.sailUnless(func(_, to op.Point) bool { return to.Distance(at(100, 0)) < 12 }, r.finished)
	r = r.restored(values{"budget": 1000})
	r.moveTo(step, r.position)
	plan := r.Plan()
	assert.ElementsMatch(t, []string{"B", "C"}, plan.Visited)
	assert.Equal(t, []sites.Skip{{ID: "boomed", Reason: sites.Blocked}}, plan.Skipped)
	assert.Equal(t, []string{"boomed"}, plan.MissedRequired)

	r.do(mission.Resume)
	r.solve()
	assert.Equal(t, []string{"boomed"}, r.Plan().Route)
}

func TestAVehicleThatIsArmedLateLosesNoSite(t *testing.T) {
	r := start(t, nil, threeSites()...)
	for range 600 {
		r.moveTo(time.Second, r.position)
	}
	assert.NotEmpty(t, r.Health().Stalled)
	assert.Len(t, r.noticed(notice.NotMoving), 1)
	r.sail(r.finished)
	assert.Len(t, r.Plan().Visited, 2)
	assert.Empty(t, r.Health().Stalled)
}

func TestASwingAboutASiteEndsInAVisitOrAWarning(t *testing.T) {
	for swing, visits := range map[float64]int{4.5: 1, 9: 0} {
		r := start(t, values{"visit_radius": 4}, op.Site{ID: "A", Position: at(30, 0), Reward: 1, ServiceTime: 120})
		r.sail(func() bool { return r.position.X >= 30 })
		for began := r.now; len(r.Plan().Route) > 0; {
			require.Less(t, r.now-began, 10*time.Minute)
			r.moveTo(step, at(30, swing*math.Sin((r.now-began).Seconds()/8)))
		}
		assert.Len(t, r.Plan().Visited, visits)
		assert.Len(t, r.noticed(notice.Blocked), 1-visits)
	}
}

func TestASiteThatIsCircledIsGivenUp(t *testing.T) {
	r := start(t, values{"budget": 1000}, siteAt("A", 30, 0, 1))
	r.sail(func() bool { return r.position.X >= 22 })
	for turn := 0.0; len(r.Plan().Route) > 0; turn += 0.03 {
		require.Less(t, turn, 50.0)
		r.moveTo(step, at(30-8*math.Cos(turn), 8*math.Sin(turn)))
	}
	assert.Len(t, r.noticed(notice.Blocked), 1)
}

func TestABoomAcrossTheWayHomeIsReportedAndGotRound(t *testing.T) {
	r := start(t, values{"budget": 2000}, siteAt("A", 300, 0, 1))
	r.sail(r.visits(1))
	reported := false
	r.sailUnless(func(from, to op.Point) bool {
		reported = reported || r.Health().HomeBlocked
		return (from.X > 150) != (to.X > 150) && math.Abs(to.Y) < 70
	}, r.finished)
	assert.True(t, reported)
	assert.NotEmpty(t, r.noticed(notice.HomeBlocked))
	assert.Less(t, r.sailed, 850.0)
}

func TestACurrentTooStrongForAnyWayIsStemmed(t *testing.T) {
	r := start(t, values{"budget": "2000s"}, siteAt("A", 300, 0, 1))
	r.sail(func() bool { return r.position.X >= 200 })
	require.NoError(t, r.SetCurrent(1.55, 0))
	assert.True(t, math.IsInf(r.Plan().Shortfall, 1))
	assert.Contains(t, r.noticed(notice.NoWayHome)[0], "stemming")
	for range 600 {
		next := r.towardsGoal(1.5)
		r.moveTo(step, at(next.X+1.55*step.Seconds(), next.Y))
	}
	assert.InDelta(t, 206, r.position.X, 0.5)
	require.NoError(t, r.SetCurrent(0, 0))
	r.sail(r.finished)
	assert.Len(t, r.Plan().Visited, 1)
}

func TestAGapThatTheClearanceClosesIsTakenAtLess(t *testing.T) {
	box := func(west, south, east, north float64) orb.Polygon {
		return orb.Bound{Min: orb.Point{west, south}, Max: orb.Point{east, north}}.ToPolygon()
	}
	walled := func(clearance float64) *travel.Model {
		model, err := travel.New(travel.Area{Chart: &travel.Chart{
			Water: orb.MultiPolygon{box(-200, -200, 400, 200)}, Clearance: clearance,
			Land: orb.MultiPolygon{box(140, -300, 160, 40), box(140, 65, 160, 300)},
		}}, travel.Conditions{})
		require.NoError(t, err)
		return model
	}
	r := start(t, values{"budget": 2000, "clearance": 15}, siteAt("A", 300, 0, 1))
	r.sail(r.visits(1))
	require.NoError(t, r.updateSites([]op.Site{siteAt("inside", 300, 100, 1), siteAt("outside", 0, 100, 1)}))
	require.NoError(t, r.SetChart(walled(15)))
	require.NotNil(t, r.Health().WantsClearance)
	require.NoError(t, r.SetNarrowChart(walled(*r.Health().WantsClearance), *r.Health().WantsClearance))
	assert.Contains(t, r.noticed(notice.NoWayHome)[1], "clearance of 10.0 m")
	land := walled(0)
	r.sailUnless(func(from, to op.Point) bool {
		require.False(t, land.Crosses(from, to))
		return false
	}, r.finished)
	assert.Equal(t, []string{"A", "outside"}, r.Plan().Visited)
}

func TestAMissionThatBeganAshoreFinishesAtTheNearestWater(t *testing.T) {
	r := unstarted(t, values{"budget": 1000, "clearance": 15})
	shore := orb.Bound{Min: orb.Point{-500, -500}, Max: orb.Point{6, 500}}.ToPolygon()
	r.area(travel.Area{Chart: &travel.Chart{Land: orb.MultiPolygon{shore}, Clearance: 15}})
	require.NoError(t, r.setSites([]op.Site{siteAt("A", 200, 100, 1)}))
	r.moveTo(0, at(0, 0))
	r.sail(r.visits(1))
	r.sailUnless(func(_, to op.Point) bool { return to.X < 6 }, r.finished)
	assert.Less(t, r.position.Distance(at(21, 0)), 3.5)
}

func TestHeightCountsOnlyForTheSiteThatHasOne(t *testing.T) {
	r := unstarted(t, nil)
	require.NoError(t, r.setSites(append(threeSites()[:2], op.Site{ID: "deep", Position: op.Point{X: 9000, Z: -5}, Reward: 1})))
	r.moveTo(0, op.Point{Z: 6})
	r.sailBy(func() {
		next := r.towardsGoal(1.5)
		next.Z = 6 - 4*min(1, r.sailed/300) // the tide falls
		r.moveTo(step, next)
	}, r.finished)
	assert.Len(t, r.Plan().Visited, 2)
}

func TestALeapAlongTheRouteIsAJumpOnceTheVehicleHasBeenSeenToMove(t *testing.T) {
	for _, to := range []float64{52, 2} {
		r := start(t, values{"speed": 0.4, "visit_radius": 0.4}, siteAt("A", 100, 0, 1))
		r.sail(func() bool { return r.position.X >= 40 })
		require.NoError(t, r.updateSites([]op.Site{siteAt("on the way", (40+to)/2, 0, 0)}))
		r.moveTo(50*time.Millisecond, at(to, 0))
		r.moveTo(50*time.Millisecond, at(to, 0))
		assert.InDelta(t, 40, r.Plan().Spent, 0.1)
		assert.Empty(t, r.Plan().Visited)
		assert.Equal(t, op.Point{}, r.Health().Home)
	}
}

func TestJitterDoesNotHideAShortfall(t *testing.T) {
	r := start(t, values{"budget": 100, "position_noise": 5, "end": "118,0"})
	plan, health := r.Plan(), r.Health()
	assert.False(t, plan.Feasible)
	assert.InDeltaSlice(t, []float64{100, 18, 100, -18}, []float64{plan.Remaining, plan.Shortfall, health.Remaining, health.HomeMargin}, 1e-9)
}

func TestACurrentThatNobodyToldOfIsStemmedToo(t *testing.T) {
	r := start(t, values{"budget": "2000s", "stall_timeout": 60}, siteAt("A", 300, 0, 1))
	r.sail(func() bool { return r.sailed >= 394 })
	for range 600 {
		next := r.towardsGoal(1.5)
		r.moveTo(step, at(next.X+1.55*step.Seconds(), next.Y))
	}
	assert.Less(t, r.position.Distance(at(206, 0)), 0.5)
	assert.True(t, r.Health().HomeBlocked)
}

func TestAVehicleThatIsHeldForAWhileLosesOnlyOneSite(t *testing.T) {
	r := start(t, values{"budget": 3000, "stall_timeout": 60}, scattered(8, 600)...)
	r.sail(func() bool { return r.sailed > 30 })
	for range 300 {
		r.moveTo(time.Second, r.position)
	}
	assert.Len(t, r.noticed(notice.Blocked), 4)
	r.sail(r.finished)
	assert.Len(t, r.Plan().Visited, 7)
}
