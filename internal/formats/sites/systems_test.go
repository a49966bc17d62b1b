package sites

import (
	"fmt"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/orienteer/orienteer/internal/formats/table"
	"github.com/orienteer/orienteer/planner/travel"
)

func first(list List) string {
	east, north := eastNorth(list.Sites[0].Position)
	return fmt.Sprintf("%.6f,%.6f", north, east)
}

const (
	inTheBay     = "38.960273,-76.400014"  // at 378700,4313300 in zone 18 north
	inThePacific = "-51.318654,-76.740677" // at the same numbers in zone 18 south
	utmPoint     = `{"type": "Point", "coordinates": [378700, 4313300]`
)

func TestEachWayOfStatingASystemGivesTheSamePlace(t *testing.T) {
	t.Setenv("PATH", "")
	bay, south := &travel.LatLon{Lat: 39, Lon: -76}, &travel.LatLon{Lat: -51, Lon: -76}
	for _, c := range []struct {
		content string
		given   Options
		want    string
	}{
		{"easting,northing\n378700,4313300", Options{CRS: "EPSG:32618"}, inTheBay},
		{"x (km),y (km)\n378.7,4313.3", Options{CRS: "26918"}, inTheBay},
		{"UTM zone,x,y\n18N,378700,4313300", Options{}, inTheBay},
		{"zone,x,y\n18 north,378700,4313300", Options{CRS: "EPSG:32633"}, inTheBay},
		{"zone,x,y\n18S,378700,4313300", Options{Near: bay}, inTheBay},
		{"zone,x,y\n18S,378700,4313300", Options{South: true}, inThePacific},
		{"zone,x,y\n18F,378700,4313300", Options{}, inThePacific},
		{"zone,x,y\n18,378700,4313300", Options{Near: south}, inThePacific},
		{"zone,hemisphere,x,y\n18,south,378700,4313300", Options{}, inThePacific},
		{"UTM_E,UTM_N,zone,datum\n378700,4313300,18N,NAD83", Options{}, inTheBay},
		{"Easting (UTM 18N),Northing (UTM 18N)\n378700,4313300", Options{}, inTheBay},
		{"x (EPSG:32618),y (EPSG:32618)\n378700,4313300", Options{}, inTheBay},
		{"x,y,epsg\n378700,4313300,32618", Options{}, inTheBay},
		{"x,y,crs\n378700,4313300,WGS 84 / UTM zone 18N", Options{}, inTheBay},
		{"WKT,id\nPOINT (378700 4313300),A", Options{CRS: "EPSG:32618"}, inTheBay},
		{utmPoint + `, "crs": {"properties": {"name": "urn:ogc:def:crs:EPSG::32618"}}}`, Options{CRS: "EPSG:32633"}, inTheBay},
		{utmPoint + "}", Options{CRS: "EPSG:32618"}, inTheBay},
		{`{"type": "Point", "coordinates": [-76.400014, 38.960273]}`, Options{CRS: "EPSG:32618"}, inTheBay},
		{"x,y\n-76.400014,38.960273", Options{CRS: "EPSG:4326"}, inTheBay},
		{"lat,lon,x,y,epsg\n38.960273,-76.400014,1,2,32618", Options{CRS: "EPSG:32618"}, inTheBay},
		{"lat,lon,Datum\n38.960273,-76.400014,2024-05-01", Options{}, inTheBay},
		{"lat,lon,datum,vertical datum\n38.960273,-76.400014,WGS84,Cairo", Options{}, inTheBay},
	} {
		list := parse(t, "f", c.content, c.given)
		assert.Equal(t, c.want, first(list), c.content)
		assert.True(t, list.Geographic(), c.content)
		assert.Empty(t, list.Warnings, c.content)
	}
}

func TestASystemInDoubtIsRefusedWithWhatSettlesIt(t *testing.T) {
	t.Setenv("PATH", "")
	const grid = "x,y\n378700,4313300"
	for _, c := range []struct {
		content string
		given   Options
		want    string
	}{
		{grid, Options{HasDatum: true}, "--crs EPSG"},
		{grid, Options{Start: []float64{38.95, -76.4}, Near: &travel.LatLon{Lat: 38.95, Lon: -76.4}}, "--crs EPSG"},
		{utmPoint + "}", Options{}, "--crs EPSG"},
		{"x,y\n100,0", Options{CRS: "EPSG:32618"}, "not a position in UTM zone 18"},
		{"zone,x,y\n18S,378700,4313300", Options{}, "--south, or --crs EPSG:32618"},
		{"zone,x,y\n18N,378700,4313300\n61,378700,4313300", Options{}, `line 3, column "zone": "61" is not a UTM zone`},
		{"x,y,epsg\n378700,4313300,32618\n378700,4313400,", Options{}, "only one gives its coordinate system"},
		{"lat,lon,datum\n38,-76,NAD27", Options{}, "line 2: converting from EPSG:4267 needs GDAL"},
		{"lat_ED50,lon_ED50\n58,3", Options{}, "EPSG:4230 needs GDAL"},
		{"lat,lon,datum\n38,-76,Bessel", Options{}, `the datum "Bessel" is unknown`},
		{"lat,lon\n5740.50,1130.00", Options{}, `"lat (DDMM)"`},
	} {
		_, err := Parse("f", []byte(c.content), c.given)
		assert.ErrorContains(t, err, c.want, c.content)
	}
}

