package sim

import (
	"math"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"gonum.org/v1/gonum/spatial/r2"

	"github.com/orienteer/orienteer/internal/when"
	"github.com/orienteer/orienteer/planner/op"
)

const (
	oneSite = "sites: [{id: A, at: [100, 0], reward: 5}]\n"
	// onBattery draws 1% of its battery in 10 s at rest, and in 1 s at its speed.
	onBattery = "settings: {budget: 10Wh, hotel_power: 36, propulsion_power: 324}\n"
	ample     = "settings: {budget: 1000Wh, hotel_power: 10, propulsion_power: 80}\n"
)

func tryDay(t *testing.T, content string, seed uint64) (*day, error) {
	t.Helper()
	s := written(t, content)
	times, err := newTimetable(s.Settings, when.Time{}, nil)
	require.NoError(t, err)
	return newDay(s.Settings, s.area, s.outline, s.Scenario.Draw(seed), times, seed, nil)
}

// dawn is a day with no mission, which the test plays itself.
func dawn(t *testing.T, content string) *day {
	t.Helper()
	d, err := tryDay(t, content, 0)
	require.NoError(t, err)
	return d
}

// run steers for a point until a time, and gives the battery's reports at that time.
func run(d *day, x, y, until float64) []reading {
	for {
		d.happen()
		readings := d.battery()
		if d.now >= until {
			return readings
		}
		d.steer(op.Point{X: x, Y: y})
		d.samples()
		d.move()
	}
}

func assertAt(t *testing.T, d *day, x, within float64) {
	t.Helper()
	assert.LessOrEqual(t, distance(d.vessel.Position, r2.Vec{X: x}), within, "the boat is at %v", d.vessel.Position)
}

func TestPowerFollowsTheSpeedThroughTheWater(t *testing.T) {
	const against = "\nunknown_current: {speed: 0.75, toward: 270}"
	for vehicle, watts := range map[string]float64{
		"vehicle: {}":                      10 + 80,
		"vehicle: {speed_control: ground}": 10 + 80*1.5*1.5*1.5,
		"vehicle: {speed_control: ground, power_exponent: 2}": 10 + 80*1.5*1.5,
		"vehicle: {speed_control: ground, top_speed: 1.8}":    10 + 80*1.2*1.2*1.2,
	} {
		d := dawn(t, oneSite+ample+vehicle+against)
		run(d, 1000, 0, 60)
		assert.InDelta(t, watts, d.vessel.watts, 0.01, vehicle)
	}
	assert.Equal(t, "ground", dawn(t, oneSite+"settings: {budget: 1km, speed_control: ground}").outcome.SpeedControl)
}

func TestTheTrueCurrentIsTheSumOfAll(t *testing.T) {
	d := dawn(t, oneSite+"settings: {budget: 1km, current: [0.1, 0]}\nunknown_current: {speed: 0.2, toward: 90}\ntide: {speed: 0.4, toward: 90, period: 1h}")
	assert.InDelta(t, 0.7, d.sea.current(r2.Vec{}, 0).X, 1e-9)
	assert.InDelta(t, -0.1, d.sea.current(r2.Vec{}, 1800).X, 1e-9)
}

func TestTheBudgetOrTheBatteryMayRunOutFirst(t *testing.T) {
	for limits, cause := range map[string]string{
		"budget: 1h, battery_capacity: 1":  "The battery ran out before the end.",
		"budget: 50s, battery_capacity: 9": "The budget ran out before the end.",
	} {
		d := dawn(t, oneSite+"settings: {battery_unit: Wh, hotel_power: 36, "+limits+"}\nvehicle: {power_factor: 2}")
		run(d, 0, 0, 49)
		assert.False(t, d.over(false), limits)
		run(d, 0, 0, 51)
		assert.True(t, d.over(false), limits)
		assert.Equal(t, cause, d.outcome.Cause)
	}
}

func TestAnObstacleStopsTheBoatAndItsMotorDrawsOn(t *testing.T) {
	for entry, x := range map[string]float64{"{site: A, radius: 20}": 80, "{site: A, short: 12, length: 60}": 87.5} {
		d := dawn(t, oneSite+ample+"obstacles: ["+entry+"]")
		run(d, 100, 0, 200)
		assertAt(t, d, x, 1)
		assert.InDelta(t, 90, d.vessel.watts, 0.01)
		assert.Len(t, d.outcome.Mishaps, 1)
		assert.False(t, d.outcome.TouchedLand)
	}
	d := dawn(t, oneSite+ample+"obstacles: [{at: [50, 10], radius: 15}]")
	run(d, 100, 0, 200)
	assertAt(t, d, 100, 1.5)
	assert.Equal(t, []string{"met_disc"}, d.outcome.Mishaps, "it slides round what it meets at a slant")
}

