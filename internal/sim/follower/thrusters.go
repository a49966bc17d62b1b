package follower

import (
	"math"

	"github.com/orienteer/orienteer/internal/sim/boat"
)

// Thrusters drives a boat that has a fixed thruster on each side, such as the VRX WAM-V.
// Forces are newtons for each thruster.
type Thrusters struct {
	MaxThrust float64 // ahead or astern
	Drag      float64 // the force that holds 1 m/s; it grows with the square of the speed
	SpeedGain float64 // force for each m/s of error in speed
	TurnGain  float64 // force for each rad/s of error in the rate of turn
}

// Thrust turns a command into the two forces. When they saturate, the turn goes before the speed.
func (t Thrusters) Thrust(command boat.Command, state boat.State) (left, right float64) {
	turn := t.TurnGain * (command.TurnRate - state.TurnRate)
	turn = max(-t.MaxThrust, min(t.MaxThrust, turn))

	spare := t.MaxThrust - math.Abs(turn)
	push := t.Drag*command.Speed*math.Abs(command.Speed) + t.SpeedGain*(command.Speed-state.Velocity.X)
	push = max(-spare, min(spare, push))
	return push - turn, push + turn
}
