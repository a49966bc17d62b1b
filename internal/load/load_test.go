package load_test

import (
	"math"
	"os"
	"path/filepath"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/orienteer/orienteer/internal/load"
	"github.com/orienteer/orienteer/internal/settings"
	"github.com/orienteer/orienteer/planner/op"
	"github.com/orienteer/orienteer/planner/travel"
)

const (
	wall        = `{"type": "Polygon", "coordinates": [[[30,-40],[70,-40],[70,40],[30,40]]]}`
	islet       = `{"type": "Polygon", "coordinates": [[[-76.399,38.949],[-76.398,38.949],[-76.398,38.951],[-76.399,38.951]]]}`
	swappedReef = `{"type": "LineString", "coordinates": [[38.949,-76.399],[38.951,-76.399]]}`
	utmReef     = `{"type": "LineString", "coordinates": [[378000,4312000],[379000,4312000]]}`
)

var bay = &travel.Datum{Lat: 38.95, Lon: -76.4}

// build writes each file, and names it in the setting that is its key.
func build(t *testing.T, files map[string]string, survey load.Survey) (*travel.Model, error) {
	t.Helper()
	s := settings.Default()
	for name, content := range files {
		path := filepath.Join(t.TempDir(), name+".txt")
		require.NoError(t, os.WriteFile(path, []byte(content), 0o600))
		require.NoError(t, s.Set(name, path))
	}
	loaded, err := load.Read(s, nil)
	if err != nil {
		return nil, err
	}
	assert.Len(t, loaded.Paths(), len(files))
	return loaded.Model(s, survey)
}

func TestShapesAreMetresOrDegreesAsTheSitesAre(t *testing.T) {
	t.Parallel()
	m, err := build(t, map[string]string{"land": wall}, load.Survey{})
	require.NoError(t, err)
	assert.InDelta(t, 140, m.Way(op.Point{}, op.Point{X: 100}).Distance, 0.01)

	m, err = build(t, map[string]string{"water": islet}, load.Survey{Datum: bay})
	require.NoError(t, err)
	assert.False(t, m.Crosses(op.Point{X: 100}, op.Point{X: 150}))
	assert.True(t, m.Crosses(op.Point{X: 100}, op.Point{X: 200}))
}

func TestGraphFile(t *testing.T) {
	t.Parallel()
	problem := op.Problem{Sites: []op.Site{{ID: "A", Position: op.Point{X: 30}}, {ID: "B", Position: op.Point{X: 30, Y: 40}}, {ID: "C"}}}
	edges := "from,to,cost,oneway\nC,D,1,\nstart,lock,10,\nlock,A,25,\nA,lock,70,\nA,B,,yes\nA,A,1,\n"
	m, err := build(t, map[string]string{"graph": edges}, load.Survey{Sites: problem.Sites})
	require.NoError(t, err)
	costs, start := m.Bind(&problem), problem.StartNode()
	assert.Equal(t,
		[]float64{35, 80, 40, math.Inf(1), math.Inf(1)},
		[]float64{costs.Leg(start, 0), costs.Leg(0, start), costs.Leg(0, 1), costs.Leg(1, 0), costs.Leg(start, 2)})
}

func TestFilesThatDoNotFitTheSurveyAreRefused(t *testing.T) {
	t.Parallel()
	sites := []op.Site{{ID: "A"}}
	for message, tc := range map[string]struct {
		files  map[string]string
		survey load.Survey
	}{
		"set datum":           {map[string]string{"land": islet}, load.Survey{}},
		"look swapped":        {map[string]string{"land": swappedReef}, load.Survey{Datum: bay}},
		"--crs EPSG":          {map[string]string{"land": utmReef}, load.Survey{Datum: bay}},
		"does not go with":    {map[string]string{"land": wall, "graph": "from,to\nA,B"}, load.Survey{}},
		"the id of a site":    {map[string]string{"graph": "from,to,cost\nP,Q,1"}, load.Survey{Sites: sites}},
		"line 2 has no cost":  {map[string]string{"graph": "from,to\nA,Q"}, load.Survey{Sites: sites}},
		"current field: lati": {map[string]string{"current_file": "lat,lon,u,v\n120,30,0,0"}, load.Survey{Datum: bay}},
	} {
		_, err := build(t, tc.files, tc.survey)
		assert.ErrorContains(t, err, message)
	}
}

func TestSpeedControlReachesTheModel(t *testing.T) {
	t.Parallel()
	s := settings.Default()
	assert.False(t, load.Conditions(s).OverGround)
	require.NoError(t, s.Set("speed_control", "ground"))
	assert.True(t, load.Conditions(s).OverGround)
}
