package mission_test

import (
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/orienteer/orienteer/internal/mission/notice"
	"github.com/orienteer/orienteer/planner/op"
)

func TestOnlyAClockThatRunsForwardSpendsTime(t *testing.T) {
	r := unstarted(t, values{"budget": "600s"})
	require.NoError(t, r.setSites(threeSites()))
	require.NoError(t, r.Pose(0, op.Point{}))
	r.solve()
	for _, c := range []struct {
		clock time.Duration
		left  float64
	}{
		{80 * time.Second, 600}, // the first reading
		{80 * time.Second, 600},
		{90 * time.Second, 590},
		{0, 590},
		{time.Second, 590},
		{-time.Hour, 590},
		{3 * time.Second, 588},
		{56 * 365 * 24 * time.Hour, 588}, // set from the network
	} {
		r.tick(c.clock)
		assert.InDelta(t, c.left, r.Plan().Remaining, 1e-9, "at %v", c.clock)
	}
}

func TestTimeCountsFromTheFirstSite(t *testing.T) {
	r := start(t, values{"budget": "600s"})
	r.wait(time.Hour)
	require.NoError(t, r.setSites(threeSites()))
	r.wait(time.Second)
	assert.InDelta(t, 599, r.Plan().Remaining, 1e-9)
}

func TestAStalePoseIsReportedWhileTimeAndEnergyCount(t *testing.T) {
	for unit, want := range map[string]float64{"m": 0, "s": 60, "Wh": 2} {
		r := start(t, values{"budget": 1000, "budget_unit": unit, "propulsion_power": 100, "hotel_power": 20}, threeSites()...)
		for range 60 {
			r.wait(time.Second)
		}
		assert.True(t, r.Health().PoseStale)
		assert.Len(t, r.noticed(notice.StalePose), 1)
		assert.InDelta(t, want, r.Plan().Spent, 1e-9, unit)

		r.moveTo(0, at(0, 90))
		assert.False(t, r.Health().PoseStale)
		assert.InDelta(t, max(want, map[string]float64{"m": 90}[unit]), r.Plan().Spent, 1e-9, unit)
	}
}
