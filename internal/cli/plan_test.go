package cli

import (
	"bytes"
	"context"
	"encoding/json"
	"io"
	"os"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/orienteer/orienteer/planner"
	"github.com/orienteer/orienteer/planner/op"
)

const threeSites = "id,x,y,reward\nA,100,0,5\nB,0,100,3\nC,-400,0,7\n"

var surveyFiles = map[string]string{
	"sites.csv":     threeSites,
	"required.csv":  "id,x,y,required\nA,100,0,no\nC,-400,0,yes\n",
	"east.csv":      "id,x,y\nA,1000,0\n",
	"dive.csv":      "id,x,y,z\nA,30,0,-40\n",
	"dateline.csv":  "id,lat,lon\nA,-16.8,-179.999\nantipode,16.8,0.001\n",
	"island.json":   `{"type": "Polygon", "coordinates": [[[40, 40], [60, 40], [60, 60], [40, 60], [40, 40]]]}`,
	"on-a.geojson":  `{"type": "Polygon", "coordinates": [[[90, -10], [110, -10], [110, 10], [90, 10], [90, -10]]]}`,
	"edges.csv":     "from,to,cost\nstart,A,100\nA,B,150\n",
	"boat.yaml":     "/**:\n  ros__parameters:\n    budget: 700\n    reserve: 0.5\n",
	"noisy.yaml":    "/**:\n  ros__parameters:\n    position_noise: 5\n",
	"misspelt.yaml": "orienteer:\n  ros__parameters:\n    budgte: 700\n",
	"classic.txt":   "10 1\n0 0 0\n6 0 0\n3 4 10\n3 40 99\n",
	"tiny.oplib": "NAME : tiny\nTYPE : OP\nDIMENSION : 3\nCOST_LIMIT : 10\nEDGE_WEIGHT_TYPE : EUC_2D\nNODE_COORD_SECTION\n1 0 0\n2 3 4.2\n3 30 40\n" +
		"NODE_SCORE_SECTION\n1 1\n2 5\n3 9\nDEPOT_SECTION\n1\n-1\nEOF\n",
}

// inSurvey moves to a folder that holds the survey's files.
func inSurvey(t *testing.T) {
	t.Helper()
	t.Chdir(t.TempDir())
	for name, content := range surveyFiles {
		require.NoError(t, os.WriteFile(name, []byte(content), 0o600))
	}
}

// orienteer runs a command line with the three sites on standard input.
func orienteer(t *testing.T, line string) (status int, stdout, stderr string) {
	t.Helper()
	var out, log bytes.Buffer
	status = Run(t.Context(), strings.Fields(line), strings.NewReader(threeSites), &out, &log)
	return status, out.String(), log.String()
}

func reportOf[Report any](t *testing.T, wantStatus int, line string) (report Report) {
	t.Helper()
	status, stdout, stderr := orienteer(t, line+" --iterations 200 --json")
	require.Equal(t, wantStatus, status, stderr)
	require.NoError(t, json.Unmarshal([]byte(stdout), &report))
	return report
}

func TestPlanFindsTheKnownAnswers(t *testing.T) {
	inSurvey(t)
	for flags, want := range map[string]struct {
		route        string
		reward, cost float64
		unit         string
	}{
		"sites.csv --budget 350":                                     {"A B", 8, 341.42, "m"},
		"- --budget 0.35km":                                          {"A B", 8, 341.42, "m"},
		"sites.csv --budget 0":                                       {"", 0, 0, "m"},
		"sites.csv --config boat.yaml":                               {"A B", 8, 341.42, "m"},
		"sites.csv --config boat.yaml --budget 400":                  {"A", 5, 200, "m"},
		"sites.csv --budget 250 --end open":                          {"A B", 8, 241.42, "m"},
		"sites.csv --budget 420 --end -400,0":                        {"C", 7, 400, "m"},
		"sites.csv --budget 350 --start -300,0":                      {"C", 7, 200, "m"},
		"sites.csv --budget 3min --speed 2":                          {"A B", 8, 170.71, "s"},
		"sites.csv --budget 6Wh --speed 1 --propulsion-power 100":    {"A", 5, 5.56, "Wh"},
		"sites.csv --budget 350 --land island.json":                  {"A B", 8, 344.22, "m"},
		"sites.csv --budget 500 --graph edges.csv":                   {"A B", 8, 500, "m"},
		"east.csv --budget 1500s":                                    {"A", 1, 1333.33, "s"},
		"east.csv --budget 1500s --current 1,0":                      {"", 0, 0, "s"},
		"dive.csv --budget 100":                                      {"A", 1, 100, "m"},
		"dateline.csv --budget 500 --start -16.8,179.999 --end open": {"A", 1, 213.18, "m"},
		"tiny.oplib":            {"2", 6, 10, "units"},
		"tiny.oplib --budget 9": {"", 1, 0, "units"},
		"classic.txt":           {"3", 10, 10, "units"},
	} {
		t.Run(flags, func(t *testing.T) {
			got := reportOf[planReport](t, exitOK, "plan "+flags)
			assert.ElementsMatch(t, strings.Fields(want.route), got.Route)
			assert.Equal(t, want.reward, got.Reward)
			assert.InDelta(t, want.cost, float64(got.Cost), 0.02)
			assert.Equal(t, want.unit, got.Unit)
			assert.Len(t, got.Skipped, got.Sites-len(got.Route))
		})
	}
}

