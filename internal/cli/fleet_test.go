package cli

import (
	"encoding/json"
	"fmt"
	"os"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/orienteer/orienteer/planner/op"
)

func writeFile(t *testing.T, name, content string) {
	t.Helper()
	require.NoError(t, os.WriteFile(name, []byte(content), 0o600))
}

func routesByName(r fleetReport) map[string]string {
	routes := map[string]string{}
	for _, v := range r.Vehicles {
		routes[v.Name] = strings.Join(v.Route, " ")
	}
	return routes
}

// ring is sites on two sides of the start, far more than a budget of an hour is good for.
func ring(t *testing.T) {
	t.Helper()
	sites := "id,x,y,service\n"
	for i := range 60 {
		sites += fmt.Sprintf("s%d,%d,%d,120\n", i, (i%2*2-1)*(100+i*13%500), i*97%600)
	}
	writeFile(t, "ring.csv", sites)
}

func TestLikeVehiclesShareTheSitesAndEachGetsItsMission(t *testing.T) {
	inSurvey(t)
	got := reportOf[fleetReport](t, exitOK, "plan sites.csv --budget 801 --vehicles 2 --datum 38.5,-76.4 -o m.plan -o m.png -o m.html -o m.json")
	assert.Equal(t, []any{15.0, 1602.0, 3}, []any{got.Reward, got.Budget, len(got.Route)})
	assert.ElementsMatch(t, []float64{7, 8}, []float64{got.Vehicles[0].Reward, got.Vehicles[1].Reward})
	for _, name := range []string{"m-vehicle1.plan", "m-vehicle2.plan", "m.png", "m.html"} {
		assert.FileExists(t, name)
	}
	for _, routes := range []string{"m.json", "m-vehicle1.plan m-vehicle2.plan"} {
		checked := reportOf[fleetCheckReport](t, exitOK, "check sites.csv "+routes+" --budget 802 --datum 38.5,-76.4")
		assert.Equal(t, []float64{15, 0}, []float64{checked.Reward, checked.Gain}, routes)
	}
}

func TestUnlikeVehiclesKeepToTheirOwnUnitsEndsAndSensors(t *testing.T) {
	inSurvey(t)
	writeFile(t, "needs.csv", "id,x,y,reward,sensor\nA,100,0,5,CTD\nB,0,100,3,sonar + ctd\nC,-400,0,7,\nD,5,5,1,camera\n")
	writeFile(t, "fleet.yaml", `
- {name: slow, budget: 4min, speed: 1, sensors: [ctd, Sonar]}
- {name: far, budget: 12Wh, propulsion_power: 100, start: [-300, 0], end: open, sensors: ctd}
- {name: ship, budget: 9km, escort: yes}
`)
	got := reportOf[fleetReport](t, exitOK, "plan needs.csv --fleet fleet.yaml")
	assert.Equal(t, map[string]string{"slow": "B", "far": "C A", "ship": ""}, routesByName(got))
	assert.Equal(t, []any{"mixed", "s", "Wh", 15.0}, []any{got.Unit, got.Vehicles[0].Unit, got.Vehicles[1].Unit, got.Reward})
	assert.Equal(t, []skippedSite{{"D", op.NoSensor}}, got.Skipped)
	assert.Len(t, reportOf[planReport](t, exitOK, "plan needs.csv --budget 2km").Route, 4, "a vehicle that lists no sensors is not held to them")
}

func TestEachVehicleKeepsItsOwnClearance(t *testing.T) {
	inSurvey(t)
	writeFile(t, "gap.json", `{"type": "MultiPolygon", "coordinates": [[[[40, 10], [60, 10], [60, 900], [40, 900], [40, 10]]], [[[40, -900], [60, -900], [60, -10], [40, -10], [40, -900]]]]}`)
	writeFile(t, "fleet.yaml", "- {name: wide, clearance: 15}\n- {name: slim, clearance: 2, budget: 210}\n")
	got := reportOf[fleetReport](t, exitOK, "plan sites.csv --fleet fleet.yaml --budget 400 --land gap.json")
	assert.Equal(t, map[string]string{"wide": "B", "slim": "A"}, routesByName(got))
}

