package scenario

import (
	"math"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/orienteer/orienteer/planner/op"
)

const mapsAPoint = "settings: {budget: 100, correlation_length: 50}\nsites: [{id: a, at: [1, 2]}]\n"

func sailed(t *testing.T, content string) (*Scenario, error) {
	t.Helper()
	s, err := read(t, content)
	if err != nil {
		return nil, err
	}
	return s.For(s.Settings)
}

func TestAFormulaIsArithmetic(t *testing.T) {
	for text, want := range map[string]float64{
		"1 + 2 * x - y / 8": 6.5, "-(x - 1) * -2": 4, "hypot(x, y) + pow(x, 2)": 14, "a * cos(pi)": -7, "1/2 + 010 + 1e-1": 10.6, "max(x, min(y, 9))": 4,
	} {
		s, err := sailed(t, mapsAPoint+"field: {with: {a: 7}, formula: '"+text+"'}")
		require.NoError(t, err, text)
		assert.InDelta(t, want, s.Draw(0).Field.At(op.Point{X: 3, Y: 4}), 1e-12, text)
	}
}

func TestFaultsOfAFieldAreNamed(t *testing.T) {
	const plume = "plume: {source: [0, 0], toward: 0, length: 100, width: 50, peak: 1}\n"
	for content, words := range map[string]string{
		mapsAPoint + "field: {formula: x^2}":                     "line 3: field: formula: write a power as pow(x, 2)",
		mapsAPoint + "field: {formula: x // 2}":                  "not arithmetic",
		mapsAPoint + "field: {formula: z}":                       `"z" is not one of`,
		mapsAPoint + "field: {formula: 'sin(x, y)'}":             `there is no "sin" of 2 values`,
		mapsAPoint + "field: {formula: x % 2}":                   `there is no "%"`,
		mapsAPoint + "field: {formula: os.Exit(1)}":              "not arithmetic",
		mapsAPoint + "field: {formula: 2 x}":                     "at line:column 1:3",
		mapsAPoint + "field: {formula: x, with: {x: 1}}":         "already has a meaning",
		mapsAPoint + "field: {file: planar.csv}":                 "it is not a GeoTIFF",
		mapsAPoint + "field: {noise: 1}":                         "one of file, formula and the scenario's plume",
		mapsAPoint + plume + "field: {formula: x}":               "one of file, formula and the scenario's plume",
		"sites: [{id: a, at: [1, 2]}]\nfield: {formula: x}":      "only with a correlation_length",
		"sites: [{id: a, at: [1, 2]}]\n" + plume:                 "reach is missing",
		"settings: {correlation_length: 5}\nfield: {formula: x}": "sites is missing",
	} {
		_, err := sailed(t, content)
		assert.ErrorContains(t, err, words)
	}
}

func TestAPlumeThatIsMappedIsTheFieldAndChangesNoReward(t *testing.T) {
	s, err := sailed(t, mapsAPoint+"plume: {source: [1, 2], toward: 0, length: 100, width: 50, peak: 9, reach: 60}\nfield: {noise: 0.5, spikes: 10%}")
	require.NoError(t, err)
	c, random, wild := s.Draw(0), stream(0, 0), 0
	site, _ := c.NewSurvey().Sample("a")
	assert.InDelta(t, 1, site.Reward, 0)
	for range 1000 {
		if !(math.Abs(c.Field.Read(site.Position, random)-9) < 2.5) {
			wild++
		}
	}
	assert.InDelta(t, 100, wild, 30)
}
