package travel

import (
	"math"

	"github.com/orienteer/orienteer/planner/op"
)

// HoldingCost is the cost of holding station at a point. It is [Conditions.WaitingCost] plus, in
// WattHours, the propulsion power for the share |current| / Speed of the time, which bounds a
// controller that drifts off and runs back at cruising speed. A share over 1 counts as 1 or, with
// OverGround, is cubed: that vehicle goes as fast through the water as it must.
func (m *Model) HoldingCost(at op.Point, seconds float64) float64 {
	return m.holdingCost(m.place(at), 0, seconds)
}

// holdingCost is for a stay that begins some time after departure.
func (m *Model) holdingCost(p place, at, seconds float64) float64 {
	v := &m.conditions
	waiting := v.WaitingCost(seconds)
	if v.Unit != WattHours || seconds == 0 || m.stillWater() {
		return waiting
	}
	where := m.locate(p.ground)
	const stepsPerTimescale, mostSteps, briefShare = 4, 4096, 16
	share := v.holdingShare(m.flow(where, at+seconds/2))
	if m.Varies() && seconds > m.timescale()/briefShare { // Simpson's rule
		steps := min(math.Ceil(stepsPerTimescale*seconds/m.timescale()), mostSteps)
		before, sum := v.holdingShare(m.flow(where, at)), 0.0
		for i := 1.0; i <= steps; i++ {
			after := v.holdingShare(m.flow(where, at+seconds*i/steps))
			sum, before = sum+before+float64(4*v.holdingShare(m.flow(where, at+seconds*(i-0.5)/steps)))+after, after
		}
		share = sum / (6 * steps)
	}
	if share == 0 {
		return waiting
	}
	return waiting + seconds*share*v.PropulsionPower/secondsPerHour
}

func (c *Conditions) holdingShare(current Current) float64 {
	share := current.speed() / c.Speed
	if share > 1 && c.OverGround {
		return share * (share * share)
	}
	return min(share, 1)
}

// thrustVaries says whether a leg's cost depends on the current although its time does not.
func (m *Model) thrustVaries() bool {
	v := &m.conditions
	return v.OverGround && v.Unit == WattHours && v.PropulsionPower > 0 && !m.stillWater()
}

// thrustCost is the watt-hours for a way through corners that takes a given time, where
// [Model.thrustVaries]. On a graph that time may differ from the corners' own, and the cost is
// then in proportion.
func (m *Model) thrustCost(corners []place, seconds float64) float64 {
	var weighted, whole float64
	for i := 1; i < len(corners); i++ {
		a, b := corners[i-1], corners[i]
		if part := m.straightTime(a, b); part > 0 {
			weighted, whole = weighted+float64(part*m.throttle(a, b, part)), whole+part
		}
	}
	throttle := 1.0
	if whole > 0 {
		throttle = weighted / whole
	}
	return seconds * (float64(throttle*m.conditions.PropulsionPower) + m.conditions.HotelLoad) / secondsPerHour
}

// throttle is the mean power on the direct line, sailed in a given time, as a multiple of PropulsionPower.
// Drag goes with the square of the speed through the water, and so power with its cube.
func (m *Model) throttle(a, b place, seconds float64) float64 {
	level, rise := m.frame.Distance(a.ground, b.ground), b.z-a.z
	speed, up := m.conditions.Speed, rise/seconds
	chord, pieces, sum := b.ground.Sub(a.ground), m.pieces(level), 0.0
	for i := 0.5; i < pieces; i++ {
		middle := m.frame.Between(a.ground, b.ground, i/pieces)
		east, north := m.frame.Compass(middle)
		e, n := split(level, chord.Dot(east), chord.Dot(north))
		current := m.currentAt(middle)
		ratio := slant(slant(math.Abs(e/seconds-current.East), n/seconds-current.North), up) / speed
		sum += float64(ratio * ratio * ratio)
	}
	if m.diveTime(rise) > slant(level, rise)/speed {
		// What limits a dive is thrust, so its slowness saves none.
		return max(sum/pieces, 1)
	}
	return sum / pieces
}
