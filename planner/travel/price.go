package travel

import (
	"math"

	"github.com/orienteer/orienteer/planner/op"
	"github.com/orienteer/orienteer/planner/travel/internal/globe"
)

// place is a point, with the ground under it worked out.
type place struct {
	ground globe.Vec
	z      float64
}

func (m *Model) place(p op.Point) place { return place{m.frame.Ground(p.X, p.Y), p.Z} }

func (p place) point() op.Point { return op.Point{X: p.ground.E, Y: p.ground.N, Z: p.z} }

// slant is the length of a way that climbs or dives evenly.
func slant(level, rise float64) float64 {
	if rise == 0 {
		return level
	}
	return math.Sqrt(float64(level*level) + float64(rise*rise))
}

func (m *Model) length(a, b place) float64 {
	return slant(m.frame.Distance(a.ground, b.ground), b.z-a.z)
}

// CurrentAt is the current at a point: the area's field and the conditions' current and tide together.
func (m *Model) CurrentAt(p op.Point) Current { return m.currentAt(m.place(p).ground) }

func (m *Model) currentAt(v globe.Vec) Current { return m.flow(m.locate(v), 0) }

func (m *Model) locate(v globe.Vec) cell {
	if m.field == nil {
		return cell{}
	}
	return m.field.locate(v)
}

// flow is the current at a place, some seconds after departure.
func (m *Model) flow(place cell, at float64) Current {
	v := &m.conditions
	c := v.Current
	if m.field != nil && len(m.field.Times) == 0 {
		c = c.plus(m.field.at(place, 0), 1)
	} else if m.field != nil {
		c = c.plus(m.field.at(place, v.Time+at), 1+v.Surplus)
	}
	if v.Tide.Flood != (Current{}) {
		c = c.plus(v.Tide.Flood, (1+v.Surplus)*v.Tide.share(v.Time+at))
	}
	return c
}

func (m *Model) stillWater() bool {
	return m.field == nil && m.conditions.Current == Current{} && !m.Varies()
}

// keepsPace says whether every leg takes as long as in still water.
func (m *Model) keepsPace() bool { return m.conditions.OverGround || m.stillWater() }

// stillTime is the time for a way in still water, and zero if no speed is set.
func (m *Model) stillTime(distance, rise float64) float64 {
	switch {
	case math.IsInf(distance, 1):
		return distance
	case m.conditions.Speed == 0:
		return 0
	}
	return max(distance/m.conditions.Speed, m.diveTime(rise))
}

func (m *Model) diveTime(rise float64) float64 {
	if m.conditions.VerticalSpeed == 0 {
		return 0
	}
	return math.Abs(rise) / m.conditions.VerticalSpeed
}

// straightTime is the time for the direct line.
func (m *Model) straightTime(a, b place) float64 {
	level, rise := m.frame.Distance(a.ground, b.ground), b.z-a.z
	if m.keepsPace() {
		return m.stillTime(slant(level, rise), rise)
	}
	chord, pieces, seconds := b.ground.Sub(a.ground), m.pieces(level), 0.0
	for i := 0.5; i < pieces && !math.IsInf(seconds, 1); i++ {
		middle := m.frame.Between(a.ground, b.ground, i/pieces)
		east, north := m.frame.Compass(middle)
		e, n := split(level, chord.Dot(east), chord.Dot(north))
		seconds += max(passage(e, n, rise, m.currentAt(middle), m.conditions.Speed), m.diveTime(rise)) / pieces
	}
	return seconds
}

// pieces is how many a direct line needs, so that neither the current nor the compass heading changes much over one.
func (m *Model) pieces(level float64) float64 {
	const steadyHeading, maxPieces = 50e3, 4096
	step := math.Inf(1)
	if m.frame != nil {
		step = steadyHeading
	}
	if m.field != nil {
		step = min(step, m.field.step)
	}
	return min(max(1, math.Ceil(level/step)), maxPieces)
}

// split is the vector of length level in the direction (e, n).
func split(level, e, n float64) (east, north float64) {
	if level > 0 {
		level /= slant(math.Abs(e), n)
	}
	return e * level, n * level
}

// wayTime is the time for a way of a given distance through corners. On a graph the distance may
// differ from that between the corners, and the time is then in proportion.
func (m *Model) wayTime(corners []place, distance float64) float64 {
	var seconds, length float64
	for i := 1; i < len(corners); i++ {
		seconds += m.straightTime(corners[i-1], corners[i])
		length += m.length(corners[i-1], corners[i])
	}
	switch {
	case length == 0:
		return m.stillTime(distance, 0)
	case math.IsInf(seconds, 1):
		return seconds
	}
	return seconds * (distance / length)
}

// priced fills in a way, which has no points if the time is infinite.
func (m *Model) priced(corners []place, distance, seconds, cost float64) Way {
	if math.IsInf(seconds, 1) {
		return Way{Distance: seconds, Time: seconds, Cost: seconds}
	}
	w := Way{make([]op.Point, len(corners)), distance, seconds, cost}
	for i, corner := range corners {
		w.Points[i] = corner.point()
	}
	return w
}
