package scenario

import (
	"math"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/orienteer/orienteer/internal/settings"
	"github.com/orienteer/orienteer/planner/op"
)

const everyKey = `scenario_version: 1
name: Trial
description: One of everything.
parameters: boat.yaml
settings: {budget: 2km, land: [isle.geojson]}
start: [[-5, 5], 0]
sites:
  - {id: A, at: [100, 0], reward: 5, service_time: 1min, required: true}
  - {id: grid, at: [0, 1km], size: [100, 50], spacing: 50}
  - {id: patch, at: [500, 500], size: [10, 10], count: 3, reward: [2, 4]}
vehicle: {max_turn_rate: 90, acceleration: 1, position_noise: 0.3, position_drift: 1, power_factor: [85%, 115%], battery_step: 0, step: 250ms}
unknown_current: {speed: 0.3, toward: 90}
plume: {source: [0, 1000], toward: 0, length: 400, width: 100, peak: 10, background: 0.5, reach: 25}
events:
  - {after: 10min, battery_sag: 10%, unknown_current: {speed: 1kn, toward: 180}}
  - after: 60
    note: News
    rewards: {at: [100, 0], radius: 1, times: 3}
    sites: [{id: B, at: [0, 100]}]
`

// read writes a scenario and the files beside it, and reads it.
func read(t *testing.T, content string) (*Scenario, error) {
	t.Helper()
	folder := t.TempDir()
	for name, data := range map[string]string{
		"trial.yaml": content,
		"boat.yaml":  "/**:\n  ros__parameters: {budget: 5, speed: 2, map: harbour.yaml}",
		"planar.csv": "id,x,y,reward\nP,1,2,3\n",
		"globe.csv":  "id,lat,lon\nG,-33.7226766699,150.6740630167\n",
	} {
		require.NoError(t, os.WriteFile(filepath.Join(folder, name), []byte(data), 0o600))
	}
	return Read(filepath.Join(folder, "trial.yaml"))
}

func TestEveryKeyIsRead(t *testing.T) {
	s, err := read(t, everyKey)
	require.NoError(t, err)
	assert.Equal(t, [2]float64{2000, 2}, [2]float64{s.Settings.Budget, s.Settings.Speed})
	assert.Equal(t, []string{filepath.Join(filepath.Dir(s.Files[0]), "isle.geojson")}, s.Settings.Land)
	assert.Equal(t, "harbour.yaml", s.Settings.Map, "a parameter file's paths mean what they mean to the node")

	c := s.Draw(7)
	require.Len(t, c.Sites, 1+6+3)
	assert.Equal(t, op.Site{ID: "A", Position: op.Point{X: 100}, Reward: 5, ServiceTime: 60, Required: true}, c.Sites[0])
	assert.Equal(t, op.Site{ID: "grid-6", Position: op.Point{X: 50, Y: 1025}, Reward: 1}, c.Sites[6])
	assert.InDelta(t, 500, c.Sites[9].Position.X, 5)
	assert.InDelta(t, 0.3, c.Current.X, 1e-12)
	assert.InDelta(t, math.Pi/2, c.Vehicle.Hull.MaxTurnRate, 1e-12)
	assert.InDelta(t, 1, c.Vehicle.PowerFactor, 0.15)
	assert.Equal(t, "News", c.Events[0].Note)
	assert.InDelta(t, -0.5144, c.Events[1].Current.Y, 1e-4)

	assert.Equal(t, c, s.Draw(7))
	assert.NotEqual(t, c.Start, s.Draw(8).Start)
}

func TestAnotherParameterFileInheritsNothingFromTheScenariosOwn(t *testing.T) {
	s, err := read(t, strings.Replace(everyKey, "budget: 2km", "budget: 2km, horizon: 500, reserve: 0.1", 1))
	require.NoError(t, err)
	file := settings.Default()
	require.NoError(t, file.Apply(map[string]any{"budget": "1h", "reserve": 0, "land": ""}))
	under, kept, err := s.Under(file)
	require.NoError(t, err)
	assert.Equal(t, []string{"land"}, kept)
	assert.Equal(t, kept, under.Changed(file))
}

func TestAScenariosBatteryUnitNeverRelabelsAnotherFilesCapacity(t *testing.T) {
	s, err := read(t, "sites: [{id: A, at: [1, 2]}]\nsettings: {budget: 2km, battery_capacity: 3600, battery_unit: s}")
	require.NoError(t, err)
	file := settings.Default()
	require.NoError(t, file.Apply(map[string]any{"budget": "500Wh", "battery_capacity": 532, "hotel_power": 12}))
	under, _, err := s.Under(file)
	require.NoError(t, err)
	amount, unit := under.Capacity()
	assert.Equal(t, []any{532.0, settings.WattHours}, []any{amount, unit})
}