func TestPlanReportsThePathTheStagesAndWhySitesWereSkipped(t *testing.T) {
	inSurvey(t)
	got := reportOf[planReport](t, exitOK, "plan sites.csv --budget 350 --land on-a.geojson")
	assert.Equal(t, [][]float64{{0, 0}, {0, 100}, {0, 0}}, got.Path)
	assert.Equal(t, []skippedSite{{"A", op.OnLand}, {"C", op.TooFar}}, got.Skipped)
	require.NotEmpty(t, got.Stages)
	assert.Equal(t, got.Reward, got.Stages[len(got.Stages)-1].Reward)

	got = reportOf[planReport](t, exitOK, "plan dateline.csv --budget 500 --start -16.8,179.999")
	assert.Equal(t, [][]float64{{179.999, -16.8}, {-179.999, -16.8}, {179.999, -16.8}}, got.Path)
	assert.Equal(t, []skippedSite{{"antipode", op.TooFar}}, got.Skipped)

	_, stdout, stderr := orienteer(t, "plan sites.csv --budget 350 --land on-a.geojson --iterations 50")
	assert.Contains(t, stdout, "Route       start > B > start\nReward      3 of 15, from 1 of 3 sites\nCost        200 m of 350 m\n")
	assert.Contains(t, stdout, "1 on land: A")
	assert.Contains(t, stderr, "warning: cannot reach 1 site: A")
	assert.NotContains(t, stderr, "the start")

	_, _, stderr = orienteer(t, "plan sites.csv --budget 350 --land on-a.geojson --start 95,0 --iterations 50")
	assert.Contains(t, stderr, "warning: the start, 95,0, is on land")
}

func TestPlanAndCheckWarnOfUnsafeSettings(t *testing.T) {
	inSurvey(t)
	require.NoError(t, os.WriteFile("order.txt", []byte("A\n"), 0o600))
	for _, command := range []string{"plan sites.csv", "check sites.csv order.txt"} {
		status, _, stderr := orienteer(t, command+" --budget 5min --land island.json --iterations 50")
		assert.Equal(t, exitOK, status)
		assert.Regexp(t, "warning: clearance is 0.*\nwarning: reserve is 0", stderr)
		assert.NotContains(t, stderr, "cost_margin")
	}
	for _, flags := range []string{"sites.csv --budget 500 --graph edges.csv", "tiny.oplib --config noisy.yaml"} {
		status, _, stderr := orienteer(t, "plan --iterations 50 "+flags)
		assert.Equal(t, exitOK, status)
		assert.NotRegexp(t, "clearance|visit_radius", stderr)
	}
}

