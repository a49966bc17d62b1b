package settings

import (
	"path/filepath"
	"regexp"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

func TestEachUnsafeSettingIsNamedAndTheAdviceMendsIt(t *testing.T) {
	safe := values{"budget": "500Wh", "reserve": 0.05, "cost_margin": 0.3, "clearance": 10}
	require.Empty(t, layered(t, safe).Unsafe(true))
	advice := regexp.MustCompile(`; set (\w+) to (?:the strongest current to expect, such as )?([\d.]+\w*)`)
	for _, c := range []struct {
		change      values
		name, value string
	}{
		{values{"clearance": 0}, "clearance", "3"},
		{values{"clearance": 0, "visit_radius": 0}, "clearance", "2"},
		{values{"clearance": 2, "position_noise": 0.3}, "clearance", "3.9"},
		{values{"visit_radius": 0.2, "position_noise": 0.1}, "visit_radius", "0.3"},
		{values{"reserve": 0}, "reserve", "0.05"},
		{values{"budget": "3h", "reserve": 0}, "reserve", "0.05"},
		{values{"cost_margin": 0}, "cost_margin", "0.3"},
		{values{"battery_capacity": 432}, "budget", "432Wh"},
		{values{"budget": "9h", "battery_capacity": "532Wh"}, "budget", "19100s"},
		{values{"speed_control": "ground"}, "max_current", "0.5"},
		{values{"max_current": 2}, "speed", "4"},
	} {
		s := layered(t, safe, c.change)
		sentences := s.Unsafe(true)
		require.Len(t, sentences, 1, c.change)
		match := advice.FindStringSubmatch(sentences[0])
		require.NotNil(t, match, sentences[0])
		assert.Equal(t, []string{c.name, c.value}, match[1:])
		require.NoError(t, s.Set(match[1], match[2]))
		assert.Empty(t, s.Unsafe(true), c.change)
	}
}

func TestACurrentThatCannotBeStemmedIsUnsafeOverTheGroundToo(t *testing.T) {
	sentences := layered(t, values{"speed_control": "ground", "max_current": 3}).Unsafe(false)
	require.Len(t, sentences, 1)
	assert.Contains(t, sentences[0], "takes 5 m/s through the water")
}

func TestWhatIsNoRiskIsNotNamed(t *testing.T) {
	assert.Empty(t, layered(t, values{"budget": 350, "speed_control": "ground"}).Unsafe(false))
	assert.Empty(t, layered(t, values{"budget": "3h", "reserve": 0.1, "max_current": 0.5}).Unsafe(false))
}

func TestAPlanIsAdvisedOnlyWhatItCanBeGiven(t *testing.T) {
	s := layered(t, values{"budget": "500Wh", "speed_control": "ground"})
	sentences := s.UnsafeFor(Plan, true)
	require.Len(t, sentences, 3)
	for _, sentence := range sentences {
		assert.NotRegexp(t, "cost_margin|max_current", sentence)
	}
	require.NoError(t, s.Apply(values{"current": "0,0", "reserve": 0.05, "clearance": 3}))
	assert.Empty(t, s.UnsafeFor(Plan, true))
}

func TestTheShippedFilesAreSafe(t *testing.T) {
	paths, err := filepath.Glob("../../config/*.yaml")
	require.NoError(t, err)
	require.NotEmpty(t, paths)
	for _, path := range paths {
		file, err := ReadFile(path, "")
		require.NoError(t, err)
		s := Default()
		require.NoError(t, s.Apply(file.Values))
		charted := filepath.Base(path) != "orienteer.yaml" // the others get their charts at launch
		assert.Empty(t, s.Unsafe(charted), path)
		assert.Empty(t, s.UnsafeFor(Plan, charted), path)
	}
}
