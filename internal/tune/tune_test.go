package tune

import (
	"bytes"
	"context"
	"image/png"
	"os"
	"path/filepath"
	"sync/atomic"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

// newStudy has a trial for each of sails, which give a result for a seed. It counts the missions.
func newStudy(t *testing.T, sails ...func(seed uint64) Result) (*Study, *atomic.Int64) {
	t.Helper()
	var sailed atomic.Int64
	s := &Study{Scenarios: 2, Seeds: 3, HeldOut: 4, Parallel: 2, Tolerance: 0.01, Folder: t.TempDir()}
	for i := range sails {
		s.Trials = append(s.Trials, Trial{"horizon": i})
	}
	s.Sail = func(_ context.Context, trial Trial, scenario int, seed uint64) (Result, error) {
		sailed.Add(1)
		index, _ := trial["horizon"].(int)
		result := sails[index](seed)
		result.Reward *= float64(1 + 9*scenario)
		return result, nil
	}
	return s, &sailed
}

func always(reward, cpu float64) func(uint64) Result {
	return func(uint64) Result { return Result{Reward: reward, CPU: cpu} }
}

func strandsOn(bad uint64, reward float64) func(uint64) Result {
	return func(seed uint64) Result {
		if seed == bad {
			return Result{Reward: reward, Fault: "stranded"}
		}
		return Result{Reward: reward}
	}
}

func TestWhoWins(t *testing.T) {
	lucky := func(seed uint64) Result {
		if seed < heldOutSeeds {
			return Result{Reward: 150}
		}
		return Result{Reward: 90}
	}
	erratic := func(seed uint64) Result { return Result{Reward: 150 - 90*float64(seed%2), CPU: 2} }
	type sails = []func(uint64) Result
	for name, c := range map[string]struct {
		sails  sails
		winner int
	}{
		"the most reward":                       {sails{always(100, 1), always(120, 9), always(110, 1)}, 1},
		"the cheapest within the tolerance":     {sails{always(100, 1), always(120, 9), always(119.5, 2)}, 2},
		"not one that strands once":             {sails{always(100, 1), strandsOn(2, 500), always(110, 1)}, 2},
		"not one that strands on a hidden seed": {sails{always(100, 1), strandsOn(heldOutSeeds+3, 500), always(110, 1)}, 2},
		"not one that was only lucky":           {sails{always(100, 1), lucky}, 0},
		"not one whose gain may be chance":      {sails{always(100, 1), erratic}, 0},
		"a poorer one, if the given strands":    {sails{strandsOn(heldOutSeeds, 100), always(80, 1)}, 1},
		"any, if the given collects nothing":    {sails{always(0, 1), always(5, 1)}, 1},
	} {
		t.Run(name, func(t *testing.T) {
			s, _ := newStudy(t, c.sails...)
			findings, err := s.Run(t.Context(), false)
			require.NoError(t, err)
			assert.Equal(t, c.winner, findings.Winner)
			assert.Equal(t, 8, findings.Rows[c.winner].HeldOut.Missions)
		})
	}
}

func TestNothingWinsIfEveryTrialStrands(t *testing.T) {
	s, _ := newStudy(t, strandsOn(0, 1), strandsOn(heldOutSeeds, 2))
	findings, err := s.Run(t.Context(), false)
	require.NoError(t, err)
	assert.Equal(t, -1, findings.Winner)
}

func TestAnInterruptedStudyResumesWhereItStopped(t *testing.T) {
	ctx, interrupt := context.WithCancel(t.Context())
	defer interrupt()
	s, sailed := newStudy(t, always(100, 1), func(uint64) Result {
		interrupt()
		return Result{Reward: 120}
	})
	s.Parallel = 1
	_, err := s.Run(ctx, false)
	require.ErrorIs(t, err, context.Canceled)
	require.EqualValues(t, 7, sailed.Swap(0))

	path := filepath.Join(s.Folder, "main.jsonl")
	kept, err := os.ReadFile(path)
	require.NoError(t, err)
	require.NoError(t, os.WriteFile(path, kept[:len(kept)-5], 0o600)) // as a kill would leave it

	findings, err := s.Run(t.Context(), false)
	require.NoError(t, err)
	assert.EqualValues(t, 12-5+16, sailed.Swap(0))
	again, err := s.Run(t.Context(), false)
	require.NoError(t, err)
	assert.Zero(t, sailed.Load())
	assert.Equal(t, findings, again)
}

func TestMergedShardsEqualOneRun(t *testing.T) {
	varied := func(seed uint64) Result { return Result{Reward: 110 + float64(seed%7), CPU: 2} }
	whole, _ := newStudy(t, always(100, 1), varied, always(90, 1))
	want, err := whole.Run(t.Context(), false)
	require.NoError(t, err)

	s, sailed := newStudy(t, always(100, 1), varied, always(90, 1))
	for shard := range 4 {
		_, err := s.Run(t.Context(), true)
		require.ErrorContains(t, err, "of the 18 missions")
		require.NoError(t, s.RunShard(t.Context(), shard, 4))
	}
	assert.EqualValues(t, 18, sailed.Load())
	got, err := s.Run(t.Context(), true)
	require.NoError(t, err)
	assert.Equal(t, want, got)

	s.Fingerprint = "another scenario"
	_, err = s.Run(t.Context(), true)
	assert.ErrorIs(t, err, errOtherStudy)
}

func TestTheTableAndThePlot(t *testing.T) {
	s, _ := newStudy(t, always(100, 1), strandsOn(0, 500), always(110, 0.25))
	findings, err := s.Run(t.Context(), false)
	require.NoError(t, err)
	table, err := findings.CSV([]Range{{Name: "horizon"}})
	require.NoError(t, err)
	assert.Equal(t, `trial,horizon,reward_%,cpu_s,used_%,faults,held_out_%,verdict
2,2,110.0,0.250,0.0,0,110.0,winner
0,0,100.0,1.000,0.0,0,100.0,
1,1,500.0,0.000,0.0,2,,unsafe
`, string(table))

	picture, err := findings.Plot()
	require.NoError(t, err)
	_, err = png.Decode(bytes.NewReader(picture))
	assert.NoError(t, err)
}
