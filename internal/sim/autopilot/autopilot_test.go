package autopilot

import (
	"fmt"
	"math"
	"math/rand/v2"
	"testing"

	"github.com/stretchr/testify/assert"
	"gonum.org/v1/gonum/spatial/r2"

	"github.com/orienteer/orienteer/internal/sim/boat"
)

var hull = boat.Hull{MaxTurnRate: math.Pi / 6, Acceleration: 0.5}

func pilot(overGround bool) *Autopilot {
	return &Autopilot{Hull: hull, Speed: 1.5, TopSpeed: 3, OverGround: overGround, Period: 0.5, Tolerance: 1}
}

func sail(a *Autopilot, b *boat.Boat, current r2.Vec, steps int) {
	for range steps {
		b.Step(a.Steer(b.Position, b.Heading, current), current, a.Period)
	}
}

func TestEitherKindKeepsItsLineAndItsStationInACurrentOfHalfItsSpeed(t *testing.T) {
	goal := r2.Vec{X: 150}
	for _, overGround := range []bool{false, true} {
		for degrees := 0.0; degrees < 360; degrees += 15 {
			name := fmt.Sprintf("over the ground %v, current at %g°", overGround, degrees)
			sin, cos := math.Sincos(degrees * math.Pi / 180)
			current, random := r2.Vec{X: 0.75 * cos, Y: 0.75 * sin}, rand.New(rand.NewPCG(1, 2))
			a, b := pilot(overGround), boat.Boat{Hull: hull}
			a.SetGoal(goal)
			arrived, offLine, offStation := false, 0.0, 0.0
			for range 1500 {
				fix := r2.Add(b.Position, r2.Vec{X: 0.3 * random.NormFloat64(), Y: 0.3 * random.NormFloat64()})
				b.Step(a.Steer(fix, b.Heading, current), current, a.Period)
				off := r2.Norm(r2.Sub(goal, b.Position))
				if arrived = arrived || off < 3; arrived {
					offStation = max(offStation, off)
				}
				offLine = max(offLine, math.Abs(b.Position.Y))
			}
			assert.True(t, arrived, name)
			assert.Less(t, offLine, 3.0, name)
			assert.Less(t, offStation, 3.0, name)
			assert.InDelta(t, 0.75, math.Abs(b.WaterSpeed), 0.3, name)
		}
	}
}

func TestEachKindHoldsItsOwnSpeed(t *testing.T) {
	for _, c := range []struct {
		overGround             bool
		current, water, ground float64
	}{
		{false, -0.75, 1.5, 0.75}, {false, 0.75, 1.5, 2.25},
		{true, -0.75, 2.25, 1.5}, {true, 0.75, 0.75, 1.5},
		{true, -2, 3, 1},       // at its top speed
		{false, -2, 1.5, -0.5}, // it stems what it cannot beat
	} {
		a, b := pilot(c.overGround), boat.Boat{Hull: hull}
		a.SetGoal(r2.Vec{X: 1000})
		sail(a, &b, r2.Vec{X: c.current}, 100)
		assert.InDelta(t, c.water, b.WaterSpeed, 1e-6, "%+v", c)
		assert.InDelta(t, c.ground, b.Velocity.X, 1e-6, "%+v", c)
	}
}

func TestOnlyAControllerOverTheGroundPushesHarderAgainstAnObstacle(t *testing.T) {
	for overGround, want := range map[bool]float64{false: 1.5, true: 3} {
		a, b := pilot(overGround), boat.Boat{Hull: hull}
		a.SetGoal(r2.Vec{X: 100})
		for range 60 {
			sail(a, &b, r2.Vec{}, 1)
			a.Hindered(b.Position.X / a.Period)
			b.Position = r2.Vec{}
		}
		assert.InDelta(t, want, b.WaterSpeed, 1e-6)
	}
}

func TestWithoutAGoalItStemsTheCurrent(t *testing.T) {
	a, b := pilot(false), boat.Boat{Hull: hull}
	sail(a, &b, r2.Vec{Y: 0.75}, 1000)
	assert.Less(t, r2.Norm(b.Position), 4.0)
}
