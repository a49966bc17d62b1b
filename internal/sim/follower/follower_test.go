package follower

import (
	"math"
	"math/rand/v2"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"gonum.org/v1/gonum/spatial/r2"

	"github.com/orienteer/orienteer/internal/sim/boat"
)

var (
	law  = Law{Speed: 1.5, MaxTurnRate: 0.4, Response: 1, Tolerance: 0.5}
	hull = boat.Hull{MaxSpeed: 1.5, MaxTurnRate: 0.4, Acceleration: 0.5}
)

func TestTheBoatReachesAnyGoalAndStaysThere(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	for trial := range 200 {
		b := boat.Boat{Hull: hull, WaterSpeed: 1.5}
		goal := r2.Rotate(r2.Vec{X: 30 * random.Float64()}, 7*random.Float64(), r2.Vec{})
		current := r2.Rotate(r2.Vec{X: 0.3 * random.Float64()}, 7*random.Float64(), r2.Vec{})
		for step := range 400 {
			b.Step(law.Steer(b.State, goal), current, 0.5)
			if step > 120 {
				require.Less(t, r2.Norm(r2.Sub(goal, b.Position)), 2.5, "trial %d, step %d", trial, step)
			}
		}
	}
}

func TestTheTrackStaysStraightInACrossCurrent(t *testing.T) {
	b := boat.Boat{Hull: hull}
	for range 600 {
		b.Step(law.Steer(b.State, r2.Vec{X: 500}), r2.Vec{Y: 0.3}, 0.5)
		require.Less(t, math.Abs(b.Position.Y), 1.0)
	}
	assert.Greater(t, b.Position.X, 400.0)
}

func TestThrustersTurnFirstAndStayWithinTheirLimit(t *testing.T) {
	thrusters := Thrusters{MaxThrust: 100, Drag: 10, SpeedGain: 50, TurnGain: 200}

	left, right := thrusters.Thrust(boat.Command{Speed: 2}, boat.State{Velocity: r2.Vec{X: 2}})
	assert.Equal(t, [2]float64{40, 40}, [2]float64{left, right}, "at speed, the thrust just meets the drag")

	left, right = thrusters.Thrust(boat.Command{Speed: 2, TurnRate: 0.25}, boat.State{})
	assert.Equal(t, [2]float64{0, 100}, [2]float64{left, right}, "a turn to port")

	left, right = thrusters.Thrust(boat.Command{Speed: 2, TurnRate: -5}, boat.State{})
	assert.Equal(t, [2]float64{100, -100}, [2]float64{left, right})
}
