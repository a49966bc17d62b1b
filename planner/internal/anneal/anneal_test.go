package anneal

import (
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/orienteer/orienteer/planner/internal/instance"
	"github.com/orienteer/orienteer/planner/internal/local"
	"github.com/orienteer/orienteer/planner/internal/random"
	"github.com/orienteer/orienteer/planner/internal/stop"
	"github.com/orienteer/orienteer/planner/internal/testcase"
	"github.com/orienteer/orienteer/planner/op"
)

// grown has spread out from the empty route.
func grown(tb testing.TB, p op.Problem) *Chain {
	tb.Helper()
	c := New(instance.New(&p, instance.NewTriage(&p).Candidates), random.New(1, 0))
	c.Load([]int32{c.Start, c.End}, RoughMultiplier(c.Instance))
	Fit(c, stop.Of(tb.Context(), 1))
	Anneal(c, stop.Of(tb.Context(), 200), Cooling{0.3, 0.3})
	return c
}

func requireTotals(t *testing.T, want, got instance.Totals) {
	t.Helper()
	require.InDelta(t, want.Cost, got.Cost, 1e-6)
	require.InDelta(t, want.Reward, got.Reward, 1e-6)
	require.Equal(t, []int{want.Count, want.Required}, []int{got.Count, got.Required})
}

func TestRunningTotalsMatchRecomputation(t *testing.T) {
	for seed := range uint64(30) {
		c := grown(t, testcase.Mixed(seed, 20+4*int(seed)))
		for range 5 {
			Explore(c, stop.Of(t.Context(), 50))
			Anneal(c, stop.Of(t.Context(), 50), Cooling{1, 1})
			requireTotals(t, c.Sum(c.Path(nil)), c.Totals)
			requireTotals(t, c.Sum(c.KeptPath()), c.Best)
			require.LessOrEqual(t, c.Best.Cost, c.Budget)
		}
	}
}

// Long visits put a new route far over its budget, so a segment is cut out while its nodes are still awake.
func TestARouteGrownOverItsBudgetIsFittedSoundly(t *testing.T) {
	for seed := range uint64(2000) {
		p := testcase.Plane(seed, 12)
		costs := &served{Problem: p, visits: make([]float64, len(p.Sites))}
		for site := range costs.visits {
			costs.visits[site] = 0.4 * p.Budget * float64(site%3)
		}
		p.Costs = costs
		c := New(instance.New(&p, testcase.All(&p)), random.New(seed, 0))
		c.Load([]int32{c.Start, c.End}, RoughMultiplier(c.Instance))
		for range c.Random.Below(6) {
			if u, ok := c.AnyFree(); ok {
				at := local.InsertionAnywhere(c.Tour, u)
				at.Apply(c.Tour)
			}
		}
		c.Commit()
		Fit(c, stop.Of(t.Context(), 1))
		requireTotals(t, c.Sum(c.Path(nil)), c.Totals)
	}
}

// served is a problem's straight lines, with visits that cost something.
type served struct {
	op.Problem
	visits []float64
}

func (s *served) Visit(site int) float64 { return s.visits[site] }
func (s *served) Symmetric() bool        { return true }

func TestTheChargeIsTheIntegralOfTheWeight(t *testing.T) {
	p := Penalty{Budget: 100, Width: 20}
	for cost := 0.5; cost < 200; cost++ {
		require.InDelta(t, p.Weight(cost), (p.Charge(cost+0.01)-p.Charge(cost-0.01))/0.02, 1e-6)
	}
}

func TestAStepAllocatesNothingAndItsWorkDoesNotGrowWithTheProblem(t *testing.T) {
	const steps = 5000
	var work []int
	for _, n := range []int{500, 8000} {
		c := grown(t, testcase.Plane(0, n))
		for u := range c.Size + 2 {
			c.Near(u)
		}
		Anneal(c, stop.Of(t.Context(), 2*n), Cooling{0.1, 0.1})
		begun := c.Work
		require.Zero(t, testing.AllocsPerRun(steps, func() { step(c, 0) }))
		work = append(work, c.Work-begun)
	}
	require.Less(t, work[1], 2*work[0])
}

func BenchmarkStep(b *testing.B) {
	c := grown(b, testcase.Plane(0, 2000))
	Anneal(c, stop.Of(b.Context(), 20_000), Cooling{0.1, 0.1})
	b.ReportAllocs()
	for b.Loop() {
		step(c, 0.1*c.MeanLeg())
	}
}
