package mission_test

import (
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/orienteer/orienteer/internal/mission"
)

// restart is a new mission restored from r, whose clock has run on for the downtime.
func (r *rig) restart(given values, downtime time.Duration) *rig {
	next := r.restored(given)
	next.wait(downtime)
	return next
}

func TestARestoredMissionCarriesOn(t *testing.T) {
	r := start(t, nil, threeSites()...)
	r.moveTo(time.Minute, at(100, 0))
	r = r.restart(nil, time.Minute)
	assert.Equal(t, []string{mission.NeedPose}, r.Health().WaitingFor)
	r.moveTo(0, at(100, 0))
	plan := r.Plan()
	assert.InDelta(t, 250, plan.Remaining, 1e-9)
	assert.Equal(t, []string{"A"}, plan.Visited)
	assert.Equal(t, []string{"B"}, plan.Route)
	assert.Equal(t, at(0, 0), plan.Path[len(plan.Path)-1])
}

func TestWhatIsSpentWhileTheNodeIsDownIsCharged(t *testing.T) {
	for unit, want := range map[string]float64{"m": 90, "s": 60, "Wh": 2} {
		given := values{"budget": 1000, "budget_unit": unit, "propulsion_power": 100, "hotel_power": 20}
		r := start(t, given, threeSites()...).restart(given, time.Minute)
		r.moveTo(0, at(0, -90))
		assert.InDelta(t, want, r.Plan().Spent, 1e-9, unit)
	}
}

func TestALiveSettingSurvivesUnlessTheLaunchChangesIt(t *testing.T) {
	r := start(t, nil, threeSites()...)
	r.set(values{"budget": 200, "end": "5,5"})
	same, other := r.restart(nil, 0).settings, r.restart(values{"budget": 500}, 0).settings
	assert.Equal(t, []any{200.0, []float64{5, 5}}, []any{same.Budget, same.End.At})
	assert.Equal(t, []any{500.0, []float64{5, 5}}, []any{other.Budget, other.End.At})
}

func TestNoVisitAndAtMostASecondOfTravelGoesUnsaved(t *testing.T) {
	r := start(t, nil, threeSites()...)
	saved, saves := r.Snapshot(), 0
	r.sailBy(func() {
		r.moveTo(step, r.towardsGoal(1.5))
		if r.SaveDue() {
			saved, saves = r.Snapshot(), saves+1
		}
		require.Len(t, saved.Visited, len(r.Plan().Visited))
		require.InDelta(t, r.sailed, saved.Spent.Metres, 1.5)
	}, r.finished)
	assert.Less(t, float64(saves), 2*r.sailed/1.5)

	r.Snapshot()
	r.moveTo(time.Hour, r.position)
	assert.False(t, r.SaveDue(), "a mission at rest does not wear the disk")
}
