package mission_test

import (
	"fmt"
	"math"
	"math/rand/v2"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/orienteer/orienteer/internal/mission"
	"github.com/orienteer/orienteer/internal/mission/notice"
	"github.com/orienteer/orienteer/planner/op"
)

// transect is sites every 25 m due east, more of them than any budget here allows.
func transect() []op.Site {
	sites := make([]op.Site, 40)
	for i := range sites {
		sites[i] = siteAt(fmt.Sprint(i), 25*float64(i+1), 0, 1)
	}
	return sites
}

func scattered(n int, size float64) []op.Site {
	random := rand.New(rand.NewPCG(1, 7))
	sites := make([]op.Site, n)
	for i := range sites {
		sites[i] = siteAt(fmt.Sprint(i), size*(random.Float64()-0.5), size*(random.Float64()-0.5), float64(1+random.IntN(9)))
	}
	return sites
}

// timeTaken sails a transect with a speed over the ground that differs between east and west.
func timeTaken(t *testing.T, given values, east, west float64) (seconds float64, r *rig) {
	t.Helper()
	given["budget"], given["replan_period"] = "800s", 20
	r = start(t, given, transect()...)
	began := r.now
	r.sailBy(func() {
		speed := east
		if goal, _ := r.Goal(); goal.X < r.position.X {
			speed = west
		}
		r.moveTo(step, r.towardsGoal(speed))
	}, r.finished)
	return (r.now - began).Seconds(), r
}

func TestASlowVehicleLearnsToTurnBackSooner(t *testing.T) {
	seconds, r := timeTaken(t, values{"reserve": 0.01}, 1.05, 1.05)
	assert.InDelta(t, 770, seconds, 30)
	assert.Greater(t, r.Plan().Overrun, 1.1, "a current cannot slow it both ways")

	seconds, _ = timeTaken(t, values{"learn_costs": false}, 1.05, 1.05)
	assert.Greater(t, seconds, 850.0)
}

func TestTheCostMarginBringsAVehicleHomeAgainstAnUnknownCurrent(t *testing.T) {
	seconds, _ := timeTaken(t, values{"cost_margin": 0.26, "learn_costs": false}, 1.8, 1.2)
	assert.InDelta(t, 770, seconds, 30)

	seconds, _ = timeTaken(t, values{"learn_costs": false}, 1.8, 1.2)
	assert.Greater(t, seconds, 850.0)
}

func TestAFairCurrentOnTheWayOutIsLearntAndAllowedForOnTheWayHome(t *testing.T) {
	seconds, r := timeTaken(t, values{}, 1.8, 1.2)
	assert.InDelta(t, 770, seconds, 30)
	assert.InDelta(t, 0.3, r.Health().Current.East, 0.05)
}

func TestTheCurrentIsLearntOnATransectHoweverCloseItsSites(t *testing.T) {
	for _, spacing := range []float64{4, 10, 25, 60} {
		var sites []op.Site
		for x := spacing; x <= 240; x += spacing {
			sites = append(sites, siteAt(fmt.Sprint(x), x, 0, 1))
		}
		r := start(t, values{"budget": "800s", "end": "open"}, sites...)
		r.sailBy(func() { r.moveTo(step, r.towardsGoal(1.8)) }, r.finished)
		assert.InDelta(t, 0.3, r.Health().Current.East, 0.05, "%v m apart", spacing)
	}
}

func TestWhenTheBestSiteLeavesNoMarginANearerOneIsChosen(t *testing.T) {
	r := start(t, values{"budget": 210, "cost_margin": 0.3}, siteAt("far", 100, 0, 9), siteAt("near", 0, 50, 1))
	assert.Equal(t, []string{"near"}, r.Plan().Route)
}

func TestAThirstyVehicleLearnsItsDrawFromTheBattery(t *testing.T) {
	r := start(t, values{"budget": "25Wh", "propulsion_power": 100, "reserve": 0.02, "replan_period": 20}, transect()...)
	left := 25.0
	r.sailBy(func() {
		left -= 130 * step.Hours()
		require.NoError(t, r.gauge(math.Round(100*left/25)/100))
		r.moveTo(step, r.towardsGoal(1.5))
	}, r.finished)
	assert.InDelta(t, 1.25, left, 1.25)
	assert.InDelta(t, 1.3, r.Plan().Overrun, 0.03)
}

func TestTimeSpentSamplingIsNotTakenForOverrun(t *testing.T) {
	sites := transect()[:10]
	for i := range sites {
		sites[i].ServiceTime = 5
	}
	for _, budget := range []string{"1000s", "30Wh"} {
		r := start(t, values{"budget": budget, "propulsion_power": 100, "hotel_power": 20}, sites...)
		r.sailBy(func() {
			amps := 12.0
			if r.Health().OnStation != "" {
				amps = 2
			}
			_ = r.Battery(mission.BatteryReading{Percentage: -1, Volts: 10, Amps: amps})
			r.moveTo(step, r.towardsGoal(1.5))
		}, r.finished)
		assert.InDelta(t, 1, r.Plan().Overrun, 0.01, budget)
	}
}

func TestNothingIsLearntFromWaitingOrFromADetour(t *testing.T) {
	r := start(t, values{"budget": "2000s"}, siteAt("A", 500, 0, 1))
	for range 500 {
		r.moveTo(step, r.position)
	}
	for range 500 {
		r.moveTo(step, at(0, r.position.Y+0.3))
	}
	r.sail(r.finished)
	assert.InDelta(t, 1, r.Plan().Overrun, 0.005)
}

func TestAMissionThatOnlyItsMarginsRuleOutSaysSo(t *testing.T) {
	r := start(t, values{"budget": 210, "cost_margin": 0.3}, siteAt("A", 100, 0, 9))
	assert.Equal(t, mission.Finished, r.State())
	assert.Contains(t, r.noticed(notice.HeldBack)[0], "cost_margin")
}
