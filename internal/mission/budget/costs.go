package budget

import (
	"math"

	"gonum.org/v1/gonum/spatial/r2"

	"github.com/orienteer/orienteer/internal/mission/track"
	"github.com/orienteer/orienteer/planner/travel"
)

// straight is the cosine of 20 degrees, within which two courses are the same.
const straight = 0.94

// costs learns from each window of the track what the water is doing, and what following a route costs beyond that.
type costs struct {
	travel Ratio  // what following the route cost, over what was planned
	course r2.Vec // the velocity of the last window, if it was driven and did not end in a turn
	steady bool   // the last window was
}

// learn takes a window that has just been entered in the count. A vehicle that lies idle, is
// sampling, or is being steered elsewhere, says nothing about what following a route costs.
func (l *costs) learn(c *count, turning bool, budget float64) {
	w, conditions := &c.window, c.sea.conditions
	ground, seconds := r2.Sub(plane(c.fix.At), plane(w.from)), c.entered.Seconds-w.opening.Seconds
	expected := conditions.MovingCost(c.metres(), c.metres()*w.pace)
	if conditions.OverGround {
		expected = track.Made(c.sea.model, w.from, c.fix.At).Cost
	}
	actual := c.entered.in(conditions.Unit) - w.opening.in(conditions.Unit)
	following := !w.held && w.progress > 0 && w.progress >= 0.7*expected && w.progress < math.Inf(1)

	// A turn, and the start that follows it, are slow in any water. A vehicle that hardly moves may be held by anything.
	driven := following && !turning && seconds >= windowSeconds/2 && math.Abs(w.moving-seconds) < 0.2*seconds && r2.Norm(ground) > 0.1*conditions.Speed*seconds
	level := math.Abs(c.fix.At.Z-w.from.Z) < 0.2*r2.Norm(ground)
	steady := driven && level && l.alike(r2.Scale(1/seconds, ground), conditions.Speed) && (conditions.Unit != travel.Metres || c.sea.timed)
	if steady {
		told := vector(c.sea.told.CurrentAt(track.Between(w.from, c.fix.At, 0.5)))
		c.sea.water.Sailed(track.Segment{Ground: ground, Seconds: seconds, Noise: c.fix.Tolerance / 4, Told: told, Follows: l.steady})
		c.laboured(r2.Norm(ground)/seconds, seconds)
	}
	if l.course, l.steady = (r2.Vec{}), steady; driven {
		l.course = r2.Scale(1/seconds, ground)
	}
	if planned := w.progress * repricing(c); following && actual <= slowest*planned && budget > 0 {
		l.travel.add(actual, planned, budget/2)
	}
}

// alike says whether a velocity carries on from that of the last window.
func (l *costs) alike(velocity r2.Vec, cruising float64) bool {
	return l.course != r2.Vec{} && r2.Cos(velocity, l.course) > straight && r2.Norm(r2.Sub(velocity, l.course)) < 0.3*cruising
}

// repricing is the window's cost in the current as now estimated, over its cost in the model, and at least 1. What
// the current explains is no overrun: it will be given back, or be priced into the next plan.
func repricing(c *count) float64 {
	conditions := c.sea.told.Conditions()
	current := r2.Add(vector(conditions.Current), c.sea.water.Correction())
	conditions.Current = travel.Current{East: current.X, North: current.Y}
	estimated, err := c.sea.model.With(conditions)
	if err != nil {
		return 1
	}
	factor := estimated.Straight(c.window.from, c.fix.At).Cost / c.sea.model.Straight(c.window.from, c.fix.At).Cost
	if !(factor > 1 && factor < math.Inf(1)) {
		return 1
	}
	return factor
}
