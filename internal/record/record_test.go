package record

import (
	"bytes"
	"errors"
	"math"
	"os"
	"path/filepath"
	"strings"
	"testing"
	"time"

	"github.com/paulmach/orb"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/orienteer/orienteer/planner/op"
	"github.com/orienteer/orienteer/planner/travel"
)

// released is a recording of version 1, with one entry of every kind. Every later release must read it.
func released(t testing.TB) []byte {
	t.Helper()
	data, err := os.ReadFile("testdata/v1.jsonl")
	require.NoError(t, err)
	return data
}

func TestVersionOneIsReadAsReleased(t *testing.T) {
	missions, err := ReadFile("testdata/v1.jsonl")
	require.NoError(t, err)
	entries := missions[0].Entries
	require.Len(t, entries, 8)
	assert.Equal(t, Site{Number: 1, ID: "Bøje 1", At: orb.Point{0, 100}, Reward: 3, Required: true}, entries[3].Frame.Sites[1])
	assert.Equal(t, [][2]float64{{1, 30}}, entries[6].Frame.Rewards)
	assert.Equal(t, []int{0}, entries[6].Frame.Removed)
	assert.Equal(t, Entry{Time: 70, Fix: &Fix{At: orb.Point{100, 0}, Remaining: 250, Collected: 5}}, entries[7])
}

func TestARecordingCutAtAnyByteOpensAndResumes(t *testing.T) {
	whole, path := released(t), filepath.Join(t.TempDir(), "mission.jsonl")
	for size := range whole {
		require.NoError(t, os.WriteFile(path, whole[:size], 0o600))
		kept := bytes.Count(whole[:size+1], []byte("\n")) // the header's place is taken by a note
		if kept > 0 {
			_, err := ReadFile(path)
			require.NoError(t, err, "cut at %d", size)
		}
		w, err := Append(path, Header{Resumed: true})
		require.NoError(t, err)
		w.Note(0, "back")
		require.NoError(t, w.Close())
		missions, err := ReadFile(path)
		require.NoError(t, err, "cut at %d", size)
		require.Len(t, missions, 1)
		require.Len(t, missions[0].Entries, kept+1, "cut at %d", size)
	}
}

func TestAFreshStartIsANewMission(t *testing.T) {
	missions, err := Read(bytes.NewReader(bytes.Repeat(released(t), 2)))
	require.NoError(t, err)
	require.Len(t, missions, 2)
	assert.Equal(t, missions[0], missions[1])
}

func TestAnotherFileIsNotAppendedTo(t *testing.T) {
	path := filepath.Join(t.TempDir(), "sites.csv")
	require.NoError(t, os.WriteFile(path, []byte("id,x,y"), 0o600))
	_, err := Append(path, Header{})
	require.ErrorContains(t, err, "sites.csv: not a mission recording")
	kept, err := os.ReadFile(path)
	require.NoError(t, err)
	assert.Equal(t, "id,x,y", string(kept))
}

func TestDamageIsNamed(t *testing.T) {
	for want, edit := range map[string][2]string{
		"line 3: invalid character":                  {`"left":350`, `"left":?`},
		"line 1: the recording has version 2":        {`"version":1`, `"version":2`},
		"line 8: a reward for site number 7":         {`[[1,30]]`, `[[7,30]]`},
		"line 8: the removal of site number 7":       {`"removed":[0]`, `"removed":[7]`},
		"line 9: the time 2 s does not follow 69 s":  {`"t":70`, `"t":2`},
		"not a mission recording: it does not start": {`{"format"`, `{"fermat"`},
	} {
		_, err := Read(strings.NewReader(strings.Replace(string(released(t)), edit[0], edit[1], 1)))
		assert.ErrorContains(t, err, want)
	}
}

func TestAClockThatJumpsBackCarriesOn(t *testing.T) {
	var out bytes.Buffer
	w := NewWriter(&out, Header{})
	for _, clock := range []float64{80, 90, 0, math.NaN(), 5} {
		w.Note(clock, "tick")
	}
	missions, err := Read(&out)
	require.NoError(t, err)
	assert.InDelta(t, 15, missions[0].Entries[4].Time, 0)
}

func TestThinnedSolvesKeepTheirCountAndTheSlowest(t *testing.T) {
	var out bytes.Buffer
	w := NewWriter(&out, Header{})
	w.solves.used = math.Inf(1)
	for _, took := range []time.Duration{time.Second, 3 * time.Second, 2 * time.Second} {
		w.solve(took, time.Second)
	}
	require.NoError(t, w.Close())
	assert.Contains(t, out.String(), `{"seconds":3,"deadline":1,"count":3}`)
}

func TestAHugeOutlineIsSimplified(t *testing.T) {
	ring := make([]op.Point, 2*maxChartVertices)
	for i := range ring {
		sin, cos := math.Sincos(2 * math.Pi * float64(i) / float64(len(ring)-1))
		ring[i] = op.Point{X: 5000 * cos, Y: 5000 * sin}
	}
	chart := newChart(&travel.Outline{Shores: [][]op.Point{ring}})
	assert.Less(t, vertices(chart.Shores), maxChartVertices)
	assert.InDelta(t, 5000, chart.Shores.Bound().Top(), 1)
}

type fullDisk struct{ writes int }

func (d *fullDisk) Write([]byte) (int, error) {
	d.writes++
	return 0, errors.New("no space left on device")
}

func TestAFullDiskStopsTheRecording(t *testing.T) {
	var disk fullDisk
	w := NewWriter(&disk, Header{})
	require.ErrorContains(t, w.Err(), "recording stopped: no space left")
	w.Note(0, "more")
	require.ErrorIs(t, w.Close(), w.Err())
	assert.Equal(t, 1, disk.writes)
}

func FuzzRead(f *testing.F) {
	f.Add(released(f))
	f.Fuzz(func(t *testing.T, data []byte) {
		missions, err := Read(bytes.NewReader(data))
		assert.NotEqual(t, err != nil, len(missions) > 0)
	})
}

func TestTheSummaryAddsUpTheEntries(t *testing.T) {
	missions, err := Read(bytes.NewReader(released(t)))
	require.NoError(t, err)
	assert.Equal(t, Summary{Duration: 70, Collected: 5, Visits: 1, Budget: 350, Remaining: 250, Solves: 1, Slowest: 0.012}, missions[0].Summary())
}
