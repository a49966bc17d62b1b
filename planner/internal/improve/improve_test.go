package improve

import (
	"math"
	"math/rand/v2"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/orienteer/orienteer/planner/internal/testcase"
	"github.com/orienteer/orienteer/planner/op"
)

func cost(p *op.Problem, route op.Route) float64 {
	score, _ := p.Check(route)
	return score.Cost
}

func TestTheSameSitesComeBackAtNoMoreCost(t *testing.T) {
	for seed := range uint64(60) {
		p := testcase.Mixed(seed, int(seed))
		p.Horizon, p.Budget = 0, 1e6
		for _, improver := range []op.Improver{TwoOpt{}, ThreeOpt{}} {
			route := improver.Improve(t.Context(), &p, testcase.All(&p))
			require.ElementsMatch(t, testcase.All(&p), route)
			require.LessOrEqual(t, cost(&p, route), cost(&p, testcase.All(&p)))
		}
	}
}

func TestTwoOptUntanglesPointsOnACircle(t *testing.T) {
	p := op.Problem{Start: op.Point{X: 1}, Budget: 100, Sites: make([]op.Site, 11)}
	for i := range p.Sites {
		p.Sites[i].Position.Y, p.Sites[i].Position.X = math.Sincos(float64(i+1) * math.Pi / 6)
	}
	for seed := range uint64(20) {
		route := TwoOpt{}.Improve(t.Context(), &p, rand.New(rand.NewPCG(seed, 0)).Perm(11))
		require.InDelta(t, 24*math.Sin(math.Pi/12), cost(&p, route), 1e-9)
	}
}
