package statefile_test

import (
	"bytes"
	"context"
	"fmt"
	"hash/crc32"
	"os"
	"path/filepath"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/orienteer/orienteer/internal/driver"
	"github.com/orienteer/orienteer/internal/mission"
	"github.com/orienteer/orienteer/internal/mission/sites"
	"github.com/orienteer/orienteer/internal/mission/statefile"
	"github.com/orienteer/orienteer/internal/settings"
	"github.com/orienteer/orienteer/planner/op"
	"github.com/orienteer/orienteer/planner/travel"
)

// The fixture is never edited: it stands for the files that the first release has left on vehicles.
const fixture = "testdata/version1.state"

func newMission(t testing.TB, change ...string) *rig {
	t.Helper()
	s := settings.Default()
	require.NoError(t, s.Apply(map[string]any{"budget": 1000, "iterations": 50, "workers": 1}))
	for i := 0; i < len(change); i += 2 {
		require.NoError(t, s.Set(change[i], change[i+1]))
	}
	model, err := travel.New(travel.Area{}, travel.Conditions{})
	require.NoError(t, err)
	m, err := mission.New(driver.MissionConfig(s), model)
	require.NoError(t, err)
	return &rig{Mission: m, launch: s, live: s}
}

// rig is a mission, and what its driver keeps beside it.
type rig struct {
	*mission.Mission
	launch, live settings.Settings
	clock        time.Duration
}

func (r *rig) restore(state statefile.State) (err error) {
	r.clock = state.Clock
	r.live, err = driver.Restore(r.Mission, r.launch, state)
	return err
}

func (r *rig) state() statefile.State { return driver.Capture(r.Mission, r.launch, r.live, r.clock) }

func readFixture(t testing.TB) []byte {
	t.Helper()
	data, err := os.ReadFile(fixture)
	require.NoError(t, err)
	return data
}

func planFrom(t testing.TB, m *rig, p op.Point) mission.Plan {
	t.Helper()
	require.NoError(t, m.Pose(0, p))
	if request := m.NextSolve(); request != nil {
		m.Accept(request.Run(context.Background()))
	}
	return m.Plan()
}

func TestAFileOfTheFirstReleaseOpensWhole(t *testing.T) {
	m := newMission(t)
	_, resumed, err := statefile.Resume(fixture, m.restore)
	require.NoError(t, err)
	require.True(t, resumed)
	saved, err := statefile.Encode(m.state())
	require.NoError(t, err)
	want, err := statefile.Decode(readFixture(t))
	require.NoError(t, err)
	got, err := statefile.Decode(saved)
	require.NoError(t, err)
	require.Len(t, got.Gauges, 1)
	assert.Equal(t, []any{want.Battery.First, want.Battery.Last}, []any{got.Gauges[0].First, got.Gauges[0].Last})
	want.Battery, got.Gauges = nil, nil
	assert.Equal(t, want, got)

	assert.Equal(t, &travel.Datum{Lat: 38.95, Lon: -76.4}, m.Health().Datum)
	assert.Equal(t, op.Site{ID: "Bøje \"2\"", Position: op.Point{Y: 100, Z: -2}, Reward: 3, ServiceTime: 30, Required: true}, m.Sites()[1].Site)
	plan := planFrom(t, m, op.Point{X: 100})
	assert.Equal(t, mission.Paused, plan.State)
	assert.Equal(t, []string{"A"}, plan.Visited)
	assert.Equal(t, []string{"Bøje \"2\""}, plan.Route)
	assert.Equal(t, []sites.Skip{{ID: "C", Reason: sites.SkippedByOperator}}, plan.Skipped)
	assert.Equal(t, op.Point{}, plan.Path[len(plan.Path)-1])
	assert.InDeltaSlice(t, []float64{100, 800, 100, 5}, []float64{plan.Spent, plan.Remaining, plan.Reserve, plan.Collected}, 1e-3)
}

func TestASavedMissionResumesWithItsLatestSites(t *testing.T) {
	path := filepath.Join(t.TempDir(), "state")
	m := newMission(t)
	file, resumed, err := statefile.Resume(path, m.restore)
	require.NoError(t, err)
	require.False(t, resumed)
	for _, list := range [][]op.Site{nil, {{ID: "A", Reward: 1}}, {{ID: "A", Reward: 0.1 + 0.2}}} {
		require.NoError(t, m.SetSites(mission.Batch{Sites: list, Whole: true}))
		require.NoError(t, file.Save(m.state()))
		again := newMission(t)
		_, resumed, err = statefile.Resume(path, again.restore)
		require.NoError(t, err)
		assert.True(t, resumed)
		assert.Equal(t, m.state(), again.state())
	}
}

