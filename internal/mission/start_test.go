package mission_test

import (
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/orienteer/orienteer/internal/mission"
	"github.com/orienteer/orienteer/internal/mission/notice"
	"github.com/orienteer/orienteer/internal/mission/sites"
	"github.com/orienteer/orienteer/planner/op"
)

func TestUntilItIsStartedAMissionIsOnlyAPreview(t *testing.T) {
	given := values{"autostart": false, "budget": "300s"}
	r := start(t, given, threeSites()...)
	for x := range 101 { // it is carried past A
		r.moveTo(time.Second, at(float64(x), 0))
	}
	r = r.restored(given)
	r.moveTo(time.Second, at(100, 50))
	plan := r.Plan()
	assert.Equal(t, mission.Ready, plan.State)
	assert.ElementsMatch(t, []string{"A", "B"}, plan.Route)
	assert.Zero(t, plan.Spent)
	_, steering := r.Goal()
	assert.False(t, steering)
	require.ErrorContains(t, r.Do(mission.Command{Action: mission.ReturnHome}), "not been started")

	r.do(mission.Start)
	r.sail(r.visits(1))
	r = r.restored(given)
	r.sail(r.finished)
	assert.Less(t, r.position.Distance(at(100, 50)), 3.1)

	r.do(mission.Reset)
	r.solve()
	assert.Equal(t, mission.Ready, r.State())
	r.set(values{"autostart": true})
	assert.Equal(t, mission.Running, r.State())
}

func TestHomeFollowsAJumpOnlyBeforeDeparture(t *testing.T) {
	jump := func(r *rig, east float64) {
		for range 2 {
			r.moveTo(step, at(r.position.X+east, r.position.Y+0.01))
			east = 0
		}
	}
	r := start(t, values{"budget": 3000}, siteAt("A", 900, 0, 1))
	r.moveTo(step, at(0.1, 0))
	jump(r, 600)
	assert.InDelta(t, 600, r.Health().Home.X, 0.2)
	assert.Less(t, r.Plan().Spent, 1.0)

	r.sail(func() bool { return r.sailed > 700 })
	jump(r, 50)
	assert.InDelta(t, 600, r.Health().Home.X, 0.2)
	jump(r, -600)
	assert.InDelta(t, 0, r.Health().Home.X, 0.2, "the first jump was the wrong one")
}

func TestAPauseBeforeTheFirstPoseHoldsWhereTheVehicleFirstIs(t *testing.T) {
	r := unstarted(t, nil)
	r.do(mission.Pause)
	require.NoError(t, r.setSites(threeSites()))
	r.moveTo(0, at(800, 600))
	goal, _ := r.Goal()
	assert.Equal(t, at(800, 600), goal)
}

func TestTheFailsafeEndsOnePauseInTimeToGetHome(t *testing.T) {
	r := start(t, values{"budget": "600s", "pause_failsafe": true}, siteAt("A", 300, 0, 1))
	began := r.now
	r.sail(func() bool { return r.sailed > 200 })
	r.do(mission.Pause)
	r.sail(func() bool { return r.State() != mission.Paused })
	assert.Len(t, r.noticed(notice.PauseEnded), 1)

	r.do(mission.Pause)
	r.moveTo(time.Second, r.position)
	assert.Equal(t, mission.Paused, r.State(), "the operator has the last word")
	r.do(mission.ReturnHome)
	r.sail(r.finished)
	assert.InDelta(t, 590, (r.now - began).Seconds(), 10)
}

func TestAStayForTheSamplerEndsOnItsWordOrWhenTheBudgetDemands(t *testing.T) {
	r := start(t, values{"budget": "600s", "wait_for_sampler": true, "switch_margin": 0}, siteAt("A", 30, 0, 1), siteAt("B", 60, 0, 1), siteAt("passed", 10, 0, 0))
	began, onStation := r.now, func() bool { return r.Health().OnStation != "" }
	r.sail(onStation)
	first := r.Health().OnStation
	require.NoError(t, r.updateSites([]op.Site{siteAt("rich", 0, 400, 99)}))
	r.moveTo(3*time.Second, r.position)
	assert.Equal(t, first, r.Health().OnStation, "a better route waits too")
	require.NoError(t, r.updateSites([]op.Site{siteAt("rich", 0, 400, 0)}))
	require.NoError(t, r.Do(mission.Command{Action: mission.MarkVisited, Site: first}))

	r.sail(onStation)
	second := r.Health().OnStation
	r.sail(r.finished)
	assert.Equal(t, []string{first}, r.Plan().Visited)
	assert.Contains(t, r.Plan().Skipped, sites.Skip{ID: second, Reason: sites.NotSampled})
	assert.InDelta(t, 595, (r.now - began).Seconds(), 5)
	assert.Len(t, r.noticed(notice.NotSampled), 1)
}

func TestEventsTellTheStoryInOrder(t *testing.T) {
	r := start(t, nil, op.Site{ID: "A", Position: at(30, 0), Reward: 1, ServiceTime: 5})
	r.sail(r.finished)
	var story []string
	for _, n := range r.Notices() {
		if n.Kind != notice.StateChanged {
			story = append(story, string(n.Kind)+" "+n.Site.ID)
		}
	}
	assert.Equal(t, []string{"arrived A", "visited A", "returning "}, story)
}

func TestAMissedRequiredSiteIsToldAgainAfterAReset(t *testing.T) {
	r := start(t, nil, op.Site{ID: "far", Position: at(900, 0), Required: true})
	assert.Len(t, r.noticed(notice.MissedRequired), 1)
	r.do(mission.Reset)
	r.solve()
	assert.Len(t, r.noticed(notice.MissedRequired), 1)
}
