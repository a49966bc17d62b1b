package sites

import (
	"archive/zip"
	"bytes"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"github.com/xuri/excelize/v2"

	"github.com/orienteer/orienteer/internal/formats/text"
	"github.com/orienteer/orienteer/internal/geo"
	"github.com/orienteer/orienteer/planner/op"
)

const sampleKML = `<?xml version="1.0" encoding="ISO-8859-2"?><kml xmlns="http://www.opengis.net/kml/2.2"><Document><Folder>
	<Placemark><name>A</name><ExtendedData><Data name="reward"><value>5</value></Data></ExtendedData>
		<Point><coordinates> -76.41, 38.51, 12 </coordinates></Point></Placemark></Folder>
	<Placemark><name><![CDATA[B]]></name><ExtendedData><SchemaData><SimpleData name="reward">1.125</SimpleData></SchemaData></ExtendedData>
		<MultiGeometry><Point><coordinates>-76.5,38.6</coordinates></Point></MultiGeometry></Placemark></Document></kml>`

// sameSites are one list in each format that has names and rewards.
var sameSites = map[string]string{
	"a.geojson": `{"type": "FeatureCollection", "features": [
		{"type": "Feature", "id": 0, "properties": {"name": "A", "reward": 5, "latitude": 1}, "geometry": {"type": "Point", "coordinates": [-76.41, 38.51, 12]}},
		{"type": "Feature", "id": 1, "properties": {"name": "B", "reward": 1.125}, "geometry": {"type": "MultiPoint", "coordinates": [[-76.5, 38.6]]}}]}`,
	"feature-ids.json": `[{"type": "Feature", "id": "A", "properties": {"score": "5"}, "geometry": {"type": "Point", "coordinates": [-76.41, 38.51]}},
		{"type": "Feature", "id": "B", "properties": {"score": 1.125}, "geometry": {"type": "Point", "coordinates": [-76.5, 38.6]}}]`,
	"a.gpx": `<gpx><wpt lat="38.51" lon="-76.41"><ele>12</ele><name>A</name><extensions><o:reward>5</o:reward></extensions></wpt>
		<wpt lon="-76.5" lat="38.6"><name>B</name><extensions><o:reward>1.125</o:reward></extensions></wpt></gpx>`,
	"route.gpx": `<gpx><rte><name>R</name><rtept lat="38.51" lon="-76.41"><name>A</name><score>5</score></rtept>
		<rtept lon="-76.5" lat="38.6"><name>B</name><score>1.125</score></rtept></rte></gpx>`,
	"a.kml":       sampleKML,
	"list.json":   `[{"id": "A", "lat": 38.51, "lon": -76.41, "reward": 5}, {"ID": "B", "lat": "38 36 N", "lon": -76.5, "reward": 1.125}]`,
	"lines.jsonl": `{"id": "A", "lat": 38.51, "lon": -76.41, "reward": 5}` + "\n" + `{"id": "B", "lat": 38.6, "lon": -76.5, "reward": 1.125}`,
	"nested.yaml": "# spring\nstart: {lat: 38, lon: -76}\ncrew: [{name: C}]\nsites:\n- {id: A, position: {latitude: 38.51, longitude: -76.41}, reward: 5}\n" +
		"- {id: B, position: {latitude: 38.6, longitude: -76.5}, reward: 1.125}",
	"by-name.yaml": "stations:\n  A: {lat: 38.51, lon: -76.41, reward: 5}\n  B:\n    lat: 38.6\n    lon: -76.5\n    reward: 1.125",
}

const sameSitesRead = "A -76.41 38.51 5; B -76.5 38.6 1.125"

func TestEachFormatGivesTheSameSitesWithOrWithoutItsName(t *testing.T) {
	for name, content := range sameSites {
		for _, as := range []string{name, "standard input"} {
			list := parse(t, as, content, Options{})
			assert.Equal(t, sameSitesRead, describe(list), name)
			assert.True(t, list.Geographic())
			assert.Zero(t, list.Sites[0].Position.Z, "an altitude is no business of a boat")
			assert.Empty(t, list.Warnings, name)
		}
	}
}

