package track

import (
	"math"
	"math/rand/v2"
	"testing"

	"github.com/stretchr/testify/assert"
	"gonum.org/v1/gonum/spatial/r2"
)

// cruise sails a vehicle that holds 1.5 m/s through the water on each of some headings for a minute.
func cruise(w *Water, random *rand.Rand, told, current r2.Vec, headings int) {
	for range headings {
		sin, cos := math.Sincos(2 * math.Pi * random.Float64())
		for i := range 6 {
			ground := r2.Vec{X: 10*(1.5*cos+current.X) + 0.5*random.NormFloat64(), Y: 10*(1.5*sin+current.Y) + 0.5*random.NormFloat64()}
			w.Elapse(10)
			w.Sailed(Segment{Ground: ground, Seconds: 10, Noise: 0.4, Told: told, Follows: i > 0})
			w.Told(told)
		}
	}
}

func TestTheTrackShowsTheCurrentAsItTurns(t *testing.T) {
	for seed := range uint64(20) {
		random, w := rand.New(rand.NewPCG(seed, 0)), NewWater()
		w.Configure(1.5, false)
		told, current := r2.Vec{X: 0.2}, r2.Rotate(r2.Vec{X: 0.7}, float64(seed), r2.Vec{})
		for range 2 {
			cruise(w, random, told, current, 12)
			assert.Less(t, r2.Norm(r2.Sub(r2.Add(told, w.Correction()), current)), 0.15, "seed %d", seed)
			current = r2.Scale(-1, current)
		}
		cruise(w, random, told, r2.Vec{}, 12)
		assert.InDelta(t, 0.75, w.Strongest(), 0.2, "the strongest outlasts slack water")
	}
}

func TestAVehicleThatIsCarriedAlongDoesNotHoldItsSpeedOverTheGround(t *testing.T) {
	for east, overGround := range map[float64]bool{0: true, 0.6: false} {
		w := NewWater()
		w.Configure(1.5, true)
		cruise(w, rand.New(rand.NewPCG(1, 0)), r2.Vec{}, r2.Vec{X: east}, 12)
		assert.Equal(t, overGround, w.OverGround())

		restored := NewWater()
		restored.Configure(1.5, true)
		restored.Restore(w.Learnt())
		assert.Equal(t, overGround, restored.OverGround())
		assert.InDelta(t, w.Correction().X, restored.Correction().X, 1e-12)
	}
}
