package charts

import (
	"archive/zip"
	"bytes"
	"strings"
	"testing"

	"github.com/paulmach/orb"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/orienteer/orienteer/internal/formats/crs"
	"github.com/orienteer/orienteer/internal/formats/depths"
	"github.com/orienteer/orienteer/internal/geo"
	"github.com/orienteer/orienteer/planner/travel"
)

const (
	kmlChart = `<kml><Folder><Placemark><MultiGeometry><Polygon>
		<outerBoundaryIs><LinearRing><coordinates>0,0,0 9, 0,0 9,9,0</coordinates></LinearRing></outerBoundaryIs>
		<innerBoundaryIs><LinearRing><coordinates>5,1 8,1 8,4</coordinates></LinearRing></innerBoundaryIs></Polygon>
		<LineString><coordinates>0,20 9,20</coordinates></LineString><Point><coordinates>1,1</coordinates></Point></MultiGeometry></Placemark></Folder></kml>`
	wplFence = "QGC WPL 110\n0 0 0 5000 0 0 0 0 1.5 2.5 0 0\n1 0 0 5001 3 0 0 0 1 2 0 0\n2 0 0 5001 3 0 0 0 1 3 0 0\n3 0 0 5001 3 0 0 0 2 3 0 0\n"
	polyFile = "#saved by hand\n1 2\n1,0 3\n2\t3\n1 2\n"
)

func read(t *testing.T, content string, o Options) *Shapes {
	t.Helper()
	s, err := parseShapes("a", []byte(content), o)
	require.NoError(t, err, content)
	return s
}

func TestKMLGivesAreasLinesAndHazards(t *testing.T) {
	t.Parallel()
	var kmz bytes.Buffer
	archive := zip.NewWriter(&kmz)
	entry, err := archive.Create("doc.kml")
	require.NoError(t, err)
	_, _ = entry.Write([]byte(kmlChart))
	require.NoError(t, archive.Close())
	for _, content := range []string{kmlChart, kmz.String()} {
		assert.Equal(t, &Shapes{
			Name: "a", System: crs.WGS84, Areas: orb.MultiPolygon{{{{0, 0}, {9, 0}, {9, 9}}, {{5, 1}, {8, 1}, {8, 4}}}},
			Lines: orb.MultiLineString{{{0, 20}, {9, 20}}}, Points: orb.MultiPoint{{1, 1}},
		}, read(t, content, Options{}))
	}
	water := read(t, kmlChart, Options{Water: true})
	assert.Empty(t, water.Points)
	assert.Contains(t, water.Warnings[0], "its points (1) are left out")
}

func TestFencesOfMissionPlanner(t *testing.T) {
	t.Parallel()
	triangle := orb.Polygon{{{2, 1}, {3, 1}, {3, 2}}}
	for content, water := range map[string]bool{wplFence: false, polyFile: true, "1.5 2.5\n" + polyFile: false} {
		s := read(t, content, Options{Water: water})
		assert.Equal(t, []orb.Polygon{triangle}, s.KeepIn, content)
		assert.Len(t, s.Fences, 1)
	}
	assert.Equal(t, orb.MultiPolygon{triangle}, read(t, polyFile, Options{}).KeepOut)
	assert.Len(t, read(t, wplFence+"4 0 0 5004 50 0 0 0 1.2 2.8 0 0", Options{}).KeepOut, 1)
}

func TestHazardsComeInTablesAndGPXToo(t *testing.T) {
	t.Parallel()
	for _, content := range []string{"wreck,lat,lon\nAnna,2,1", `<gpx><wpt lat="2" lon="1"/></gpx>`} {
		s := read(t, content, Options{})
		assert.Equal(t, orb.MultiPoint{{1, 2}}, s.Points)
		assert.Equal(t, crs.WGS84, s.System)
	}
}

