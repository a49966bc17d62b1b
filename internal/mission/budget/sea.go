package budget

import (
	"gonum.org/v1/gonum/spatial/r2"

	"github.com/orienteer/orienteer/internal/mission/track"
	"github.com/orienteer/orienteer/planner/op"
	"github.com/orienteer/orienteer/planner/travel"
)

// A current that has been seen is expected back from any side, but at no more than mostTurned of the vehicle's speed:
// to allow for more would leave no survey. One that the settings give is allowed for up to mostAllowed.
const mostTurned, mostAllowed = 0.55, 0.9

// sea prices what the water does, and what it may do.
type sea struct {
	water      *track.Water
	told       *travel.Model // in the current that the mission was given
	model      *travel.Model // that routes are priced in
	conditions travel.Conditions
	maxCurrent float64
	steady     bool
	timed      bool
}

// current is the latest estimate, which the model may not have yet.
func (s *sea) current(at op.Point) r2.Vec {
	return r2.Add(vector(s.told.CurrentAt(at)), s.water.Correction())
}

// strongest is the strongest current to allow for, as a share of the vehicle's speed.
func (s *sea) strongest() float64 {
	return max(min(mostAllowed, s.maxCurrent/s.conditions.Speed), s.seen())
}

func (s *sea) seen() float64 {
	strongest := s.water.Strongest()
	if s.told.Varies() {
		strongest = max(strongest, s.told.Strongest())
	}
	return min(mostTurned, strongest/s.conditions.Speed)
}

func (s *sea) outlook(at op.Point) outlook {
	o := outlook{
		conditions: s.conditions, current: r2.Scale(1/s.conditions.Speed, s.current(at)), doubt: s.water.Doubt(),
		expected: s.maxCurrent / s.conditions.Speed, seen: s.seen(), steady: s.steady,
	}
	o.strongest = max(s.strongest(), min(mostTurned, r2.Norm(o.current)))
	return o
}

// wattHours is the propulsion's energy for some seconds at cruising speed through the water.
func (s *sea) wattHours(seconds float64) float64 {
	return s.conditions.PropulsionPower * seconds / secondsPerHour
}

// drawn is the energy for some seconds at a throttle, with the hotel load.
func (s *sea) drawn(seconds, throttle float64) float64 {
	return throttle*s.wattHours(seconds) + s.hotel(seconds)
}

// hotel is the energy that the hotel load takes in some seconds.
func (s *sea) hotel(seconds float64) float64 {
	return s.conditions.HotelLoad * seconds / secondsPerHour
}

// throttle is the propulsion's power, as a share of that at cruising speed through the water.
type throttle struct {
	expected, least float64
	slope           r2.Vec // of expected, in the current
}

var fullThrottle = throttle{expected: 1, least: 1}

func (t throttle) plus(u throttle, weight float64) throttle {
	return throttle{t.expected + weight*u.expected, t.least + weight*u.least, r2.Add(t.slope, r2.Scale(weight, u.slope))}
}

func cube(x float64) float64 { return x * x * x }

// throttle is what a velocity over the ground takes. Drag grows with the square of the speed, and so power with its cube.
func (s *sea) throttle(at op.Point, ground r2.Vec) throttle {
	speed := s.conditions.Speed
	through := r2.Scale(1/speed, r2.Sub(ground, s.current(at)))
	share := min(2, r2.Norm(through))
	if share == 0 {
		return throttle{}
	}
	heading := r2.Unit(through)
	return throttle{cube(share), cube(max(0, share-s.water.Doubt().Along(heading)/2)), r2.Scale(-3*share*share/speed, heading)}
}

// mostThrottle is what driving dead against the strongest current takes.
func (s *sea) mostThrottle() float64 {
	if s.conditions.OverGround {
		return cube(1 + s.strongest())
	}
	return 1
}

// holdingThrottle is what holding station takes, as [travel.Model.HoldingCost] prices it.
func (s *sea) holdingThrottle(at op.Point) (expected, most float64) {
	expected = r2.Norm(s.current(at)) / s.conditions.Speed
	if expected = min(1, expected); s.steady && s.maxCurrent == 0 {
		return expected, expected
	}
	return expected, max(expected, s.strongest())
}
