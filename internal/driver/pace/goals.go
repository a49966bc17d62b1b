package pace

import (
	"math"
	"time"

	"github.com/orienteer/orienteer/internal/driver/moment"
	"github.com/orienteer/orienteer/internal/mission"
	"github.com/orienteer/orienteer/planner/op"
	"github.com/orienteer/orienteer/planner/travel"
)

// Goal is a point to steer at.
type Goal struct {
	At op.Point
	// Yaw faces the way that the vehicle will arrive, so that it need not turn on the spot.
	// It is in radians counter-clockwise from east.
	Yaw float64
	// Datum places it on the globe. It is nil on a plane.
	Datum *travel.Datum
}

// Goals paces the goal. The zero value has sent none.
type Goals struct {
	begun bool
	last  Goal
	sent  moment.Moment
	state mission.State // at the last call
}

// Next says what to send, if anything: a goal that has changed, or the very same again after a positive period.
// The period also runs on the mission's clock, as the watch on progress does, so a fast simulation repeats a missed goal in time.
// A controller may start afresh on each goal, so a vehicle that is to stay where it is, within a radius, is left alone.
func (g *Goals) Next(now moment.Moment, at op.Point, h *mission.Health, period time.Duration, radius float64) (_ Goal, due bool) {
	near, same, sameState := max(radius, h.Jitter), at == g.last.At, h.State == g.state
	g.state = h.State
	stays := h.State == mission.Finished || (h.State == mission.Paused || at == h.Position) && h.Position.Distance(g.last.At) <= near
	switch {
	case g.sent.Wall.IsZero():
	case stays && (same || sameState && at.Distance(g.last.At) <= near):
		return Goal{}, false
	case same && (period == 0 || now.Since(g.sent) < period):
		return Goal{}, false
	}
	// The bearing of a goal that the vehicle is already at would be noise.
	if east, north := at.X-h.Position.X, at.Y-h.Position.Y; (!same || !g.begun) && math.Hypot(east, north) > near {
		g.last.Yaw = math.Atan2(north, east)
	}
	g.last.At, g.sent, g.begun = at, now, true
	return g.last, true
}

// Forget makes the next goal due, even if it is the same.
func (g *Goals) Forget() { g.sent = moment.Moment{} }
