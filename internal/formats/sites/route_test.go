package sites

import (
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/orienteer/orienteer/internal/geo"
)

func parseRoute(name string, raw []byte, geographic bool) (Route, error) {
	doc, err := parseDocument(name, raw, Options{})
	if err != nil {
		return Route{}, err
	}
	return doc.route(geographic, Options{})
}

var idRoutes = []string{
	"B\nA 1\nC\n", "id\nB\nA 1\nC", "B,A 1,C", "order;Station\n1;B\n2;A 1\n3;C", `["B", "A 1", "C"]`,
	`{"route": ["B", "A 1", "C"]}`, "route:\n- B\n- A 1\n- C",
}

func TestARouteMayBeAListOfIDs(t *testing.T) {
	for _, content := range idRoutes {
		route, err := parseRoute("route.txt", []byte(content), false)
		require.NoError(t, err, content)
		assert.Equal(t, Route{IDs: []string{"B", "A 1", "C"}}, route, content)
	}
}

var lineRoutes = []string{
	"lat,lon\n2,1\n4,3",
	`{"type": "LineString", "coordinates": [[1, 2], [3, 4]]}`,
	`{"route": ["A"], "path": [[1, 2], [3, 4]]}`,
	`<gpx><wpt lat="9" lon="9"/><rte><rtept lat="2" lon="1"/><rtept lat="4" lon="3"/></rte></gpx>`,
	`<gpx><trk><trkseg><trkpt lat="2" lon="1"/></trkseg><trkseg><trkpt lat="4" lon="3"/></trkseg></trk></gpx>`,
	`<kml><Placemark><LineString><coordinates>1,2,0 3,4,0</coordinates></LineString></Placemark></kml>`,
}

func TestARouteMayBeALine(t *testing.T) {
	for _, content := range lineRoutes {
		route, err := parseRoute("route", []byte(content), true)
		require.NoError(t, err, content)
		assert.Equal(t, []geo.Position{degrees(2, 1), degrees(4, 3)}, route.Points, content)
		assert.True(t, route.Geographic())
	}
}

func TestAFileOfSeveralRoutesOrNoneIsRefused(t *testing.T) {
	_, err := parseRoute("f", []byte("<gpx><rte/><rte/></gpx>"), true)
	assert.EqualError(t, err, "f: it has 2 routes or lines; keep the one to check")
	_, err = parseRoute("f", []byte(`{"a": [[]]}`), true)
	assert.EqualError(t, err, "f: no route: it names no site")
}
