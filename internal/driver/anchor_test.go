package driver_test

import (
	"fmt"
	"math"
	"path/filepath"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/orienteer/orienteer/internal/driver"
	"github.com/orienteer/orienteer/internal/driver/journal"
	"github.com/orienteer/orienteer/internal/driver/place"
	positions "github.com/orienteer/orienteer/internal/geo"
	"github.com/orienteer/orienteer/internal/mission"
	"github.com/orienteer/orienteer/planner/op"
	"github.com/orienteer/orienteer/planner/travel"
)

// slip is the true origin. The buoy lies 100 m east of it.
var slip = travel.Datum{Lat: 41.5, Lon: -70.6}

func geo(x, y float64) travel.LatLon { return slip.ToGeo(op.Point{X: x, Y: y}) }

func newSurvey(t *testing.T, given values) *rig {
	r, buoy := newRig(t, given), geo(100, 0)
	onGlobe := []positions.Site{{Site: site("buoy", 0, 0), Position: positions.Degrees(buoy)}}
	require.NoError(t, r.Sites(place.Batch{Source: "geo_sites", Whole: true, Geographic: true, OnGlobe: onGlobe}))
	return r
}

// moor reports one fix for two seconds, which the driver may refuse.
func (r *rig) moor(at travel.LatLon) {
	r.run(2*time.Second, func() { r.Journal().Refuse("fix", r.Fix("fix", 0, at)) })
}

func (r *rig) fixAt(at op.Point) { r.fix(slip.ToGeo(at)) }

func (r *rig) assertPath(want ...op.Point) {
	r.t.Helper()
	path := r.Mission().Plan().Path
	require.Len(r.t, path, len(want), "%v", path)
	for i := range want {
		assert.InDelta(r.t, 0, path[i].Distance(want[i]), 0.1, "%v", path)
	}
}

func TestZeroZeroIsNoFixUnlessTheGivenDatumIsThere(t *testing.T) {
	assert.ErrorContains(t, newRig(t, nil).Fix("fix", 0, travel.LatLon{}), "both 0")
	assert.NoError(t, newRig(t, values{"datum": "0,0"}).Fix("fix", 0, travel.LatLon{}))
}

func TestDatumFollowsAJumpOfTheFixBeforeAnyTravel(t *testing.T) {
	for name, first := range map[string]travel.LatLon{"near": geo(0, 600), "another sea": {Lat: -10, Lon: 100}, "a lost sign": {Lat: 41.5, Lon: 70.6}} {
		t.Run(name, func(t *testing.T) {
			end := geo(100, 50)
			r := newSurvey(t, values{"end": []float64{end.Lat, end.Lon}})
			r.moor(first)
			r.moor(geo(0, 0))
			r.assertPath(origin, op.Point{X: 100}, op.Point{X: 100, Y: 50})
			assert.InDelta(t, 0, r.Health().Spent, 1e-3)
		})
	}
}

func TestSitesThatAWildFixCannotPlaceComeBackWithAGoodOne(t *testing.T) {
	r := newSurvey(t, nil)
	r.moor(geo(0, 0))
	r.moor(travel.LatLon{Lat: -10, Lon: 100})
	assert.Empty(t, r.Mission().Sites())
	r.moor(geo(0, 0))
	r.assertPath(origin, op.Point{X: 100}, origin)
}

func TestChartAndSitesMoveTogetherAndNoGoalIsSentMeanwhile(t *testing.T) {
	a, b := geo(40, -20), geo(60, 20)
	land := writeFile(t, "island.geojson", fmt.Sprintf(`{"type":"Polygon","coordinates":[[[%[1]v,%[2]v],[%[3]v,%[2]v],[%[3]v,%[4]v],[%[1]v,%[4]v],[%[1]v,%[2]v]]]}`, a.Lon, a.Lat, b.Lon, b.Lat))
	r := newSurvey(t, values{"land": []string{land}, "goal_period": 0.1})
	r.moor(geo(0, 600))
	r.jobs.Delay = delay(3 * time.Second)
	r.moor(geo(0, 0))
	sent := len(r.goals)
	r.run(time.Second, func() { r.fixAt(origin) })
	assert.Len(t, r.goals, sent)
	assert.InDelta(t, -600, r.Mission().Sites()[0].Position.Y, 0.1)

	r.jobs.Delay = nil
	r.moor(geo(0, 0))
	assert.InDelta(t, 0, r.Mission().Sites()[0].Position.Y, 0.1)
	assert.InDelta(t, 40, r.goal().X, 1)
	assert.InDelta(t, 20, math.Abs(r.goal().Y), 1)
}

func TestGraphIsTiedToTheSitesAgainWhenTheDatumMoves(t *testing.T) {
	r := newSurvey(t, values{"graph": writeFile(t, "graph.csv", "from,to\nstart,buoy\n")})
	r.moor(geo(0, 600))
	r.moor(geo(0, 0))
	r.assertPath(origin, op.Point{X: 100}, origin)
	assert.InDelta(t, 200, r.plan().Cost, 0.1)
	assert.InDelta(t, 100, r.goal().X, 0.1)
}

