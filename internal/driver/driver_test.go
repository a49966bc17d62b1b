package driver_test

import (
	"context"
	"errors"
	"fmt"
	"math"
	"os"
	"path/filepath"
	"slices"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/orienteer/orienteer/internal/driver"
	"github.com/orienteer/orienteer/internal/driver/chart"
	"github.com/orienteer/orienteer/internal/driver/checkpoint"
	"github.com/orienteer/orienteer/internal/driver/journal"
	"github.com/orienteer/orienteer/internal/mission"
	"github.com/orienteer/orienteer/internal/mission/notice"
	"github.com/orienteer/orienteer/internal/mission/replan"
	"github.com/orienteer/orienteer/internal/record"
	"github.com/orienteer/orienteer/planner/op"
	"github.com/orienteer/orienteer/planner/travel"
)

var origin op.Point

func delay(d time.Duration) func(time.Duration) time.Duration {
	return func(time.Duration) time.Duration { return d }
}

func TestMissionIsSailedSavedAndRecorded(t *testing.T) {
	files := values{"state_file": filepath.Join(t.TempDir(), "state"), "record_file": filepath.Join(t.TempDir(), "record")}
	r, a := newRig(t, files), op.Point{X: 30}
	r.sites(site("A", 30, 0), site("B", 60, 0), site("far", 9000, 0))
	r.lie(origin)
	r.sail(origin, a, r.pose)
	r.set(values{"reserve": 0.2})
	r.Close()

	r = newRig(t, files)
	assert.Len(t, r.logged("sites visited: 1"), 1)
	assert.Equal(t, 0.2, r.Settings().Reserve)
	r.lie(a)
	assert.Equal(t, op.Point{X: 60}, r.goal())
	r.sail(a, r.goal(), r.pose)
	r.sail(op.Point{X: 60}, origin, r.pose)
	r.lie(origin)
	assert.Equal(t, mission.Finished, r.plan().State)
	assert.InDelta(t, 120, r.plan().Spent, 1)
	r.Close()

	missions, err := record.ReadFile(files["record_file"].(string))
	require.NoError(t, err)
	assert.Len(t, missions, 1, "the second run carries on the first")
}

func TestDamagedStateFileIsKeptUntilAReset(t *testing.T) {
	path := writeFile(t, "state", "nonsense")
	r := newRig(t, values{"state_file": path})
	r.sites(site("A", 30, 0))
	r.lie(origin)
	assert.Empty(t, r.goals)
	assert.True(t, r.told(journal.StateFile)[0].Warning)

	r.do(mission.Reset)
	r.lie(origin)
	assert.Equal(t, op.Point{X: 30}, r.goal())
	assert.FileExists(t, path+".damaged-1")
}

func TestNewsOfAVisitWaitsForTheDiskButNotForLong(t *testing.T) {
	for _, disk := range []time.Duration{2 * driver.Heartbeat, time.Hour} {
		r := newRig(t, values{"state_file": filepath.Join(t.TempDir(), "state")})
		r.sites(site("A", 30, 0), site("B", 60, 0))
		r.lie(origin)
		r.jobs.Delay = delay(disk)
		_, err := r.Do(mission.Command{Action: mission.MarkVisited, Site: "A"})
		require.NoError(t, err)
		r.run(min(disk, checkpoint.DiskWait), nil)
		assert.Empty(t, r.told(notice.Visited))
		assert.Empty(t, r.plan().Visited)
		assert.Equal(t, op.Point{X: 60}, r.goal(), "the goal does not wait")

		r.run(driver.Heartbeat, nil)
		assert.Len(t, r.told(notice.Visited), 1)
		assert.Equal(t, []string{"A"}, r.plan().Visited)
	}
}

func TestFailedDiskIsReportedAndTriedAgain(t *testing.T) {
	folder := filepath.Join(t.TempDir(), "disk")
	require.NoError(t, os.Mkdir(folder, 0o700))
	r := newRig(t, values{"state_file": filepath.Join(folder, "state")})
	require.NoError(t, os.Remove(folder))
	r.sites(site("A", 30, 0))
	r.lie(origin)
	require.Error(t, r.Health().SaveFailure)

	require.NoError(t, os.Mkdir(folder, 0o700))
	r.run(2*checkpoint.RetryPeriod, nil)
	assert.NoError(t, r.Health().SaveFailure)
}

func TestSolveIsAnsweredAfterItsDelayAndMayBeImposed(t *testing.T) {
	model, err := travel.New(travel.Area{}, travel.Conditions{})
	require.NoError(t, err)
	r := newRig(t, nil, func(o *driver.Options) {
		o.Chart = model
		o.Solve = func(_ context.Context, request *replan.Request) replan.Answer {
			return request.Impose(func(*op.Problem, op.Route) op.Route { return op.Route{1} })
		}
	})
	r.jobs.Delay = delay(time.Second)
	r.sites(site("A", 30, 0), site("B", 0, 60))
	r.lie(origin)
	assert.Empty(t, r.goals)
	r.run(driver.Heartbeat, nil)
	assert.Equal(t, []string{"B"}, r.plan().Route)
}

