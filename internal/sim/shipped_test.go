package sim

import (
	"path/filepath"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

// This is a sample of the missions whose figures docs/simulation.md gives.
func TestOnTheShippedScenariosReplanningGetsHomeAndCollectsMost(t *testing.T) {
	const missions = 10
	for _, name := range []string{"bloom.yaml", "islands.yaml", "plume.yaml"} {
		t.Run(name, func(t *testing.T) {
			all, err := open(t, filepath.Join("../../sim/scenarios", name)).Compare(t.Context(), Strategies, 0, missions, func() {})
			require.NoError(t, err)
			replanning := all[0].Row()
			assert.GreaterOrEqual(t, replanning.Used, 0.85)
			for _, series := range all {
				for _, outcome := range series.Outcomes {
					assert.Empty(t, outcome.Fault(), "%s, seed %d", series.Strategy.Name, outcome.Seed)
				}
			}
			for _, baseline := range all[1:] {
				assert.Greater(t, replanning.Mean, baseline.Row().Mean, baseline.Strategy.Name)
			}
		})
	}
}

func TestOnBadDaysTheBoatGetsHome(t *testing.T) {
	all, err := open(t, "../../sim/scenarios/bad-day.yaml").Compare(t.Context(), []Strategy{Replan}, 0, 100, func() {})
	require.NoError(t, err)
	for _, outcome := range all[0].Outcomes {
		assert.Empty(t, outcome.Fault(), "seed %d: %v", outcome.Seed, outcome.Mishaps)
	}
	assert.GreaterOrEqual(t, all[0].Row().Used, 0.75)
}

// On this day the boat draws 124% of its settings, and a fast tide builds astern while it sails out on much one heading.
func TestAThirstyBoatThatRunsOutBeforeARisingTideGetsHome(t *testing.T) {
	outcome, err := open(t, "../../sim/scenarios/bad-day.yaml").Sail(t.Context(), Replan, 53079, nil)
	require.NoError(t, err)
	assert.Empty(t, outcome.Fault())
}