func TestMetresStayMetresWhereTheyAreMeantSo(t *testing.T) {
	for content, given := range map[string]Options{
		"x,y\n378700,4313300":                       {Start: []float64{378000, 4313000}},
		"x,y,zone\n378700,4313300,18":               {CRS: "local", HasDatum: true},
		"x,y,zone\n80,0,3":                          {HasDatum: true},
		`{"type": "Point", "coordinates": [80, 0]}`: {CRS: "local"},
	} {
		list := parse(t, "f", content, given)
		assert.False(t, list.Geographic(), content)
		assert.Empty(t, list.Warnings, content)
	}
	list := parse(t, "f", "zone,x,y\n18N,378700,4313300", Options{})
	assert.True(t, list.Grid.Holds(378000, 4313000))
	assert.False(t, list.Grid.Holds(38.95, -76.4))
	assert.Equal(t, "1 378700 4313300 1", describe(list.OnGrid()))
}

func TestTheFinestColumnsWinAndPackedAnglesAreParted(t *testing.T) {
	const parts = "Lat deg,Lat min,Lon deg,Lon min,Lat dec,Lon dec\n"
	for _, c := range []struct{ content, want, warning string }{
		{parts + "38,57.9,-76,24.3,38.97,-76.41", "38.965000,-76.405000", `that in "Lat dec" differs from it by up to 0.005°`},
		{parts + "38,57.9,76,24.3,38.970,-76.410", "38.965000,-76.405000", "differs"},
		{parts + "38,57.9,-76,24.3,38.96512,-76.40523", "38.965120,-76.405230", ""},
		{parts + "38,47.9,-76,24.3,38.96512,-76.40523", "38.965120,-76.405230", "differs"},
		{parts + "38,,-76,,38.97,-76.41\n38,57.9,-76,24.3,38.97,-76.41", "38.970000,-76.410000", "differs"},
		{"LAT_DM\tLONG_DM\tLATITUDE_WGS84_DD\tLONGITUDE_WGS84_DD\n5740.50\t1130.00\t57.675\t11.5", "57.675000,11.500000", ""},
		{"lat (DDMM),lon (DDDMM)\n5740.50,-30.0", "57.675000,-0.500000", ""},
		{"lat_dms,lon_dms\n574030,-113000", "57.675000,-11.500000", ""},
		{"lat_dm,lon_dm\n57.40,11.30", "57.400000,11.300000", "speaks of minutes"},
	} {
		list := parse(t, "f.csv", c.content, Options{})
		assert.Equal(t, c.want, first(list), c.content)
		assert.Equal(t, c.warning == "", len(list.Warnings) == 0, c.content)
		assert.Contains(t, strings.Join(list.Warnings, "\n"), c.warning)
	}
}

func TestServiceTimesTakeAnyUnit(t *testing.T) {
	for content, want := range map[string]float64{
		"x,y,Hold (hour)\n1,2,2": 7200, "x,y,dwell_days\n1,2,0.5": 43200, "x,y,Station time (min)\n1,2,30": 1800, "x,y,hold\n1,2,2 Hours": 7200,
		"x,y,hold (h:mm)\n1,2,1:30": 5400, "x,y,hold (mm:ss)\n1,2,1:30": 90, "x,y,hold\nm,m,minute\n1,2,3": 180,
	} {
		assert.Equal(t, want, parse(t, "f.csv", content, Options{}).Sites[0].ServiceTime, content)
	}
	for _, content := range []string{"x,y,hold (bells)\n1,2,3", "x,y,hold\n1,2,3 bells", "x,y,hold\nm,m,bells\n1,2,3", "x (cubits),y\n1,2"} {
		_, err := Parse("f.csv", []byte(content), Options{})
		assert.ErrorContains(t, err, "is not a unit of", content)
	}
}

func TestElevationsAreDivedToOnlyWhereTheyAreMeant(t *testing.T) {
	kml := func(mode string) string {
		return `<kml><Placemark><Point>` + mode + `<coordinates>-76,38,-5</coordinates></Point></Placemark></kml>`
	}
	const gpx = `<gpx%s><wpt lat="38" lon="-76"><ele>-5</ele></wpt></gpx>`
	for _, c := range []struct {
		content, column string
		z               float64
		warnings        int
	}{
		{fmt.Sprintf(gpx, ""), "", 0, 0}, {fmt.Sprintf(gpx, ""), "elevation", -5, 0}, {fmt.Sprintf(gpx, ` creator="Orienteer"`), "", -5, 0},
		{kml(""), "", 0, 0}, {kml("<altitudeMode>clampToGround</altitudeMode>"), "", 0, 0}, {kml("<altitudeMode>absolute</altitudeMode>"), "", -5, 1},
		{`{"type": "Point", "coordinates": [-76, 38, -5]}`, "", -5, 1}, {`{"type": "Point", "coordinates": [-76, 38, -5]}`, "none", 0, 0},
	} {
		list := parse(t, "f", c.content, Options{Z: c.column})
		assert.Equal(t, c.z, list.Sites[0].Position.Z, c.content)
		assert.Len(t, list.Warnings, c.warnings, c.content)
	}
}

