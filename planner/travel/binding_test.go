package travel_test

import (
	"testing"

	"github.com/paulmach/orb"
	"github.com/stretchr/testify/require"

	"github.com/orienteer/orienteer/planner"
	"github.com/orienteer/orienteer/planner/op"
	"github.com/orienteer/orienteer/planner/travel"
)

func TestAProblemThatChangesAfterBindIsRefusedOrStillPricedRight(t *testing.T) {
	t.Parallel()
	m := model(t, travel.Area{Chart: &travel.Chart{Land: orb.MultiPolygon{box(40, -10, 60, 10)}}}, travel.Conditions{Unit: travel.Seconds, Speed: 1})
	ends := []op.End{{}, {Kind: op.EndAnywhere}, {Kind: op.EndAtPoint}, {Kind: op.EndAtPoint, Position: xy(0, 70)}}
	for name, c := range map[string]struct {
		change  func(*op.Problem)
		refusal string
	}{
		"dropped":  {func(p *op.Problem) { p.Sites = p.Sites[1:] }, "the number of sites has gone from 2 to 1"},
		"swapped":  {func(p *op.Problem) { p.Sites[0], p.Sites[1] = p.Sites[1], p.Sites[0] }, "place in the list"},
		"moved":    {func(p *op.Problem) { p.Sites[0].Position.Z = -3 }, "position"},
		"slower":   {func(p *op.Problem) { p.Sites[1].ServiceTime = 9 }, "service time"},
		"start":    {func(p *op.Problem) { p.Start.Y = 1 }, "the start has moved"},
		"end":      {func(p *op.Problem) { p.End = op.End{Kind: op.EndAtPoint, Position: xy(5, 5)} }, "the end has moved"},
		"reward":   {change: func(p *op.Problem) { p.Sites[0].Reward, p.Budget = 7, 300 }},
		"return":   {change: func(p *op.Problem) { p.End = ends[0] }},
		"open":     {change: func(p *op.Problem) { p.End = ends[1] }},
		"at start": {change: func(p *op.Problem) { p.End = ends[2] }},
	} {
		for _, end := range ends {
			problem := op.Problem{Sites: sitesAt(xy(100, 0), xy(5000, 0)), Budget: 20_000, End: end}
			problem.Costs = m.Bind(&problem)
			c.change(&problem)
			result, err := planner.Solve(t.Context(), problem, planner.Options{Iterations: 2000})
			switch {
			case c.refusal != "":
				require.ErrorContains(t, err, c.refusal, name)
			case err != nil:
				require.ErrorContains(t, err, "the end has moved", name)
			default:
				require.InDelta(t, solve(t, m, problem).Cost, result.Cost, 1e-9, "%s, from %v", name, end)
			}
		}
	}
}
