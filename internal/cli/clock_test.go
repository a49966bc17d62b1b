package cli

import (
	"os"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/orienteer/orienteer/planner/op"
)

// withWindows has A to be served from 08:10, B by 08:02, and C by a time at which it cannot be reached.
func withWindows(t *testing.T) {
	t.Helper()
	t.Chdir(t.TempDir())
	for name, content := range map[string]string{
		"timed.csv": "id,x,y,reward,service,open,close\nA,150,0,5,30,08:10,\nB,0,150,3,0,,08:02\nC,-900,0,7,0,,08:05\n",
		"plain.csv": "id,x,y\nA,1500,0\n",
		"order.txt": "A\nB\n",
		"tide.csv":  "time,x,y,east,north\n06:00,0,0,0.5,0\n06:00,900,0,0.5,0\n08:00,0,0,-0.5,0\n08:00,900,0,-0.5,0\n",
		"c1.txt":    "4 1 2 1\n0 200\n0 0 0 0 0 0 0 0 40\n1 1 1 10 5 1 1 1 20 25\n2 3 4 0 7 1 1 1 0 5\n",
	} {
		require.NoError(t, os.WriteFile(name, []byte(content), 0o600))
	}
}

func TestAPlanWithWindowsGivesItsTimesInEveryOutput(t *testing.T) {
	withWindows(t)
	r := reportOf[planReport](t, 0, "plan timed.csv --budget 2h --depart 2026-06-01T08:00+02:00 --datum 59,10 -o r.csv -o r.waypoints -o r.html")
	assert.Equal(t, []string{"B", "A"}, r.Route)
	assert.InDeltaSlice(t, []float64{100, 600}, r.ServiceStarts, 0.01)
	assert.InDeltaSlice(t, []float64{0, 358.58}, r.Waits, 0.01)
	assert.InDelta(t, 730, float64(r.Cost), 0.01)
	assert.Equal(t, []string{"2026-06-01T08:01:40+02:00", "2026-06-01T08:10:00+02:00"}, r.ServiceTimes)
	assert.Equal(t, []skippedSite{{"C", op.MissedWindow}}, r.Skipped)
	assert.Contains(t, read(t, "r.csv"), ",358.579,600.000,2026-06-01T08:04:01+02:00,2026-06-01T08:10:00+02:00,2026-06-01T08:10:30+02:00")
	assert.Contains(t, read(t, "r.waypoints"), "\t16\t389\t")
	assert.Contains(t, read(t, "r.html"), "<td>from 08:10:00<td>0:05:59<td>0:00:30")
}

func TestTimesThatCannotBePlacedAreRefused(t *testing.T) {
	withWindows(t)
	for line, want := range map[string]string{
		"plan timed.csv --budget 2h":                                       `site "A": 08:10 cannot be placed: give depart`,
		"plan plain.csv --budget 2h --return-by 18:00":                     "return_by: 18:00 cannot be placed",
		"plan plain.csv --budget 2h --tide-speed 1":                        "also needs tide_direction",
		"plan plain.csv --budget 2h --current-file tide.csv":               "current_file: 08:00 cannot be placed",
		"plan plain.csv --budget 2h --current-file tide.csv --depart 9:00": "covers the times from 06:00 to 08:00, but the departure is at 09:00",
		"plan plain.csv --budget 2h --depart 600":                          "not a time of day",
		"check timed.csv order.txt --depart 6:00..7:00":                    "not for a range",
	} {
		status, _, stderr := orienteer(t, line)
		assert.NotZero(t, status, line)
		assert.Contains(t, stderr, want, line)
	}
}

func TestTimesThatWereLikelyMeantOtherwiseGetAWarning(t *testing.T) {
	withWindows(t)
	for flags, want := range map[string]string{
		"--depart 17:00 --return-by 06:00":     "for the next day, give it a date or set return_by to 13h0m0s",
		"--tide-direction 90 --tide-time 600s": "so the tide is left out",
	} {
		_, _, stderr := orienteer(t, "plan plain.csv --budget 9km "+flags)
		assert.Contains(t, stderr, want)
	}
	_, _, stderr := orienteer(t, "plan plain.csv --budget 9km --depart 17:00 --return-by 13h0m0s --tide-time 600s --tide-speed 0")
	assert.NotContains(t, stderr, "warning")
}

