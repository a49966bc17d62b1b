package audit

import (
	"testing"

	"github.com/paulmach/orb"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/orienteer/orienteer/planner/op"
	"github.com/orienteer/orienteer/planner/travel"
)

// harbour has an island between A and B, and counts seconds at 1 m/s.
func harbour(t *testing.T) (*op.Problem, *travel.Model, *travel.Costs) {
	t.Helper()
	island := orb.Bound{Min: orb.Point{40, 40}, Max: orb.Point{60, 60}}.ToPolygon()
	model, err := travel.New(travel.Area{Chart: &travel.Chart{Land: orb.MultiPolygon{island}}}, travel.Conditions{Unit: travel.Seconds, Speed: 1, VisitRadius: 3})
	require.NoError(t, err)
	problem := &op.Problem{Budget: 300, Sites: []op.Site{
		{ID: "A", Position: op.Point{X: 100}, Reward: 5, ServiceTime: 10},
		{ID: "B", Position: op.Point{Y: 100}, Reward: 3, Required: true},
		{ID: "passed", Position: op.Point{X: 50, Y: 2}, Reward: 1},
		{ID: "needs a stop", Position: op.Point{X: 70}, Reward: 1, ServiceTime: 10},
	}}
	costs := model.Bind(problem)
	problem.Costs = costs
	return problem, model, costs
}

func TestLineFindsTheLegsThatBreakTheRules(t *testing.T) {
	problem, model, _ := harbour(t)
	report := Line(problem, model, []op.Point{{X: 100}, {Y: 100}})

	assert.Equal(t, op.Route{2, 0, 1}, report.Visited)
	assert.Equal(t, 9.0, report.Reward)
	assert.InDelta(t, 351.42, report.Cost, 0.01)
	require.Len(t, report.Legs, 3, "the way home is added")
	assert.Equal(t, []bool{false, true, false}, []bool{report.Legs[0].OnLand, report.Legs[1].OnLand, report.Legs[2].OnLand})
	assert.Equal(t, "A B", report.Legs[1].From+" "+report.Legs[1].To)
	assert.Equal(t, 2, report.OverBudget)
	assert.False(t, report.OK())
}

func TestLineAllowsForRoundedPositions(t *testing.T) {
	problem, model, _ := harbour(t)
	problem.Budget = 200
	report := Line(problem, model, []op.Point{{X: 0.005}, {Y: 100.00001}, {X: 0.005}})
	assert.Len(t, report.Legs, 2)
	assert.True(t, report.OK())
}

func TestOrderGoesRoundLandAndCountsASiteOnce(t *testing.T) {
	problem, _, costs := harbour(t)
	problem.Budget = 1000
	want, err := problem.Check(op.Route{0, 1})
	require.NoError(t, err)
	report := Order(problem, op.Route{0, 0, 1}, costs.WayAt)
	assert.InDelta(t, want.Cost, report.Cost, 1e-9)
	assert.Equal(t, want.Reward, report.Reward)
	assert.True(t, report.OK())

	report = Order(problem, op.Route{0}, costs.WayAt)
	assert.Equal(t, []int{1}, report.MissedRequired)
	assert.False(t, report.OK())
}
