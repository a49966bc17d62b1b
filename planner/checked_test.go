//go:build checked

package planner_test

import (
	"context"
	"flag"
	"math"
	"math/rand/v2"
	"strconv"
	"testing"
	"time"

	"github.com/stretchr/testify/require"

	"github.com/orienteer/orienteer/planner"
)

var solves = flag.Int("solves", 40, "how many seeded solves TestMixedSolvesKeepEveryInvariant makes")

// solveChecked relies on Solve to turn a broken invariant into a warning.
func solveChecked(t *testing.T, m mix, iterations float64, limit time.Duration) planner.Stop {
	t.Helper()
	ctx, cancel := context.WithTimeout(t.Context(), limit)
	defer cancel()
	t.Log(m)
	p := m.problem(t)
	options := m.options(&p, iterations)
	result, err := planner.Solve(ctx, p, options)
	require.NoError(t, err, m)
	require.Empty(t, result.Warnings, m)
	score, err := p.Check(result.Route)
	require.Equal(t, result.Shortfall > 0 || result.Late > 0, err != nil, "%v: %v", m, err)
	require.Equal(t, score, result.Score, m)
	if warm, err := p.Check(options.WarmStart); err == nil {
		require.False(t, warm.Better(score), "%v: the warm start was better", m)
	}
	return result.Stop
}

// Sizes are spread evenly in ratio, and every fortieth is the largest. One in four may have a clock.
func TestMixedSolvesKeepEveryInvariant(t *testing.T) {
	for seed := range uint64(*solves) {
		t.Run(strconv.FormatUint(seed, 10), func(t *testing.T) {
			r := rand.New(rand.NewPCG(seed, 6))
			draw := func() uint8 { return uint8(r.Uint32()) }
			m := mix{seed, uint16(2 * math.Pow(mostSites/2, r.Float64())), draw(), draw(), draw(), draw(), draw()}
			if seed%4 != 0 {
				m.extras &^= withWindows | withTide
			}
			if seed%40 == 39 {
				m.sites = mostSites
			}
			require.NotEqual(t, planner.Cancelled, solveChecked(t, m, 40_000, 5*time.Minute), "it hung")
		})
	}
}

// FuzzSolve takes the size as a logarithm, so that most inputs are quick. The fuzzer takes an input of
// ten seconds for a deadlock, so a slow solve is cancelled first; a stuck one then gives a warning.
func FuzzSolve(f *testing.F) {
	for i := range uint8(kindsOfCosts) {
		f.Add(uint64(i), 40+20*i, i, i, i, 250-30*i, uint8(withServiceTimes|1<<i))
	}
	f.Add(uint64(0), uint8(math.MaxUint8), uint8(scattered), uint8(stillWater), uint8(1), uint8(100), uint8(withServiceTimes))
	f.Fuzz(func(t *testing.T, seed uint64, size, layout, costs, end, budget, extras uint8) {
		sites := math.Round(math.Pow(mostSites+1, float64(size)/math.MaxUint8)) - 1
		solveChecked(t, mix{seed, uint16(sites), layout, costs, end, budget, extras}, 10_000, 2*time.Second)
	})
}
