package statefile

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

	"github.com/orienteer/orienteer/internal/mission"
	"github.com/orienteer/orienteer/internal/settings"
	"github.com/orienteer/orienteer/planner/op"
	"github.com/orienteer/orienteer/planner/travel"
)

// The fixture is never edited: it stands for the files that the first release has left on vehicles.
const fixture = "testdata/version1.state"

func newMission(t testing.TB, change ...string) *mission.Mission {
	t.Helper()
	s := settings.Default()
	require.NoError(t, s.Apply(map[string]any{"budget": 1000, "iterations": 50, "workers": 1}))
	for i := 0; i < len(change); i += 2 {
		require.NoError(t, s.Set(change[i], change[i+1]))
	}
	model, err := travel.New(travel.Area{}, travel.Conditions{})
	require.NoError(t, err)
	m, err := mission.New(s, model)
	require.NoError(t, err)
	return m
}

func readFixture(t testing.TB) []byte {
	t.Helper()
	data, err := os.ReadFile(fixture)
	require.NoError(t, err)
	return data
}

func planFrom(t testing.TB, m *mission.Mission, p op.Point) mission.Plan {
	t.Helper()
	require.NoError(t, m.Pose(0, p))
	if request := m.NextSolve(); request != nil {
		m.Accept(request.Run(context.Background()))
	}
	return m.Plan()
}

func TestAFileOfTheFirstReleaseOpensWhole(t *testing.T) {
	m := newMission(t)
	file, resumed, err := Resume(fixture, m)
	require.NoError(t, err)
	require.True(t, resumed)
	saved, err := file.encode(m.Snapshot())
	require.NoError(t, err)
	want, err := decode(readFixture(t))
	require.NoError(t, err)
	got, err := decode(saved)
	require.NoError(t, err)
	assert.Equal(t, want, got)

	assert.Equal(t, &travel.Datum{Lat: 38.95, Lon: -76.4}, m.Datum())
	assert.Equal(t, op.Site{ID: "Bøje \"2\"", Position: op.Point{Y: 100, Z: -2}, Reward: 3, ServiceTime: 30, Required: true}, m.Sites()[1].Site)
	plan := planFrom(t, m, op.Point{X: 100})
	assert.Equal(t, mission.Paused, plan.State)
	assert.Equal(t, []string{"A"}, plan.Visited)
	assert.Equal(t, []string{"Bøje \"2\""}, plan.Route)
	assert.Equal(t, []mission.Skip{{ID: "C", Reason: mission.SkippedByOperator}}, plan.Skipped)
	assert.Equal(t, op.Point{}, plan.Path[len(plan.Path)-1])
	assert.InDeltaSlice(t, []float64{100, 800, 100, 5}, []float64{plan.Spent, plan.Remaining, plan.Reserve, plan.Collected}, 1e-3)
}

func TestASavedMissionResumesWithItsLatestSites(t *testing.T) {
	path := filepath.Join(t.TempDir(), "state")
	m := newMission(t)
	file, resumed, err := Resume(path, m)
	require.NoError(t, err)
	require.False(t, resumed)
	for _, sites := range [][]op.Site{nil, {{ID: "A", Reward: 1}}, {{ID: "A", Reward: 0.1 + 0.2}}} {
		require.NoError(t, m.SetSites(sites))
		require.NoError(t, file.Save(m.Snapshot()))
		again := newMission(t)
		_, resumed, err = Resume(path, again)
		require.NoError(t, err)
		assert.True(t, resumed)
		assert.Equal(t, m.Snapshot(), again.Snapshot())
	}
}

func TestEveryCutAndEveryFlippedByteIsNoticed(t *testing.T) {
	good := readFixture(t)
	for i := range good {
		_, err := decode(good[:i])
		require.Error(t, err, "cut to %d bytes", i)
		flipped := bytes.Clone(good)
		flipped[i] ^= 1
		_, err = decode(flipped)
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
		file, resumed, err := Resume(path, m)
		require.ErrorContains(t, err, want)
		assert.False(t, resumed)
		require.NoError(t, m.SetSites([]op.Site{{ID: "A", Position: op.Point{X: 50}, Reward: 1}}))
		assert.Equal(t, mission.Waiting, planFrom(t, m, op.Point{}).State)
		assert.False(t, m.SaveDue())

		m.Reset()
		assert.Equal(t, mission.Running, planFrom(t, m, op.Point{}).State)
		require.NoError(t, file.Save(m.Snapshot()))
		kept, err := os.ReadFile(path + ".damaged-1") //nolint:gosec // It is the test's own folder.
		require.NoError(t, err)
		assert.Equal(t, c.data, kept)
	}
}

func TestAFailedSaveNamesTheFile(t *testing.T) {
	m := newMission(t)
	file, _, err := Resume(filepath.Join(t.TempDir(), "gone", "state"), m)
	require.NoError(t, err)
	require.ErrorContains(t, file.Save(m.Snapshot()), "gone")
}

// FuzzResume signs each input, so that it gets past the checksum.
func FuzzResume(f *testing.F) {
	_, body, _ := bytes.Cut(readFixture(f), []byte("\n"))
	f.Add(body)
	f.Fuzz(func(t *testing.T, body []byte) {
		_, _ = decode(body)
		snapshot, err := decode(append(fmt.Appendf(nil, header, version, crc32.ChecksumIEEE(body)), body...))
		m := newMission(t)
		if err != nil || m.Restore(snapshot) != nil || m.Settings().Iterations != 50 {
			return
		}
		m.Tick(snapshot.Clock + time.Second)
		if plan := planFrom(t, m, op.Point{X: 99}); len(plan.Route) > 0 {
			require.LessOrEqual(t, plan.Cost, plan.Remaining-plan.Reserve)
		}
		_, err = (&File{}).encode(m.Snapshot())
		require.NoError(t, err)
	})
}

func BenchmarkSave(b *testing.B) {
	sites := make([]op.Site, 10_000)
	for i := range sites {
		sites[i] = op.Site{ID: fmt.Sprint("site", i), Position: op.Point{X: float64(i) / 7, Y: float64(i) / 3}, Reward: 1}
	}
	m := newMission(b)
	require.NoError(b, m.SetSites(sites))
	file := &File{path: filepath.Join(b.TempDir(), "state")}
	for b.Loop() {
		require.NoError(b, file.Save(m.Snapshot()))
	}
}