func TestEveryOutputChargesForHoldingStationInACurrent(t *testing.T) {
	inSurvey(t)
	require.NoError(t, os.WriteFile("hold.csv", []byte("id,x,y,service_time\nA,100,0,3600\n"), 0o600))
	const flags = " --budget 50Wh --speed 1 --propulsion-power 36 --current 0.5,0 --speed-control ground --land wall.json"
	require.NoError(t, os.WriteFile("wall.json", []byte(`{"type": "LineString", "coordinates": [[50, -0.001], [50, 30]]}`), 0o600))
	got := reportOf[planReport](t, exitOK, "plan hold.csv -o route.csv"+flags)
	const there, hold, back = 0.125, 18, 3.375
	assert.InDelta(t, there+hold+back, float64(got.Cost), 1e-3)
	assert.InDelta(t, 3800, got.Duration, 1e-3)

	table, err := os.ReadFile("route.csv")
	require.NoError(t, err)
	assert.Contains(t, string(table), ",3800.000,21.500,1\n")
	assert.InDelta(t, float64(got.Cost), float64(reportOf[checkReport](t, exitOK, "check hold.csv route.csv"+flags).Cost), 1e-3)
}

func TestAnInfeasiblePlanIsStillPrinted(t *testing.T) {
	inSurvey(t)
	got := reportOf[planReport](t, exitInfeasible, "plan sites.csv --budget 100 --start 500,0 --end 0,0")
	assert.Equal(t, planner.Infeasible, got.Status)
	assert.EqualValues(t, 400, got.Shortfall)
	assert.Equal(t, [][]float64{{500, 0}, {0, 0}}, got.Path)

	got = reportOf[planReport](t, exitInfeasible, "plan required.csv --budget 350")
	assert.Equal(t, []string{"C"}, got.MissedRequired)

	noWay := reportOf[map[string]any](t, exitInfeasible, "plan sites.csv --budget 1h --current 2,0 --end -100,0 -o none.csv -o none.png")
	assert.Nil(t, noWay["cost"])
	assert.Equal(t, []any{}, noWay["route"])
}

func TestFaultsGetTheirExitStatusAndTheirCause(t *testing.T) {
	inSurvey(t)
	for want, lines := range map[int]map[string]string{
		exitBadUsage: {
			"plna":                                 "Did you mean",
			"plan":                                 "plan needs SITES",
			"plan sites.csv":                       "give a budget",
			"plan sites.csv --budget far":          "--budget",
			"plan sites.csv --budget 1 --bugdet 2": "unknown flag",
			"plan sites.csv --budget 1 --refine false": "--refine=false",
			"plan sites.csv --budget 8Wh":              "propulsion_power",
			"plan sites.csv --budget 1 -o route.docx":  "must be one of",
			"plan sites.csv --budget 1 -o route.gpx":   "give --datum",
			"plan tiny.oplib --start 1,1":              "tied to its depot",
			"plan classic.txt --budget 1h":             "brings its own costs",
		},
		exitBadInput: {
			"plan none.csv --budget 1":                                    "none.csv: no such file",
			"plan sites.csv --config misspelt.yaml":                       `"budget"`,
			"plan sites.csv --budget 1 -o ./sites.csv":                    "overwrite the input",
			"plan sites.csv --budget 1 --land island.json -o island.json": "overwrite the input",
			"plan sites.csv --budget 1 -o none/route.csv":                 "no folder none",
			"plan dateline.csv --budget 1 --start 179.999,-16.8":          "swapped",
		},
	} {
		for line, cause := range lines {
			status, stdout, stderr := orienteer(t, line)
			assert.Equal(t, want, status, line)
			assert.Contains(t, stderr, cause, line)
			assert.Empty(t, stdout, line)
		}
	}
	content, _ := os.ReadFile("sites.csv")
	assert.Equal(t, threeSites, string(content))
}

func TestCtrlCWhileWaitingForInputEndsTheCommand(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	silent, open := io.Pipe()
	defer open.Close()
	assert.Equal(t, exitInterrupted, Run(ctx, []string{"plan", "-", "--budget", "1"}, silent, io.Discard, io.Discard))
}

func TestHelpVersionAndCompletion(t *testing.T) {
	for line, want := range map[string]string{
		"--help":                       "Examples:",
		"plan --help":                  "\nWater:\n",
		"--version":                    "orienteer version ",
		"completion bash":              "bash completion",
		"__complete plan f --solver e": "exact\n",
	} {
		status, stdout, _ := orienteer(t, line)
		assert.Equal(t, exitOK, status)
		assert.Contains(t, stdout, want, line)
	}
}

func TestNamesCannotSteerTheTerminal(t *testing.T) {
	assert.Equal(t, `Bøje 1, "\x1b[2J" and 1 more`, shortList([]string{"Bøje 1", "\x1b[2J", "C"}, 2))
}
