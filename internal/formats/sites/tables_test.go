package sites

import (
	"fmt"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/orienteer/orienteer/internal/formats/table"
	"github.com/orienteer/orienteer/internal/geo"
	"github.com/orienteer/orienteer/planner/op"
	"github.com/orienteer/orienteer/planner/travel"
)

func parse(t *testing.T, name, content string, options Options) List {
	t.Helper()
	list, err := Parse(name, []byte(content), options)
	require.NoError(t, err, content)
	return list
}

func eastNorth(p geo.Position) (float64, float64) {
	if p.IsGeographic() {
		return p.LatLon().Lon, p.LatLon().Lat
	}
	local, _ := p.Local(nil)
	return local.X, local.Y
}

func degrees(lat, lon float64) geo.Position { return geo.Degrees(travel.LatLon{Lat: lat, Lon: lon}) }

// describe rounds positions to a millimetre or so, for comparing lists.
func describe(list List) string {
	var all []string
	for _, s := range list.Sites {
		east, north := eastNorth(s.Position)
		all = append(all, fmt.Sprintf("%s %.8g %.8g %g", s.ID, east, north, s.Reward))
	}
	return strings.Join(all, "; ")
}

var planarTables = map[string]string{
	"clean":                 "id,x,y,reward\nBøje 1,100.5,0,5\nB,0,-1200,3\n",
	"mark and CRLF":         "\ufeffid,x,y,reward\r\nBøje 1,100.5,0,5\r\nB,0,-1200,3\r\n",
	"Windows-1252 and CR":   "id,x,y,reward\rB\xf8je 1,100.5,0,5\rB,0,-1200,3",
	"decimal commas":        "id;x;y;reward\nBøje 1;100,5;0;5\nB;0;-1.200;3",
	"quoted decimal commas": "id,x,y,reward\nBøje 1,\"100,5\",0,5\nB,0,-1200,3",
	"tabs and units":        "Name\tX (m)\tY (km)\tScore\nBøje 1\t100.5\t0\t5\nB\t0\t-1.2\t3",
	"title and empty rows":  "sep=;\nSpring survey, x and y in metres\n;;;\n\nSITE;EASTING;NORTHING;PRIORITY;\nBøje 1;100.5;0;5;\n\nB;0;-1200;3;\n;;;",
	"comments":              "# made on deck\n# id,x,y,reward\nBøje 1,100.5,0,5\n# the far one\nB,0,-1200,3",
	"joined files":          "id,x,y,reward\nBøje 1,100.5,0,5\n\ufeffid,x,y,reward\nB,0,-1200,3",
	"other order":           ",reward,pos_y,notes,pos_x,id\n0,5,0,\"two\nlines\",100.5,Bøje 1\n1,3,-1200,,0,B",
	"blanks":                "id        x      y  reward\n\"Bøje 1\"  100.5  0  5\nB         0  -1200  3",
}

func TestPlanarTablesReadAsTheCleanOne(t *testing.T) {
	for name, content := range planarTables {
		t.Run(name, func(t *testing.T) {
			list := parse(t, "sites.csv", content, Options{})
			assert.Equal(t, "Bøje 1 100.5 0 5; B 0 -1200 3", describe(list))
			assert.False(t, list.Geographic())
			assert.Empty(t, list.Warnings)
		})
	}
}

