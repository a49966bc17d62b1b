package boat

import (
	"math"
	"testing"

	"github.com/stretchr/testify/assert"
	"gonum.org/v1/gonum/spatial/r2"
)

func TestHalfACircleEndsOneDiameterAwayWhateverTheStep(t *testing.T) {
	for _, steps := range []int{1, 7, 1000} {
		b := Boat{WaterSpeed: 2}
		for range steps {
			b.Step(Command{Speed: 2, TurnRate: 0.5}, r2.Vec{}, 2*math.Pi/float64(steps))
		}
		assert.InDelta(t, 0, b.Position.X, 1e-9)
		assert.InDelta(t, 8, b.Position.Y, 1e-9)
	}
}

func TestTheHullLimitsTheCommand(t *testing.T) {
	b := Boat{Hull: Hull{MaxSpeed: 1.5, MaxTurnRate: 0.2, Acceleration: 1}}
	b.Step(Command{Speed: 9, TurnRate: -9}, r2.Vec{}, 1)
	assert.InDelta(t, 1, b.WaterSpeed, 1e-12)
	assert.InDelta(t, -0.2, b.Heading, 1e-12)
	b.Step(Command{Speed: 9}, r2.Vec{}, 1)
	assert.InDelta(t, 1.5, b.WaterSpeed, 1e-12)
}

func TestAStoppedBoatDriftsWithTheCurrent(t *testing.T) {
	b := Boat{State: State{Heading: math.Pi / 2}}
	b.Step(Command{Speed: math.NaN(), TurnRate: math.Inf(1)}, r2.Vec{X: 0.3}, 10)
	assert.InDelta(t, 3, b.Position.X, 1e-12)
	assert.InDelta(t, 0, b.Position.Y, 1e-12)
	assert.InDelta(t, -0.3, b.Velocity.Y, 1e-12, "heading north, an eastward set is to starboard")
}
