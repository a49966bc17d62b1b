package sequence

import (
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/orienteer/orienteer/planner/internal/instance"
	"github.com/orienteer/orienteer/planner/internal/random"
	"github.com/orienteer/orienteer/planner/internal/stop"
	"github.com/orienteer/orienteer/planner/internal/testcase"
	"github.com/orienteer/orienteer/planner/op"
)

// inATide is a chain whose present route is a greedy one, on a budget of about one period of the tide.
func inATide(seed uint64, sites int, swing float64) *chain {
	p := &op.Problem{Sites: testcase.Plane(seed, sites).Sites, Budget: 4000}
	for i := range p.Sites {
		at := &p.Sites[i].Position
		at.X, at.Y = 2*at.X, 2*at.Y
	}
	p.Costs = &testcase.Tidal{Problem: p, Swing: swing}
	c := newChain(newProblem(instance.New(p, testcase.All(p))), random.New(seed, 0))
	c.weights = weights{perSecond: 1}
	c.start(c.beamSearch(1, 0, 0, stop.Limit{}, 0, stop.Limit{}))
	return c
}

func TestThePotentialIsWhatTheTideAddsToTheWayToTheEnd(t *testing.T) {
	c := inATide(0, 2000, 0.5)
	potential := newPotential(&c.present, c.weights)
	for at := 0.0; at < c.present.arrival(c.present.last()); at += 97 {
		for u := int32(0); u < c.Size; u += 199 {
			_, seconds := c.exact(u, c.End, at)
			length := c.points[u].Distance(c.points[c.End])
			assert.InDelta(t, seconds-length, potential.at(c.points[u], c.points[c.End], at), 0.03*length)
		}
	}
	still := inATide(0, 50, 0)
	assert.Zero(t, newPotential(&still.present, still.weights))
}

func TestABeamWithThePotentialCollectsMoreInATide(t *testing.T) {
	var flat, sloped float64
	for seed := range uint64(4) {
		c := inATide(seed, 5000, 0.7)
		c.weights = weightsOf(&c.present)
		potential, price := newPotential(&c.present, c.weights), c.present.Reward
		c.start(c.beamSearch(32, price, 0, stop.Limit{}, 0, stop.Limit{}))
		flat, c.potential = flat+c.present.Reward, potential
		c.start(c.beamSearch(32, price, 0, stop.Limit{}, 0, stop.Limit{}))
		sloped += c.present.Reward
	}
	assert.Greater(t, sloped, 1.03*flat)
}
