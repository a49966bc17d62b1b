package driver_test

import (
	"fmt"
	"maps"
	"math"
	"path/filepath"
	"slices"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/orienteer/orienteer/internal/driver"
	"github.com/orienteer/orienteer/internal/driver/journal"
	"github.com/orienteer/orienteer/internal/field"
	globe "github.com/orienteer/orienteer/internal/geo"
	"github.com/orienteer/orienteer/internal/mission"
	"github.com/orienteer/orienteer/internal/mission/mapper"
	"github.com/orienteer/orienteer/internal/mission/notice"
	"github.com/orienteer/orienteer/internal/mission/peers"
	"github.com/orienteer/orienteer/internal/record"
	"github.com/orienteer/orienteer/planner/op"
)

// mapping is under way at the corner of a pond, with a sample for every 20 m.
func mapping(t *testing.T, given values) *rig {
	t.Helper()
	all := values{"area": writeFile(t, "pond.json", `{"type": "Polygon", "coordinates": [[[0, 0], [400, 0], [400, 300], [0, 300]]]}`)}
	maps.Copy(all, values{"spacing": 50, "correlation_length": 60, "budget": 2000, "replan_period": 0, "stray_distance": 0})
	maps.Copy(all, given)
	r := newRig(t, all)
	r.lie(op.Point{})
	return r
}

func (r *rig) samples() []field.Sample { return r.Mission().Field().Samples().Samples() }

func (r *rig) measure(x, y, value float64) error {
	return r.Measurement(mapper.Source{}, globe.Measurement{Position: globe.Metres(op.Point{X: x, Y: y}), Value: value})
}

func TestALateReadingIsPlacedWhereItWasTaken(t *testing.T) {
	r := mapping(t, nil)
	const lag = 20 * time.Second // 30 m
	r.sail(op.Point{}, op.Point{X: 150}, func(at op.Point) {
		require.NoError(t, r.Pose("pose", r.time.Now(), at))
		if at.X > 31 {
			require.NoError(t, r.Reading(r.time.Now()-lag, at.X-30))
		}
	})
	measured := r.Mission().Field().Map().Measured
	assert.InDelta(t, 10, len(measured), 3, "readings at 10 Hz are merged")
	for _, s := range measured {
		assert.InDelta(t, s.At[0], s.Value, 0.5)
	}
	assert.Empty(t, r.told(notice.Sensor))

	require.NoError(t, r.Reading(r.time.Now()+time.Hour, 1))
	r.run(time.Second, nil)
	assert.Contains(t, r.told(notice.Sensor)[0].Text, "not on the clock of the poses")
}

func TestWithoutReadingsTheTrackStillCountsAndASilentSensorIsToldOf(t *testing.T) {
	r := mapping(t, nil)
	r.sail(op.Point{}, op.Point{X: 150}, r.pose)
	assert.Len(t, r.samples(), 7)
	assert.Positive(t, r.plan().Collected)
	assert.Empty(t, r.told(notice.Sensor), "a vehicle may log its sensor by itself")

	require.NoError(t, r.Reading(0, 1))
	r.sail(op.Point{X: 150}, op.Point{X: 350}, r.pose)
	require.Len(t, r.told(notice.Sensor), 1)
	assert.Contains(t, r.told(notice.Sensor)[0].Text, "no measurement has come for 120 m")
}

func TestBadMeasurementsAreRefusedAndChangeNothing(t *testing.T) {
	r := mapping(t, values{"measurement_range": "0,40"})
	require.ErrorContains(t, r.measure(1, 1, math.NaN()), "the value is NaN")
	require.ErrorContains(t, r.measure(1, 1, math.Inf(1)), "the value is +Inf")
	require.ErrorContains(t, r.measure(1, 1, -999), "beyond measurement_range")
	require.Error(t, r.measure(math.NaN(), 1, 1))
	require.ErrorContains(t, r.Measurement(mapper.Source{}, globe.Measurement{Position: globe.Degrees(geo(0, 0))}), "waiting for a datum")
	require.NoError(t, r.Measurement(mapper.Source{Name: "stranger", Peer: true}, globe.Measurement{Value: 1}))
	r.run(time.Minute, nil)
	assert.Empty(t, r.samples())
	require.ErrorContains(t, r.Reading(0, 1), "the pose is stale")

	assert.ErrorContains(t, newRig(t, nil).measure(1, 1, 1), "need correlation_length")
}