func TestOneBoatOnSeveralDaysMeetsEachDaysWindowsAndSunset(t *testing.T) {
	inSurvey(t)
	writeFile(t, "days.csv", "id,x,y,open,close\nA,100,0,2026-06-02T09:00,2026-06-02T10:00\nB,0,100,2026-06-01T08:00,2026-06-01T08:30\nlate,9,9,2026-06-02T18:00,\n")
	writeFile(t, "days.yaml", "- {name: monday, depart: 2026-06-01T08:00}\n- {name: tuesday, depart: 2026-06-02T08:00}\n")
	got := reportOf[fleetReport](t, exitOK, "plan days.csv --fleet days.yaml --budget 5km --return-by 17:00")
	assert.Equal(t, map[string]string{"monday": "B", "tuesday": "A"}, routesByName(got))
	assert.Equal(t, []string{"2026-06-01T08:01:07", "2026-06-02T09:00:00"}, got.ServiceTimes)
	assert.Equal(t, []skippedSite{{"late", op.MissedWindow}}, got.Skipped)
}

func TestALaterVehicleSailsInTheTideOfItsOwnTime(t *testing.T) {
	inSurvey(t)
	const tide = " --budget 1h --end 1000,0 --tide-speed 0.5 --tide-direction 90 --tide-period 12h"
	writeFile(t, "fleet.yaml", "- {name: early}\n- {name: late, depart: 6h}\n")
	got := reportOf[fleetReport](t, exitOK, "plan east.csv --fleet fleet.yaml --tide-time 0"+tide)
	for k, flood := range []string{"0", "6h"} {
		assert.InDelta(t, reportOf[planReport](t, exitOK, "plan east.csv --tide-time "+flood+tide).Duration, got.Vehicles[k].Duration, 1e-6)
	}
}

func TestVehiclesWaitForEachOtherAtARendezvous(t *testing.T) {
	inSurvey(t)
	writeFile(t, "fleet.yaml", `
vehicles: [{name: a, speed: 1}, {name: b, speed: 2, start: [600, 0]}]
rendezvous: [{name: swap, at: [[5000, 0], [400, 0]], close: 10min, for: 30}]
`)
	got := reportOf[fleetReport](t, exitOK, "plan sites.csv --fleet fleet.yaml --budget 900 -o p.json -o m.csv")
	assert.Equal(t, []meetingReport{{"swap", "swap @2", []string{"a", "b"}, []float64{400, 0}, 400, 30}}, got.Meetings)
	assert.InDelta(t, 530, got.Vehicles[1].Duration, 1e-9)
	mission, _ := os.ReadFile("m-b.csv")
	assert.Contains(t, string(mission), "swap @2")
	reportOf[fleetCheckReport](t, exitOK, "check sites.csv p.json --fleet fleet.yaml --budget 900")

	writeFile(t, "a.txt", "A")
	writeFile(t, "b.txt", "swap @2")
	checked := reportOf[fleetCheckReport](t, exitInfeasible, "check sites.csv a.txt b.txt --fleet fleet.yaml --budget 900")
	assert.Contains(t, checked.Faults[0], "must go to the same one of its places")

	assert.Equal(t, []string{"swap"}, reportOf[fleetReport](t, exitInfeasible, "plan sites.csv --fleet fleet.yaml --budget 700").MissedRendezvous)
}

func TestAMeetingRepeatsForAsLongAsItsVehiclesAreOut(t *testing.T) {
	inSurvey(t)
	ring(t)
	for flags, want := range map[string]int{"ring.csv --budget 1h": 3, "ring.csv --budget 46min": 2, "sites.csv --budget 9h": 0} {
		writeFile(t, "meet.yaml", "rendezvous: [{every: 15min, for: 1min, at: [0, 400]}]")
		flags += " --vehicles 2 --fleet meet.yaml"
		got := reportOf[fleetReport](t, exitOK, "plan -o p.json "+flags)
		require.Len(t, got.Meetings, want, flags)
		for i, m := range got.Meetings {
			assert.InDelta(t, float64(i+1)*900-75, m.Start, 75)
		}
		assert.LessOrEqual(t, min(got.Vehicles[0].Duration, got.Vehicles[1].Duration), float64(want+1)*900)
		reportOf[fleetCheckReport](t, exitOK, "check "+strings.Replace(flags, " ", " p.json ", 1))
	}
}

func TestPlannedClosePassesAreWarnedOf(t *testing.T) {
	inSurvey(t)
	writeFile(t, "cross.yaml", "- {name: a, start: [-100, 500], end: [100, 500]}\n- {name: b, start: [0, 404], end: [0, 604]}\n")
	_, _, stderr := orienteer(t, "plan east.csv --fleet cross.yaml --budget 201 --iterations 10")
	assert.Contains(t, stderr, "a and b pass 2.8 m apart near -2,500")
	assert.Empty(t, reportOf[fleetReport](t, exitOK, "plan east.csv --fleet cross.yaml --budget 201 --separation 2").ClosePasses)
}

