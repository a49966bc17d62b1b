package refine

import (
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/orienteer/orienteer/planner/internal/effort"
	"github.com/orienteer/orienteer/planner/internal/instance"
	"github.com/orienteer/orienteer/planner/internal/random"
	"github.com/orienteer/orienteer/planner/internal/repair"
	"github.com/orienteer/orienteer/planner/internal/testcase"
	"github.com/orienteer/orienteer/planner/internal/tour"
	"github.com/orienteer/orienteer/planner/op"
)

func grown(tb testing.TB, p op.Problem) *walker {
	tb.Helper()
	w := newWalker(instance.New(&p, instance.NewTriage(&p).Candidates), random.New(1, 0))
	w.grow(effort.Of(tb.Context(), 1))
	w.anneal(effort.Of(tb.Context(), 200), cooling{0.3, 0.3})
	return w
}

func TestRunningTotalsMatchRecomputation(t *testing.T) {
	for seed := range uint64(30) {
		w := grown(t, testcase.Mixed(seed, 20+4*int(seed)))
		fresh := newWalker(w.Instance, 0)
		for range 5 {
			w.explore(effort.Of(t.Context(), 50))
			w.anneal(effort.Of(t.Context(), 50), cooling{1, 1})
			fresh.Load(w.Path(nil), nil)
			require.InDelta(t, fresh.Cost, w.Cost, 1e-6)
			require.InDelta(t, fresh.Haul, w.Haul, 1e-6)
			fresh.Load(w.KeptPath(), nil)
			require.InDelta(t, fresh.Haul, w.best.Haul, 1e-6)
			require.LessOrEqual(t, fresh.Cost, w.Budget+1e-6)
		}
	}
}

// Long visits put a new route far over its budget, so a string is cut out while its nodes are still awake.
func TestARouteGrownOverItsBudgetIsLevelledSoundly(t *testing.T) {
	for seed := range uint64(2000) {
		p := testcase.Plane(seed, 12)
		costs := &served{Problem: p, visits: make([]float64, len(p.Sites))}
		for site := range costs.visits {
			costs.visits[site] = 0.4 * p.Budget * float64(site%3)
		}
		p.Costs = costs
		w := newWalker(instance.New(&p, testcase.All(&p)), random.New(seed, 0))
		w.grow(effort.Of(t.Context(), 1))
		sums := tour.Sum(w.Instance, w.Path(nil))
		require.Equal(t, sums.Count, w.Count, "seed %d", seed)
		require.InDelta(t, sums.Cost, w.Cost, 1e-6, "seed %d", seed)
	}
}

// served is a problem's straight lines, with visits that cost something.
type served struct {
	op.Problem
	visits []float64
}

func (s *served) Visit(site int) float64 { return s.visits[site] }
func (s *served) Symmetric() bool        { return true }

func TestAStepAllocatesNothingAndItsWorkDoesNotGrowWithTheProblem(t *testing.T) {
	const steps = 5000
	var work []int
	for _, n := range []int{500, 8000} {
		w := grown(t, testcase.Plane(0, n))
		for u := range w.Size + 2 {
			w.Near(u)
		}
		w.anneal(effort.Of(t.Context(), 2*n), cooling{0.1, 0.1})
		begun := w.Work
		require.Zero(t, testing.AllocsPerRun(steps, func() { w.step(0) }))
		work = append(work, w.Work-begun)
	}
	require.Less(t, work[1], 2*work[0])
}

func run(t *testing.T, p *op.Problem, lanes, iterations int, warm op.Route) *repair.Incumbent {
	t.Helper()
	best := repair.NewIncumbent(p)
	Run(t.Context(), Job{
		Instance: instance.New(p, instance.NewTriage(p).Candidates), Limit: effort.Of(t.Context(), iterations),
		Lanes: lanes, Workers: 2, Warm: warm,
		Offer: func(route op.Route) {
			if _, err := p.Check(route); err != nil {
				require.ErrorIs(t, err, op.ErrOverBudget)
			}
			best.Offer(route)
		},
	})
	return best
}

func TestAFarRichClumpIsPreferredToANearPoorOne(t *testing.T) {
	p := testcase.Plane(0, 200)
	p.Start, p.Budget = op.Point{}, 2150
	for i := range p.Sites {
		s := &p.Sites[i]
		if s.Position.X, s.Position.Y, s.Reward = s.Position.X/10+1000, s.Position.Y/10, 3; i%2 == 0 {
			s.Position.X, s.Reward = s.Position.X-1300, 1
		}
	}
	var near op.Route
	for i := 0; i < len(p.Sites); i += 2 {
		near = append(near, i)
	}
	require.InDelta(t, 300, run(t, &p, 1, 10_000, near).Score.Reward, 0)
}

// Single runs differ by about 1%, so several are added up.
func TestManyLanesShareALongRouteWithoutLoss(t *testing.T) {
	for name, problem := range map[string]func(uint64, int) op.Problem{"symmetric": testcase.Plane, "asymmetric": testcase.Skewed} {
		var many, one float64
		for seed := range uint64(4) {
			p := problem(seed, 900)
			many, one = many+run(t, &p, 5, 8000, nil).Score.Reward, one+run(t, &p, 1, 8000, nil).Score.Reward
		}
		require.Greater(t, many, 0.99*one, name)
	}
}

func BenchmarkStep(b *testing.B) {
	w := grown(b, testcase.Plane(0, 2000))
	w.anneal(effort.Of(b.Context(), 20_000), cooling{0.1, 0.1})
	b.ReportAllocs()
	for b.Loop() {
		w.step(0.1 * w.meanLeg())
	}
}
