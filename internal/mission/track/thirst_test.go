package track

import (
	"math"
	"testing"

	"github.com/stretchr/testify/assert"
	"gonum.org/v1/gonum/spatial/r2"
)

// meter gives a water five minutes of the power that a hull draws at 1 m/s over the ground, on a heading and in a current.
func meter(w *Water, draw float64, heading, current r2.Vec) {
	for range 30 {
		expected := r2.Sub(heading, w.Correction())
		multiple := draw * math.Pow(r2.Norm(r2.Sub(heading, current))/r2.Norm(expected), 3)
		w.Elapse(10)
		w.Drew(multiple, r2.Scale(-3/r2.Norm2(expected), expected), 0.03)
	}
}

func TestTheThirstyCaseCoversWhatOneHeadingHidesAndShrinksWithOthers(t *testing.T) {
	const draw = 1.25
	north, current := r2.Vec{Y: 1}, r2.Vec{Y: 0.3}
	wayBack := func(draw float64, current r2.Vec) float64 { return draw * math.Pow(r2.Norm(r2.Add(north, current)), 3) }
	w := NewWater()
	w.Configure(1, true)
	meter(w, draw, north, current)
	thirst := w.Thirst()
	assert.Less(t, wayBack(w.Draw(0), w.Correction()), 0.8*wayBack(draw, current), "the estimate alone is far too low")
	assert.InEpsilon(t, wayBack(draw, current), wayBack(thirst.Draw, r2.Add(w.Correction(), thirst.Shift)), 0.03)

	for _, heading := range []r2.Vec{{Y: -1}, {X: 1}, {X: -1}, north, {Y: -1}} {
		meter(w, draw, heading, current)
	}
	assert.Less(t, r2.Norm(w.Thirst().Shift), r2.Norm(thirst.Shift))
}