func TestPlanarListsAndHeights(t *testing.T) {
	want := []op.Site{{ID: "010", Position: op.Point{X: 1, Y: 2, Z: -3}, Reward: 1}}
	for name, content := range map[string]string{
		"a.yaml":    "- {id: 010, position: [1, 2, -3]}",
		"b.yaml":    "header: {frame_id: map}\nsites:\n- id: '010'\n  position: {x: 1, y: 2, z: -3}",
		"a.geojson": `{"type": "Feature", "crs": {"properties": {"name": "local"}}, "id": "010", "geometry": {"type": "Point", "coordinates": [1, 2, -3]}}`,
	} {
		list := parse(t, name, content, Options{})
		assert.Equal(t, geo.InMetres(want), list.Sites, name)
		assert.False(t, list.Geographic())
	}
}

func TestXMLIsReadInTheEncodingThatItDeclares(t *testing.T) {
	list := parse(t, "a.gpx", "<?xml version='1.0' encoding='ISO-8859-2'?><gpx><wpt lat='1' lon='2'><name>\xa3eba</name></wpt></gpx>", Options{})
	assert.Equal(t, "Łeba", list.Sites[0].ID)
}

const (
	sampleWPL = "QGC WPL 110\n0\t1\t0\t16\t0\t0\t0\t0\t38.5\t-76.4\t12\t1\n1\t0\t3\t178\t0\t2\t0\t0\t0\t0\t0\t1\n" +
		"2\t0\t3\t16\t30\t0\t0\tnan\t38.51\t-76.41\t50\t1\n3\t0\t3\t16\t0\t0\t0\t0\t38.6\t-76.5\t50\t1\n4\t0\t3\t16\t0\t0\t0\t0\t38.5\t-76.4\t0\t1\n"
	samplePlan = `{"fileType": "Plan", "mission": {"plannedHomePosition": [38.5, -76.4, 12], "items": [
		{"type": "SimpleItem", "command": 22, "frame": 3, "params": [15, 0, 0, null, 0, 0, 50]},
		{"type": "SimpleItem", "command": 19, "frame": 3, "params": [30, 0, 0, 0], "coordinate": [38.51, -76.41, 50]},
		{"type": "ComplexItem", "complexItemType": "survey", "TransectStyleComplexItem": {"Items": [
			{"type": "SimpleItem", "command": 16, "frame": 3, "params": [0, 0, 0, null, 38.6, -76.5, 50]},
			{"type": "SimpleItem", "command": 206, "frame": 2, "params": [25, 0, 1, 0, 0, 0, 0]}]}},
		{"type": "SimpleItem", "command": 20, "frame": 2, "params": [0, 0, 0, 0, 0, 0, 0]}]}}`
)

func TestAMissionGivesItsWaypointsAndItsHome(t *testing.T) {
	home := degrees(38.5, -76.4)
	for _, content := range []string{sampleWPL, samplePlan} {
		list := parse(t, "mission", content, Options{})
		assert.Equal(t, "2 -76.41 38.51 1; 3 -76.5 38.6 1", describe(list))
		assert.Equal(t, 30.0, list.Sites[0].ServiceTime)
		assert.Equal(t, &home, list.Home)

		route, err := parseRoute("mission", []byte(content), true)
		require.NoError(t, err)
		assert.Equal(t, []geo.Position{home, degrees(38.51, -76.41), degrees(38.6, -76.5), home}, route.Points)
	}
}

