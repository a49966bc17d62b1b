package sim

import (
	"testing"

	"github.com/stretchr/testify/require"
)

// BenchmarkBadDay sails days on the small battery, a new seed each time.
func BenchmarkBadDay(b *testing.B) {
	simulator := open(b, "../../sim/scenarios/bad-day.yaml")
	solves := 0
	for seed := uint64(0); b.Loop(); seed++ {
		for simulator.Scenario.Draw(seed).Scale != 1 {
			seed++
		}
		outcome, err := simulator.Sail(b.Context(), Replan, seed, nil)
		require.NoError(b, err)
		solves += outcome.Solves
	}
	b.ReportMetric(float64(solves)/float64(b.N), "solves/op")
}
