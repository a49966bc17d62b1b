// Package autopilot is the simulator's controller. Like a real one, it knows its velocity over
// the ground and so the current, allows for that under way, and loiters at its goal.
package autopilot

import (
	"math"

	"gonum.org/v1/gonum/spatial/r2"

	"github.com/orienteer/orienteer/internal/sim/boat"
)

// windUp is the time, in seconds, in which the throttle answers speed that is lost to an obstacle.
const windUp = 5

// Autopilot steers for the last goal that it was given. Before the first, it stems the current.
type Autopilot struct {
	Hull boat.Hull
	// Speed is held through the water or, with OverGround, over the ground, as far as TopSpeed through the water allows.
	Speed, TopSpeed float64
	OverGround      bool
	Period          float64 // seconds between commands
	Tolerance       float64 // metres from the goal within which it only stems the current

	goal    r2.Vec
	hasGoal bool
	boost   float64 // m/s
}

// SetGoal replaces the goal.
func (a *Autopilot) SetGoal(goal r2.Vec) { a.goal, a.hasGoal = goal, true }

// Hindered gives the speed that the last period lost to an obstacle, or zero. A controller
// that holds its speed over the ground opens the throttle to make that up.
func (a *Autopilot) Hindered(lost float64) {
	if a.OverGround {
		a.boost += (lost - a.boost) * min(1, a.Period/windUp)
	}
}

// Steer is the command for the next period, from the position as it is reported.
func (a *Autopilot) Steer(position r2.Vec, heading float64, current r2.Vec) boat.Command {
	var to r2.Vec
	if a.hasGoal {
		to = r2.Sub(a.goal, position)
	}
	velocity, loitering := a.throughWater(to, current)
	speed := min(r2.Norm(velocity), a.fastest())
	off := boat.Wrap(math.Atan2(velocity.Y, velocity.X) - heading)
	sin, cos := math.Sincos(off)
	if loitering {
		// The bow or the stern, whichever is nearer, is turned to the work, and idly if there is little.
		urgency := min(1, speed/(a.Speed/5))
		return boat.Command{Speed: speed * cos, TurnRate: urgency * math.Remainder(off, math.Pi) / a.response()}
	}
	// It slows for sharp turns, and to an arc that reaches the goal, so it neither swings wide nor orbits.
	ahead := max(0, cos)
	onArc := a.Hull.MaxTurnRate * r2.Norm(to) / max(2*math.Abs(sin), 1e-9)
	return boat.Command{Speed: min(speed*ahead*ahead, onArc), TurnRate: off / a.response()}
}

// throughWater is the velocity that is wanted, and whether the goal is so near that this is short of cruising.
func (a *Autopilot) throughWater(to, current r2.Vec) (velocity r2.Vec, loitering bool) {
	distance := r2.Norm(to)
	left := distance - a.Tolerance
	if left <= 0 {
		return r2.Scale(-1, current), true
	}
	course := r2.Scale(1/distance, to)
	across := r2.Cross(course, current)
	cruise := r2.Dot(course, current) + math.Sqrt(a.fastest()*a.fastest()-across*across)
	switch {
	case !(cruise > 0): // no heading makes the course good
		cruise = a.Speed
	case a.OverGround:
		cruise = min(cruise, a.Speed+a.boost)
	}
	braking := min(left/max(2, a.response()), math.Sqrt(2*a.Hull.Acceleration*left))
	return r2.Sub(r2.Scale(min(cruise, braking), course), current), braking < cruise
}

// fastest is through the water.
func (a *Autopilot) fastest() float64 {
	if a.OverGround {
		return max(a.Speed, a.TopSpeed)
	}
	return a.Speed
}

// response is the time in which a small error of heading is closed.
func (a *Autopilot) response() float64 { return 2 * a.Period }
