package sim

import (
	"fmt"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/orienteer/orienteer/internal/report"
	"github.com/orienteer/orienteer/internal/sim/scenario"
)

// bump is a scenario with a hill to map, and more settings.
func bump(settings, more string) string {
	return fmt.Sprintf(`
settings: {budget: 1500, correlation_length: 70, iterations: 600, replan_period: 200, reserve: 0.03, %s}
sites: [{id: s, at: [0, 220], size: [560, 400], spacing: 40%s}]
field:
  formula: 8 * exp(-pow(hypot(x - east, y - north) / 110, 2))
  with: {east: [-200, 200], north: [150, 350]}
  noise: 0.2
  spikes: 2%%
`, settings, more)
}

func mapRows(t *testing.T, content string, missions int, strategies ...Strategy) (rows []report.MapRow) {
	t.Helper()
	all, err := written(t, content).Compare(t.Context(), strategies, 0, missions, func() {})
	require.NoError(t, err)
	for _, series := range all {
		for _, outcome := range series.Outcomes {
			assert.Empty(t, outcome.Fault(), "%s, seed %d", series.Strategy.Name, outcome.Seed)
		}
		rows = append(rows, *series.Row().Map)
	}
	return rows
}

func TestReplanningLeavesLessVarianceThanGreedOrLanes(t *testing.T) {
	for name, content := range map[string]string{"along the track": bump("", ""), "at sites": bump("budget_unit: s", ", service_time: 20")} {
		rows := mapRows(t, content, 2, Strategies...)
		assert.Less(t, rows[0].Error, 0.6, name)
		for _, baseline := range rows[2:] {
			assert.Less(t, rows[0].VarianceLeft, baseline.VarianceLeft, name)
		}
	}
}

func TestEachGoalDoesBestAtWhatItIsFor(t *testing.T) {
	const missions = 8
	everywhere := mapRows(t, bump("contour_level: 4", ""), missions, Replan)[0]
	peak := mapRows(t, bump("survey_goal: peak", ""), missions, Replan)[0]
	contour := mapRows(t, bump("survey_goal: contour, contour_level: 4", ""), missions, Replan)[0]
	assert.Less(t, peak.PeakMetres, 0.8*everywhere.PeakMetres)
	assert.Less(t, contour.Misclassified, everywhere.Misclassified)
	assert.Less(t, everywhere.VarianceLeft, min(peak.VarianceLeft, contour.VarianceLeft))
}

func TestAMappingBoatKeepsOffTheLandAndKeepsItsSamplesThroughAReboot(t *testing.T) {
	const day = "events: [{after: 700, planner_reboot: 20}]\nunknown_current: {speed: 0.3, toward: 90}\n"
	outcome := sail(t, bump("land: [wall.geojson], clearance: 8, budget_unit: s, max_current: 0.4", "")+day)
	assert.Empty(t, outcome.Fault())
	assert.Less(t, outcome.Map.Error, 0.4)
}

func TestAFleetMapsMoreThanOneBoatAndRestsBetweenSolves(t *testing.T) {
	one, two := sail(t, bump("", "")), sail(t, bump("vehicles: 2", ""))
	assert.Empty(t, two.Fault())
	assert.Less(t, two.Map.VarianceLeft, 0.5*one.Map.VarianceLeft)
	assert.Less(t, two.Solves, 8*one.Solves)
	assert.InDelta(t, two.Reward, two.Vehicles[0].Reward+two.Vehicles[1].Reward, 1e-9)
}

func TestOnBadDaysAMappingBoatGetsHome(t *testing.T) {
	sc, err := scenario.Read("../../sim/scenarios/bad-day.yaml")
	require.NoError(t, err)
	s := sc.Settings
	require.NoError(t, s.Set("correlation_length", 80))
	simulator, err := New(sc, s)
	require.NoError(t, err)
	all, err := simulator.Compare(t.Context(), []Strategy{Replan}, 0, 12, func() {})
	require.NoError(t, err)
	for _, outcome := range all[0].Outcomes {
		assert.Empty(t, outcome.Fault(), "seed %d: %v", outcome.Seed, outcome.Mishaps)
	}
}
