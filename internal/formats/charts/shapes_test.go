package charts

import (
	"strings"
	"testing"

	"github.com/paulmach/orb"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/orienteer/orienteer/internal/formats/crs"
	"github.com/orienteer/orienteer/planner/op"
	"github.com/orienteer/orienteer/planner/travel"
)

const collection = `{"type": "FeatureCollection", "features": [
	{"type": "Feature", "geometry": null},
	{"type": "Feature", "geometry": {"type": "Point", "coordinates": [1, 1]}},
	{"type": "Feature", "geometry": {"type": "Polygon", "coordinates": [[[0,0,5],[9,0,5],[9,9,5]], [[5,1],[8,1],[8,4]]]}},
	{"type": "Feature", "geometry": {"type": "GeometryCollection", "geometries": [
		{"type": "MultiPolygon", "coordinates": [[[[20,0],[29,0],[29,9]]], []]},
		{"type": "LineString", "coordinates": [[0,20],[9,20]]},
		{"type": "MultiLineString", "coordinates": [[[0,30],[9,30]]]}]}}]}`

const plan = `{"fileType": "Plan", "mission": {"plannedHomePosition": [10, 20, 0]}, "geoFence": {
	"polygons": [{"inclusion": true, "polygon": [[9,19],[9,21],[11,21]]}, {"inclusion": false, "polygon": [[1,2],[1,3],[2,3]]}],
	"circles": [{"inclusion": false, "circle": {"center": [10, 20], "radius": 100}},
		{"inclusion": true, "homeCentered": true, "circle": {"center": [0, 0], "radius": 100}}]}}`

func TestGeoJSONOfEveryKind(t *testing.T) {
	t.Parallel()
	s, err := parseShapes("a", []byte(collection), Options{})
	require.NoError(t, err)
	assert.Equal(t, orb.MultiPolygon{{{{0, 0}, {9, 0}, {9, 9}}, {{5, 1}, {8, 1}, {8, 4}}}, {{{20, 0}, {29, 0}, {29, 9}}}}, s.Areas)
	assert.Equal(t, orb.MultiLineString{{{0, 20}, {9, 20}}, {{0, 30}, {9, 30}}}, s.Lines)
	assert.Equal(t, orb.MultiPoint{{1, 1}}, s.Points)
	assert.False(t, s.LooksLikeDegrees())

	s, err = parseShapes("a", []byte(`{"type": "LineString", "coordinates": [[-76.41,38.9],[-76.42,38.9]]}`), Options{})
	require.NoError(t, err)
	assert.True(t, s.LooksLikeDegrees())
}

func TestFencesErrOnTheSafeSide(t *testing.T) {
	t.Parallel()
	s, err := parseShapes("a", []byte(plan), Options{})
	require.NoError(t, err)
	require.Len(t, s.KeepIn, 2)
	require.Len(t, s.KeepOut, 2)
	assert.Equal(t, crs.WGS84, s.System)
	assert.Equal(t, orb.Polygon{{{19, 9}, {21, 9}, {21, 11}}}, s.KeepIn[0])
	for radius, circle := range map[float64]orb.Polygon{100: s.KeepIn[1], 100.12: s.KeepOut[1]} {
		p, err := travel.Datum{Lat: 10, Lon: 20}.ToLocal(travel.LatLon{Lat: circle[0][0][1], Lon: circle[0][0][0]})
		require.NoError(t, err)
		assert.InDelta(t, radius, p.X, 0.01)
	}
}

func TestBadShapesAreRefused(t *testing.T) {
	t.Parallel()
	for content, message := range map[string]string{
		`<kml>`:                "unexpected EOF",
		"{\n\"type\": }":       "line 2",
		`{"type": "Topology"}`: `"Topology" is not GeoJSON`,
		`{"fileType": "Plan"}`: "no polygon, line, point or fence",
		`{"type": "Polygon", "coordinates": [[0,0],[1,1]]}`:          "not those of a Polygon",
		`{"type": "Point", "crs": {"properties": {"name": "Mars"}}}`: "nor a code",
		strings.Replace(collection, "[9,0,5]", "[9,null]", 1):        "feature 3: position 2",
		strings.Replace(plan, `"inclusion": true, `, "", 1):          `polygon fence 1: it lacks "inclusion"`,
		strings.Replace(plan, `"radius": 100`, `"radius": -1`, 1):    "circle fence 1: its radius",
	} {
		_, err := parseShapes("coast.json", []byte(content), Options{})
		assert.ErrorContains(t, err, "coast.json")
		assert.ErrorContains(t, err, message)
	}
}

// Whatever is read must also be prepared and sailed round, or refused, without a panic or a hang.
func FuzzShapes(f *testing.F) {
	f.Add([]byte(collection))
	f.Add([]byte(plan))
	for _, seed := range []string{kmlChart, wplFence, polyFile} {
		f.Add([]byte(seed))
	}
	f.Fuzz(func(t *testing.T, content []byte) {
		s, err := parseShapes("a", content, Options{})
		if err != nil {
			require.ErrorContains(t, err, "a")
			return
		}
		area := travel.Area{Chart: &travel.Chart{
			LonLat: s.System == crs.WGS84, Land: append(s.Areas, s.KeepOut...), Fences: s.KeepIn, Lines: s.Lines, Clearance: float64(len(content) % 3),
		}}
		if area.Chart.LonLat {
			area.Datum = &travel.Datum{Lat: 10, Lon: 20}
		}
		if m, err := travel.New(area, travel.Conditions{}); err == nil {
			require.GreaterOrEqual(t, m.Way(op.Point{X: -1, Y: 2}, op.Point{X: 35, Y: 25}).Cost, 42.0)
		}
	})
}
