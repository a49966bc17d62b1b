package mission

import (
	"context"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/orienteer/orienteer/planner/op"
)

func TestAPausedVehicleHoldsWhileTheBudgetRuns(t *testing.T) {
	r := start(t, values{"budget": "240s"}, threeSites()...)
	r.moveTo(time.Second, at(1, 1))
	r.Pause()
	r.moveTo(60*time.Second, at(2, 2))
	goal, _ := r.Goal()
	assert.Equal(t, at(1, 1), goal)
	assert.Equal(t, Paused, r.State())
	assert.Equal(t, []string{"A"}, r.Plan().Route)
	r.Resume()
	assert.Equal(t, Running, r.State())
}

func TestReturnHomeGivesUpTheSitesUntilResumed(t *testing.T) {
	for _, end := range []string{"start", "open"} {
		r := start(t, values{"budget": 600, "end": end}, threeSites()[:2]...)
		r.sail(r.visits(1))
		r.Replan()
		request := r.NextSolve()
		require.NoError(t, r.ReturnHome())
		r.Accept(request.Run(context.Background()))
		assert.Equal(t, []op.Point{r.position, {}}, r.Plan().Path)
		r.sail(r.finished)
		assert.Len(t, r.Plan().Visited, 1)

		r.Resume()
		r.solve()
		assert.Len(t, r.Plan().Route, 1)
	}
}

func TestResetBeginsAfreshFromWhereTheVehicleIs(t *testing.T) {
	r := start(t, nil, threeSites()...)
	r.sail(r.visits(1))
	r.moveTo(time.Minute, at(50, 50))
	r.Reset()
	assert.Equal(t, Waiting, r.State())
	r.solve()
	plan := r.Plan()
	assert.InDelta(t, 350, plan.Remaining, 0)
	assert.Empty(t, plan.Visited)
	assert.ElementsMatch(t, []string{"A", "B"}, plan.Route)
	assert.Equal(t, at(50, 50), plan.Path[len(plan.Path)-1])
}

func TestMarkedSitesLeaveTheRoute(t *testing.T) {
	sites := threeSites()
	sites[1].Required = true
	r := start(t, nil, sites...)
	require.NoError(t, r.MarkVisited("A"))
	require.NoError(t, r.MarkSkipped("B"))
	require.ErrorContains(t, r.MarkSkipped("A"), "already")
	require.ErrorContains(t, r.MarkVisited("Z"), `no site "Z"`)
	r.solve()
	plan := r.Plan()
	assert.Empty(t, plan.Route)
	assert.InDelta(t, 5, plan.Collected, 0)
	assert.Contains(t, plan.Skipped, Skip{"B", SkippedByOperator})
	assert.True(t, plan.Feasible)
	assert.Equal(t, []bool{true, true}, []bool{r.Sites()[0].Visited, r.Sites()[1].Skipped})
}
