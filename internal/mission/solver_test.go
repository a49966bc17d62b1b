package mission_test

import (
	"context"
	"fmt"
	"slices"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/orienteer/orienteer/internal/mission"
	"github.com/orienteer/orienteer/planner/op"
)

func TestABurstOfUpdatesCollapsesIntoOneSolve(t *testing.T) {
	r := start(t, nil, threeSites()...)
	r.do(mission.Replan)
	running := r.NextSolve()
	for i := range 1000 {
		require.NoError(t, r.updateSites([]op.Site{siteAt("D", 0, -150, float64(i))}))
		require.Nil(t, r.NextSolve())
	}
	revision := r.Health().Revision
	r.Accept(running.Run(context.Background()))
	assert.NotEqual(t, revision, r.Health().Revision, "an overtaken solve is still published")
	r.solve()
	assert.EqualValues(t, 3, r.Plan().Solves)
	assert.Equal(t, []string{"D"}, r.Plan().Route)
}

func TestALateAnswerIsCheckedAgainstTheMissionAsItNowIs(t *testing.T) {
	r := start(t, values{"budget": 1200}, threeSites()...)
	r.do(mission.Replan)
	request := r.NextSolve()
	answer := request.Run(context.Background())
	require.NoError(t, r.setSites([]op.Site{siteAt("C", -400, 0, 7), siteAt("A", 0, 50, 5)}))
	r.set(values{"budget": 300})
	r.Accept(answer)
	r.Accept(answer)
	assert.Equal(t, []op.Point{{}, at(0, 50), {}}, r.Plan().Path)
	assert.EqualValues(t, 2, r.Plan().Solves)
}

func TestASolveThatIsGivenUpOnIsTriedAgain(t *testing.T) {
	r := unstarted(t, values{"budget": 1000})
	r.tick(r.now)
	require.NoError(t, r.setSites(scattered(100, 500)))
	require.NoError(t, r.Pose(0, op.Point{}))
	r.Accept(r.NextSolve().Fail(context.DeadlineExceeded))
	assert.Equal(t, mission.Returning, r.State())
	r.moveTo(5*time.Second, op.Point{})
	assert.Equal(t, mission.Running, r.State())
}

func TestTheTargetChangesOnlyForAGainAboveTheMargin(t *testing.T) {
	r := start(t, values{"budget": 250, "switch_margin": 0.1}, siteAt("north", 0, 100, 10))
	for _, c := range []struct {
		reward float64
		want   string
	}{{10.5, "north"}, {11, "north"}, {11.5, "south"}, {9.5, "south"}, {9, "north"}} {
		require.NoError(t, r.updateSites([]op.Site{siteAt("south", 0, -100, c.reward)}))
		r.solve()
		assert.Equal(t, []string{c.want}, r.Plan().Route, "with south worth %g", c.reward)
	}
}

func TestASmallGainIsTakenBehindTheTarget(t *testing.T) {
	r := start(t, values{"budget": 400, "end": "200,0", "switch_margin": 0.5}, siteAt("A", 100, 0, 10))
	require.NoError(t, r.updateSites([]op.Site{siteAt("B", 50, 20, 1)}))
	r.solve()
	assert.Equal(t, []string{"A", "B"}, r.Plan().Route)
}

func TestATargetThatLosesItsRewardIsDroppedAtOnce(t *testing.T) {
	r := start(t, nil, siteAt("A", 100, 0, 10))
	require.NoError(t, r.updateSites([]op.Site{siteAt("A", 100, 0, 0)}))
	assert.Empty(t, r.Plan().Route)
	assert.Equal(t, mission.Returning, r.State(), "it is not finished until a solve has found nothing")
}

func TestWhenEverySiteIsReplacedTheVehicleAwaitsTheNewRoute(t *testing.T) {
	r := start(t, nil, threeSites()...)
	r.moveTo(10*time.Second, at(7, 7))
	for _, c := range []struct{ site, want op.Point }{{at(50, 50), at(50, 50)}, {at(900, 0), at(0, 0)}} {
		require.NoError(t, r.setSites([]op.Site{{ID: fmt.Sprint(c.site), Position: c.site, Reward: 1}}))
		goal, _ := r.Goal()
		assert.Equal(t, r.position, goal)
		r.solve()
		goal, _ = r.Goal()
		assert.Equal(t, c.want, goal)
	}
}

