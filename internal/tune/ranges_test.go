package tune

import (
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/orienteer/orienteer/internal/settings"
)

func parseRanges(t *testing.T, texts ...string) []Range {
	t.Helper()
	ranges, err := ParseRanges(texts, settings.Default())
	require.NoError(t, err)
	return ranges
}

func TestADesignCoversEachRangeEvenly(t *testing.T) {
	ranges := parseRanges(t, "deadline=1ms..10s", "max-cluster-size=10..40", "horizon=0, 2km", "reserve=5%..0.2")
	trials := Design(ranges, 40, 1)
	require.Len(t, trials, 41)
	assert.Empty(t, trials[0])
	assert.Equal(t, trials, Design(ranges, 40, 1))

	quick, far := 0, 0
	for _, trial := range trials[1:] {
		s := settings.Default()
		require.NoError(t, s.Apply(trial))
		assert.InDelta(t, 25, s.MaxClusterSize, 15)
		assert.InDelta(t, 0.125, s.Reserve, 0.0751)
		if s.Deadline.Seconds() < 0.1 {
			quick++
		}
		if s.Horizon == 2000 {
			far++
		}
	}
	assert.InDelta(t, 20, quick, 1, "100 ms is half way, on a logarithmic scale")
	assert.Equal(t, 20, far)
}

func TestADesignRepeatsNoTrial(t *testing.T) {
	assert.Len(t, Design(parseRanges(t, "refine=true,false"), 10, 1), 3)
}

func TestABadRangeIsExplained(t *testing.T) {
	for text, want := range map[string]string{
		"deadline":                "is not name=low..high",
		"dedline=1..2":            `the nearest that can is "deadline"`,
		"visit_radius=1..99":      `"visit_radius" cannot be tuned`,
		"reserve=0 reserve=0.1":   "reserve has two ranges",
		"iterations=9 deadline=1": "tune either it or them",
		"deadline=2..1":           "2 is more than 1",
		"reserve=0..5":            "reserve: 5 is outside the range",
		"horizon=0,1h":            "does not go with a budget in m",
		"solver=search..exact":    "list its values with commas",
	} {
		_, err := ParseRanges(strings.Fields(text), settings.Default())
		assert.ErrorContains(t, err, want)
	}
}
