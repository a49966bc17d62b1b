package travel

import (
	"math"

	"github.com/orienteer/orienteer/planner/travel/internal/globe"
)

// sail prices a way of a given distance through corners, in a model that varies, from some seconds after departure.
// On a graph the distance may differ from that between the corners, and each line is then stretched in proportion.
func (m *Model) sail(corners []place, distance, at float64) (cost, seconds float64) {
	if math.IsInf(distance, 1) || math.IsInf(at, 1) {
		return math.Inf(1), math.Inf(1)
	}
	length := 0.0
	for i := 1; i < len(corners); i++ {
		length += m.length(corners[i-1], corners[i])
	}
	var sum effort
	if length == 0 {
		sum.seconds = m.stillTime(distance, 0)
		sum.thrust = sum.seconds
	}
	for i := 1; i < len(corners) && length > 0; i++ {
		l := line{model: m, from: corners[i-1], to: corners[i], stretch: distance / length}
		if sum = sum.plus(l.integrate(at+sum.seconds), 1); math.IsInf(sum.seconds, 1) {
			return sum.seconds, sum.seconds
		}
	}
	v := &m.conditions
	if v.Unit == WattHours && v.OverGround {
		return (float64(sum.thrust*v.PropulsionPower) + float64(sum.seconds*v.HotelLoad)) / secondsPerHour, sum.seconds
	}
	return v.MovingCost(distance, sum.seconds), sum.seconds
}

// effort is the time for some way, and the propulsion's energy as seconds at cruising power.
type effort struct{ seconds, thrust float64 }

func (e effort) plus(other effort, times float64) effort {
	return effort{e.seconds + float64(times*other.seconds), e.thrust + float64(times*other.thrust)}
}

// line is a direct line through a current that changes while it is sailed.
type line struct {
	model    *Model
	from, to place
	stretch  float64
	level    float64
}

// spot is a point of a line: its place in the field, and the whole line as it heads from there.
type spot struct {
	cell
	east, north float64
}

func (l *line) spot(share float64) spot {
	m := l.model
	var at globe.Vec
	if m.field != nil || m.frame != nil {
		at = m.frame.Between(l.from.ground, l.to.ground, share)
	}
	chord := l.to.ground.Sub(l.from.ground)
	east, north := m.frame.Compass(at)
	e, n := split(l.level, chord.Dot(east), chord.Dot(north))
	return spot{m.locate(at), e, n}
}

// rate is the effort that the whole line would take in the current of one spot and time.
func (l *line) rate(s *spot, at float64) effort {
	m, rise := l.model, l.to.z-l.from.z
	current, speed := m.flow(s.cell, at), m.conditions.Speed
	if !m.conditions.OverGround {
		seconds := l.stretch * max(passage(s.east, s.north, rise, current, speed), m.diveTime(rise))
		return effort{seconds, seconds}
	}
	length := slant(l.level, rise)
	seconds := m.stillTime(length, rise)
	ratio := slant(slant(math.Abs(s.east/seconds-current.East), s.north/seconds-current.North), rise/seconds) / speed
	throttle := float64(ratio * ratio * ratio)
	if m.diveTime(rise) > length/speed {
		throttle = max(throttle, 1) // as in [Model.throttle]
	}
	return effort{l.stretch * seconds, l.stretch * seconds * throttle}
}

// integrate takes Runge-Kutta steps along the line, each within a quarter of a cell and within a timescale or two.
func (l *line) integrate(at float64) (sum effort) {
	const mostSteps, briefShare = 20_000, 8
	m := l.model
	if l.level = m.frame.Distance(l.from.ground, l.to.ground); l.level == 0 && l.from.z == l.to.z {
		return sum
	}
	longest, timescale, here := 2/m.pieces(l.level), m.timescale(), l.spot(0)
	reach := 1.0
	if m.field == nil { // A cosine is smooth, where a forecast has a corner at each of its times.
		reach = 2
	}
	for done, steps := 0.0, 0; done < 1; steps++ {
		now := at + sum.seconds
		k1 := l.rate(&here, now)
		step := min(1-done, longest, reach*timescale/k1.seconds)
		if done += step; step == 0 || steps > mostSteps {
			return effort{seconds: math.Inf(1)}
		}
		middle := l.spot(done - step/2)
		if step == 1 && longest > 1 && k1.seconds < timescale/briefShare { // The midpoint rule is then as good.
			return l.rate(&middle, now+k1.seconds/2)
		}
		end := l.spot(done)
		// Each stage looks ahead by the one before, but no further than a step may last, as the vehicle may be all but stopped.
		ahead := func(k effort, share float64) float64 {
			return now + min(float64(share*step*k.seconds), 4*reach*timescale)
		}
		k2 := l.rate(&middle, ahead(k1, 0.5))
		k3 := l.rate(&middle, ahead(k2, 0.5))
		k4 := l.rate(&end, ahead(k3, 1))
		if sum, here = sum.plus(k1.plus(k2, 2).plus(k3, 2).plus(k4, 1), step/6), end; math.IsInf(sum.seconds, 1) {
			return sum
		}
	}
	return sum
}
