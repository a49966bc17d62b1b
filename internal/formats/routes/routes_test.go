package routes

import (
	"encoding/json"
	"os"
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/orienteer/orienteer/internal/formats/charts"
	"github.com/orienteer/orienteer/internal/formats/mavlink"
	"github.com/orienteer/orienteer/internal/formats/sites"
	"github.com/orienteer/orienteer/planner/op"
	"github.com/orienteer/orienteer/planner/travel"
)

func straight(a, b op.Point, _ float64) travel.Way {
	d := a.Distance(b)
	return travel.Way{Points: []op.Point{a, b}, Distance: d, Time: d / 2, Cost: d}
}

// roundTrip goes to two sites, and to the first by way of any corners.
func roundTrip(datum *travel.Datum, first string, corners ...op.Point) *Itinerary {
	a, b := op.Point{X: 300, Y: 400}, op.Point{Y: 400}
	problem := op.Problem{Sites: []op.Site{{ID: first, Position: a, Reward: 5, ServiceTime: 30}, {ID: "B", Position: b, Reward: 3}}}
	ways := []travel.Way{straight(op.Point{}, a, 0), straight(a, b, 0), straight(b, op.Point{}, 0)}
	if len(corners) > 0 {
		ways[0] = travel.Way{Points: []op.Point{{}, corners[0], a}, Distance: 700, Time: 350, Cost: 700}
	}
	return &Itinerary{Stops: Sail(&problem, op.Route{0, 1}, ways, straight), Datum: datum, Unit: "m", Speed: 2, VisitRadius: 3}
}

func encode(t *testing.T, extension string, it *Itinerary) string {
	t.Helper()
	format, ok := ByExtension(extension)
	require.True(t, ok)
	data, err := format.Encode(it)
	require.NoError(t, err)
	return string(data)
}

func TestCSVHasEachLegAndTheRunningTotals(t *testing.T) {
	assert.Equal(t, `step,kind,id,x,y,reward,hold_s,leg_distance_m,leg_time_s,leg_cost,total_distance_m,total_time_s,total_cost,total_reward
0,start,,0,0,0,0,0.000,0.000,0.000,0.000,0.000,0.000,0
1,corner,,300,0,0,0,300.000,150.000,300.000,300.000,150.000,300.000,0
2,site,'=A1,300,400,5,30,400.000,200.000,400.000,700.000,380.000,700.000,5
3,site,B,0,400,3,0,300.000,150.000,300.000,1000.000,530.000,1000.000,8
4,end,,0,0,0,0,400.000,200.000,400.000,1400.000,730.000,1400.000,8
`, encode(t, ".csv", roundTrip(nil, "=A1", op.Point{X: 300})))
}

func TestWaypointsHaveHomeThenTheSitesThenTheReturn(t *testing.T) {
	written := encode(t, ".waypoints", roundTrip(&travel.Datum{Lat: 38.5, Lon: -76.4}, "A"))
	rows := strings.Split(strings.TrimSpace(written), "\n")
	require.Len(t, rows, 5)
	assert.Equal(t, "QGC WPL 110", rows[0])
	assert.Equal(t, "0\t1\t0\t16\t0\t0\t0\t0\t38.500000000\t-76.400000000\t0\t1", rows[1])
	assert.Contains(t, rows[2], "1\t0\t3\t16\t30\t")
	assert.Equal(t, "3\t0\t3\t16\t0\t0\t0\t0\t38.500000000\t-76.400000000\t0\t1", rows[4])
}

func TestEveryGeographicFormatReadsBackAsTheSameSites(t *testing.T) {
	const name = `=<b>"Bøje" & 1,</b>`
	for _, datum := range []travel.Datum{{Lat: 38.5, Lon: -76.4}, {Lat: -16.8, Lon: 179.999}} {
		it := roundTrip(&datum, name)
		for _, extension := range []string{".csv", ".geojson", ".gpx", ".kml", ".plan", ".waypoints"} {
			list, err := sites.Parse("route"+extension, []byte(encode(t, extension, it)), sites.Options{})
			require.NoError(t, err)
			require.Len(t, list.Sites, 2, extension)
			assert.Empty(t, list.Warnings, extension)
			assert.InDelta(t, datum.Lon, list.Home.LatLon().Lon, 1e-9, extension)
			got, err := list.Sites[0].Position.Local(&datum)
			require.NoError(t, err)
			assert.Less(t, got.Distance(it.Stops[1].Position), 0.001, extension)
			if extension != ".plan" && extension != ".waypoints" {
				assert.Equal(t, name, list.Sites[0].ID, extension)
			}
		}
	}
}

