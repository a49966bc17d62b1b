package route

import (
	"fmt"
	"math/rand/v2"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/orienteer/orienteer/internal/mission/budget"
	"github.com/orienteer/orienteer/internal/mission/notice"
	"github.com/orienteer/orienteer/internal/mission/sites"
	"github.com/orienteer/orienteer/internal/mission/track"
	"github.com/orienteer/orienteer/planner/op"
	"github.com/orienteer/orienteer/planner/travel"
)

func TestAFittedRouteKeepsTheBudgetAndTheMarginsByAFreshSum(t *testing.T) {
	model, err := travel.New(travel.Area{}, travel.Conditions{Unit: travel.Metres, Speed: 1})
	require.NoError(t, err)
	whole, cut := 0, 0
	for seed := range uint64(300) {
		random := rand.New(rand.NewPCG(seed, 0))
		somewhere := func() op.Point { return op.Point{X: 100 * random.NormFloat64(), Y: 100 * random.NormFloat64()} }
		limit, margin, vehicle := 1500*random.Float64(), float64(seed%3), somewhere()
		account := budget.NewAccount(&notice.Log{}, track.NewWater())
		account.Configure(budget.Config{Budget: limit, CostMargin: margin}, model, model)
		k := NewKeeper(Situation{
			Sites: sites.NewList(), Balance: account.Balance,
			Vehicle: func() track.Fix { return track.Fix{At: vehicle} }, End: func() op.End { return op.End{Kind: op.EndAtPoint} },
			ToServe: func(s op.Site) op.Site { return s }, Sampling: func(string) bool { return false },
		})
		k.Configure(Config{}, model)
		stops := make([]Stop, 5)
		for i := range stops {
			stops[i].Site = op.Site{ID: fmt.Sprint(i), Position: somewhere(), Reward: 1}
		}

		r := k.Fit(k.Link(stops))
		cost, at := 0.0, vehicle
		for i, stop := range r.Stops {
			if i == 0 {
				assert.LessOrEqual(t, (1+margin)*vehicle.Distance(op.Point{}), limit+1e-3)
				assert.LessOrEqual(t, vehicle.Distance(stop.Position)+(1+margin)*stop.Position.Distance(op.Point{}), limit+1e-3)
			}
			cost, at = cost+at.Distance(stop.Position), stop.Position
		}
		cost += at.Distance(op.Point{})
		assert.InDelta(t, cost, r.Cost(), 1e-6)
		assert.True(t, cost <= limit+1e-3 || len(r.Stops) == 0)
		if len(r.Stops) == len(stops) {
			whole++
		} else if len(r.Stops) > 0 {
			cut++
		}
	}
	assert.Greater(t, min(whole, cut), 30)
}
