package scenario

import (
	"encoding/json"
	"math"
	"os"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"gonum.org/v1/gonum/spatial/r2"
)

const everyMishap = `settings: {budget: 2km, battery_capacity: 3km, replan_period: 60, clearance: 15}
start: [10, 0]
sites: [{id: A, at: [110, 0]}]
scale: {times: 10}
tide: {speed: 0.5, toward: 90, period: 1h, phase: 0, minor: 20%}
current_limit: 2
vehicle: {speed_control: ground, top_speed: 4kn, power_exponent: 2, power_meter: true, spare_pack: {order: first}}
obstacles:
  - {site: A, short: 12, length: 40}
  - {at: [10, 50], radius: 20, chance: 100%}
events:
  - {after: 0, gauge: {fault: under_reads, share: 40%, and_meter: true}}
  - {after: 1min, pose_jump: {distance: 30, toward: 0, for: 2}, pose_outage: 20, planner_reboot: 1min}
  - {after: 2min, chance: 0, battery_sag: 50%}
`

// version1.json is what the first release drew.
func TestAScenarioOfTheFirstReleaseDrawsTheSameCases(t *testing.T) {
	s, err := Read("testdata/version1.yaml")
	require.NoError(t, err)
	stored, err := os.ReadFile("testdata/version1.json")
	require.NoError(t, err)
	var cases []Case
	require.NoError(t, json.Unmarshal(stored, &cases))
	require.Len(t, cases, 3)
	for seed, want := range cases {
		want.Scale, want.Vehicle.PowerExponent = 1, 3
		assert.Equal(t, want, s.Draw(uint64(seed)))
	}
}

func TestEveryMishapIsReadAndScaled(t *testing.T) {
	s, err := read(t, everyMishap)
	require.NoError(t, err)
	c := s.Draw(0)
	assert.InDelta(t, 1010, c.Sites[0].Position.X, 0)
	assert.InDelta(t, 36000, c.Tide.Period, 0)
	assert.Equal(t, []any{Ground, 2.0, true, First}, []any{c.Vehicle.SpeedControl, c.Vehicle.PowerExponent, c.Vehicle.PowerMeter, c.Vehicle.SparePack})
	require.Len(t, c.Obstacles, 2)
	assert.Regexp(t, "a boom from 998, -?20 to 998, -?20", c.Obstacles[0].String())
	assert.Equal(t, "a disc of radius 20 m at 10, 500", c.Obstacles[1].String())

	require.Len(t, c.Events, 2)
	assert.Equal(t, &GaugeFault{Kind: UnderReads, For: math.Inf(1), Share: 0.4, AndMeter: true}, c.Events[0].Gauge)
	assert.InDelta(t, 600, c.Events[1].Time, 0)
	assert.Equal(t, []string{"pose_jump", "pose_outage", "planner_reboot"}, c.Events[1].Kinds())
	assert.Equal(t, "The pose is 30 m out, towards 0°, for 2.0 s. The planner hears nothing for 20 s. "+
		"The planner's computer reboots, and is down for 60 s.", c.Events[1].Describe())

	told := c.Scaled(s.Settings)
	assert.Equal(t, []float64{20e3, 30e3, 600, 15}, []float64{told.Budget, told.BatteryCapacity, told.ReplanPeriod.Seconds(), told.Clearance})
}

func TestABadMishapIsNamedWithItsLine(t *testing.T) {
	for want, edit := range map[string][2]string{
		`line 7: speed_control: "air" is not one of`:             {"ground", "air"},
		"line 7: power_meter: ":                                  {"power_meter: true", "power_meter: 150%"},
		"line 5: tide: toward is missing":                        {"toward: 90, ", ""},
		"line 4: scale: times is missing":                        {"times: 10", "chance: 1%"},
		`line 9: site: no site or group of sites has the id "B"`: {"site: A", "site: B"},
		"line 9: an obstacle needs either at or site":            {"site: A, ", ""},
		"line 10: an obstacle needs either radius":               {"radius: 20", "radius: 20, length: 5"},
		"line 10: short goes with site":                          {"radius: 20", "radius: 20, short: 5"},
		`line 12: fault: "broken" is not one of`:                 {"under_reads", "broken"},
		"line 12: gauge: under_reads and wild need a share":      {"share: 40%, ", ""},
		"line 12: gauge: a reboot needs for":                     {"under_reads, share: 40%, and_meter: true", "reboot"},
		"line 13: pose_jump: for is missing":                     {", for: 2", ""},
		"line 13: pose_outage: ":                                 {"outage: 20", "outage: -1"},
	} {
		_, err := read(t, strings.Replace(everyMishap, edit[0], edit[1], 1))
		assert.ErrorContains(t, err, "trial.yaml: "+want)
	}
}

func TestATideTurnsSmoothlyRoundItsEllipse(t *testing.T) {
	tide := Tide{Flood: r2.Vec{X: 0.5}, Minor: 0.2, Period: 3600}
	for seconds, want := range map[float64]r2.Vec{0: {X: 0.5}, 600: {X: 0.25, Y: 0.0866}, 900: {Y: 0.1}, 1800: {X: -0.5}, 3600: {X: 0.5}} {
		assert.InDelta(t, 0, r2.Norm(r2.Sub(want, tide.At(seconds))), 1e-4, seconds)
	}
}

func TestBadDaysHaveAFewMishapsAndReachButNeverPassHalfTheSpeed(t *testing.T) {
	const days = 1000
	s, err := Read("../../../sim/scenarios/bad-day.yaml")
	require.NoError(t, err)
	strongest, long, usual, kinds := 0.0, 0, 0, map[string]bool{}
	for seed := range uint64(days) {
		c := s.Draw(seed)
		for i := range 100 {
			strongest = max(strongest, r2.Norm(r2.Add(c.Current, c.Tide.At(c.Tide.Period*float64(i)/100))))
		}
		for _, event := range c.Events {
			kinds[event.Kinds()[0]] = true
		}
		if c.Scale > 1 {
			long++
		}
		if n := len(c.Events) + len(c.Obstacles); n >= 1 && n <= 3 {
			usual++
		}
	}
	assert.LessOrEqual(t, strongest, s.Settings.Speed/2)
	assert.Greater(t, strongest, 0.99*s.Settings.Speed/2)
	assert.InDelta(t, 0.02*days, long, 10)
	assert.Greater(t, usual, days*2/3)
	assert.Len(t, kinds, 11)
}