func TestAForecastIsNeverStretchedInSilence(t *testing.T) {
	withWindows(t)
	_, stdout, stderr := orienteer(t, "plan plain.csv --budget 2h --current-file tide.csv --depart 07:40")
	assert.Contains(t, stdout, "from 0 of 1 site")
	assert.Contains(t, stderr, "tide.csv ends at 08:00:00, so the route is planned to end by then")
	assert.Contains(t, stderr, `does not cover the whole survey, so the current at its nearest edge is used for the places beyond it (1): ["A"]`)

	status, _, _ := orienteer(t, "convert tide.csv again.csv")
	require.Zero(t, status)
	line := "plan plain.csv --budget 2h --depart 06:45 --current-file "
	assert.Equal(t, reportOf[planReport](t, 0, line+"tide.csv").Cost, reportOf[planReport](t, 0, line+"again.csv").Cost)
}

func TestReturnByHoldsBesideTheBudget(t *testing.T) {
	withWindows(t)
	assert.Equal(t, []string{"B"}, reportOf[planReport](t, 0, "plan timed.csv --budget 9km --depart 8:00 --return-by 08:12").Route)
	assert.InDelta(t, 40, float64(reportOf[planReport](t, 3, "plan plain.csv --budget 9km --end 150,0 --return-by 60").Late), 1e-9)
}

func TestCheckReportsBrokenWindows(t *testing.T) {
	withWindows(t)
	r := reportOf[checkReport](t, 3, "check timed.csv order.txt --budget 9km --depart 08:00 --return-by 08:14")
	assert.Equal(t, []string{"A"}, r.Route)
	require.Len(t, r.BrokenWindows, 1)
	assert.Equal(t, "B", r.BrokenWindows[0].ID)
	assert.InDelta(t, 771.42, r.BrokenWindows[0].Arrival, 0.01)
	assert.InDelta(t, 31.42, float64(r.Late), 0.01)

	reportOf[planReport](t, 0, "plan timed.csv --budget 9km --depart 08:00 -o ours.csv")
	assert.Equal(t, 8.0, reportOf[checkReport](t, 0, "check timed.csv ours.csv --budget 9km --depart 08:00").Reward)
}

// Out and back along the stream is quickest if the tide turns at the far end.
func TestTheBestDepartureRidesTheTideBothWays(t *testing.T) {
	withWindows(t)
	r := reportOf[planReport](t, 0, "plan plain.csv --budget 2h --depart 06:00..12:00 --tide-speed 1 --tide-direction 90 --tide-time 06:00 --tide-period 12h --depart-plot d.png")
	assert.Contains(t, []string{"08:43", "08:44", "08:45"}, r.Depart)
	assert.Equal(t, "06:00", r.Departures[0].Depart)
	assert.Equal(t, "12:00", r.Departures[len(r.Departures)-1].Depart)
	assert.Contains(t, read(t, "d.png"), "PNG")

	assert.Equal(t, 15.0, reportOf[planReport](t, 0, "plan timed.csv --budget 9km --depart 07:00..09:00").Reward)
}

func TestABenchmarkWithWindowsRoundsDownAndMeetsAWindowExactly(t *testing.T) {
	withWindows(t)
	r := reportOf[planReport](t, 0, "plan c1.txt")
	assert.Equal(t, []string{"2", "1"}, r.Route)
	assert.InDeltaSlice(t, []float64{5, 20}, r.ServiceStarts, 1e-6)
	assert.InDelta(t, 31.4, float64(r.Cost), 1e-6)

	require.NoError(t, os.WriteFile("tour.txt", []byte("0 2 1 0\n"), 0o600))
	assert.Equal(t, r.Route, reportOf[checkReport](t, 0, "check c1.txt tour.txt").Route)
}

func TestWindowsOutlastConvertAndWorld(t *testing.T) {
	withWindows(t)
	want := reportOf[planReport](t, 0, "plan timed.csv --budget 9km --depart 08:00").ServiceStarts
	for line, path := range map[string]string{
		"convert timed.csv again.csv": "again.csv", "convert timed.csv again.geojson": "again.geojson", "world timed.csv --depart 08:00 -o bay": "bay/sites.csv",
	} {
		status, _, stderr := orienteer(t, line)
		require.Zero(t, status, stderr)
		assert.Equal(t, want, reportOf[planReport](t, 0, "plan "+path+" --budget 9km --depart 08:00").ServiceStarts, line)
	}
}