func TestGeoJSONIsCutAtTheAntimeridian(t *testing.T) {
	line, err := json.Marshal(lineGeometry([][]float64{{179, 10}, {-177, 14}, {-176, 14}}, true))
	require.NoError(t, err)
	assert.JSONEq(t, `{"type": "MultiLineString", "coordinates": [[[179, 10], [180, 11]], [[-180, 11], [-177, 14], [-176, 14]]]}`, string(line))
}

func TestMOOSHasTheCornersAndOwnsUpToTheHolds(t *testing.T) {
	it := roundTrip(nil, "A", op.Point{X: 300})
	assert.Contains(t, encode(t, ".bhv", it), "  points = 300,0:300,400:0,400:0,0\n")
	assert.Contains(t, moosCaveats(it)[0], "no hold times")
}

func TestARouteThatGoesNowhereIsStillAValidFile(t *testing.T) {
	it := &Itinerary{Stops: Sail(&op.Problem{}, nil, []travel.Way{{}}, straight), Datum: &travel.Datum{Lat: 1, Lon: 2}}
	for extension, want := range map[string]string{
		".bhv": "points = empty", ".plan": `"doJumpId": 1`, ".geojson": "[[2,1],[2,1]]", ".kml": "2,1,0 2,1,0",
	} {
		assert.Contains(t, encode(t, extension, it), want)
	}
}

func TestMOOSPointsAreOnTheChosenGridAndItsLinesAreShort(t *testing.T) {
	it := roundTrip(&travel.Datum{Lat: 38.95, Lon: -76.4}, "A")
	for grid, want := range map[string]string{"enu": "points = 300,400:", "utm": "points = 306.042,395.257:", "local": "points = 299.205,400.56:"} {
		it.MOOSGrid = grid
		assert.Contains(t, encode(t, ".bhv", it), want)
	}
	for range 10 {
		it.Stops = append(it.Stops, it.Stops[1:]...)
	}
	written := encode(t, ".bhv", it)
	for line := range strings.Lines(written) {
		assert.Less(t, len(line), 5000)
	}
	assert.Equal(t, len(it.Stops)-2, strings.Count(regexp.MustCompile(`points = .*`).FindString(strings.ReplaceAll(written, "\\\n", "")), ":"))
}

func TestAMissionHasItsSpeedAndItsFence(t *testing.T) {
	it := roundTrip(&travel.Datum{Lat: 1, Lon: 2}, "A")
	it.SetsSpeed, it.Fences = true, []mavlink.Zone{
		{Inclusion: true, Corners: []travel.LatLon{{Lat: 0, Lon: 1}, {Lat: 0, Lon: 3}, {Lat: 2, Lon: 2}}}, {Corners: []travel.LatLon{{Lat: 1.1, Lon: 2}}, Radius: 50},
	}
	assert.Contains(t, encode(t, ".waypoints", it), "\n1\t0\t2\t178\t1\t2\t-1\t0\t")
	assert.Contains(t, wplCaveats(it)[0], "holds no fence")

	path := filepath.Join(t.TempDir(), "r.plan")
	require.NoError(t, os.WriteFile(path, []byte(encode(t, ".plan", it)), 0o600))
	shapes, err := charts.ReadShapes(path, charts.Options{})
	require.NoError(t, err)
	assert.Equal(t, it.Fences, shapes.Fences)
	items, _, err := sites.ReadMission(path, sites.Options{})
	require.NoError(t, err)
	assert.Equal(t, mavlink.Item{Frame: 2, Command: 178, Params: [7]float64{1, 2, -1}}, items[1])
}