var geographicTables = map[string]string{
	"clean":                 "id,lat,lon\nA,38.51,-76.41",
	"long before lat":       "ID,long,lat\nA,-76.41,38.51",
	"units":                 "Station,Latitude degree,LONGITUDE [degrees_east]\nA,38.51,-76.41",
	"glued":                 "SITENAME,LATDD,LONGDD\nA,38.51,-76.41",
	"Darwin Core":           "locationID,decimalLatitude,decimalLongitude,verbatimLatitude\nA,38.51,-76.41,38 30",
	"qualified":             "HAB station ID,MEAN_LATITUDE,MEAN_LONGITUDE,Latitude error\nA,38.51,-76.41,0.1",
	"misspelt":              "id,latitiude,longitud\nA,38.51,-76.41",
	"x and y in WGS 84":     "id,x_UTM,y_UTM,x_WGS84,y_WGS84\nA,377000,4263000,-76.41,38.51",
	"degrees before metres": "id,x,y,lat,lon\nA,1,2,38.51,-76.41",
	"decimal commas":        "id;lat;lon\nA;38,510;-76,410",
	"0 to 360":              "id,lat,lon\nA,38.51,283.59",
	"west in the header":    "id,Lat (°N),Lon (°W)\nA,38.51,76.41",
	"row of units":          "id,latitude,longitude\n,degrees_north,degrees_east\nA,38.51,-76.41",
	"minutes":               "id,lat,lon\nA,38 30.6 N,076 24.6 W",
	"seconds":               "id,lat,lon\nA,38°30'36\"N,76°24'36\"W",
	"seconds with a sign":   "id,lat,lon\nA,38:30:36,-76:24:36",
	"pattern in the header": "id,Lat (DD MM.MMM),Lon (DDD MM.MMM)\nA,38 30.600,-076 24.600",
	"pattern of decimals":   "id,Lat (DD.DDDD),Lon (DDD.DDDD)\nA,38.51,-76.41",
	"decimal minutes":       "id,LAT_DD,LAT_DECMIN,LON_DD,LON_DECMIN\nA,38,30.6,-76,24.6",
	"columns of seconds":    "id,LatD,LatM,LatS,LonD,LonM,LonS\nA,38,30,36,-76,24,36",
	"columns of minutes":    "id,Lat deg,Lat min,N/S,Lon deg,Lon min,E/W\nA,38,30.6,N,76,24.6,W",
	"bare minutes":          "id;Latitude;min;;Longitude;min;\nA;38;30,6;N;76;24,6;W",
	"hemisphere columns":    "id,lat,lon,lat_dir,lon_dir\nA,38.51,76.41,N,W",
	"two header rows":       "id,Latitude,,,Longitude,,\n,deg,min,sec,deg,min,sec\nA,38,30,36,-76,24,36",
	"decimal beside parts":  "id,Lat (deg),Lat (min),Lat (dec),Lon (deg),Lon (min),Lon (deg min),Lon (dec)\nA,38,30,38.51,76,24,76 24,-76.41",
	"layer is not south":    "id,layer,lat,lon\nA,S,38.51,-76.41",
	"one column":            "id,lat/lon\nA,\"38.51, -76.41\"",
	"one lettered column":   "id,Position\nA,38°30.6'N 76°24.6'W",
	"well-known text":       "WKT,id\nPOINT (-76.41 38.51),A",
	"title with the words":  "Stations: latitude, longitude\nid,lat,lon\nA,38.51,-76.41",
}

func TestGeographicTablesReadAsTheCleanOne(t *testing.T) {
	for name, content := range geographicTables {
		t.Run(name, func(t *testing.T) {
			list := parse(t, "sites.csv", content, Options{})
			assert.Equal(t, "A -76.41 38.51 1", describe(list))
			assert.True(t, list.Geographic())
			assert.Empty(t, list.Warnings)
		})
	}
}

func TestTheNotesSayWhichColumnsWereTaken(t *testing.T) {
	list := parse(t, "f.csv", "Station,Lat deg,Lat min,Long,Score,Depth (m)\nA,38,30,-76,2,9", Options{})
	assert.Equal(t, []string{
		`f.csv: 1 site; id = "Station", latitude = "Lat deg" + "Lat min", longitude = "Long", reward = "Score"`,
		`f.csv: sites are at the surface; to dive to them, give --depth-column "Depth (m)"`,
	}, list.Notes)
}

