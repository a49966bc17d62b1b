package pace

import (
	"math"
	"time"

	"github.com/orienteer/orienteer/internal/mission"
	"github.com/orienteer/orienteer/planner/op"
)

// Goal is a point to steer at.
type Goal struct {
	At op.Point
	// Yaw faces the way that the vehicle will arrive, so that it need not turn on the spot.
	// It is in radians counter-clockwise from east.
	Yaw float64
}

// Goals paces the goal. The zero value has sent none.
type Goals struct {
	last Goal
	sent time.Time
}

// Next says what to send, if anything: a goal that has changed, or one that was sent a positive period ago.
func (g *Goals) Next(now time.Time, at op.Point, h *mission.Health, period time.Duration) (_ Goal, due bool) {
	if at == g.last.At && !g.sent.IsZero() && (period == 0 || now.Sub(g.sent) < period) {
		return Goal{}, false
	}
	g.last, g.sent = Goal{at, math.Atan2(at.Y-h.Position.Y, at.X-h.Position.X)}, now
	return g.last, true
}

// Forget makes the next goal due, even if it is the same.
func (g *Goals) Forget() { g.sent = time.Time{} }
