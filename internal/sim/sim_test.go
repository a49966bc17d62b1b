package sim

import (
	"bytes"
	"context"
	"os"
	"path/filepath"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/orienteer/orienteer/internal/record"
	"github.com/orienteer/orienteer/internal/sim/scenario"
)

const baseCase = `
sites:
  - {id: A, at: [100, 0], reward: 5}
  - {id: B, at: [0, 100], reward: 3}
  - {id: C, at: [-400, 0], reward: 7}
`

func open(t testing.TB, path string) *Simulator {
	t.Helper()
	sc, err := scenario.Read(path)
	require.NoError(t, err)
	simulator, err := New(sc, sc.Settings)
	require.NoError(t, err)
	return simulator
}

// written opens a scenario, with a wall along x = 50 to name as its land.
func written(t *testing.T, content string) *Simulator {
	t.Helper()
	folder := t.TempDir()
	wall := `{"type": "Polygon", "coordinates": [[[48, -200], [52, -200], [52, 200], [48, 200], [48, -200]]]}`
	require.NoError(t, os.WriteFile(filepath.Join(folder, "wall.geojson"), []byte(wall), 0o600))
	require.NoError(t, os.WriteFile(filepath.Join(folder, "s.yaml"), []byte(content), 0o600))
	return open(t, filepath.Join(folder, "s.yaml"))
}

func sail(t *testing.T, content string) Outcome {
	t.Helper()
	outcome, err := written(t, content).Sail(t.Context(), Replan, 0, nil)
	require.NoError(t, err)
	return outcome
}

func TestTheTruthIsCountedInEachUnit(t *testing.T) {
	// The way is 341 m, less a few at each turn, and takes 228 s and those of the turns.
	for settings, spent := range map[string]float64{
		"budget: 400":  331.0 / 400,
		"budget: 300s": 232.0 / 300,
		"budget: 3Wh, propulsion_power: 27, hotel_power: 9": 2.24 / 3,
	} {
		outcome := sail(t, baseCase+"settings: {iterations: 100, "+settings+"}")
		assert.InDelta(t, 8, outcome.Reward, 0, settings)
		assert.InEpsilon(t, spent, outcome.Used, 0.02, settings)
		assert.Empty(t, outcome.Fault(), settings)
	}
}

func TestFaultsAreSeenEvenWhenTheMissionCannotKnow(t *testing.T) {
	for content, fault := range map[string]string{
		"settings: {iterations: 100, budget: 3Wh, hotel_power: 36}\nvehicle: {power_factor: 3, battery_step: 0}":                "stranded",
		"settings: {iterations: 100, budget: 400}\nevents: [{after: 60, battery_sag: 90%}]":                                     "stranded",
		"settings: {iterations: 100, budget: 400}\nunknown_current: {speed: 2, toward: 90}":                                     "stranded",
		"settings: {iterations: 100, budget: 400, land: [wall.geojson], clearance: 5}\nunknown_current: {speed: 2, toward: 90}": "stranded and touched land",
	} {
		assert.Equal(t, fault, sail(t, baseCase+content).Fault(), content)
	}
}

func TestAGaugeThatShowsASagBringsTheBoatHomeEarly(t *testing.T) {
	outcome := sail(t, baseCase+"settings: {iterations: 100, budget: 3Wh, hotel_power: 36, reserve: 3%}\nevents: [{after: 30, battery_sag: 40%}]")
	assert.Empty(t, outcome.Fault())
	assert.Equal(t, 1, outcome.Visits)
}

func TestOnlyThoseWhoListenGainFromNews(t *testing.T) {
	simulator := written(t, baseCase+"settings: {iterations: 100, budget: 400}\nevents: [{after: 10, sites: [{id: D, at: [70, 70], reward: 9}]}]")
	all, err := simulator.Compare(t.Context(), Strategies, 0, 1, func() {})
	require.NoError(t, err)
	rewards := map[string]float64{}
	for _, series := range all {
		rewards[series.Strategy.Name] = series.Row().Mean
	}
	assert.Equal(t, map[string]float64{"replan": 17, "once": 8, "greedy": 14, "lawnmower": 8}, rewards)
}

func TestASeedGivesTheSameRunWithAnyNumberOfWorkers(t *testing.T) {
	simulator := open(t, "../../sim/scenarios/islands.yaml")
	run := func(workers int) (Outcome, []record.Entry) {
		simulator.Settings.Workers = workers
		outcome, recording, err := simulator.sailRecorded(t.Context(), Replan, 5)
		require.NoError(t, err)
		missions, err := record.Read(bytes.NewReader(recording[0]))
		require.NoError(t, err)
		for _, entry := range missions[0].Entries {
			if entry.Solve != nil {
				entry.Solve.Seconds = 0
			}
		}
		outcome.SolveSeconds = 0
		assert.InDelta(t, outcome.Reward, missions[0].Summary().Collected, 0.001)
		return outcome, missions[0].Entries
	}
	first, firstEntries := run(1)
	second, secondEntries := run(3)
	require.Equal(t, first, second)
	assert.Equal(t, firstEntries, secondEntries)
}

func TestASeedSailsAloneAsItDoesInASeries(t *testing.T) {
	simulator := written(t, "settings: {iterations: 20, budget: 1500}\nsites: [{id: s, at: [0, 0], size: [600, 600], count: 80, reward: [1, 9]}]")
	from := func(first int) Outcome {
		simulator.Settings.Seed = first
		outcome, err := simulator.Sail(t.Context(), Replan, 3, nil)
		require.NoError(t, err)
		outcome.SolveSeconds = 0
		return outcome
	}
	assert.Equal(t, from(0), from(3))
}

func TestAnInterruptedComparisonGivesNoFigures(t *testing.T) {
	ctx, interrupt := context.WithCancel(t.Context())
	defer interrupt()
	_, err := written(t, baseCase+"settings: {iterations: 100, budget: 400}").Compare(ctx, Strategies, 0, 50, interrupt)
	assert.ErrorIs(t, err, context.Canceled)
}

func TestAFingerprintFollowsContentAndNotPlace(t *testing.T) {
	fingerprint := func(content string) string {
		sum, err := written(t, content).Fingerprint()
		require.NoError(t, err)
		return sum
	}
	const content = baseCase + "settings: {budget: 400, land: [wall.geojson]}\n"
	first, elsewhere := fingerprint(content), fingerprint(content)
	assert.Equal(t, first, elsewhere)
	assert.NotEqual(t, first, fingerprint(content+"start: [1, 1]"))
}
