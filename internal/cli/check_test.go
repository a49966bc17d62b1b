package cli

import (
	"os"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

func checkOf(t *testing.T, wantStatus int, route, flags string) checkReport {
	t.Helper()
	require.NoError(t, os.WriteFile("route.txt", []byte(route), 0o600))
	return reportOf[checkReport](t, wantStatus, "check "+flags+" route.txt")
}

func TestCheckShowsTheGainOnTheSameBudget(t *testing.T) {
	inSurvey(t)
	got := checkOf(t, exitOK, "B", "sites.csv --budget 350")
	assert.Equal(t, []float64{3, 200, 5}, []float64{got.Reward, float64(got.Cost), got.Gain})

	got = checkOf(t, exitOK, "x,y\n0,100", "sites.csv")
	assert.Equal(t, 200.0, got.Budget, "without --budget, the route's own cost")
	assert.Equal(t, []string{"A"}, got.Plan.Route)
}

func TestCheckSaysWhereARouteBreaksTheRules(t *testing.T) {
	inSurvey(t)
	got := checkOf(t, exitInfeasible, "x,y\n100,0\n0,100", "sites.csv --budget 300 --land island.json")
	require.Len(t, got.CrossesLand, 1)
	assert.Equal(t, "A B", got.CrossesLand[0].From+" "+got.CrossesLand[0].To)
	assert.Equal(t, 3, got.OverBudget.Leg)

	_, stdout, _ := orienteer(t, "check sites.csv route.txt --budget 300 --land island.json --iterations 50")
	assert.Contains(t, stdout, "over budget by 41.42 m: it runs out on leg 3 from B (0,100) to end (0,0)")
	assert.Contains(t, stdout, "leg 2 from A (100,0) to B (0,100) crosses land")

	assert.Equal(t, []string{"C"}, checkOf(t, exitInfeasible, "A", "required.csv --budget 900").MissedRequired)
}

func TestCheckAcceptsOurOwnPlanInEveryFormat(t *testing.T) {
	inSurvey(t)
	const flags = " --budget 350 --datum 38.5,-76.4 --land island.geojson"
	require.NoError(t, os.WriteFile("island.geojson",
		[]byte(`{"type": "Polygon", "coordinates": [[[-76.3995, 38.5004], [-76.3993, 38.5004], [-76.3993, 38.5005], [-76.3995, 38.5005]]]}`), 0o600))
	for _, extension := range []string{".csv", ".geojson", ".gpx", ".kml", ".plan", ".waypoints", ".json"} {
		planned := reportOf[planReport](t, exitOK, "plan sites.csv -o route"+extension+flags)
		require.Greater(t, len(planned.Path), 4, "the route has a corner")
		got := reportOf[checkReport](t, exitOK, "check sites.csv route"+extension+flags)
		assert.Equal(t, planned.Route, got.Route, extension)
		assert.InDelta(t, float64(planned.Cost), float64(got.Cost), 0.001, extension)
		assert.Zero(t, got.Gain)
	}
}

func TestCheckTakesABenchmarkTourWithItsDepot(t *testing.T) {
	inSurvey(t)
	got := checkOf(t, exitOK, "1 2 1", "tiny.oplib")
	assert.Equal(t, []float64{6, 10}, []float64{got.Reward, float64(got.Cost)})

	require.NoError(t, os.WriteFile("route.txt", []byte("1 2 4"), 0o600))
	status, _, stderr := orienteer(t, "check tiny.oplib route.txt")
	assert.NotEqual(t, exitOK, status)
	assert.Contains(t, stderr, `stop 3, "4", is not among the sites`)
}

func TestCheckRefusesASiteThatIsNotInTheList(t *testing.T) {
	inSurvey(t)
	require.NoError(t, os.WriteFile("route.txt", []byte("A\nQ\n"), 0o600))
	status, _, stderr := orienteer(t, "check sites.csv route.txt")
	assert.Equal(t, exitBadInput, status)
	assert.Contains(t, stderr, `route.txt: stop 2, "Q", is not among the sites`)
}
