package settings

import (
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

func TestRewriteChangesOnlyTheNamedValues(t *testing.T) {
	s := Default()
	require.NoError(t, s.Apply(map[string]any{"deadline": "50ms", "horizon": 300, "speed": 9}))
	for before, after := range map[string]string{
		`/**:
  ros__parameters:
    # Why it is so.
    deadline: 2.0 # seconds
orienteer:
  ros__parameters:
    budget: 12km
follower:
  ros__parameters:
    horizon: 1
`: `/**:
  ros__parameters:
    # Why it is so.
    deadline: 0.05 # seconds
orienteer:
  ros__parameters:
    budget: 12km
    settings_version: 1
    horizon: 300.0
follower:
  ros__parameters:
    horizon: 1
`,
		"budget: 5": `/**:
  ros__parameters:
    budget: 5
    settings_version: 1
    horizon: 300.0
    deadline: 0.05
`,
		"orienteer:\n  ros__parameters:\n": `orienteer:
  ros__parameters:
    settings_version: 1
    horizon: 300.0
    deadline: 0.05
`,
	} {
		got, err := s.Rewrite([]byte(before), "", "deadline", "horizon")
		require.NoError(t, err)
		assert.Equal(t, after, string(got))
	}
}
