package mission_test

import (
	"math/rand/v2"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/orienteer/orienteer/internal/mission"
	"github.com/orienteer/orienteer/internal/mission/notice"
	"github.com/orienteer/orienteer/internal/mission/track"
	"github.com/orienteer/orienteer/planner/op"
)

func TestJitterNeitherSwapsTheTargetNorEatsTheSlack(t *testing.T) {
	sites := []op.Site{siteAt("north", 0, 100, 5), siteAt("south", 0, -100, 5)}
	r := start(t, values{"budget": 250}, sites...)
	target := r.Plan().Route
	require.Len(t, target, 1)
	jitter := func() (switches int) {
		for i := range 100 {
			r.do(mission.Replan)
			r.moveTo(time.Second, at(0, 0.5-float64(i%2)))
			if route := r.Plan().Route; route[0] != target[0] {
				switches, target = switches+1, route
			}
		}
		return switches
	}
	assert.Zero(t, jitter())
	assert.Greater(t, r.Plan().Remaining, 248.0)

	for i := range sites {
		if sites[i].ID != target[0] {
			sites[i].Reward = 50
		}
	}
	require.NoError(t, r.setSites(sites))
	assert.Equal(t, 1, jitter())
}

func TestTheTrackBetweenTwoPosesVisitsASite(t *testing.T) {
	sites := []op.Site{siteAt("A", 100, 0, 1)}
	r := start(t, nil, sites...)
	r.moveTo(0, at(94, 1))
	assert.Empty(t, r.Plan().Visited)
	r.moveTo(0, at(106, 1))
	assert.Equal(t, []string{"A"}, r.Plan().Visited)

	revision := r.Health().Revision
	require.NoError(t, r.setSites(sites))
	assert.Nil(t, r.NextSolve())
	assert.Equal(t, revision, r.Health().Revision)

	require.NoError(t, r.setSites(nil))
	require.NoError(t, r.setSites(sites))
	r.solve()
	assert.Empty(t, r.Plan().Route, "it stays visited even after an absence")
}

func TestASiteOffTheRouteIsVisitedInPassing(t *testing.T) {
	r := start(t, nil, siteAt("A", 100, 0, 1))
	require.NoError(t, r.updateSites([]op.Site{siteAt("worthless", 50, 2, 0)}))
	r.sail(r.visits(2))
	assert.Equal(t, []string{"worthless", "A"}, r.Plan().Visited)
}

func TestASiteThatTakesTimeNeedsAnUnbrokenStay(t *testing.T) {
	r := start(t, values{"budget": "600s"}, op.Site{ID: "A", Position: at(15, 0), Reward: 1, ServiceTime: 30})
	stay := func(p op.Point, seconds int) {
		for range seconds {
			r.moveTo(time.Second, p)
		}
	}
	stay(at(15, 0), 21)
	assert.InDelta(t, 10+10, r.Plan().Cost, 1e-6, "only the rest of the stay is still to pay")
	stay(at(5, 0), 1)
	stay(at(15, 0), 30)
	assert.Empty(t, r.Plan().Visited)
	stay(at(15, 0), 1)
	assert.Equal(t, []string{"A"}, r.Plan().Visited)
}

func TestAStayThroughASilenceCountsOnceThePoseIsBack(t *testing.T) {
	r := start(t, nil, op.Site{ID: "A", Position: at(15, 0), Reward: 1, ServiceTime: 30})
	r.moveTo(10*time.Second, at(15, 0))
	r.wait(time.Minute)
	assert.Empty(t, r.Plan().Visited)
	r.moveTo(0, at(15, 0))
	assert.Len(t, r.Plan().Visited, 1)
}

func TestARouteThatOnlyJustFitsIsSailedWhole(t *testing.T) {
	sites := threeSites()[:2]
	sites[0].ServiceTime = 7
	for _, given := range []values{
		{"budget_unit": "m"},
		{"budget_unit": "m", "visit_radius": 0},
		{"budget_unit": "s"},
	} {
		r := start(t, given, sites...)
		// Between two poses the clock runs on, while the vehicle is not known to.
		r.set(values{"budget": r.Plan().Cost + r.Model().Conditions().WaitingCost(step.Seconds())})
		r.sailBy(func() {
			r.moveTo(step, r.towardsGoal(1.5))
			plan := r.Plan()
			if given["visit_radius"] == nil || plan.State != mission.Finished {
				require.True(t, plan.Feasible, "%v: %+v", given, plan)
			}
			require.InDelta(t, 8, plan.Collected+plan.Reward, 0, "%v: %+v", given, plan)
			require.LessOrEqual(t, plan.Cost, plan.Remaining)
		}, r.finished)
	}
}

func TestJitterDoesNotErodeARouteThatFitsByMoreThanTheJitter(t *testing.T) {
	for seed := range uint64(10) {
		random := rand.New(rand.NewPCG(seed, 0))
		r := start(t, values{"budget": 344, "position_noise": 0.5}, threeSites()...)
		r.sailBy(func() {
			r.position = r.towardsGoal(1.5)
			r.wait(step)
			require.NoError(t, r.Pose(r.now, at(r.position.X+0.5*random.NormFloat64(), r.position.Y+0.5*random.NormFloat64())))
			r.solve()
			require.InDelta(t, 8, r.Plan().Collected+r.Plan().Reward, 0, "seed %d", seed)
		}, r.finished)
	}
}

func TestAnOutlierChangesNothing(t *testing.T) {
	r := start(t, nil, threeSites()...)
	before := r.Plan()
	r.moveTo(step, at(5000, 5000))
	r.moveTo(step, at(0, 0))
	assert.Equal(t, before, r.Plan())
}

func TestAJumpIsNotChargedAndVisitsNothingOnItsWay(t *testing.T) {
	r := start(t, values{"budget": 1000}, siteAt("A", 100, 0, 5), siteAt("crossed", -30, -30, 0))
	r.moveTo(step, at(-60, -60))
	r.wait(time.Second)
	r.solve()
	plan := r.Plan()
	assert.Equal(t, at(-60, -60), plan.Path[0])
	assert.Zero(t, plan.Spent)
	assert.Empty(t, plan.Visited)
	assert.Len(t, r.noticed(notice.PositionJump), 1)
}

func TestALatePoseIsRefusedAndAnUnstampedOneTaken(t *testing.T) {
	r := start(t, nil, threeSites()...)
	require.ErrorIs(t, r.Pose(r.now-time.Second, at(9, 0)), track.ErrLatePose)
	require.NoError(t, r.Pose(0, at(2, 0)))
	assert.InDelta(t, 2, r.Plan().Spent, 1e-9)
}

func TestHeightCountsOnlyWhenASiteHasOne(t *testing.T) {
	r := start(t, nil, siteAt("A", 10, 0, 1))
	r.moveTo(time.Second, op.Point{X: 10, Z: 8})
	assert.Equal(t, []string{"A"}, r.Plan().Visited)

	r = start(t, nil, op.Site{ID: "deep", Position: op.Point{X: 10, Z: -8}, Reward: 1})
	r.moveTo(time.Second, at(10, 0))
	assert.Empty(t, r.Plan().Visited)
	r.sail(r.visits(1))
	assert.Less(t, r.position.Z, -4.9)
}

func TestStrayingAsksForASolve(t *testing.T) {
	r := start(t, values{"budget": 400, "replan_period": 0}, siteAt("A", 100, 0, 1))
	r.moveTo(step, at(0, 9))
	assert.EqualValues(t, 1, r.Plan().Solves)
	r.moveTo(step, at(0, 11))
	assert.EqualValues(t, 2, r.Plan().Solves)
}