func TestAVehicleThatLiesStillDoesNotFillTheLog(t *testing.T) {
	r := mapping(t, values{"stall_timeout": 0})
	r.run(10*time.Minute, func() {
		r.pose(op.Point{})
		require.NoError(t, r.Reading(0, 3))
	})
	assert.Len(t, r.samples(), 16)
}

func TestReadingsCountOnlyFromTheStart(t *testing.T) {
	r := mapping(t, values{"autostart": false})
	require.NoError(t, r.Reading(0, 1))
	r.run(5*time.Second, func() { r.pose(op.Point{}) })
	assert.Empty(t, r.samples())
}

func TestSamplesSurviveACrashAndAreRecordedOnce(t *testing.T) {
	folder := t.TempDir()
	files := values{"state_file": filepath.Join(folder, "state"), "record_file": filepath.Join(folder, "day.jsonl")}
	r := mapping(t, files)
	for i := range 20 {
		require.NoError(t, r.measure(float64(20*i), 100, float64(i)))
	}
	r.run(4*time.Second, func() { r.pose(op.Point{}) })
	require.Len(t, r.samples(), 20)

	again := mapping(t, files)
	assert.Equal(t, r.samples(), again.samples())
	assert.Len(t, again.Mission().Field().Map().Measured, 20)
	require.NoError(t, again.measure(0, 200, 7))
	again.Close()
	missions, err := record.ReadFile(filepath.Join(folder, "day.jsonl"))
	require.NoError(t, err)
	assert.Len(t, missions[0].Measurements(), 21)

	next := mapping(t, values{"measurements_file": filepath.Join(folder, "day.jsonl")})
	assert.Len(t, next.Mission().Field().Map().Measured, 21)
	next.do(mission.Reset)
	next.lie(op.Point{})
	assert.Len(t, next.Mission().Field().Map().Measured, 21, "a reset forgets only the mission's own")
}

func TestAResetForgetsTheSamples(t *testing.T) {
	r := mapping(t, nil)
	r.sail(op.Point{}, op.Point{X: 100}, r.pose)
	r.do(mission.Reset)
	r.lie(op.Point{X: 100})
	assert.Empty(t, r.samples())
	assert.Zero(t, r.plan().Collected)
}

func TestEarlierMeasurementsOnTheGlobeWaitForTheDatum(t *testing.T) {
	at := geo(100, 50)
	file := writeFile(t, "earlier.csv", fmt.Sprintf("lat,lon,value\n%.9f,%.9f,4\n", at.Lat, at.Lon))
	r := mapping(t, values{"measurements_file": file})
	r.run(2*time.Second, func() {
		r.pose(op.Point{})
		r.fix(geo(0, 0))
	})
	measured := r.Mission().Field().Map().Measured
	require.Len(t, measured, 1)
	assert.InDeltaSlice(t, []float64{100, 50}, measured[0].At[:], 0.01)
	assert.Empty(t, r.told(journal.Refused))
}

func TestAChangeOfGoalTurnsTheRouteToThePeak(t *testing.T) {
	r := mapping(t, values{"iterations": 1000})
	for i := range 12 {
		x, y := float64(50+100*(i%4)), float64(50+100*(i/4))
		require.NoError(t, r.measure(x, y, 10*math.Exp(-math.Pow(math.Hypot(x-330, y-230)/120, 2))))
	}
	r.run(time.Minute, func() { r.pose(op.Point{}) })
	whole := r.plan().Cost
	r.set(values{"survey_goal": "peak"})
	r.run(5*driver.Heartbeat, func() { r.pose(op.Point{}) })
	assert.Less(t, r.plan().Cost, 0.7*whole)
	assert.True(t, slices.ContainsFunc(r.plan().Path, func(p op.Point) bool { return p.Distance(op.Point{X: 330, Y: 230}) < 70 }))
}

func TestAFleetsNodeKeepsRowsThatDifferOnlyInTheirSensor(t *testing.T) {
	file := writeFile(t, "sites.csv", "x,y,sensor\n100,0,ctd\n100,0,camera\n")
	r := newRig(t, values{"sites_file": file, "fleet_name": "f", "vehicle_name": "v"}, func(o *driver.Options) { o.Outputs.Peer = func(*peers.Message) {} })
	assert.Len(t, r.Mission().Sites(), 2)
}
