package replan

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/orienteer/orienteer/internal/mission/budget"
	"github.com/orienteer/orienteer/internal/mission/notice"
	"github.com/orienteer/orienteer/internal/mission/track"
	"github.com/orienteer/orienteer/planner"
	"github.com/orienteer/orienteer/planner/op"
	"github.com/orienteer/orienteer/planner/travel"
)

// marginsOf holds back the length of the way home again, on 1,000 m.
func marginsOf(t *testing.T, sites []op.Site) *margins {
	t.Helper()
	model, err := travel.New(travel.Area{}, travel.Conditions{Unit: travel.Metres, Speed: 1})
	require.NoError(t, err)
	account := budget.NewAccount(&notice.Log{}, track.NewWater())
	account.Configure(budget.Config{Budget: 1000, CostMargin: 1}, model, model)
	problem := op.Problem{Sites: slices.Clone(sites), End: op.End{Kind: op.EndAtPoint}}
	problem.Costs = model.Bind(&problem)
	return newMargins(model, &problem, account.Balance(), 1000)
}

func never() bool { return false }

func TestARouteKeepsEveryMarginAndHasRoomForNoOtherSite(t *testing.T) {
	for seed := range uint64(100) {
		random, sites := rand.New(rand.NewPCG(seed, 0)), make([]op.Site, 12)
		for i := range sites {
			sites[i] = op.Site{ID: fmt.Sprint(i), Position: op.Point{X: 150 * random.NormFloat64(), Y: 150 * random.NormFloat64()}, Reward: 1 + random.Float64()}
		}
		keeps := func(order op.Route) bool {
			cost, at := 0.0, op.Point{}
			for _, site := range order {
				if cost, at = cost+at.Distance(sites[site].Position), sites[site].Position; cost+(1+headroom)*at.Distance(op.Point{}) > 1000 {
					return false
				}
			}
			return true
		}
		result := planner.Result{Route: random.Perm(len(sites))[:6]}
		marginsOf(t, sites).apply(&result, nil, never)
		require.True(t, keeps(result.Route), "seed %d", seed)
		for site := range sites {
			for rank := 0; rank <= len(result.Route) && !slices.Contains(result.Route, site); rank++ {
				require.False(t, keeps(slices.Insert(slices.Clone(result.Route), rank, site)), "seed %d", seed)
			}
		}
	}
}

func TestAFarRequiredSiteGoesFirstAndOneWithNoMarginIsTooFar(t *testing.T) {
	result := planner.Result{Route: op.Route{0, 1, 2}}
	marginsOf(t, []op.Site{
		{ID: "near", Position: op.Point{Y: 90}, Reward: 9}, {ID: "far", Position: op.Point{X: 310}, Required: true},
		{ID: "beyond", Position: op.Point{X: -400}, Reward: 99},
	}).apply(&result, nil, never)
	assert.Equal(t, op.Route{1, 0}, result.Route)
	assert.Equal(t, []planner.Skip{{Site: 2, Reason: op.TooFar}}, result.Skipped)
}
