//go:build unix

package solver

import (
	"math"
	"os"
	"path/filepath"
	"testing"
	"time"

	"github.com/stretchr/testify/require"

	"github.com/orienteer/orienteer/planner/internal/testcase"
	"github.com/orienteer/orienteer/planner/op"
)

func script(text string) Command { return Command{"sh", "-c", text, "sh"} }

func TestACommandReadsAProblemFileAndPrintsARoute(t *testing.T) {
	p := op.Problem{Budget: 9, End: op.End{Kind: op.EndAtPoint}, Sites: []op.Site{{ID: `"$(x)`, Reward: 2, Required: true}}, Costs: &testcase.Matrix{
		Legs:   [][]float64{{0, 1, 2}, {3, 0, math.Inf(1)}},
		Visits: []float64{0.5},
	}}
	copied := filepath.Join(t.TempDir(), "copy")
	route, err := append(script(`cp "$2" "$1"; echo thinking; echo '[0]'`), copied).Solve(t.Context(), &p, op.Effort{Seed: 4})
	require.NoError(t, err)
	require.Equal(t, op.Route{0}, route)
	text, err := os.ReadFile(copied)
	require.NoError(t, err)
	require.JSONEq(t, `{"version": 1, "budget": 9, "seconds": 0, "seed": 4,
		"sites": [{"id": "\"$(x)", "x": 0, "y": 0, "z": 0, "reward": 2, "visit": 0.5, "required": true}],
		"legs": [[null, null, 2], [3, null, null], [null, null, null]]}`, string(text))
}

func TestAFailedCommandFallsBackToTheSearch(t *testing.T) {
	for want, c := range map[string]Command{
		`exit status 3: "out of memory"`: script("echo out of memory >&2; exit 3"),
		"not a list of site numbers":     script("echo done"),
		"null in its route":              script("echo '[null]'"),
		"site number 99":                 script("echo '[99]'"),
		"not found":                      {"no-such-orienteering-solver"},
	} {
		requireFallBack(t, batch(t, c), want)
	}
}

func TestACommandIsKilledAtTheClusterTime(t *testing.T) {
	b := batch(t, script("sleep 600 & wait"))
	b.ClusterTime = 20 * time.Millisecond
	requireFallBack(t, b, "killed at its time limit|did not answer in time")
}
