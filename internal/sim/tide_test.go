package sim

import (
	"fmt"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

// This is a sample of the missions whose figures docs/clock.md gives.
func TestInTheEstuaryAForecastGetsHomeWithMoreThanTheCurrentAtLaunch(t *testing.T) {
	all, err := open(t, "../../sim/scenarios/estuary.yaml").Compare(t.Context(), []Strategy{Replan, Launch}, 0, 4, func() {})
	require.NoError(t, err)
	for _, outcome := range all[0].Outcomes {
		assert.Empty(t, outcome.Fault(), "seed %d", outcome.Seed)
		assert.Zero(t, outcome.FalseClaims, "seed %d", outcome.Seed)
	}
	assert.Greater(t, all[0].Row().Mean, all[1].Row().Mean)
}

// The boat rides the ebb out along a line of sites and counts on the flood to come back. With nothing learnt, only the margin can save it.
func TestTheMarginCoversATideThatTurnsAnHourLate(t *testing.T) {
	const scenario = `
settings: {budget: 3h, iterations: 300, replan_period: 600, learn_costs: false, tide_speed: 0.9, tide_direction: 270, tide_time: 3.6h, tide_margin: %s}
forecast_error: {late: 1h}
vehicle: {step: 2}
sites: [{id: line, at: [6000, 0], size: [12000, 0], spacing: 250}]
`
	covered := sail(t, fmt.Sprintf(scenario, "1h"))
	assert.Empty(t, covered.Fault())
	assert.Greater(t, covered.Used, 0.85)
	assert.True(t, sail(t, fmt.Sprintf(scenario, "0")).Stranded)
}

func TestTheRefereeHoldsTheBoatToItsWindowsAndToReturnBy(t *testing.T) {
	outcome := sail(t, `
settings: {budget: 2h, iterations: 300, return_by: 30min}
sites: [{id: s, at: [0, 0], size: [900, 900], count: 30, service_time: 20, window: {open: [0, 30min], for: 5min}}]
`)
	assert.Empty(t, outcome.Fault())
	assert.Zero(t, outcome.FalseClaims)
	assert.Greater(t, outcome.Visits, 7)
	assert.Less(t, outcome.Seconds, 1800.0)

	late := sail(t, "settings: {budget: 2h, iterations: 30, return_by: 60, end: [300, 0]}\nsites: [{id: s, at: [100, 0]}]")
	assert.Equal(t, "came home late", late.Fault())
}