func TestASolveThatGetsNoTimeDoesNotEndTheMission(t *testing.T) {
	r := unstarted(t, values{"budget": 3000})
	require.NoError(t, r.setSites(scattered(500, 1000)))
	require.NoError(t, r.Pose(0, op.Point{}))
	over, cancel := context.WithCancel(context.Background())
	cancel()
	r.Accept(r.NextSolve().Run(over))
	assert.Equal(t, mission.Running, r.State())
	r.solve()
	assert.Greater(t, len(r.Plan().Route), 10)
}

func TestAnImposedRouteIsCutToFitAndFollowedThoughWorse(t *testing.T) {
	r := start(t, nil, threeSites()...)
	r.do(mission.Replan)
	r.Accept(r.NextSolve().Impose(func(_ *op.Problem, present op.Route) op.Route {
		assert.Len(t, present, 2)
		return op.Route{1, 2}
	}))
	assert.Equal(t, []string{"B"}, r.Plan().Route)
}

func TestTheHorizonBoundsEachPlanButNotTheMission(t *testing.T) {
	sites := slices.Delete(transect(), 4, 16) // with a gap wider than the horizon
	r := start(t, values{"budget": 1010, "horizon": 60, "visit_radius": 1}, sites...)
	assert.Equal(t, []string{"0", "1"}, r.Plan().Route)
	r.sailBy(func() {
		r.moveTo(step, r.towardsGoal(5))
		if plan := r.Plan(); len(plan.Route) > 1 {
			require.LessOrEqual(t, lengthOf(plan.Path[:len(plan.Path)-1]), 60.001)
		}
	}, r.finished)
	assert.Len(t, r.Plan().Visited, 8)
	assert.LessOrEqual(t, r.sailed, 1010.0)
}

func TestARequiredSiteBeyondTheHorizonIsStillReached(t *testing.T) {
	sites := append(transect(), op.Site{ID: "must", Position: at(-300, 0), Required: true})
	r := start(t, values{"budget": 800, "horizon": 60}, sites...)
	assert.True(t, r.Plan().Feasible)
	r.sail(r.finished)
	assert.Contains(t, r.Plan().Visited, "must")
}

func TestPeriodicSolvesRunUnderWayButNotAtRest(t *testing.T) {
	r := start(t, values{"budget": 2000, "replan_period": 1}, scattered(200, 1000)...)
	revision := r.Health().Revision
	for range 50 {
		r.moveTo(step, r.position)
	}
	assert.EqualValues(t, 1, r.Plan().Solves)
	assert.Equal(t, revision+10, r.Health().Revision, "the plan is issued again each period")
	for range 50 {
		r.moveTo(step, r.towardsGoal(1.5))
	}
	assert.EqualValues(t, 11, r.Plan().Solves)
}

func BenchmarkEvents(b *testing.B) {
	list := scattered(10_000, 2000)
	r := start(b, values{"budget": 50_000, "iterations": 2000, "replan_period": 0}, list...)
	b.Run("pose", func(b *testing.B) {
		for b.Loop() {
			r.wait(20 * time.Millisecond)
			r.position = r.towardsGoal(0.15)
			_ = r.Pose(r.now, r.position)
			r.SaveDue()
		}
	})
	b.Run("reward update", func(b *testing.B) {
		for i := 0; b.Loop(); i++ {
			list[i%10_000].Reward++
			_ = r.updateSites(list[i%10_000:][:1])
		}
	})
	b.Run("plan", func(b *testing.B) {
		for b.Loop() {
			r.Plan()
		}
	})
	b.Run("request and accept", func(b *testing.B) {
		r.solve()
		for b.Loop() {
			r.do(mission.Replan)
			r.Accept(r.NextSolve().Impose(func(_ *op.Problem, present op.Route) op.Route { return append(present[1:], present[0]) }))
		}
	})
}
