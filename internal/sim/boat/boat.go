// Package boat is a small surface vessel that takes a speed and a rate of turn, as a
// Gazebo model takes cmd_vel. The simulator and the demo's boat node share it.
//
// Units are metres, seconds and radians. X is east, Y is north, and a heading of zero
// is east and grows counter-clockwise (REP 103).
package boat

import (
	"math"

	"gonum.org/v1/gonum/spatial/r2"
)

// Command is what a controller asks for: cmd_vel's linear.x and angular.z.
type Command struct {
	Speed    float64 // through the water; negative is astern
	TurnRate float64 // positive to port
}

// Hull holds a boat's limits. A zero limit means none.
type Hull struct {
	MaxSpeed     float64
	MaxTurnRate  float64
	Acceleration float64 // also the deceleration
}

// State is where a boat is and how it moves, as odometry reports it.
type State struct {
	Position r2.Vec
	Heading  float64 // within ±π
	Velocity r2.Vec  // over the ground, in the body frame: X ahead, Y to port
	TurnRate float64
}

// Boat is a hull afloat. The zero value lies at rest at the origin, heading east.
type Boat struct {
	Hull
	State
	WaterSpeed float64 // through the water, which is what draws power
}

// Step sails for dt seconds in water that flows at current. The step is an exact arc,
// so a long one is coarse but stable. A command that is not a number counts as stop.
func (b *Boat) Step(command Command, current r2.Vec, dt float64) {
	if !(dt > 0) {
		return
	}
	before := b.WaterSpeed
	b.WaterSpeed += limit(limit(command.Speed, b.MaxSpeed)-before, b.Acceleration*dt)
	b.TurnRate = limit(command.TurnRate, b.MaxTurnRate)

	half := b.TurnRate * dt / 2
	chord := (before + b.WaterSpeed) / 2 * dt
	if half != 0 {
		chord *= math.Sin(half) / half
	}
	sin, cos := math.Sincos(b.Heading + half)
	b.Position.X += chord*cos + current.X*dt
	b.Position.Y += chord*sin + current.Y*dt
	b.Heading = Wrap(b.Heading + 2*half)

	sin, cos = math.Sincos(b.Heading)
	b.Velocity = r2.Vec{X: b.WaterSpeed + current.X*cos + current.Y*sin, Y: current.Y*cos - current.X*sin}
}

// Wrap brings an angle within ±π.
func Wrap(angle float64) float64 { return math.Remainder(angle, 2*math.Pi) }

func limit(v, bound float64) float64 {
	switch {
	case math.IsNaN(v) || math.IsInf(v, 0):
		return 0
	case bound > 0:
		return max(-bound, min(bound, v))
	}
	return v
}
