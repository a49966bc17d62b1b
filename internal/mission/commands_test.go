package mission_test

import (
	"context"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/orienteer/orienteer/internal/mission"
	"github.com/orienteer/orienteer/internal/mission/sites"
	"github.com/orienteer/orienteer/planner/op"
)

func TestAPausedVehicleHoldsWhileTheBudgetRuns(t *testing.T) {
	r := start(t, values{"budget": "240s"}, threeSites()...)
	r.moveTo(time.Second, at(1, 1))
	r.do(mission.Pause)
	r.moveTo(60*time.Second, at(2, 2))
	goal, _ := r.Goal()
	assert.Equal(t, at(1, 1), goal)
	assert.Equal(t, mission.Paused, r.State())
	assert.Equal(t, []string{"A"}, r.Plan().Route)
	r.do(mission.Resume)
	assert.Equal(t, mission.Running, r.State())
}

func TestReturnHomeGivesUpTheSitesUntilResumed(t *testing.T) {
	for _, end := range []string{"start", "open"} {
		r := start(t, values{"budget": 600, "end": end}, threeSites()[:2]...)
		r.sail(r.visits(1))
		r.do(mission.Replan)
		request := r.NextSolve()
		require.NoError(t, r.Do(mission.Command{Action: mission.ReturnHome}))
		r.Accept(request.Run(context.Background()))
		assert.Equal(t, []op.Point{r.position, {}}, r.Plan().Path)
		r.sail(r.finished)
		assert.Len(t, r.Plan().Visited, 1)

		r.do(mission.Resume)
		r.solve()
		assert.Len(t, r.Plan().Route, 1)
	}
}

func TestResetBeginsAfreshFromWhereTheVehicleIs(t *testing.T) {
	r := start(t, nil, threeSites()...)
	r.sail(r.visits(1))
	r.moveTo(time.Minute, at(50, 50))
	r.do(mission.Reset)
	assert.Equal(t, mission.Waiting, r.State())
	r.solve()
	plan := r.Plan()
	assert.InDelta(t, 350, plan.Remaining, 0)
	assert.Empty(t, plan.Visited)
	assert.ElementsMatch(t, []string{"A", "B"}, plan.Route)
	assert.Equal(t, at(50, 50), plan.Path[len(plan.Path)-1])
}

func TestMarkedSitesLeaveTheRoute(t *testing.T) {
	list := threeSites()
	list[1].Required = true
	r := start(t, nil, list...)
	require.NoError(t, r.Do(mission.Command{Action: mission.MarkVisited, Site: "A"}))
	require.NoError(t, r.Do(mission.Command{Action: mission.MarkSkipped, Site: "B"}))
	require.ErrorContains(t, r.Do(mission.Command{Action: mission.MarkSkipped, Site: "A"}), "already")
	require.ErrorContains(t, r.Do(mission.Command{Action: mission.MarkVisited, Site: "Z"}), `no site "Z"`)
	r.solve()
	plan := r.Plan()
	assert.Empty(t, plan.Route)
	assert.InDelta(t, 5, plan.Collected, 0)
	assert.Contains(t, plan.Skipped, sites.Skip{ID: "B", Reason: sites.SkippedByOperator})
	assert.True(t, plan.Feasible)
	assert.Equal(t, []bool{true, true}, []bool{r.Sites()[0].Visited, r.Sites()[1].Skipped})
}
