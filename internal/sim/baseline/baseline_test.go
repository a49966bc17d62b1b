package baseline

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/orienteer/orienteer/planner"
	"github.com/orienteer/orienteer/planner/op"
)

func site(id string, x, y, reward float64) op.Site {
	return op.Site{ID: id, Position: op.Point{X: x, Y: y}, Reward: reward}
}

// ids routes a problem, checks the route, and names its sites.
func ids(t *testing.T, router Router, problem op.Problem) (names []string) {
	t.Helper()
	route, err := router(t.Context(), &problem, planner.Options{Iterations: 50, Workers: 1})
	require.NoError(t, err)
	_, err = problem.Check(route)
	require.NoError(t, err)
	for _, i := range route {
		names = append(names, problem.Sites[i].ID)
	}
	return names
}

func TestGreedyTakesTheBestRateThatLeavesTheEndInReach(t *testing.T) {
	problem := op.Problem{Budget: 360, Sites: []op.Site{site("A", 100, 0, 5), site("B", 0, 100, 3), site("far", -400, 0, 700), site("near", 0, 10, 1)}}
	assert.Equal(t, []string{"near", "A", "B"}, ids(t, Greedy(), problem))
	problem.Sites[1].Required = true
	assert.Equal(t, "B", ids(t, Greedy(), problem)[0])
}

func TestTheLawnmowerSweepsAGridInLanes(t *testing.T) {
	problem := op.Problem{Budget: 80, End: op.End{Kind: op.EndAnywhere}}
	for i := range 8 {
		problem.Sites = append(problem.Sites, site(fmt.Sprint(i), float64(10+10*(i%4)), float64(10*(i/4)), 1))
	}
	assert.Equal(t, []string{"0", "1", "2", "3", "7", "6", "5", "4"}, ids(t, Lawnmower(), problem))
}

func TestPlanOnceIgnoresNewsButKeepsToItsBudget(t *testing.T) {
	router := PlanOnce()
	problem := op.Problem{Budget: 350, Sites: []op.Site{site("A", 100, 0, 5), site("B", 0, 100, 3)}}
	first := ids(t, router, problem)
	require.Len(t, first, 2)

	problem.Sites = slices.Insert(problem.Sites, 0, site("new", 1, 1, 99))
	assert.Equal(t, first, ids(t, router, problem))
	problem.Budget = 250
	assert.Len(t, ids(t, router, problem), 1)
	problem.Budget = 350
	assert.Equal(t, first, ids(t, router, problem))
}

func TestEveryBaselineGetsHomeFromEveryStepOfAMission(t *testing.T) {
	for seed := range uint64(10) {
		for _, router := range []Router{PlanOnce(), Greedy(), Lawnmower()} {
			random := rand.New(rand.NewPCG(seed, 0))
			problem := op.Problem{Budget: 300, End: op.End{Kind: op.EndAtPoint}}
			for i := range 30 {
				problem.Sites = append(problem.Sites, site(fmt.Sprint(i), 100*random.Float64(), 100*random.Float64(), random.Float64()))
			}
			for route := ids(t, router, problem); len(route) > 0; route = ids(t, router, problem) {
				next := slices.IndexFunc(problem.Sites, func(s op.Site) bool { return s.ID == route[0] })
				problem.Budget += 1e-9 - problem.Leg(problem.StartNode(), next)
				problem.Start = problem.Sites[next].Position
				problem.Sites = slices.Delete(problem.Sites, next, next+1)
			}
			assert.Less(t, len(problem.Sites), 25)
		}
	}
}