func TestARefusalNamesTheFlagThatSettlesIt(t *testing.T) {
	near := func(lat, lon float64) Options { return Options{Near: &travel.LatLon{Lat: lat, Lon: lon}} }
	for _, c := range []struct {
		content string
		given   Options
		refusal string
		settled Options
		want    string
	}{
		{"LatD,LatM,LonD,LonM\n38,30,121,30", Options{}, `line 2, column "LonD": the longitudes are unsigned.*--west`, Options{West: true}, "1 -121.5 38.5 1"},
		{"lat,lon\n38 30,121 30", Options{}, "--as-written", Options{AsWritten: true}, "1 121.5 38.5 1"},
		{"lat,lon\n38 30,121 30", near(38, -121), "unsigned.*--west", near(38, 121), "1 121.5 38.5 1"},
		{"lat,lon\n33.7,150.6", near(-33, 150), "unsigned.*--south", Options{South: true}, "1 150.6 -33.7 1"},
		{"lat,lon\n33.7,71.6", near(-33, -71), "--south --west", Options{South: true, West: true}, "1 -71.6 -33.7 1"},
		{"lat,lon\n38.5,-76.4", near(38, 76), "sign of the start", near(38, -76), "1 -76.4 38.5 1"},
		{"lat,lon\n150.6,-33.7", Options{}, `swapped.*--lat-column "lon" --lon-column "lat"`, Options{Lat: "lon", Lon: "lat"}, "1 150.6 -33.7 1"},
		{"lat,lon\n-76.4,38.5", near(38, -76), "swapped.*--lat-column", Options{Lat: "lon", Lon: "lat"}, "1 -76.4 38.5 1"},
		{"lat,lon\n76.4W,38.5N", Options{}, "swapped", Options{Lat: "2", Lon: "1"}, "1 -76.4 38.5 1"},
		{"X,Y\n-76.41234,38.51234", Options{}, `looks like degrees.*--lon-column "X"`, Options{Lon: "X", Lat: "Y"}, "1 -76.41234 38.51234 1"},
		{"lat,lon\n4263000,377000", Options{}, "beyond ±90.*--x-column", Options{X: "lon", Y: "lat"}, "1 377000 4263000 1"},
		{"start lat,start lon,end lat,end lon\n1,2,3,4", Options{}, `line 1: both "start lat" and "end lat".*--lat-column`, Options{Lat: "end lat", Lon: "END_LON"}, "1 4 3 1"},
		{"A,100,0,5\nB,0,100,3", Options{}, "cannot tell which columns.*--x-column", Options{ID: "1", X: "2", Y: "3", Reward: "4"}, "A 100 0 5; B 0 100 3"},
		{"title\na;b;c;d\n38;30;76;W", Options{}, `line 2 has "a", "b"`, Options{Lat: "a,b", Lon: "c,d"}, "1 -76 38.5 1"},
		{"x,y,score,priority\n1,2,3,4", Options{}, `"score" or "priority".*--reward-column`, Options{Reward: "Priority"}, "1 1 2 4"},
		{"x,y,priority\n1,2,soon", Options{}, "--reward-column none", Options{Reward: "none"}, "1 1 2 1"},
		{"x\ty\n1,234\t5", Options{}, `line 2, column "x": "1,234" is ambiguous.*--decimal-mark`, Options{DecimalMark: table.Point}, "1 1234 5 1"},
		{"id,x,y\nA,1,2\nA,3,4", Options{}, `line 3, column "id": the id "A" appears twice, first on line 2.*--id-column`, Options{ID: "id"}, "A 1 2 1; A (2) 3 4 1"},
		{"lat,lon\n1,2\n3 99,4\n5,6", Options{}, "line 3.*more than 60.*--skip-bad-rows", Options{SkipBadRows: true}, "1 2 1 1; 3 6 5 1"},
	} {
		_, err := Parse("f.csv", []byte(c.content), c.given)
		require.Error(t, err, c.content)
		assert.Regexp(t, "^f.csv: .*"+c.refusal, err.Error())
		assert.Equal(t, c.want, describe(parse(t, "f.csv", c.content, c.settled)))
	}
}

func TestBadCellsAreRefusedByLineAndColumn(t *testing.T) {
	for content, want := range map[string]string{
		"x,y\n1,2\nabc,2":                  `line 3, column "x": "abc" is not a number`,
		"x,y\ninf,2":                       `line 2, column "x": "inf" is not a number`,
		"x,y\n1e300,2":                     "not a number within",
		"x,y,reward\n1,2,-3":               `line 2, column "reward": the reward is negative`,
		"x,y,required\n1,2,perhaps":        `"perhaps" is neither yes nor no`,
		"lat,lon\n1,500":                   "longitude 500 is beyond",
		"latd,latm,lats,lon\n38,,10,-76":   "seconds, but no minutes",
		"id,position\nA,\"38.5, -76.4\"":   "cannot tell the latitude from the longitude",
		"id,x,y\n":                         "no sites",
		" \n":                              "the file is empty",
		"\xd0\xcf\x11\xe0\xa1\xb1\x1a\xe1": "save it as plain .xlsx",
	} {
		_, err := Parse("f.csv", []byte(content), Options{})
		assert.ErrorContains(t, err, want)
	}
	_, err := Parse("f.csv", []byte("x,y,chl\n1,2,3"), Options{Reward: "chlor"})
	assert.EqualError(t, err, `f.csv: --reward-column: there is no column "chlor"; line 1 has "x", "y", "chl"`)
}