func TestNoObstacleCoversOrEnclosesAnEnd(t *testing.T) {
	const survey = oneSite + "settings: {budget: 1km, end: [0, 300]}\nobstacles:\n"
	_, err := tryDay(t, survey+"- {at: [0, 290], radius: 20}", 0)
	require.ErrorContains(t, err, "line 4: the obstacle comes within 8 m of the start or the end")
	const pen = survey + "- {at: [30, 0], length: 70}\n- {at: [-30, 0], length: 70}\n- {at: [0, 30], length: 70}\n"
	_, err = tryDay(t, pen+"- {at: [0, -30], length: 70}", 0)
	require.ErrorContains(t, err, "line 7: the obstacle closes a ring")
	assert.Len(t, dawn(t, pen+"- {at: [0, -30], length: [70, 80]}\n- {at: [0, 0], radius: [5, 9]}").obstacles, 3)
}

func TestInAnOutageTheControllerHoldsAtItsLastGoal(t *testing.T) {
	for _, mishap := range []string{"pose_outage: 100", "planner_reboot: 100", "gauge: {fault: reboot, for: 100}"} {
		d := dawn(t, oneSite+ample+"unknown_current: {speed: 0.75, toward: 0}\nevents: [{after: 10, "+mishap+"}]")
		run(d, 50, 0, 10)
		assert.Empty(t, run(d, -500, 0, 109.5), mishap)
		_, heard := d.pose()
		assert.False(t, heard, mishap)
		assertAt(t, d, 50, 1.5)
		assert.Len(t, run(d, -500, 0, 110), 1, mishap)
		_, heard = d.pose()
		assert.True(t, heard, mishap)
	}
}

func TestAJumpMisleadsThePlannerAndTheController(t *testing.T) {
	d := dawn(t, oneSite+ample+"events: [{after: 0, pose_jump: {distance: 30, toward: 90, for: 60}}]")
	d.happen()
	pose, _ := d.pose()
	assert.InDelta(t, 30, pose.X, 1e-9)
	run(d, 0, 0, 60)
	assertAt(t, d, -30, 1.5)
	pose, _ = d.pose()
	assert.Equal(t, point(d.vessel.Position), pose)
}

func TestGroundingIsOnTheTrueTrackAndALaunchIsNotOne(t *testing.T) {
	d := dawn(t, oneSite+"settings: {budget: 1km, land: [wall.geojson]}\nstart: [49, 0]")
	run(d, 0, 0, 60)
	assert.False(t, d.outcome.TouchedLand)
	run(d, 100, 0, 120)
	assert.True(t, d.outcome.TouchedLand)
}

func TestEachFaultOfTheGauge(t *testing.T) {
	// The fault lasts from 100 s to 200 s. The truth is 85% at 150 s, and 70% at 300 s.
	for fault, want := range map[string][2]float64{
		"unknown":                 {-1, 0.7},
		"stuck":                   {0.9, 0.7},
		"absent":                  {0, 0.7},
		"under_reads, share: 20%": {0.89, 0.78},
		"silent":                  {math.NaN(), 0.7},
		"reboot":                  {math.NaN(), 0.9},
	} {
		d := dawn(t, oneSite+onBattery+"events: [{after: 100, gauge: {for: 100, fault: "+fault+"}}]")
		if during := run(d, 0, 0, 150); math.IsNaN(want[0]) {
			assert.Empty(t, during, fault)
		} else {
			assert.InDelta(t, want[0], during[0].Percentage, 1e-9, fault)
			assert.Equal(t, fault == "absent", during[0].Absent, fault)
		}
		assert.InDelta(t, want[1], run(d, 0, 0, 300)[0].Percentage, 1e-9, fault)
	}
}

func TestWildReadingsComeSingly(t *testing.T) {
	d := dawn(t, oneSite+ample+"events: [{after: 0, gauge: {fault: wild, share: 20%}}]")
	count, last := 0, false
	for range 1000 {
		wild := run(d, 0, 0, d.now)[0].Percentage < 0.99
		require.False(t, wild && last)
		if last = wild; wild {
			count++
		}
	}
	assert.InDelta(t, 170, count, 40)
}

func TestAMeterIsAFewPerCentOutAndASparePackStaysFull(t *testing.T) {
	assert.True(t, math.IsNaN(run(dawn(t, oneSite+onBattery), 0, 0, 1)[0].Amps))
	d := dawn(t, oneSite+onBattery+"vehicle: {power_meter: true, power_factor: 125%, spare_pack: {order: first}}")
	watts := 0.0
	for step := range 400 {
		main := run(d, 0, 0, float64(step+1))[1]
		watts -= main.Volts * main.Amps / 400
	}
	assert.InEpsilon(t, 45, watts, calibration+0.005)
	packs := run(d, 0, 0, 400)
	assert.Equal(t, []any{"id0", 0.98, "id1", 0.5}, []any{packs[0].Pack, packs[0].Percentage, packs[1].Pack, packs[1].Percentage})
}
