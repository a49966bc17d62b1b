package sites

import (
	"archive/zip"
	"bytes"
	"io"
	"maps"
	"math"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/orienteer/orienteer/internal/geo"
)

// checkParse requires valid sites, or else an error that names the file.
func checkParse(t *testing.T, name string, raw []byte) {
	t.Helper()
	list, err := Parse(name, raw, Options{})
	if err != nil {
		require.True(t, strings.HasPrefix(err.Error(), name), err.Error())
		return
	}
	require.NoError(t, geo.ValidateSites(list.Sites))
	require.True(t, len(list.Sites) > 0 || list.Benchmark != nil)
	for _, site := range list.Sites {
		east, north := eastNorth(site.Position)
		assert.Equal(t, list.Geographic(), site.Position.IsGeographic())
		assert.True(t, !list.Geographic() || math.Abs(east) <= 180 && math.Abs(north) <= 90)
	}
}

func fuzzFormat(f *testing.F, name string, seeds ...string) {
	f.Helper()
	for _, seed := range seeds {
		f.Add([]byte(seed))
	}
	f.Fuzz(func(t *testing.T, raw []byte) { checkParse(t, name, raw) })
}

func FuzzTable(f *testing.F) {
	fuzzFormat(f, "f.csv", slices.Concat(slices.Sorted(maps.Values(planarTables)), slices.Sorted(maps.Values(geographicTables)),
		[]string{"x;y;z;Hold (min);required;priority\n1;2;-3;0:01:30;X;high"})...)
}

func FuzzJSON(f *testing.F) {
	fuzzFormat(f, "f.json", sameSites["a.geojson"], sameSites["feature-ids.json"], sameSites["list.json"], sameSites["lines.jsonl"], samplePlan)
}

func FuzzYAML(f *testing.F) {
	fuzzFormat(f, "f.yaml", sameSites["nested.yaml"], sameSites["by-name.yaml"], "- &a {position: [1, 2]}\n- {<<: *a, id: B}")
}

func FuzzXML(f *testing.F) {
	fuzzFormat(f, "f.xml", sameSites["a.gpx"], sameSites["route.gpx"], sampleKML)
}

func FuzzWaypoints(f *testing.F) { fuzzFormat(f, "f.waypoints", sampleWPL) }

// FuzzWorkbook changes the sheet inside the archive, since changes to the archive only break its checksums.
func FuzzWorkbook(f *testing.F) {
	const sheet = "xl/worksheets/sheet1.xml"
	content := workbook(f, map[string][][]any{"Sheet1": stationRows})
	source, err := zip.NewReader(strings.NewReader(content), int64(len(content)))
	require.NoError(f, err)
	entry, err := source.Open(sheet)
	require.NoError(f, err)
	seed, err := io.ReadAll(entry)
	require.NoError(f, err)
	f.Add(seed)
	f.Add([]byte(`<worksheet><sheetData><row r="1"/><row r="99999999999"/></sheetData></worksheet>`))
	f.Fuzz(func(t *testing.T, xml []byte) {
		var raw bytes.Buffer
		archive := zip.NewWriter(&raw)
		for _, file := range source.File {
			if file.Name != sheet {
				require.NoError(t, archive.Copy(file))
			}
		}
		entry, err := archive.CreateHeader(&zip.FileHeader{Name: sheet})
		require.NoError(t, err)
		_, _ = entry.Write(xml)
		require.NoError(t, archive.Close())
		checkParse(t, "f.xlsx", raw.Bytes())
	})
}

func FuzzRoute(f *testing.F) {
	for _, seed := range slices.Concat(idRoutes, lineRoutes, []string{sampleWPL, samplePlan}) {
		f.Add([]byte(seed))
	}
	f.Fuzz(func(t *testing.T, raw []byte) {
		route, err := parseRoute("f", raw, true)
		if err == nil {
			assert.True(t, len(route.Points) > 0 || route.IDs != nil)
		}
		for _, p := range route.Points {
			assert.NoError(t, p.Validate())
		}
	})
}
