package sequence

import (
	"math"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/orienteer/orienteer/planner/internal/instance"
	"github.com/orienteer/orienteer/planner/internal/random"
	"github.com/orienteer/orienteer/planner/internal/repair"
	"github.com/orienteer/orienteer/planner/internal/stop"
	"github.com/orienteer/orienteer/planner/internal/testcase"
	"github.com/orienteer/orienteer/planner/op"
)

func TestEveryRouteThatAStepMakesAddsUpAsTheCheckDoes(t *testing.T) {
	for seed := range uint64(60) {
		p := testcase.Timed(seed, 30)
		c, seen := newChain(newProblem(instance.New(p, testcase.All(p))), random.New(seed, 0)), 0
		c.weights, c.price = weights{1 / p.Budget, 1 / p.Budget}, 10
		c.start(nil)
		tolerance := 1e-9
		if c.timescale > 0 {
			tolerance = 2e-3 // of interpolation
		}
		c.anneal(stop.Of(t.Context(), 2000), 10, 1, func(r *route) {
			score, err := p.Check(r.Route(r.sites(nil)))
			if seen++; c.timescale == 0 {
				require.NoError(t, err, "seed %d", seed)
			}
			require.InDelta(t, score.Cost, r.Cost, tolerance*p.Budget, "seed %d", seed)
			require.Equal(t, [2]float64{score.Reward, float64(score.Required)}, [2]float64{r.Reward, float64(r.Required)})
		})
		assert.Greater(t, seen, 20, "seed %d", seed)
	}
}

// With prices that never change and one price for waiting, the summaries are exact.
func TestAnInsertionIsJudgedAsInsertingItWould(t *testing.T) {
	verdicts := map[bool]int{}
	for seed := range uint64(200) {
		p := testcase.Timed(seed, 20)
		if p.Costs != nil {
			continue
		}
		c := newChain(newProblem(instance.New(p, testcase.All(p))), random.New(seed, 0))
		c.weights = weights{perSecond: 1}
		sites := c.beamSearch(1, 0, 0, stop.Limit{}, 0, stop.Limit{})
		c.start(sites[:len(sites)/2])
		for u := range c.Size {
			for rank := 1; rank <= c.present.last() && !c.taken[u]; rank++ {
				c.trial.copy(&c.present)
				c.trial.insert(u, rank)
				first, end := c.present.ranksFor(u)
				require.Equal(t, c.trial.fits, rank >= first && rank < end && c.present.effortAt(u, rank, c.weights, 1) < math.Inf(1), "seed %d", seed)
				verdicts[c.trial.fits]++
			}
		}
	}
	assert.Greater(t, min(verdicts[true], verdicts[false]), 200)
}

func TestWithoutTheProofTheSearchStillFindsWhatBruteForceDoes(t *testing.T) {
	const problems = 200
	optimal := 0
	for seed := range uint64(problems) {
		p := testcase.Timed(seed, 7)
		best, limit := repair.NewIncumbent(p), stop.Of(t.Context(), 1000)
		s := New(instance.New(p, testcase.All(p)), 2, 1, seed, func(route op.Route) { best.Offer(route) })
		s.Greedy(limit)
		s.Run(limit)
		if want, found := testcase.BruteForceTimed(p); !found || want.Reward == best.Score.Reward && want.Required == best.Score.Required {
			optimal++
		}
	}
	assert.GreaterOrEqual(t, optimal, problems*99/100)
}

func TestReorderingSuitsALongRouteToTheTide(t *testing.T) {
	saved := 0.0
	for seed := range uint64(4) {
		p := &op.Problem{Sites: testcase.Plane(seed, 300).Sites, Budget: 1e6}
		p.Costs = &testcase.Tidal{Problem: p, Swing: 0.9}
		in := instance.New(p, testcase.All(p))
		c := newChain(newProblem(in), random.New(seed, 0))
		c.weights = weights{perCost: 1}
		sites := c.beamSearch(1, 0, 0, stop.Limit{}, 0, stop.Limit{})
		before, _ := p.Check(in.Route(sites))
		after, err := p.Check(in.Route(c.reorder(sites, before.Cost/2, stop.Limit{})))
		require.NoError(t, err)
		assert.Equal(t, before.Reward, after.Reward)
		assert.LessOrEqual(t, after.Cost, 1.002*before.Cost)
		saved += (1 - after.Cost/before.Cost) / 4
	}
	assert.Greater(t, saved, 0.02)
}
