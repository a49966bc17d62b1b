// Package follower steers a boat at a goal. The simulator and the follower node share it.
package follower

import (
	"math"

	"gonum.org/v1/gonum/spatial/r2"

	"github.com/orienteer/orienteer/internal/sim/boat"
)

// Law is a steering law. It keeps no state, so the goal may change at any moment.
type Law struct {
	Speed       float64 // cruising speed through the water, m/s
	MaxTurnRate float64 // rad/s
	Response    float64 // seconds in which to close a small error; at least the control period
	Tolerance   float64 // metres from the goal within which the boat stops
}

// Steer points the course over the ground, not the bow, at the goal, so that the track
// stays straight in a cross current. Without odometry, leave the velocity zero.
//
// It slows for sharp turns, so the boat neither swings wide of a corner nor orbits a near goal.
func (l Law) Steer(state boat.State, goal r2.Vec) boat.Command {
	to := r2.Sub(goal, state.Position)
	distance := r2.Norm(to)
	if !(distance > l.Tolerance) {
		return boat.Command{}
	}
	// A slow boat's course is mostly drift, which would spin it round.
	crab := math.Atan2(state.Velocity.Y, max(state.Velocity.X, l.Speed/2))
	off := boat.Wrap(math.Atan2(to.Y, to.X) - state.Heading - crab)

	sin, cos := math.Sincos(off)
	ahead := max(0, cos)
	// The arc to the goal has radius distance / (2 sin off), and must be one that the boat can hold.
	onArc := l.MaxTurnRate * distance / max(2*math.Abs(sin), 1e-9)
	return boat.Command{
		Speed:    min(l.Speed*ahead*ahead, distance/l.Response, onArc),
		TurnRate: max(-l.MaxTurnRate, min(l.MaxTurnRate, off/l.Response)),
	}
}
