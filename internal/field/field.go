// Package field estimates a quantity over the water from samples of it, as a Gaussian process with a
// constant mean and the kernel exp(−d²/2ℓ²). See Rasmussen and Williams, "Gaussian Processes for Machine Learning" (2006).
//
// The field is flat: positions are metres east and north.
package field

import (
	"math"

	"github.com/paulmach/orb"
)

// Kernel is how a field hangs together.
type Kernel struct {
	Length float64 `json:"length"` // ℓ, in metres
	Noise  float64 `json:"noise"`  // the variance of a sample's error, as a share of the field's own
}

// Between is the correlation of the field at two points.
func (k Kernel) Between(a, b orb.Point) float64 {
	return math.Exp(-Squared(a, b) / (2 * k.Length * k.Length))
}

// Process is a field as it is believed to be before any sample.
type Process struct {
	Kernel
	Mean      float64 `json:"mean"`
	Deviation float64 `json:"deviation"`
}

// Sample is a value at a place. One whose value is NaN has been taken, or will be, but is not known here.
type Sample struct {
	At    orb.Point
	Value float64
}

// IsBlank says whether a sample lacks its value.
func (s Sample) IsBlank() bool { return math.IsNaN(s.Value) }

// Blanks are samples without values.
func Blanks(points []orb.Point) []Sample {
	samples := make([]Sample, len(points))
	for i, at := range points {
		samples[i] = Sample{at, math.NaN()}
	}
	return samples
}

// Places are where some samples lie.
func Places(samples []Sample) []orb.Point {
	points := make([]orb.Point, len(samples))
	for i, s := range samples {
		points[i] = s.At
	}
	return points
}

func values(samples []Sample) []float64 {
	all := make([]float64, len(samples))
	for i, s := range samples {
		all[i] = s.Value
	}
	return all
}

// Squared is the square of the distance between two points.
func Squared(a, b orb.Point) float64 { return (a[0]-b[0])*(a[0]-b[0]) + (a[1]-b[1])*(a[1]-b[1]) }

// Cell names the square of a grid in which a point lies.
func Cell(p orb.Point, side float64) [2]int64 {
	return [2]int64{int64(math.Floor(p[0] / side)), int64(math.Floor(p[1] / side))}
}

// Bound holds some points, of which there may be none.
func Bound(points []orb.Point) orb.Bound {
	if len(points) == 0 {
		return orb.Bound{}
	}
	return orb.MultiPoint(points).Bound()
}

// longer gives the axis along which a box is longer, and that length.
func longer(b orb.Bound) (axis int, length float64) {
	if b.Top()-b.Bottom() > b.Right()-b.Left() {
		axis = 1
	}
	return axis, b.Max[axis] - b.Min[axis]
}