func TestSiteGivenInMetresStaysWhenTheDatumMoves(t *testing.T) {
	r := newSurvey(t, nil)
	r.moor(geo(0, 600))
	richer := r.Mission().Sites()[0].Site
	richer.Reward = 9
	require.NoError(t, r.Sites(place.Batch{Sites: []op.Site{richer, site("local", 5, 70)}}))
	r.moor(geo(0, 0))

	list := r.Mission().Sites()
	assert.InDelta(t, 0, list[0].Position.Distance(op.Point{X: 100}), 0.1)
	assert.Equal(t, 9.0, list[0].Reward)
	assert.Equal(t, op.Point{X: 5, Y: 70}, list[1].Position)
}

func TestDatumStaysIfItWasGivenOrTheVehicleHasTravelled(t *testing.T) {
	r := newSurvey(t, values{"datum": []float64{slip.Lat, slip.Lon}})
	r.moor(geo(0, 600))
	r.moor(geo(0, 300))
	r.do(mission.Reset)
	r.moor(geo(0, 300))
	assert.Equal(t, slip, *r.Health().Datum)

	r = newSurvey(t, nil)
	r.moor(travel.LatLon(slip))
	r.sail(origin, op.Point{X: 40}, r.fixAt)
	r.moor(geo(40, 600))
	assert.Equal(t, slip, *r.Health().Datum)
}

func TestVehicleThatIsFasterThanItsSettingsDoesNotTakeTheDatumAlong(t *testing.T) {
	r := newSurvey(t, values{"max_speed": 2})
	r.moor(travel.LatLon(slip))
	for i := range 20 {
		r.fix(geo(0, 30*float64(i)))
		r.run(time.Second, nil)
	}
	assert.Equal(t, slip, *r.Health().Datum)
	assert.Greater(t, r.Health().Spent, 500.0)
}

func TestDatumFollowsAVehicleThatAwaitsItsStart(t *testing.T) {
	r := newSurvey(t, values{"autostart": false})
	r.moor(geo(0, 200))
	r.sail(op.Point{Y: 200}, origin, r.fixAt)
	r.moor(geo(0, 0))
	assert.Empty(t, r.goals)
	r.do(mission.Start)
	r.moor(geo(0, 0))
	assert.InDelta(t, 0, r.goal().Distance(op.Point{X: 100}), r.Settings().VisitRadius)
	assert.InDelta(t, 100, r.goal().Distance(r.Health().Home), 0.1)
}

func TestDatumOutlivesARestartButNotAReset(t *testing.T) {
	file, out := values{"state_file": filepath.Join(t.TempDir(), "state")}, op.Point{Y: 50}
	r := newSurvey(t, file)
	r.moor(travel.LatLon(slip))
	r.sail(origin, out, r.fixAt)
	r.Close()

	r = newRig(t, file)
	r.moor(slip.ToGeo(out))
	r.assertPath(out, op.Point{X: 100}, origin)
	r.do(mission.Reset)
	r.moor(slip.ToGeo(out))
	r.assertPath(origin, op.Point{X: 100, Y: -50}, origin)
}

func TestDatumOfAMissionResumedUnderWayStays(t *testing.T) {
	file, out := values{"state_file": filepath.Join(t.TempDir(), "state")}, op.Point{Y: 50}
	r := newSurvey(t, file)
	r.run(time.Second, func() { r.pose(origin); r.fix(travel.LatLon(slip)) })
	r.sail(origin, out, r.pose)
	r.Close()

	r = newRig(t, file)
	r.run(2*time.Second, func() { r.pose(out); r.fix(geo(0, 200)) })
	assert.Equal(t, slip, *r.Health().Datum)
	assert.Contains(t, r.Health().Disagreement.Text, "are 150 m apart")
}

func TestDatumBesideAPoseFollowsAJumpOfEitherButNotOfBoth(t *testing.T) {
	wrong := op.Point{Y: 600}
	for name, first := range map[string][2]op.Point{"pose": {wrong, origin}, "fix": {origin, wrong}, "both": {wrong, wrong}} {
		t.Run(name, func(t *testing.T) {
			r := newSurvey(t, nil)
			r.run(time.Second, func() { r.pose(first[0]); r.fixAt(first[1]) })
			r.run(2*time.Second, func() { r.fixAt(origin); r.pose(origin) })
			r.assertPath(origin, op.Point{X: 100}, origin)
			assert.Equal(t, name != "both", r.Health().Disagreement.Grave)

			r.run(journal.Recent, func() { r.fixAt(origin); r.pose(origin) })
			assert.Zero(t, r.Health().Disagreement)
		})
	}
}

