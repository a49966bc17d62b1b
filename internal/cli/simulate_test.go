package cli

import (
	"bytes"
	"encoding/json"
	"os"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/orienteer/orienteer/internal/settings"
)

// inPond moves to a folder with a small scenario and a parameter file, and gives a way to run commands there.
func inPond(t *testing.T) func(line string) (status int, stdout, stderr string) {
	t.Helper()
	t.Chdir(t.TempDir())
	for name, content := range map[string]string{
		"pond.yaml": "settings: {budget: 300, iterations: 50}\nsites: [{id: s, at: [0, 0], size: [200, 200], count: 30}]\n",
		"boat.yaml": "/**:\n  ros__parameters:\n    # Far too careful.\n    reserve: 0.6\n    replan_period: 30.0\n",
	} {
		require.NoError(t, os.WriteFile(name, []byte(content), 0o600))
	}
	return func(line string) (int, string, string) {
		var stdout, stderr bytes.Buffer
		status := Run(t.Context(), strings.Fields(line), nil, &stdout, &stderr)
		return status, stdout.String(), stderr.String()
	}
}

func TestSimulateComparesAndItsRecordingMakesAReport(t *testing.T) {
	orienteer := inPond(t)
	status, stdout, stderr := orienteer("simulate pond.yaml --config boat.yaml --missions 2 -o a.html -o a.jsonl")
	require.Equal(t, exitOK, status, stderr)
	assert.Regexp(t, `(?s)pond: a budget of 300 m.*Replanning +2 .*Planning once.*Greedy.*Lawnmower`, stdout)
	assert.FileExists(t, "a.html")

	status, stdout, stderr = orienteer("report a.jsonl -o b.html -o b.png -o b.svg")
	require.Equal(t, exitOK, status, stderr)
	assert.Regexp(t, `^Visited \d+ sites .* of 300 m left`, stdout)
	assert.FileExists(t, "b.png")
}

func TestSimulateNamesTheSeedOfAStranding(t *testing.T) {
	orienteer := inPond(t)
	require.NoError(t, os.WriteFile("storm.yaml", []byte("sites: [{id: A, at: [50, 0]}]\nunknown_current: {speed: 3, toward: 0}"), 0o600))
	status, stdout, stderr := orienteer("simulate storm.yaml --budget 200 --iterations 50 --seed 7 --strategy replan --json")
	assert.Equal(t, exitInfeasible, status)
	assert.Contains(t, stderr, "the vehicle stranded with --seed 7")
	var printed map[string]struct{ Stranded int }
	require.NoError(t, json.Unmarshal([]byte(stdout), &printed))
	assert.Equal(t, 1, printed["replan"].Stranded)
	assert.NoFileExists(t, "report.html")
}

func TestSimulateAndTuneWarnOfUnsafeSettings(t *testing.T) {
	orienteer := inPond(t)
	for _, line := range []string{"simulate --strategy replan --json", "tune --range reserve=0.5,0.6 --seeds 1 --held-out 1"} {
		status, _, stderr := orienteer(line + " pond.yaml --config boat.yaml --budget 3min")
		assert.Equal(t, exitOK, status)
		assert.Contains(t, stderr, "warning: cost_margin and max_current are 0 with a budget in s")
	}
}

func TestTuneWritesAFileThatLoadsAndShardsGiveTheSame(t *testing.T) {
	orienteer := inPond(t)
	const tune = "tune pond.yaml --config boat.yaml --range reserve=0.1,0.8 --speed 2 --seeds 2 --held-out 2 "
	status, stdout, stderr := orienteer(tune)
	require.Equal(t, exitOK, status, stderr)
	assert.Regexp(t, `(?m)^\d +0\.1 .* winner$`, stdout)
	assert.FileExists(t, "tuned.csv")
	assert.FileExists(t, "tuned.png")
	tuned, err := settings.ReadFile("tuned.yaml", "")
	require.NoError(t, err)
	assert.Equal(t, map[string]any{"reserve": 0.1, "replan_period": 30.0, "speed": 2.0, "settings_version": 1}, tuned.Values)

	for _, step := range []struct {
		flags  string
		status int
	}{{"--shard 2/2", exitOK}, {"--merge", exitBadInput}, {"--shard 1/2", exitOK}, {"--merge", exitOK}} {
		status, _, stderr = orienteer(tune + "-o merged.yaml " + step.flags)
		require.Equal(t, step.status, status, stderr)
	}
	merged, err := settings.ReadFile("merged.yaml", "")
	require.NoError(t, err)
	assert.Equal(t, tuned, merged)
}

func TestATunedFileKeepsTheMeaningOfItsAmounts(t *testing.T) {
	orienteer := inPond(t)
	const boat = "budget: 5Wh\nbattery_capacity: 6\nhorizon: 1\nhotel_power: 60\n"
	require.NoError(t, os.WriteFile("boat.yaml", []byte(boat), 0o600))
	status, _, stderr := orienteer("tune pond.yaml --config boat.yaml --budget 4min --range reserve=0.2,0.8 --seeds 1 --held-out 1")
	require.Equal(t, exitOK, status, stderr)
	file, err := settings.ReadFile("tuned.yaml", "")
	require.NoError(t, err)
	s := settings.Default()
	require.NoError(t, s.Apply(file.Values))
	amount, unit := s.Capacity()
	assert.Equal(t, []any{240.0, 60.0, 6.0, settings.WattHours}, []any{s.Budget, s.Horizon, amount, unit})
}

func TestSimulateTuneAndReportRefuseClearly(t *testing.T) {
	orienteer := inPond(t)
	for line, want := range map[string]string{
		"simulate pond.yaml --strategy zigzag":                  `"zigzag" is not one of replan, once`,
		"simulate pond.yaml --missions 0":                       "--missions: 0 is outside",
		"simulate pond.yaml -o route.gpx":                       "must end in one of .html",
		"simulate pond.yaml --budget 0":                         "there is no budget",
		"simulate boat.yaml":                                    `boat.yaml: line 1: unknown key "/**"`,
		"report pond.yaml":                                      "pond.yaml: not a mission recording",
		"tune pond.yaml":                                        `"config" not set`,
		"tune pond.yaml --config boat.yaml -o boat.yaml":        "would overwrite the input",
		"tune pond.yaml --config boat.yaml --shard 0/4":         "with I from 1 to N",
		"tune pond.yaml --config boat.yaml --range reserv=0..1": `the nearest that can is "reserve"`,
	} {
		status, _, stderr := orienteer(line)
		assert.NotEqual(t, exitOK, status, line)
		assert.Contains(t, stderr, want, line)
	}
}