func TestSolveThatPanicsIsAPassingFault(t *testing.T) {
	broken := true
	r := newRig(t, nil, func(o *driver.Options) {
		o.Solve = func(ctx context.Context, request *replan.Request) replan.Answer {
			if broken {
				panic("no memory")
			}
			return request.Run(ctx)
		}
	})
	r.sites(site("A", 30, 0))
	r.lie(origin)
	assert.Contains(t, r.Health().SolverFault, "no memory")
	broken = false
	r.run(2*journal.Recent, func() { r.pose(origin) })
	assert.Empty(t, r.Health().SolverFault)
	assert.Equal(t, []string{"A"}, r.plan().Route)
}

func TestChangeOfSettingsIsCheckedBeforeItIsMade(t *testing.T) {
	r := newRig(t, nil)
	_, err := r.Propose(values{"state_file": "elsewhere"})
	assert.ErrorContains(t, err, "read-only")
	commit, err := r.Propose(values{"budget": 50})
	require.NoError(t, err)
	assert.Equal(t, 10000.0, r.Health().Budget)
	commit()
	assert.Equal(t, 50.0, r.Health().Budget)
}

func TestUnsafeSettingIsToldOnceEachTimeThatItArises(t *testing.T) {
	r := newRig(t, values{"budget": "1h", "cost_margin": 0.3})
	r.set(values{"seed": 2})
	assert.Len(t, r.logged("reserve is 0"), 1)
	r.set(values{"reserve": 0.1})
	assert.Empty(t, r.Health().Unsafe)
	r.set(values{"reserve": 0})
	r.Act()
	assert.Len(t, r.told(journal.UnsafeSetting), 2)
}

func TestOneSourceOfPosesIsFollowedUntilItFallsSilent(t *testing.T) {
	r := newRig(t, nil)
	other := func() { require.NoError(t, r.Pose("odom", 0, op.Point{X: 1})) }
	r.run(3*time.Second, func() { r.pose(origin); other() })
	assert.Equal(t, "pose", r.Health().PoseSource)
	r.run(time.Second, other)
	assert.Equal(t, "odom", r.Health().PoseSource)
}

// wall is a map 200 m square, with a wall from north to south at x = 20 to 24 that has a gap of so many metres at y = 0.
func wall(gap float64) *chart.Map {
	m := &chart.Map{Source: "map", Layout: travel.Grid{Width: 100, Height: 100, Resolution: 2, Origin: op.Point{X: -100, Y: -100}}, Cells: make([]int8, 100*100)}
	for row := range 100 {
		if math.Abs(float64(2*row-99)) > gap/2 {
			m.Cells[100*row+60], m.Cells[100*row+61] = 100, 100
		}
	}
	return m
}

func TestFirstPositionWaitsForAMapThatIsAdvertised(t *testing.T) {
	r := newRig(t, nil, func(o *driver.Options) {
		o.Expects = func(driver.Input) driver.Expectation { return driver.Advertised }
	})
	assert.ErrorIs(t, r.Pose("pose", 0, origin), driver.ErrAwaitingMap)
	r.Map(wall(0))
	assert.ErrorIs(t, r.Pose("pose", 0, origin), driver.ErrAwaitingMap)
	r.run(2*driver.Heartbeat, nil)
	assert.NoError(t, r.Pose("pose", 0, origin))
}

func TestChartIsPreparedAtEverLessClearanceUntilThereIsAWayHome(t *testing.T) {
	r, beyond := newRig(t, values{"clearance": 15}), op.Point{X: 60}
	r.sites(site("A", 60, 0))
	r.lie(origin)
	r.sail(origin, beyond, r.pose)
	r.Map(wall(16))
	r.run(2*time.Second, func() { r.pose(beyond) })

	assert.Len(t, r.logged("clearance of 6.7 m"), 1)
	assert.Nil(t, r.Health().WantsClearance)
	assert.Less(t, r.goal().X, 30.0)
}

func TestRepeatedRefusalsAreThrottledButNoEventAboutASiteIs(t *testing.T) {
	r := newRig(t, nil)
	for i := range 50 {
		r.Journal().Refuse("pose", errors.New("x is NaN"))
		r.Journal().Relay(notice.Notice{Kind: notice.Blocked, Warning: true, Text: "stuck", Site: site(fmt.Sprint(i), 0, 0)})
	}
	r.Act()
	assert.Len(t, r.told(journal.Refused), 1)
	assert.Len(t, r.told(notice.Blocked), 50)
	assert.Len(t, r.logged("stuck"), 1)
	assert.Equal(t, "pose: refused: x is NaN", r.Health().Refusal)
}

func TestArrivalStandsOnlyWhileTheVehicleIsKnownToBeOnStation(t *testing.T) {
	r, a := newRig(t, values{"wait_for_sampler": true}), op.Point{X: 30}
	stands := func() bool {
		arrival, ok := r.Arrival()
		return ok && slices.Contains(r.told(notice.Arrived), arrival)
	}
	r.sites(site("A", 30, 0))
	r.lie(origin)
	assert.False(t, stands())
	r.sail(origin, a, r.pose)
	assert.True(t, stands())
	r.run(10*time.Second, nil)
	assert.False(t, stands(), "the pose is stale")
	r.lie(a)
	assert.True(t, stands())
	r.sail(a, op.Point{X: 30, Y: 10}, r.pose)
	assert.False(t, stands())
}
