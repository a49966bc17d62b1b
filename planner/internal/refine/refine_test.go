package refine

import (
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/orienteer/orienteer/planner/internal/instance"
	"github.com/orienteer/orienteer/planner/internal/repair"
	"github.com/orienteer/orienteer/planner/internal/stop"
	"github.com/orienteer/orienteer/planner/internal/testcase"
	"github.com/orienteer/orienteer/planner/op"
)

func run(t *testing.T, p *op.Problem, workers, iterations int, warm op.Route) *repair.Incumbent {
	t.Helper()
	best := repair.NewIncumbent(p)
	Run(t.Context(), Job{
		Instance: instance.New(p, instance.NewTriage(p).Candidates), Limit: stop.Of(t.Context(), iterations),
		Workers: workers, Goroutines: 2, Warm: warm,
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
func TestManyWorkersShareALongRouteWithoutLoss(t *testing.T) {
	for name, problem := range map[string]func(uint64, int) op.Problem{"symmetric": testcase.Plane, "asymmetric": testcase.Skewed} {
		var many, one float64
		for seed := range uint64(4) {
			p := problem(seed, 900)
			many, one = many+run(t, &p, 5, 8000, nil).Score.Reward, one+run(t, &p, 1, 8000, nil).Score.Reward
		}
		require.Greater(t, many, 0.99*one, name)
	}
}
