package mission_test

import (
	"math"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/orienteer/orienteer/internal/mission"
)

func TestABatteryReadingSetsTheRangeAndABadOneKeepsIt(t *testing.T) {
	r := start(t, values{"budget": 1000}, threeSites()...)
	require.NoError(t, r.gauge(float64(float32(0.35))))
	assert.InDelta(t, 350, r.Plan().Remaining, 1e-9)
	r.solve()
	assert.InDelta(t, 8, r.Plan().Reward, 0)
	require.ErrorContains(t, r.gauge(math.NaN()), "unknown")
	require.ErrorContains(t, r.gauge(-0.01), "unknown")
	require.ErrorContains(t, r.gauge(35), "battery_scale")
	assert.InDelta(t, 350, r.Plan().Remaining, 1e-9)

	r = start(t, values{"budget": 1000, "battery_scale": 100}, threeSites()...)
	require.NoError(t, r.gauge(35))
	assert.InDelta(t, 350, r.Plan().Remaining, 1e-9)
}

func TestAStuckGaugeGivesNoFreeTravel(t *testing.T) {
	r := start(t, values{"budget": 1000}, threeSites()...)
	for range 100 {
		require.NoError(t, r.gauge(0.35))
		r.moveTo(step, r.towardsGoal(1.5))
	}
	assert.InDelta(t, 320, r.Plan().Remaining, 1e-6)
}

func TestALargeBatteryDoesNotRaiseTheBudget(t *testing.T) {
	r := start(t, values{"budget": "100Wh", "battery_capacity": 1000, "propulsion_power": 100}, threeSites()...)
	for _, c := range [][2]float64{{0.9, 100}, {0.87, 70}, {0.95, 100}, {0.85, 50}} {
		require.NoError(t, r.gauge(c[0]))
		assert.InDelta(t, c[1], r.Plan().Remaining, 1e-6)
	}
}

func TestAResetDoesNotChargeTheBattery(t *testing.T) {
	r := start(t, values{"budget": 1000}, threeSites()...)
	require.NoError(t, r.gauge(0.35))
	r.do(mission.Reset)
	assert.InDelta(t, 350, r.Plan().Remaining, 1e-9)
}

func TestAGaugeThatComesLateFreesWhatWasHeldBack(t *testing.T) {
	r := start(t, values{"budget": "4.5Wh", "propulsion_power": 100}, siteAt("A", 100, 0, 1))
	assert.Empty(t, r.Plan().Route)
	require.NoError(t, r.gauge(1))
	r.solve()
	assert.Len(t, r.Plan().Route, 1)
}

func TestABatteryThatOutlastsABudgetOfDistanceIsNotDistrusted(t *testing.T) {
	r := start(t, nil, threeSites()...)
	r.sailBy(func() {
		require.NoError(t, r.gauge(1-math.Floor(r.sailed/100)/100))
		require.False(t, r.Health().BatteryDoubted)
		r.moveTo(step, r.towardsGoal(1.5))
	}, r.finished)
	assert.Len(t, r.Plan().Visited, 2)
}
