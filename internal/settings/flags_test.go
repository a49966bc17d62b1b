package settings

import (
	"io"
	"os"
	"path/filepath"
	"testing"
	"time"

	"github.com/spf13/pflag"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

func parseFlags(t *testing.T, config string, args ...string) (Settings, []string, error) {
	t.Helper()
	path := filepath.Join(t.TempDir(), "boat.yaml")
	require.NoError(t, os.WriteFile(path, []byte(under("/**", config)), 0o600))
	set := pflag.NewFlagSet("plan", pflag.ContinueOnError)
	set.SetOutput(io.Discard)
	flags := AddFlags(set, Plan, "graph")
	if err := set.Parse(append(args, "--config", path)); err != nil {
		return Settings{}, nil, err
	}
	return flags.Settings()
}

func TestFlagsOverrideTheFile(t *testing.T) {
	s, warnings, err := parseFlags(t, "budget: 350\nseed: 4\nland: [old.json]\nhotel_power: 20.0",
		"--budget", "800Wh", "--deadline=250ms", "--refine=false", "--west", "--start", "-33.7,150.6", "--land", "a,b.json", "--land", "c.json")
	require.NoError(t, err)
	assert.Empty(t, warnings)
	assert.Equal(t, []any{800.0, WattHours, 4, 250 * time.Millisecond, false, true, []float64{-33.7, 150.6}, []string{"a,b.json", "c.json"}},
		[]any{s.Budget, s.BudgetUnit, s.Seed, s.Deadline, s.Refine, s.West, s.Start, s.Land})
}

func TestAFlagMayCompleteWhatTheFileLacks(t *testing.T) {
	_, _, err := parseFlags(t, "budget: 800Wh", "--propulsion-power", "100")
	require.NoError(t, err)
}

func TestTheFilesAmountsOutlastABudgetInAnotherUnit(t *testing.T) {
	s, warnings, err := parseFlags(t, "budget: 500Wh\nbattery_capacity: 532\nhorizon: 41\nhotel_power: 82", "--budget", "3h")
	require.NoError(t, err)
	assert.Empty(t, warnings)
	assert.Equal(t, []any{"532 Wh", 1800.0}, []any{capacityOf(s), s.Horizon})
}

func TestAnAmountLeftInAnotherUnitGetsAWarning(t *testing.T) {
	for flag, want := range map[string]string{
		"--budget-unit=s":  "budget was 350 m and now means 350 s; give --budget to change it",
		"--battery-unit=s": "battery_capacity was 900 m and now means 900 s; give --battery-capacity to change it",
	} {
		_, warnings, err := parseFlags(t, "budget: 350\nbattery_capacity: 900", flag)
		require.NoError(t, err)
		assert.Equal(t, []string{want}, warnings)
	}
}

func TestBadFlagsAndFilesAreNamed(t *testing.T) {
	for flag, want := range map[string]string{"--budget=far": "--budget", "--state-file=x": "unknown flag", "--graph=x": "unknown flag"} {
		_, _, err := parseFlags(t, "seed: 1", flag)
		require.ErrorContains(t, err, want)
	}
	_, _, err := parseFlags(t, "sead: 1")
	require.ErrorContains(t, err, "boat.yaml: line 3")
}