func TestEveryCutAndEveryFlippedByteIsNoticed(t *testing.T) {
	good := readFixture(t)
	for i := range good {
		_, err := statefile.Decode(good[:i])
		require.Error(t, err, "cut to %d bytes", i)
		flipped := bytes.Clone(good)
		flipped[i] ^= 1
		_, err = statefile.Decode(flipped)
		require.Error(t, err, "byte %d", i)
	}
}

func TestAFileThatCannotBeResumedIsKeptAndGivesNoFreshBudget(t *testing.T) {
	good := readFixture(t)
	for want, c := range map[string]struct {
		data   []byte
		change []string
	}{
		"header is missing": {data: []byte{}},
		"checksum":          {data: good[:len(good)/2]},
		"format 2":          {data: bytes.Replace(good, []byte("state 1"), []byte("state 2"), 1)},
		"frame_id":          {data: good, change: []string{"frame_id", "odom"}},
		"datum":             {data: good, change: []string{"datum", "1,2"}},
	} {
		path := filepath.Join(t.TempDir(), "state")
		require.NoError(t, os.WriteFile(path, c.data, 0o600))
		m := newMission(t, c.change...)
		file, resumed, err := statefile.Resume(path, m.restore)
		require.ErrorContains(t, err, want)
		assert.False(t, resumed)
		m.Suspend(err.Error())
		require.NoError(t, m.SetSites(mission.Batch{Sites: []op.Site{{ID: "A", Position: op.Point{X: 50}, Reward: 1}}, Whole: true}))
		assert.Equal(t, mission.Waiting, planFrom(t, m, op.Point{}).State)
		assert.False(t, m.SaveDue())

		require.NoError(t, m.Do(mission.Command{Action: mission.Reset}))
		assert.Equal(t, mission.Running, planFrom(t, m, op.Point{}).State)
		require.NoError(t, file.Save(m.state()))
		kept, err := os.ReadFile(path + ".damaged-1") //nolint:gosec // It is the test's own folder.
		require.NoError(t, err)
		assert.Equal(t, c.data, kept)
	}
}

func TestAFailedSaveNamesTheFile(t *testing.T) {
	m := newMission(t)
	file, _, err := statefile.Resume(filepath.Join(t.TempDir(), "gone", "state"), m.restore)
	require.NoError(t, err)
	require.ErrorContains(t, file.Save(m.state()), "gone")
}

// FuzzResume signs each input, so that it gets past the checksum.
func FuzzResume(f *testing.F) {
	_, body, _ := bytes.Cut(readFixture(f), []byte("\n"))
	f.Add(body)
	f.Fuzz(func(t *testing.T, body []byte) {
		_, _ = statefile.Decode(body)
		snapshot, err := statefile.Decode(append(fmt.Appendf(nil, "orienteer-state 1 crc32 %08x\n", crc32.ChecksumIEEE(body)), body...))
		m := newMission(t)
		if err != nil || m.restore(snapshot) != nil || m.live.Iterations != 50 {
			return
		}
		m.Tick(time.Second)
		if plan := planFrom(t, m, op.Point{X: 99}); len(plan.Route) > 0 {
			require.LessOrEqual(t, plan.Cost, plan.Remaining-plan.Reserve)
		}
		_, err = statefile.Encode(m.state())
		require.NoError(t, err)
	})
}

func BenchmarkSave(b *testing.B) {
	list := make([]op.Site, 10_000)
	for i := range list {
		list[i] = op.Site{ID: fmt.Sprint("site", i), Position: op.Point{X: float64(i) / 7, Y: float64(i) / 3}, Reward: 1}
	}
	m := newMission(b)
	require.NoError(b, m.SetSites(mission.Batch{Sites: list, Whole: true}))
	file, _, err := statefile.Resume(filepath.Join(b.TempDir(), "state"), m.restore)
	require.NoError(b, err)
	for b.Loop() {
		require.NoError(b, file.Save(m.state()))
	}
}
