package track

import (
	"math"

	"gonum.org/v1/gonum/spatial/r2"
)

// Thirst is the case that the hull draws more than the estimate. To fit the power
// that has been measured, the current must then have been fairer on the headings sailed.
type Thirst struct {
	Draw  float64 // as [Water.Draw]
	Shift r2.Vec  // from the estimated current, as a share of the cruising speed
}

// Thirst is the thirstiest case to allow for: as thirsty as hulls commonly are, held to between one and two standard deviations.
func (w *Water) Thirst() Thirst {
	const common = 1.25
	if !w.OverGround() {
		return Thirst{Draw: 1}
	}
	draw := max(w.Draw(1), min(w.Draw(2), common))
	gain := (math.Cbrt(draw) - w.state.AtVec(2)) / w.covariance.At(2, 2)
	return Thirst{draw, r2.Vec{X: gain * w.covariance.At(0, 2), Y: gain * w.covariance.At(1, 2)}}
}
