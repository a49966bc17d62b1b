package cli

import (
	"fmt"
	"math"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

const pond = "--area pond.geojson --spacing 25 --correlation-length 50 --budget 900 "

type mapped struct {
	Route    []string
	Reward   float64
	Sites    int
	Vehicles []struct{ Reward float64 }
	fieldReport
}

// inPondArea has a pond of 16 by 12 sites, and last week's measurements of its western half.
func inPondArea(t *testing.T) {
	t.Helper()
	inSurvey(t)
	writeFile(t, "pond.geojson", `{"type": "Polygon", "coordinates": [[[0, 0], [400, 0], [400, 300], [0, 300], [0, 0]]]}`)
	writeFile(t, "rock.geojson", `{"type": "Polygon", "coordinates": [[[205, 130], [220, 130], [220, 145], [205, 145], [205, 130]]]}`)
	rows := "x,y,Salinity (PSU),value\n"
	for i := range 300 {
		x, y := float64(i%15)*14, float64(i/15)*15
		rows += fmt.Sprintf("%g,%g,%.4f,%.4f\n", x, y, 30+x/100, math.Sin(x/60)+math.Cos(y/50))
	}
	writeFile(t, "west.csv", rows)
}

func TestAnAreaIsPlannedWithoutASiteList(t *testing.T) {
	inPondArea(t)
	r := reportOf[mapped](t, 0, "plan "+pond)
	assert.Equal(t, 192, r.Sites)
	assert.InDelta(t, 1, r.VarianceBefore, 0)
	assert.Less(t, r.VarianceLeft, 0.5)
	assert.InDelta(t, 192*(1-r.VarianceLeft), r.Reward, 1e-6)
	assert.InDelta(t, 900/(50.0/3), r.Samples, 2)

	r = reportOf[mapped](t, 0, "plan "+pond+"--area-service-time 10")
	assert.Len(t, r.Route, r.Samples)
	assert.Equal(t, 191, reportOf[mapped](t, 0, "plan "+pond+"--land rock.geojson").Sites)
	assert.Contains(t, reportOf[mapped](t, 0, "plan required.csv "+pond).Route, "C")

	_, _, stderr := orienteer(t, "plan --area pond.geojson --spacing 25 --budget 900 --iterations 100")
	assert.Contains(t, stderr, "correlation_length is 0, so the area's rewards add up")
	_, stdout, stderr := orienteer(t, "plan "+pond+"--land rock.geojson --clearance 40")
	assert.Contains(t, stdout, " on land: ")
	assert.NotContains(t, stderr, "cannot reach")
}

func TestEarlierMeasurementsCountAndAreMapped(t *testing.T) {
	inPondArea(t)
	fresh, r := reportOf[mapped](t, 0, "plan "+pond), reportOf[mapped](t, 0, "plan "+pond+"--measurements-file west.csv --fit-kernel=false --map-out map.csv")
	assert.InDelta(t, 0.42, r.VarianceBefore, 0.08)
	assert.Less(t, r.VarianceLeft, fresh.VarianceLeft/2)
	assert.InDelta(t, 192*(r.VarianceBefore-r.VarianceLeft), r.Reward, 0.1)

	var mean float64
	_, err := fmt.Sscanf(strings.Split(read(t, "map.csv"), "\n")[1+4*16+3], "r5c4,87.500,112.500,1,%g,", &mean)
	require.NoError(t, err)
	assert.InDelta(t, math.Sin(87.5/60)+math.Cos(112.5/50), mean, 0.01)

	reportOf[mapped](t, 0, "plan "+pond+"--measurements-file west.csv --measurement-column salinity --map-out map.csv")
	assert.Contains(t, read(t, "map.csv"), "r5c4,87.500,112.500,1,30.87")
}

func TestCheckWeighsAnotherRouteByTheField(t *testing.T) {
	inPondArea(t)
	for _, fleet := range []string{"", "--vehicles 2 "} {
		ours := reportOf[mapped](t, 0, "plan "+pond+fleet+"-o ours.json")
		assert.InDelta(t, ours.Reward, reportOf[struct{ Reward float64 }](t, 0, "check ours.json "+pond+fleet).Reward, 1e-6)
	}
	writeFile(t, "edge.txt", "r1c1\nr1c2\nr1c3\nr1c4\n")
	r := reportOf[struct{ Reward, Gain float64 }](t, 0, "check edge.txt "+pond)
	assert.Greater(t, r.Gain, 3*r.Reward)
}

func TestAFleetsRewardsAddUpToWhatTheMapGains(t *testing.T) {
	inPondArea(t)
	one, two := reportOf[mapped](t, 0, "plan "+pond), reportOf[mapped](t, 0, "plan "+pond+"--vehicles 2")
	assert.Less(t, two.VarianceLeft, 0.6*one.VarianceLeft)
	assert.InDelta(t, 192*(1-two.VarianceLeft), two.Vehicles[0].Reward+two.Vehicles[1].Reward, 1e-6)
}

func TestFaultsOfMappingAreNamed(t *testing.T) {
	inPondArea(t)
	writeFile(t, "far.csv", "x,y,value\n9000,9000,1\n")
	writeFile(t, "text.csv", "x,y,value\n1,2,3\n4,5,cloudy\n")
	writeFile(t, "globe.csv", "lat,lon,value\n55.1,12.2,3\n")
	for flags, words := range map[string]string{
		"--measurements-file sites.csv":                           "no column is named value",
		"--measurements-file text.csv":                            `text.csv: line 3, column "value"`,
		"--measurements-file globe.csv":                           "set datum",
		"--measurements-file far.csv":                             "no earlier measurement is near the sites",
		"--measurements-file west.csv --measurement-range 0,9":    "beyond measurement_range",
		"--measurements-file west.csv --measurement-column depth": `there is no column "depth"`,
		"--measurements-file west.csv --map-out west.csv":         "also an input",
		"--measurements-file west.csv -o west.csv":                "would overwrite the input",
		"-o pond.geojson --datum 55,12":                           "would overwrite the input",
		"--map-out map.png":                                       "must end in one of .csv .tif",
		"--survey-goal contour":                                   "needs contour_level",
		"--survey-goal peak":                                      "needs earlier measurements",
		"--depart 06:00..12:00":                                   "not for a range",
		"--correlation-length 0 --map-out map.csv":                "needs --correlation-length",
		"--spacing 0":                                             "it needs spacing",
		"tiny.oplib":                                              "a benchmark has only its own sites",
	} {
		_, _, stderr := orienteer(t, "plan --iterations 20 "+pond+flags)
		assert.Contains(t, stderr, words, flags)
	}
	status, _, stderr := orienteer(t, "plan --config boat.yaml")
	assert.Equal(t, exitBadUsage, status)
	assert.Contains(t, stderr, "plan needs SITES, or --area")
}

func TestARecordingGivesItsMapAndCountsInTheNextSurvey(t *testing.T) {
	inPondArea(t)
	writeFile(t, "slope.yaml", "settings: {area: pond.geojson, spacing: 25, correlation_length: 80, budget: 900, iterations: 200, replan_period: 300}\nfield: {formula: x / 100}\n")
	status, stdout, stderr := orienteer(t, "simulate slope.yaml --strategy replan -o day.jsonl -o simulated.csv")
	require.Zero(t, status, stderr)
	assert.Contains(t, stdout, "map error")
	status, _, stderr = orienteer(t, "report day.jsonl -o reported.csv")
	require.Zero(t, status, stderr)
	assert.Equal(t, read(t, "simulated.csv"), read(t, "reported.csv"))
	assert.Regexp(t, `r6c9,212.500,137.500,1,2.1[123]`, read(t, "reported.csv"))

	assert.Less(t, reportOf[mapped](t, 0, "plan "+pond+"--measurements-file day.jsonl --fit-kernel=false").VarianceBefore, 0.6)
}

func TestAFleetsRecordingsReplaceNoInput(t *testing.T) {
	inSurvey(t)
	writeFile(t, "day-vehicle2.jsonl", "settings: {budget: 300}\nsites: [{file: sites.csv}]\n")
	status, _, stderr := orienteer(t, "simulate day-vehicle2.jsonl --vehicles 2 -o day.jsonl")
	assert.Equal(t, exitBadInput, status)
	assert.Contains(t, stderr, "would overwrite the input")
}