func TestDamagedFencesAndKMLAreRefusedByLine(t *testing.T) {
	t.Parallel()
	for content, message := range map[string]string{
		strings.Replace(wplFence, "2 0 0 5001", "2 0 0 5002", 1): "line 3: its polygon breaks off after 1 of 3",
		"QGC WPL 110\n0 0 0 16 0 0 0 0 1 2 0 0":                  "has no fence",
		polyFile + "north":                                       "line 6",
		"1 2\n95 3\n":                                            "line 2: latitude 95",
		"1 2\n2 3\n":                                             "fewer than three corners",
		strings.Replace(kmlChart, "5,1 ", "5;1 ", 1):             `line 3: "5;1" is not longitude,latitude`,
	} {
		_, err := parseShapes("a", []byte(content), Options{})
		assert.ErrorContains(t, err, message)
	}
}

func TestAnEdgeThatIsStraightInUTMStaysOnThatLine(t *testing.T) {
	t.Parallel()
	zone := crs.Zone{Number: 33}
	o := Options{Options: depths.Options{CRS: crs.UTM(zone)}}
	line := read(t, `{"type": "LineString", "coordinates": [[300000, 7000000], [400000, 7000000]]}`, o).Lines[0]
	for i := 1; i < len(line); i++ {
		assert.InDelta(t, 7e6, zone.Project(line[i-1:i+1].Bound().Center()).Y(), 0.02)
	}
	assert.Equal(t, orb.MultiPoint{{15, 63}}, read(t, `{"type": "Point", "coordinates": [15, 63]}`, o).Points, "plainly degrees")
}

func TestACutChartReadsBackWithAFenceRoundItsArea(t *testing.T) {
	t.Parallel()
	const island = `{"type": "MultiPolygon", "coordinates": [[[[179,50],[-179,50],[-179,52],[179,52]]], [[[10,50],[11,50],[11,51]]]]}`
	area := geo.Box(travel.LatLon{Lat: 51, Lon: 179.5}, travel.LatLon{Lat: 53, Lon: -178})
	s := read(t, island, Options{Options: depths.Options{CRS: crs.WGS84}})
	s.Depths = &Depths{Least: 4}
	cut, err := s.Cut(area)
	require.NoError(t, err)
	written, err := cut.GeoJSON(&area)
	require.NoError(t, err)

	back := read(t, string(written), Options{MinDepth: 3})
	require.Len(t, back.Areas, 1)
	bound := back.Areas.Bound()
	assert.InDeltaSlice(t, []float64{179.45, 50.95, 181, 52}, append(bound.Min[:], bound.Max[:]...), 0.05)
	assert.Equal(t, area.Bound, back.KeepIn[0].Bound())
	_, err = parseShapes("a", written, Options{MinDepth: 5})
	require.ErrorContains(t, err, "made for a min_depth of 4 m")
	_, err = s.Cut(geo.Around(travel.LatLon{}).Grown(1000))
	assert.ErrorContains(t, err, "none of it lies in the area")
}

func TestWhatBlocksOnANauticalChart(t *testing.T) {
	t.Parallel()
	for _, c := range []struct {
		attributes s57Attributes
		minDepth   float64
		blocks     bool
	}{
		{s57Attributes{Class: "LNDARE"}, 0, true},
		{s57Attributes{Class: "DEPARE", Least: new(3.6)}, 3.6, false}, {s57Attributes{Class: "DEPARE", Least: new(3.6)}, 4, true},
		{s57Attributes{Class: "DEPARE", Least: new(-0.5)}, 0, true}, {s57Attributes{Class: "DRGARE"}, 1, true},
		{s57Attributes{Class: "UWTROC", Sounding: new(9.0)}, 4, false}, {s57Attributes{Class: "UWTROC", Sounding: new(9.0)}, 0, true},
		{s57Attributes{Class: "OBSTRN"}, 4, true}, {s57Attributes{Class: "WRECKS", KindOfWreck: 1.0}, 4, false}, {s57Attributes{Class: "WRECKS", KindOfWreck: 2.0}, 4, true},
	} {
		assert.Equal(t, c.blocks, c.attributes.blocks(c.minDepth), c)
	}
}
