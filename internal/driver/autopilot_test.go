package driver_test

import (
	"os"
	"path/filepath"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/orienteer/orienteer/internal/driver"
	"github.com/orienteer/orienteer/internal/mission"
	"github.com/orienteer/orienteer/internal/mission/notice"
	"github.com/orienteer/orienteer/planner/op"
)

var (
	guided   = driver.Autopilot{Armed: true, Mode: "GUIDED", Guided: true}
	manual   = driver.Autopilot{Armed: true, Mode: "MANUAL"}
	disarmed = driver.Autopilot{Mode: "MANUAL"}
	buoy     = op.Point{X: 100}
)

// underWay has sailed 30 m towards the buoy, under an autopilot.
func underWay(t *testing.T, given values) *rig {
	given["autostart"] = false
	r := newSurvey(t, given)
	r.Autopilot(guided)
	r.moor(geo(0, 0))
	r.sail(origin, op.Point{X: 30}, r.fixAt)
	require.Equal(t, mission.Running, r.Health().State)
	return r
}

func TestAGoalThatIsEchoedIsSentOnceAndOneThatIsNotEveryPeriod(t *testing.T) {
	r := underWay(t, values{"goal_period": 2, "stall_timeout": 0})
	require.Len(t, r.goals, 1, "the track shows that it was taken")
	echo := func(target op.Point) func() { return func() { r.fix(geo(30, 0)); r.Target(slip.ToGeo(target)) } }
	r.run(time.Minute, echo(buoy))
	assert.Len(t, r.goals, 1)
	r.run(10*time.Second, echo(op.Point{Y: 70}))
	assert.Len(t, r.goals, 6)
	assert.NotEmpty(t, r.logged("it steers for another target"))
	r.run(time.Minute, echo(buoy))
	assert.Len(t, r.goals, 6)
	assert.False(t, r.Health().Untaken)
}

func TestWhileSomethingElseSteersNothingIsSentOrGivenUpButTheLastChanceIsTold(t *testing.T) {
	r := underWay(t, values{"budget": 500, "stall_timeout": 10})
	r.Autopilot(manual)
	r.run(time.Minute, func() { r.fix(geo(30, 0)) })
	assert.Equal(t, mission.Paused, r.plan().State)
	assert.Equal(t, []string{"buoy"}, r.plan().Route)
	assert.Empty(t, r.told(notice.MustLeave))
	r.sail(op.Point{X: 30}, op.Point{X: 30, Y: 235}, r.fixAt)
	assert.Len(t, r.told(notice.MustLeave), 1)
	assert.Len(t, r.goals, 1)

	r.Autopilot(guided)
	r.moor(geo(30, 235))
	assert.InDelta(t, 0, r.goal().Distance(origin), 0.01)
}

func TestALostLinkLeavesTheMissionUnderWay(t *testing.T) {
	r := underWay(t, values{})
	r.Autopilot(driver.Autopilot{Silent: true})
	r.run(time.Second, nil)
	assert.Equal(t, mission.Running, r.Health().State)
	assert.Len(t, r.logged("link to the autopilot is lost"), 1)
}

func TestArmingAgainBeginsAnewOnlyAfterTheEndOrALongRest(t *testing.T) {
	for name, c := range map[string]struct {
		finish bool
		rest   time.Duration
		then   driver.Autopilot
		anew   bool
	}{
		"a reboot": {false, time.Minute, disarmed, false}, "a night ashore": {false, 11 * time.Minute, disarmed, true},
		"a long hold": {false, 11 * time.Minute, manual, false}, "the end": {true, time.Second, disarmed, true}, "a flick after the end": {true, time.Second, manual, false},
	} {
		r, at := underWay(t, values{"resume_within": "10min"}), op.Point{X: 30}
		if c.finish {
			r.sail(at, buoy, r.fixAt)
			r.sail(buoy, origin, r.fixAt)
			at = origin
		}
		r.Autopilot(c.then)
		r.run(c.rest, func() { r.fixAt(at) })
		r.Autopilot(guided)
		r.moor(slip.ToGeo(at))
		assert.Equal(t, c.anew, r.Health().Spent < 1, name)
		assert.Equal(t, c.anew || !c.finish, r.Health().State == mission.Running, name)
	}
}

func TestASavedMissionGivesWayWhenItIsOldOrThatIsAskedFor(t *testing.T) {
	for name, c := range map[string]struct {
		within       string
		later        time.Duration
		asked, fresh bool
	}{
		"soon": {"6h", time.Hour, false, false}, "next day": {"6h", 7 * time.Hour, false, true}, "no limit": {"0", 100 * time.Hour, false, false},
		"a clock that was set back": {"6h", -time.Minute, false, false}, "asked": {"6h", 0, true, true},
	} {
		t.Setenv("HOME", t.TempDir())
		given := values{"state_file": "~/state", "resume_within": c.within}
		underWay(t, given).Close()
		later := driver.ManualTime(c.later)
		r := newRig(t, given, func(o *driver.Options) { o.Time, o.NewMission = &later, c.asked })
		assert.Equal(t, c.fresh, r.Health().Spent == 0, name)
		_, err := os.Stat(filepath.Join(os.Getenv("HOME"), "state.previous"))
		assert.Equal(t, c.fresh, err == nil, name)
	}
}

func TestAWatchedFileIsTakenUpButABadOrMissingOneLosesNothing(t *testing.T) {
	path := writeFile(t, "sites.csv", "id,x,y\nA,100,0\n")
	r := newRig(t, values{"sites_file": path, "watch_sites_file": true})
	ids := func() []string {
		r.run(2*time.Second, func() { r.pose(origin) })
		return r.plan().Route
	}
	require.NoError(t, os.WriteFile(path, []byte("id,x,y\nB,100,\"0"), 0o600))
	assert.Equal(t, []string{"A"}, ids())
	require.NoError(t, os.Remove(path))
	assert.Equal(t, []string{"A"}, ids())
	assert.Len(t, r.logged("sites_file: refused"), 2)
	require.NoError(t, os.WriteFile(path, []byte("id,x,y\nB,100,0\n"), 0o600))
	assert.Equal(t, []string{"B"}, ids())
}
