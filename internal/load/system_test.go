package load_test

import (
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/orienteer/orienteer/internal/load"
	"github.com/orienteer/orienteer/internal/settings"
	"github.com/orienteer/orienteer/planner/op"
	"github.com/orienteer/orienteer/planner/travel"
)

const (
	pier      = `{"type": "Polygon", "coordinates": [[[30,-20],[50,-20],[50,20],[30,20]]]}`
	elsewhere = `{"type": "Polygon", "coordinates": [[[10,58],[10.1,58],[10.1,58.1],[10,58.1]]]}`
)

// review reads some contents as the files of one setting, under more settings.
func review(t *testing.T, name string, more map[string]any, survey load.Survey, contents ...string) (*travel.Model, string, error) {
	t.Helper()
	s := settings.Default()
	require.NoError(t, s.Apply(more))
	var paths []string
	for _, content := range contents {
		paths = append(paths, filepath.Join(t.TempDir(), "file"))
		require.NoError(t, os.WriteFile(paths[len(paths)-1], []byte(content), 0o600))
	}
	if name == "land" {
		s.Land = paths
	} else {
		require.NoError(t, s.Set(name, paths[0]))
	}
	files, err := load.Read(s, nil)
	require.NoError(t, err)
	model, err := files.Model(s, survey)
	return model, strings.Join(files.Review(s, survey), "\n"), err
}

func TestAChartInMetresStaysSoWhenADatumComes(t *testing.T) {
	t.Parallel()
	for _, c := range []struct {
		datum   *travel.Datum
		crs     string
		more    []string
		warning string
	}{
		{nil, "", nil, ""}, {bay, "", nil, "is taken for metres"}, {bay, "local", []string{islet}, ""}, {&travel.Datum{Lat: 0, Lon: 40}, "local", nil, ""},
	} {
		m, warnings, err := review(t, "land", map[string]any{"crs": c.crs}, load.Survey{Datum: c.datum}, append(c.more, pier)...)
		require.NoError(t, err)
		assert.InDelta(t, 92.11, m.Way(op.Point{}, op.Point{X: 80}).Distance, 0.15)
		assert.Equal(t, c.warning == "", warnings == "", warnings)
		assert.Contains(t, warnings, c.warning)
	}
	_, _, err := review(t, "land", nil, load.Survey{Datum: &travel.Datum{Lat: 0, Lon: 40}}, pier)
	assert.ErrorContains(t, err, "both in metres and in degrees; give --crs local")
}

func TestAPointIsKeptOffByTheClearance(t *testing.T) {
	t.Parallel()
	north := op.Point{Y: 1110}
	for rock, survey := range map[string]load.Survey{"[-76.4, 38.955]": {Datum: bay, Geographic: true}, "[0, 555]": {}} {
		m, _, err := review(t, "land", map[string]any{"clearance": 100}, survey, `{"type": "Point", "coordinates": `+rock+"}")
		require.NoError(t, err)
		assert.InDelta(t, 1128.3, m.Way(op.Point{}, north).Distance, 0.5) // two tangents, and the arc between them
	}
}

func TestAFileThatIsNowhereNearGetsAWarningAndOneOnAMapGridARefusal(t *testing.T) {
	t.Parallel()
	survey := load.Survey{Datum: bay, Geographic: true, Sites: []op.Site{{ID: "A", Position: op.Point{X: 500}}}}
	for name, content := range map[string]string{
		"land": elsewhere, "water": elsewhere, "current_file": "lat,lon,u,v\n58,10,1,0\n58,11,1,0", "graph": "from,to,cost,from_lat,from_lon\nJ,A,1,42,-70",
	} {
		_, warnings, err := review(t, name, nil, survey, content)
		require.NoError(t, err, name)
		assert.Contains(t, warnings, "near the sites", name)
	}
	_, warnings, err := review(t, "land", nil, survey, islet)
	require.NoError(t, err)
	assert.Empty(t, warnings)
	for name, content := range map[string]string{"current_file": "x,y,u,v\n378000,4312000,1,0", "graph": "from,to,cost,from_x,from_y\nJ,A,1,378000,4312000"} {
		_, _, err := review(t, name, nil, survey, content)
		assert.ErrorContains(t, err, "--crs EPSG", name)
	}
}

// Two charts meet along a meridian, with corners at different places on it.
func TestTheVehicleStaysWithinTheCoverageOfAllItsCharts(t *testing.T) {
	t.Parallel()
	covering := func(ring string) string {
		return `{"type": "Feature", "properties": {"orienteer_role": "coverage"}, "geometry": {"type": "Polygon", "coordinates": [` + ring + `]}}`
	}
	west := covering("[[-76.45,38.9],[-76.39,38.9],[-76.39,38.9433],[-76.39,39],[-76.45,39]]")
	east := covering("[[-76.39,38.92],[-76.35,38.92],[-76.35,38.98],[-76.39,38.98],[-76.39,38.9571]]")
	for _, free := range []bool{false, true} {
		m, _, err := review(t, "land", map[string]any{"unknown_is_free": free, "clearance": 5}, load.Survey{Datum: bay, Geographic: true}, west, east)
		require.NoError(t, err)
		for y := -3000.0; y <= 3000; y += 500 {
			assert.InDelta(t, 2000, m.Way(op.Point{Y: y}, op.Point{X: 2000, Y: y}).Distance, 0.1)
		}
		assert.Equal(t, !free, m.Crosses(op.Point{}, op.Point{X: 9000}))
	}
}
