package multitour

import (
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/orienteer/orienteer/planner/internal/fleet"
	"github.com/orienteer/orienteer/planner/internal/random"
	"github.com/orienteer/orienteer/planner/internal/testcase"
	"github.com/orienteer/orienteer/planner/op"
)

// After any number of steps, kept or undone, the running sums are those of the team's own check.
func TestRunningSumsAgreeWithTheCheck(t *testing.T) {
	for seed := range uint64(12) {
		sites := []int{40, 700}[seed%4/3] // The larger has more legs than are remembered.
		team := testcase.Team(seed, sites, testcase.TeamKind{Vehicles: 2 + int(seed%3), Plenty: float64(1 + seed%5)})
		var problems []*op.Problem
		for k := range team.Vehicles {
			problems = append(problems, new(team.Problem(k)))
		}
		c := New(fleet.New(&team, problems, fleet.NewTriage(&team, problems, 1)), random.New(seed, 0))
		c.best = fleet.Nothing
		c.load(nil)
		for range 60 {
			c.balanceIfComplete()
			temperature := c.setTerms()
			for range 20 {
				c.advance(temperature)
			}
			c.adapt()
			var routes []op.Route
			for k := range c.routes {
				routes = append(routes, c.Route(c.sites(nil, int32(k))))
			}
			score, err := team.Check(routes)
			if err != nil {
				require.ErrorIs(t, err, op.ErrOverBudget)
			}
			require.InDelta(t, score.Reward, c.totals.Reward, 1e-9)
			for k, r := range c.routes {
				require.Len(t, routes[k], r.count)
				require.InDelta(t, score.Routes[k].Cost, r.cost, 1e-7, "seed %d", seed)
				if c.balancing && seed%2 == 0 { // with no current
					require.InDelta(t, score.Routes[k].Seconds, r.pace*r.cost+r.idle, 1e-7, "seed %d", seed)
				}
			}
		}
	}
}
