package op

import (
	"math"
	"testing"

	"github.com/stretchr/testify/require"
)

func twoSites() Problem {
	return Problem{Budget: 12, BaseReward: 1, Sites: []Site{
		{ID: "a", Position: Point{X: 3}, Reward: 2},
		{ID: "b", Position: Point{X: 3, Z: -4}, Reward: 4, Required: true},
	}}
}

func TestCheckScoresEachKindOfEnd(t *testing.T) {
	for kind, cost := range map[EndKind]float64{EndAtStart: 12, EndAtPoint: 10, EndAnywhere: 7} {
		p := twoSites()
		p.End = End{kind, Point{Z: -4}}
		score, err := p.Check(Route{0, 1})
		require.NoError(t, err, "a cost equal to the budget fits")
		require.Equal(t, Score{Reward: 7, Cost: cost, Required: 1}, score)
	}
}

func TestCheckNamesTheBrokenRule(t *testing.T) {
	p := twoSites()
	_, err := p.Check(Route{0, 0})
	require.EqualError(t, err, `the route visits site "a" twice`)
	_, err = p.Check(Route{2})
	require.ErrorContains(t, err, "site number 2")
	p.Horizon = 6.9
	_, err = p.Check(Route{0, 1})
	require.ErrorIs(t, err, ErrOverBudget)
	p.Horizon, p.Budget = 0, math.Nextafter(12, 0)
	_, err = p.Check(Route{0, 1})
	require.ErrorIs(t, err, ErrOverBudget)
}

func TestValidateNamesTheSiteAndTheCause(t *testing.T) {
	for want, change := range map[string]func(p *Problem){
		`site "b": y is NaN`:                 func(p *Problem) { p.Sites[1].Position.Y = math.NaN() },
		`site "a": reward is negative`:       func(p *Problem) { p.Sites[0].Reward = -1 },
		`site "a": service time is +Inf`:     func(p *Problem) { p.Sites[0].ServiceTime = math.Inf(1) },
		`site "a": the id appears twice`:     func(p *Problem) { p.Sites[1].ID = "a" },
		"site 2 of 2 has no id":              func(p *Problem) { p.Sites[1].ID = "" },
		"budget is NaN":                      func(p *Problem) { p.Budget = math.NaN() },
		"end: x is +Inf":                     func(p *Problem) { p.End = End{EndAtPoint, Point{X: math.Inf(1)}} },
		"start: z is 1e+200, not a number w": func(p *Problem) { p.Start.Z = 1e200 },
	} {
		p := twoSites()
		change(&p)
		require.ErrorContains(t, p.Validate(), want)
	}
}

func TestScoresRankByRequiredThenRewardThenCost(t *testing.T) {
	ranked := []Score{{Reward: 1, Cost: 9, Required: 1}, {Reward: 5, Cost: 9}, {Reward: 0.3, Cost: 1}, {Reward: 0.30000000000000004, Cost: 2}}
	for i, a := range ranked {
		for j, b := range ranked {
			require.Equal(t, i < j, a.Better(b), "%v against %v", a, b)
		}
	}
}