func TestNothingIsLeftOutOrAssumedInSilence(t *testing.T) {
	for _, c := range []struct{ content, want, warning string }{
		{"id,lat,lon\nA,38,-76\nB,,\nC,NA,-76\nD,0,0\nE,-999,-999", "A -76 38 1",
			`left out 4 rows without a position: "B" (line 3), "C" (line 4), "E" (line 6), "D" (line 5)`},
		{"id,x,y\n#1,1,2\n# 2,3,4\nTotal,4,6", "#1 1 2 1", `left out 2 rows without a position: "# 2" (line 3), "Total" (line 4)`},
		{"x,y,reward\n1,2,\n3,4,5", "1 1 2 1; 2 3 4 5", `reward 1 for 1 site with nothing in "reward": line 2`},
		{"station,x,y\nA,1,2\nA,1,2\nB,1,2", "A 1 2 1; B 1 2 1", `left out 1 row with the name and position of an earlier one: "A" (line 3)`},
		{"name,x,y\nA,1,2\nB,3,4\nA,5,6", "A 1 2 1; B 3 4 1; A (3) 5 6 1", `renamed 1 site whose name was taken: "A (3)"`},
		{"lat,perc,lon,perc\n38,30,-76,24", "1 -76 38 1", `whole degrees; if "perc" holds minutes, list the columns, as in --lat-column 1,2`},
		{"lat,lon\n38,-76\n38,76.5\n38,-77", "1 -76 38 1; 2 76.5 38 1; 3 -77 38 1", "a minus sign seems to be missing on line 3"},
	} {
		list := parse(t, "f.csv", c.content, Options{})
		assert.Equal(t, c.want, describe(list))
		require.Len(t, list.Warnings, 1, c.content)
		assert.Contains(t, list.Warnings[0], c.warning)
	}
}

func TestNamesAndRewardsAreGuessedWithCare(t *testing.T) {
	for content, want := range map[string]string{
		"line,sta,x,y\n1,30,1,1\n2,30,2,2\n3,30,3,3": "1 1 1 1; 2 2 2 1; 3 3 3 1",
		"id,x,y\n,1,1\n1,2,2\n007,3,3":               "1+ 1 1 1; 1 2 2 1; 007 3 3 1",
		"id,x,y\n'=A,1,1":                            "=A 1 1 1",
		"x,y,priority\n1,1,HIGH\n2,2,low":            "1 1 1 3; 2 2 2 1",
		"x,y,value\n1,1,4":                           "1 1 1 4",
		"x,y,value\n1,1,-4":                          "1 1 1 1",
		"x,y,score,reward\n1,1,4,5":                  "1 1 1 5",
	} {
		assert.Equal(t, want, describe(parse(t, "f.csv", content, Options{})), content)
	}
}

func TestDepthsServiceTimesAndRequiredSites(t *testing.T) {
	want := []op.Site{
		{ID: "1", Position: op.Point{X: 1, Y: 2, Z: -3.048}, Reward: 1, ServiceTime: 90, Required: true},
		{ID: "2", Position: op.Point{X: 3, Y: 4}, Reward: 1},
	}
	for content, options := range map[string]Options{
		"x,y,z,service_time,required\n1,2,-3.048,90,true\n3,4,0,0,false": {},
		"x;y;z;Hold (min);Mandatory\n1;2;-3,048;1,5;X\n3;4;;;":           {},
		"x,y,Depth (ft),dwell,must\n1,2,10,0:01:30,Yes\n3,4,0,0 min,no":  {Depth: "depth", Required: "must"},
	} {
		assert.Equal(t, geo.InMetres(want), parse(t, "f.csv", content, options).Sites, content)
	}
}

func BenchmarkHundredThousandRows(b *testing.B) {
	content := []byte("id,lat,lon,reward\n")
	for i := range 100_000 {
		content = fmt.Appendf(content, "S%d,%.6f,%.6f,%d\n", i, 38+float64(i%317)/1000, -76-float64(i/317)/1000, i%10)
	}
	for b.Loop() {
		_, err := Parse("f.csv", content, Options{})
		require.NoError(b, err)
	}
}
