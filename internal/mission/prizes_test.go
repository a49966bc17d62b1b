package mission

import (
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/orienteer/orienteer/planner/op"
)

func TestPrizeFarFromTheRouteDisplacesSitesOnlyIfItIsInReach(t *testing.T) {
	problem := &op.Problem{Budget: 450, Sites: []op.Site{
		{ID: "near", Position: op.Point{X: 10}, Reward: 1},
		{ID: "far", Position: op.Point{X: 200}, Reward: 1},
		{ID: "prize", Position: op.Point{X: -200}, Reward: 100},
		{ID: "out of reach", Position: op.Point{Y: 900}, Reward: 1000},
	}}
	assert.ElementsMatch(t, op.Route{0, 2}, withPrizes(problem, op.Route{0, 1}))

	problem.Budget = 410
	problem.Sites[1].Required = true
	assert.Equal(t, op.Route{0, 1}, withPrizes(problem, op.Route{0, 1}))
}