func TestTurnedFrameIsReportedOnceItMattersAndLagNever(t *testing.T) {
	const speed = 4
	for _, c := range []struct{ degrees, lag float64 }{{0, 2.5}, {0, -2.5}, {2, 0}, {2, 2.5}} {
		r := newSurvey(t, values{"speed": speed})
		sin, cos := math.Sincos(c.degrees * math.Pi / 180)
		reported := 0.0
		for step := -50; step < 1250; step++ {
			seconds := float64(step) * driver.Heartbeat.Seconds()
			out := speed * max(0, seconds)
			r.run(driver.Heartbeat, func() {
				r.pose(op.Point{X: out * sin, Y: out * cos})
				r.fix(geo(0, speed*max(0, seconds-c.lag)))
			})
			if reported == 0 && r.Health().Disagreement.Text != "" {
				reported = out
			}
		}
		assert.InDelta(t, 0, geoDistance(t, *r.Health().Datum), 0.01, "%+v", c)
		assert.False(t, r.Health().Disagreement.Grave)
		if c.degrees == 0 {
			assert.Zero(t, reported, "%+v", c)
		} else {
			assert.InDelta(t, r.Settings().VisitRadius/sin+speed*c.lag, reported, 2, "%+v", c)
		}
	}
}

func TestLateFixesThatBeginUnderWayAgreeWithThePose(t *testing.T) {
	r := newSurvey(t, values{"datum": []float64{slip.Lat, slip.Lon}})
	r.sail(origin, op.Point{X: 30}, r.pose)
	r.fix(geo(26, 0))
	assert.Zero(t, r.Health().Disagreement)
}

func TestWhenTheFrameMovesUnderWayNoGoalIsSentUntilSitesAndHomeHaveMovedWithIt(t *testing.T) {
	r, out := newSurvey(t, values{"goal_period": 0.1}), op.Point{X: 60}
	r.run(time.Second, func() { r.pose(origin); r.fixAt(origin) })
	r.sail(origin, out, func(at op.Point) { r.pose(at); r.fixAt(at) })
	spent := r.Health().Spent
	r.goals = nil
	// The autopilot has rebooted, and put its origin where the vehicle is.
	r.run(5*time.Second, func() { r.pose(origin); r.fixAt(out) })
	r.assertPath(origin, op.Point{X: 40}, op.Point{X: -60})
	require.NotEmpty(t, r.goals)
	for _, goal := range r.goals {
		assert.InDelta(t, 0, goal.At.Distance(op.Point{X: 40}), 0.1)
	}
	assert.InDelta(t, spent, r.Health().Spent, 0.1)
}

func TestGoalsComeAgainIfTheFixesStopAfterALeapOfThePose(t *testing.T) {
	r, out := newSurvey(t, values{"goal_period": 1}), op.Point{X: 60}
	r.run(time.Second, func() { r.pose(origin); r.fixAt(origin) })
	r.sail(origin, out, func(at op.Point) { r.pose(at); r.fixAt(at) })
	r.run(driver.Heartbeat, func() { r.pose(op.Point{X: 60, Y: 30}); r.fixAt(out) })
	r.goals = nil
	r.run(15*time.Second, func() { r.pose(op.Point{X: 60, Y: 30}) })
	assert.NotEmpty(t, r.goals)
}

func TestAFixThatJumpsUnderWayOrFollowsAJumpOfThePoseLateMovesNothing(t *testing.T) {
	out, wrong := op.Point{X: 60}, op.Point{X: 60, Y: 200}
	for _, pose := range []op.Point{out, wrong} {
		r := newSurvey(t, nil)
		r.run(time.Second, func() { r.pose(origin); r.fixAt(origin) })
		r.sail(origin, out, func(at op.Point) { r.pose(at); r.fixAt(at) })
		r.run(2*time.Second, func() { r.pose(pose); r.fixAt(out) })
		r.run(10*time.Second, func() { r.pose(pose); r.fixAt(wrong) })
		assert.InDelta(t, 0, geoDistance(t, *r.Health().Datum), 0.01)
	}
}

func TestTheDatumIsRightThoughTheVehicleMovesWhileItsFirstFixComes(t *testing.T) {
	const began = time.Hour
	// The first fix is older than any pose, or just late.
	for _, firstAge := range []time.Duration{4 * time.Second, time.Second} {
		r, now := newSurvey(t, nil), time.Duration(0)
		r.run(8*time.Second, func() {
			now += driver.Heartbeat
			require.NoError(t, r.Pose("pose", began+now, op.Point{X: now.Seconds()}))
			if age := map[bool]time.Duration{true: firstAge, false: time.Second}[now == 2*time.Second]; now >= 2*time.Second && now%time.Second == 0 {
				require.NoError(t, r.Fix("fix", began+now-age, geo((now-age).Seconds(), 0)))
			}
		})
		assert.InDelta(t, 0, geoDistance(t, *r.Health().Datum), 0.05)
		assert.InDelta(t, 100, r.goal().X, 0.05)
	}
}

// geoDistance is how far a datum is from the slip.
func geoDistance(t *testing.T, datum travel.Datum) float64 {
	at, err := slip.ToLocal(travel.LatLon(datum))
	require.NoError(t, err)
	return at.Distance(origin)
}