func TestCheckCountsASiteOnceAndNamesEachVehiclesFault(t *testing.T) {
	inSurvey(t)
	writeFile(t, "a.txt", "A")
	writeFile(t, "b.txt", "A C")
	got := reportOf[fleetCheckReport](t, exitInfeasible, "check sites.csv a.txt b.txt --budget 500")
	assert.Equal(t, []any{12.0, []string{"A"}, 2}, []any{got.Reward, got.VisitedTwice, got.Vehicles[1].OverBudget.Leg})
	assert.Nil(t, got.Vehicles[0].OverBudget)
}

func TestATeamBenchmarkBringsItsVehicles(t *testing.T) {
	inSurvey(t)
	writeFile(t, "team.txt", "n;5\nm;2\ntmax;10\n0;0;0\n3;4;5\n3;-4;6\n50;0;9\n6;0;0\n")
	got := reportOf[fleetReport](t, exitOK, "plan team.txt")
	assert.ElementsMatch(t, []string{"1", "2"}, got.Route)
	assert.Equal(t, []string{"2"}, reportOf[fleetReport](t, exitOK, "plan team.txt --vehicles 1").Route)
}

func TestABadFleetIsRefusedWithItsLineAndCause(t *testing.T) {
	inSurvey(t)
	for want, content := range map[string]string{
		`fleet.yaml: line 2: a vehicle has no key "sped"; the nearest is "speed"`: "- {name: a}\n- {sped: 2}",
		"line 1: land holds for the whole fleet":                                  "- {land: x.json}",
		`line 1: budget: "far" is not a number`:                                   "- {budget: far}",
		`line 1: "a": budget: a budget in Wh needs`:                               "- {name: a, budget: 3Wh}",
		`line 2: the name "A/b" is too like`:                                      "- name: a b\n- name: A/b",
		`line 1: "speed" is there twice`:                                          "- {speed: 1, speed: 2}",
		"line 1: a vehicle is a mapping":                                          "- tern",
		"it lists no vehicle":                                                     "[]",
		`line 1: "boats": a fleet is a list`:                                      "boats: [{name: a}]",
		`there is no vehicle "tren"; the nearest is "tern"`:                       "vehicles: [{name: tern}]\nrendezvous: [{vehicles: [tren]}]",
		"line 2: evry: a rendezvous has no such key":                              "vehicles: [{}]\nrendezvous: [{evry: 1h}]",
		"takes no open or close":                                                  "rendezvous: [{every: 1h, open: 5min}]",
		"leave no time between meetings":                                          "rendezvous: [{every: 1min, for: 1min}]",
		`at: "Z" is not among the sites`:                                          "rendezvous: [{at: Z}]",
		"it would repeat more than 200 times":                                     "rendezvous: [{every: 1, at: start}]",
		`site "A": the id appears twice`:                                          "rendezvous: [{name: A, at: start}]",
		"is before the fleet's departure":                                         "- {depart: '08:00'}\n- {depart: '07:00'}",
	} {
		writeFile(t, "fleet.yaml", content)
		status, _, stderr := orienteer(t, "plan sites.csv --budget 500 --iterations 50 --fleet fleet.yaml")
		assert.NotEqual(t, exitOK, status, want)
		assert.Contains(t, stderr, want)
	}
	writeFile(t, "fleet.yaml", "- {name: a}")
	_, _, stderr := orienteer(t, "plan sites.csv --fleet fleet.yaml")
	assert.Contains(t, stderr, `vehicle "a": give a budget`)
}

func TestWindowsStayWithSitesThatStayOnTheirMapGrid(t *testing.T) {
	inSurvey(t)
	writeFile(t, "utm.csv", "id,easting,northing,zone,close\nA,400100,4300000,18N,10s\n")
	got := reportOf[planReport](t, exitOK, "plan utm.csv --start 400000,4300000 --budget 1km")
	assert.Equal(t, []skippedSite{{"A", op.MissedWindow}}, got.Skipped)
}

func TestEvenAShortSearchGivesEachVehicleWork(t *testing.T) {
	inSurvey(t)
	ring(t)
	_, stdout, _ := orienteer(t, "plan ring.csv --budget 1h --vehicles 2 --iterations 25 --json")
	var got fleetReport
	require.NoError(t, json.Unmarshal([]byte(stdout), &got))
	assert.Greater(t, min(got.Vehicles[0].Reward, got.Vehicles[1].Reward), 12.0)
}