func TestFilesWithoutUsableSitesSayWhy(t *testing.T) {
	for content, want := range map[string]string{
		`<kml><Placemark><LineString><coordinates>1,2 3,4</coordinates></LineString></Placemark></kml>`: "no points, only lines",
		`<gpx><trk><trkseg><trkpt lat="1" lon="2"/></trkseg></trk></gpx>`:                               "no points, only lines",
		`<kml><Placemark><Point><coordinates>1,5,2,5</coordinates></Point></Placemark></kml>`:           "is not longitude,latitude",
		`<html></html>`: "not <gpx> or <kml>",
		`{"type": "Point", "coordinates": [-33.7, 150.6]}`:                                  "look swapped",
		`{"type": "Point", "coordinates": [1, 2], "crs": {"properties": {"name": "Mars"}}}`: "nor a code such as EPSG:32618",
		`{"a": [{"x": 1, "y": 2}], "b": [{"x": 1, "y": 2}]}`:                                `name one of them "sites"`,
		`[{"x": 1, "y": 2, "x": 3}]`:                                                        `the key "x" stands twice`,
		`[[38.5, -76.4]]`:                                                                   "cannot tell which columns",
		"QGC WPL 110\n1 0 3 16 0 0 0 0 38.5":                                                "line 2: 9 values, where a mission item has 12",
		"QGC WPL 110\n1 0 1 16 0 0 0 0 10 20 0 1":                                           "frame 1 does not give latitude and longitude",
		"PK\x03\x04 and then the download was cut off":                                      "a damaged xlsx or kmz file",
	} {
		_, err := Parse("f", []byte(content), Options{})
		assert.ErrorContains(t, err, want)
	}
}

func TestWhatIsNotASiteIsReported(t *testing.T) {
	list := parse(t, "f", `{"type": "FeatureCollection", "features": [{"geometry": {"type": "Point", "coordinates": [1, 2]}},
		{"properties": {"name": "lost"}, "geometry": null}, {"geometry": {"type": "Polygon"}}]}`, Options{})
	assert.Equal(t, []string{`f: left out 1 row without a position: "lost" (line 2)`, "f: left out the lines and areas (1), which are not sites"}, list.Warnings)
}

func workbook(t testing.TB, sheets map[string][][]any) string {
	t.Helper()
	book := excelize.NewFile()
	rounded, err := book.NewStyle(&excelize.Style{NumFmt: 1})
	require.NoError(t, err)
	for sheet, rows := range sheets {
		_, err := book.NewSheet(sheet)
		require.NoError(t, err)
		require.NoError(t, book.SetColStyle(sheet, "A:E", rounded))
		for i, row := range rows {
			cell, _ := excelize.CoordinatesToCellName(2, i+1)
			require.NoError(t, book.SetSheetRow(sheet, cell, &row))
		}
	}
	content, err := book.WriteToBuffer()
	require.NoError(t, err)
	return content.String()
}

var stationRows = [][]any{{"Spring survey"}, {}, {"Station", "Latitude degree", "Longitude degree", "Score"}, {"A", "38,51", -76.41, 5}, {"B", "38,6", "-76,5", 1.125}}

func TestAWorkbookGivesItsStoredValuesFromTheSheetWithSites(t *testing.T) {
	content := workbook(t, map[string][][]any{"Read me": {{"Ask the mate"}}, "Stations": stationRows})
	assert.Equal(t, sameSitesRead, describe(parse(t, "f.xlsx", content, Options{})))

	content = workbook(t, map[string][][]any{"Spring": stationRows, "Autumn": stationRows[:4]})
	_, err := Parse("f.xlsx", []byte(content), Options{})
	assert.ErrorContains(t, err, "choose one with --sheet")
	assert.Len(t, parse(t, "f.xlsx", content, Options{Sheet: "autumn"}).Sites, 1)
}

func TestArchives(t *testing.T) {
	var kmz, large bytes.Buffer
	archive := zip.NewWriter(&kmz)
	entry, err := archive.Create("doc.kml")
	require.NoError(t, err)
	_, _ = entry.Write([]byte(sampleKML))
	require.NoError(t, archive.Close())
	assert.Equal(t, sameSitesRead, describe(parse(t, "f.kmz", kmz.String(), Options{})))

	archive = zip.NewWriter(&large)
	_, err = archive.CreateRaw(&zip.FileHeader{Name: "xl/workbook.xml", Method: zip.Deflate, UncompressedSize64: text.MaxUnzippedSize + 1})
	require.NoError(t, err)
	require.NoError(t, archive.Close())
	_, err = Parse("f.xlsx", large.Bytes(), Options{})
	assert.ErrorContains(t, err, "unzips to more than the limit")
}
