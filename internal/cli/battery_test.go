package cli

import (
	"os"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

// tenWattHoursAKilometre is a boat for which A and back takes 2 Wh, and A, B and back 3.41 Wh.
const tenWattHoursAKilometre = " --speed 1 --propulsion-power 30 --hotel-power 6 --iterations 200"

func TestTheBudgetIsCappedAtTheBatteryAndTheReserveStillHeldBack(t *testing.T) {
	inSurvey(t)
	for budget, want := range map[string]struct {
		budget  float64
		warning string
	}{
		"20Wh": {4, "battery_capacity of 4 Wh, so it is capped at 4 Wh\n"},
		"1h":   {400, "capped at 6m40s, which assumes cruising all the time in still water\n"},
		"5km":  {400, "capped at 400 m, which assumes"},
	} {
		line := "plan sites.csv --battery-capacity 4Wh --reserve 0.25 --budget " + budget + tenWattHoursAKilometre
		got := reportOf[planReport](t, exitOK, line)
		assert.Equal(t, []any{[]string{"A"}, want.budget, want.budget / 4}, []any{got.Route, got.Budget, got.Reserve})
		_, _, stderr := orienteer(t, line)
		assert.Contains(t, stderr, want.warning)
		assert.NotRegexp(t, "takes|set budget", stderr)
	}
	_, _, stderr := orienteer(t, "plan sites.csv --battery-capacity 4Wh --budget 4Wh"+tenWattHoursAKilometre)
	assert.NotContains(t, stderr, "capped")
	assert.Equal(t, 10.0, reportOf[planReport](t, exitOK, "plan tiny.oplib --battery-capacity 1").Budget)
}

func TestACheckedRouteMustFitTheBattery(t *testing.T) {
	inSurvey(t)
	require.NoError(t, os.WriteFile("order.txt", []byte("A\nB\n"), 0o600))
	for _, budget := range []string{"--budget 1km", ""} {
		got := reportOf[checkReport](t, exitInfeasible, "check sites.csv order.txt --battery-capacity 300 "+budget)
		assert.Equal(t, []any{300.0, []string{"A"}}, []any{got.Budget, got.Plan.Route})
	}
	assert.InDelta(t, 341.42, reportOf[checkReport](t, exitOK, "check sites.csv order.txt --battery-capacity 900").Budget, 0.01)
}

func TestARouteThatOverdrawsABatteryInAnotherUnitGetsAWarning(t *testing.T) {
	inSurvey(t)
	require.NoError(t, os.WriteFile("hold.csv", []byte("id,x,y,service_time\nA,100,0,3600\n"), 0o600))
	require.NoError(t, os.WriteFile("order.txt", []byte("A\n"), 0o600))
	status, _, stderr := orienteer(t, "check hold.csv order.txt --budget 250 --battery-capacity 4Wh"+tenWattHoursAKilometre)
	assert.Equal(t, exitOK, status)
	assert.Contains(t, stderr, "the planned route takes 8 Wh of the battery, which has 4 Wh to give after the reserve; to plan within that, give --budget 4Wh")
	assert.Contains(t, stderr, "the checked route takes 8 Wh")
}