func TestAStationOfALogCountsOnceButNamesakesInAListDoNot(t *testing.T) {
	const casts = "A,38.9601,-76.4001\nA,38.9602,-76.4002\nB,38.95,-76.39\nA,38.9603,-76.4001\n"
	cells := "station,lat,lon\nS0,38.009,-76\n"
	for i := range 20 {
		cells += fmt.Sprintf("S%d,%g,-76\n", i, 38+0.1*float64(i))
	}
	for _, c := range []struct {
		content string
		given   Options
		sites   int
		warning string
	}{
		{"station,lat,lon\n" + casts, Options{}, 2, "within 23 m, as the same station"},
		{"id,lat,lon\n" + casts, Options{}, 2, "the same station"},
		{"station,lat,lon\n" + casts, Options{ID: "none"}, 4, ""},
		{"no,station,lat,lon\n1,A,38.96,-76.4\n2,A,38.9601,-76.4\n3,B,38.9,-76.4", Options{}, 2, "the same station"},
		{"id,station,lat,lon\n1,A,38.96,-76.4\n2,A,38.9601,-76.4\n3,B,38.9,-76.4", Options{}, 3, `seem to be at 2 stations; to visit each once, give --id-column "station"`},
		{"station,lat,lon,z\nA,38.96,-76.4,-1\nA,38.96,-76.4,-9\nB,38.9,-76.4,0", Options{}, 3, "renamed"},
		{cells, Options{}, 21, "renamed"},
	} {
		list := parse(t, "f.csv", c.content, c.given)
		assert.Len(t, list.Sites, c.sites, c.content)
		assert.Contains(t, strings.Join(list.Warnings, "\n"), c.warning)
	}
}

func TestWhatLooksMeantForUsIsNotPassedOverInSilence(t *testing.T) {
	for content, want := range map[string]string{
		"x,y,Duration (min)\n1,2,3":        `"Duration (min)" is not used; give --service-column`,
		"x,y,station time\n1,2,10:30:00":   "--service-column",
		"x,y,z (bar)\n1,2,3":               "--z-column",
		"x,y,rewrd\n1,2,3":                 "--reward-column",
		"x,y,must\n1,2,yes":                "--required-column",
		"x,y,radius (m)\n1,2,3":            "visit_radius holds for every site",
		"x,y\n378700,4313300":              "look like those of a map grid",
		"zone,x,y\n18,378700,4313300":      "taken for north",
		"Datum: NAD 1927\nlat,lon\n38,-76": "line 1 names a datum other than WGS 84",
		strings.Replace(samplePlan, "{", `{"geoFence": {"circles": [{}]},`, 1): "give the file as --water too",
	} {
		list := parse(t, "f", content, Options{})
		require.Len(t, list.Warnings, 1, content)
		assert.Contains(t, list.Warnings[0], want)
	}
	assert.Empty(t, parse(t, "f", "lat,lon\n60,-64\n70,-50\n78,-15\n75,-20\n78,15", Options{}).Warnings, "from Canada to Svalbard")
}

func TestTextThatGroupsThousandsIsToldFromAStoredNumber(t *testing.T) {
	for _, content := range []string{
		workbook(t, map[string][][]any{"S": {{"x", "y", "score"}, {"1,5", 1.125, "1.200"}, {2, 3, 1.125}}}),
		`[{"x": "1,5", "y": 1.125, "score": "1.200"}, {"x": 2, "y": 3, "score": 1.125}]`,
	} {
		assert.Equal(t, "1 1.5 1.125 1200; 2 2 3 1.125", describe(parse(t, "f", content, Options{DecimalMark: table.Comma})))
	}
}

func TestAMissionOfVersion120HasNoHomeAndABadPairCanBeSkipped(t *testing.T) {
	list := parse(t, "f", "QGC WPL 120\n0 1 3 16 0 0 0 0 38 -76 0 1\n1 0 3 16 0 0 0 0 39 -76 0 1", Options{})
	assert.Len(t, list.Sites, 2)
	assert.Nil(t, list.Home)

	list = parse(t, "f", "id,position\nA,38 30 N 76 30 W\nB,38 30 W 76 30 W", Options{SkipBadRows: true})
	assert.Equal(t, "A -76.5 38.5 1", describe(list))
	assert.Contains(t, list.Warnings[0], "line 3")
}