func TestSiteFilesAreReadIntoTheLocalFrame(t *testing.T) {
	const files = "sites: [{file: planar.csv}, {file: globe.csv}]\n"
	_, err := read(t, files)
	require.ErrorContains(t, err, "globe.csv is in latitude and longitude: under settings, set datum")

	s, err := read(t, files+"settings: {datum: [-33.724223, 150.679736]}")
	require.NoError(t, err)
	c := s.Draw(0)
	assert.Equal(t, op.Site{ID: "P", Position: op.Point{X: 1, Y: 2}, Reward: 3}, c.Sites[0])
	assert.InDelta(t, 0, c.Sites[1].Position.Distance(op.Point{X: -525.79, Y: 171.50}), 0.1)
}

func TestAFaultIsNamedWithItsLine(t *testing.T) {
	for want, edit := range map[string][2]string{
		`line 11: unknown key "position_nose"; the nearest is "position_noise"`: {"position_noise", "position_nose"},
		`line 5: unknown key "budgte"; the nearest is "budget"`:                 {"budget", "budgte"},
		`line 14: unknown key "event"; the nearest is "events"`:                 {"events", "event"},
		`line 5: budget: "far" is not a number`:                                 {"2km", "far"},
		"line 3: name is already set on line 2":                                 {"description", "name"},
		"line 1: scenario_version: the file has version 2":                      {"version: 1", "version: 2"},
		"line 10: reward: in [low, high], 4 is more than 2":                     {"[2, 4]", "[4, 2]"},
		`line 8: reward: ".nan" is not a number`:                                {"reward: 5", "reward: .nan"},
		"line 8: at: expected [east, north]":                                    {"[100, 0]", "100"},
		"line 8: required: expected true or false":                              {"true", "maybe"},
		"line 9: size goes with count or spacing":                               {", spacing: 50", ""},
		"line 10: count: 2.5 is not a whole number":                             {"count: 3", "count: 2.5"},
		"line 12: unknown_current: toward is missing":                           {", toward: 90", ""},
		"line 3: description: a scenario cannot use YAML aliases":               {"Trial\ndescription: One of everything.", "&a x\ndescription: *a"},
		"sites are over the limit of 200000":                                    {"spacing: 50", "spacing: 0.001"},
		`site "grid-1": the id appears twice`:                                   {"id: patch", "id: grid"},
		"parameters: open ":                                                     {"boat.yaml", "ship.yaml"},
		"goes on after ---":                                                     {"events:", "---\nevents:"},
		"the scenario is empty":                                                 {everyKey, "# nothing"},
		"at most 1048576 bytes":                                                 {"Trial", strings.Repeat("x", maxFileSize)},
	} {
		_, err := read(t, strings.Replace(everyKey, edit[0], edit[1], 1))
		require.ErrorContains(t, err, want)
		assert.ErrorContains(t, err, "trial.yaml: ")
	}
}

func TestAnEventRescalesAndAdds(t *testing.T) {
	s, err := read(t, everyKey)
	require.NoError(t, err)
	c := s.Draw(0)
	updates := c.NewSurvey().Apply(c.Events[0])
	require.Len(t, updates, 2)
	assert.InDelta(t, 15, updates[0].Reward, 0)
	assert.Equal(t, "B", updates[1].ID)
}

func TestASampleMovesTheRewardsNearbyTowardsWhatItFound(t *testing.T) {
	s, err := read(t, everyKey)
	require.NoError(t, err)
	survey := s.Draw(0).NewSurvey()

	sampled, raised := survey.Sample("grid-5")
	assert.InDelta(t, 0.5+10*math.Exp(-2.0/256), sampled.Reward, 1e-9)
	require.Len(t, raised, 5)
	for _, site := range raised {
		assert.Greater(t, site.Reward, 1.0)
		assert.Less(t, site.Reward, sampled.Reward)
	}
	_, lowered := survey.Sample("patch-1")
	require.Len(t, lowered, 2)
	assert.Less(t, lowered[0].Reward, 1.1)
}

func TestThePlumeHasItsLevelAlongEachContour(t *testing.T) {
	p := Plume{Downstream: direction(30), Length: 400, Width: 100, Peak: 8}
	for i, ring := range p.Contours() {
		for _, at := range ring {
			require.InDelta(t, 2*(i+1), p.Value(op.Point{X: at[0], Y: at[1]}), 1e-9)
		}
	}
}

func FuzzParse(f *testing.F) {
	f.Add([]byte(everyKey))
	f.Add([]byte(everyMishap))
	f.Fuzz(func(t *testing.T, data []byte) {
		d, err := parse(data)
		if err != nil {
			return
		}
		c := d.Draw(1)
		survey := c.NewSurvey()
		for _, event := range c.Events {
			require.NoError(t, op.ValidateSites(survey.Apply(event)))
		}
		for _, site := range c.Sites[:min(len(c.Sites), 3)] {
			_, updates := survey.Sample(site.ID)
			require.NoError(t, op.ValidateSites(updates))
		}
	})
}
