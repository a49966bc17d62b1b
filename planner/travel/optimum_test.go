package travel_test

import (
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/orienteer/orienteer/planner/op"
	"github.com/orienteer/orienteer/planner/travel"
)

// bruteForce tries every order of every choice of sites.
func bruteForce(problem *op.Problem) (best op.Score, feasible bool) {
	var extend func(at int, visited uint, score op.Score)
	extend = func(at int, visited uint, score op.Score) {
		whole := score
		if whole.Cost += problem.Leg(at, problem.EndNode()); whole.Cost <= problem.Budget && (!feasible || whole.Better(best)) {
			best, feasible = whole, true
		}
		for i, site := range problem.Sites {
			next := op.Score{Reward: score.Reward + site.Reward, Cost: score.Cost + (problem.Leg(at, i) + problem.Visit(i)), Required: score.Required}
			if site.Required {
				next.Required++
			}
			if visited&(1<<i) == 0 && next.Cost <= problem.Budget {
				extend(i, visited|1<<i, next)
			}
		}
	}
	extend(problem.StartNode(), 0, op.Score{})
	return best, feasible
}

func TestPlannerFindsTheOptimumWithCurrentsServiceAndRequiredSites(t *testing.T) {
	t.Parallel()
	const problems = 1000
	optimal := 0
	for seed := range problems {
		r := seeded(seed)
		var area travel.Area
		if seed%4 == 0 {
			area.Currents = randomField(r)
		}
		m := model(t, area, travel.Conditions{Unit: travel.Seconds, Speed: 1.5, Current: travel.Current{East: 2.6*r.Float64() - 1.3, North: 2*r.Float64() - 1}})
		points := afloat(r, nil, 0, 3+r.IntN(9))
		problem := op.Problem{Start: points[0], End: op.End{Kind: op.EndKind(seed % 3), Position: points[1]}, Sites: sitesAt(points[2:]...), Budget: 600 + 3500*r.Float64()}
		for i := range problem.Sites {
			site := &problem.Sites[i]
			site.Reward, site.ServiceTime, site.Required = float64(1+r.IntN(20)), 200*r.Float64(), r.IntN(5) == 0
		}
		result := solve(t, m, problem)
		problem.Costs = m.Bind(&problem)
		best, feasible := bruteForce(&problem)
		score, err := problem.Check(result.Route)
		require.Equal(t, feasible, err == nil, "seed %d: %v", seed, err)
		if !feasible || score.Required == best.Required && score.Reward == best.Reward {
			optimal++
		}
	}
	t.Logf("%d of %d optimal", optimal, problems)
	assert.GreaterOrEqual(t, optimal, problems*99/100)
}
