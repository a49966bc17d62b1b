package track

import (
	"math"
	"math/rand/v2"
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/orienteer/orienteer/planner/op"
)

// measure follows the corners in steps of the given length, with Gaussian noise, and gives the reading and the
// true length. If told, the odometer knows when the vehicle is due to turn.
func measure(corners []op.Point, step, noise float64, told bool) (reading, length float64) {
	random := rand.New(rand.NewPCG(1, 2))
	o := Odometer{Length: op.Point.Distance}
	o.Place(corners[0])
	for i := 1; i < len(corners); i++ {
		leg := corners[i-1].Distance(corners[i])
		steps := math.Ceil(leg / step)
		for k := 1.0; k <= steps; k++ {
			p := Between(corners[i-1], corners[i], k/steps)
			o.Travel(op.Point{X: p.X + noise*random.NormFloat64(), Y: p.Y + noise*random.NormFloat64()})
		}
		if length += leg; told {
			o.Turn()
		}
	}
	return o.Metres(), length
}

func wander(legs int, size float64) []op.Point {
	random := rand.New(rand.NewPCG(3, 4))
	corners := make([]op.Point, legs+1)
	for i := range corners {
		corners[i] = op.Point{X: size * random.Float64(), Y: size * random.Float64()}
	}
	return corners
}

func TestPosesWithoutJitterAreMeasuredExactly(t *testing.T) {
	for _, step := range []float64{0.03, 1, 10} {
		reading, length := measure(wander(40, 200), step, 0, false)
		assert.InDelta(t, length, reading, 1e-4, "steps of %g m", step)
	}
}

func TestJitterAddsLittleToATrack(t *testing.T) {
	for _, noise := range []float64{0.02, 0.5, 1.5} {
		for _, step := range []float64{0.1, 0.75, 1.5} {
			reading, length := measure(wander(20, 200), step, noise, true)
			assert.InEpsilon(t, length, reading, 0.02, "noise of %g m, steps of %g m", noise, step)
		}
	}
}

func TestJitterAtAnchorDoesNotAddUp(t *testing.T) {
	for _, noise := range []float64{0.02, 0.5, 2} {
		random := rand.New(rand.NewPCG(5, 6))
		o := Odometer{Length: op.Point.Distance}
		for range 36_000 {
			o.Travel(op.Point{X: noise * random.NormFloat64(), Y: noise * random.NormFloat64()})
		}
		assert.Less(t, o.Metres(), 15*noise)
	}
}

func TestSlowWanderWithinTheStatedNoiseDoesNotAddUp(t *testing.T) {
	o := Odometer{Length: op.Point.Distance, Noise: 1}
	for i := range 10_000 {
		sin, cos := math.Sincos(float64(i) / 50)
		o.Travel(op.Point{X: 1.5 * cos, Y: 1.5 * sin})
	}
	assert.Less(t, o.Metres(), 2.0)
}
