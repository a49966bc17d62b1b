package pace

import (
	"cmp"
	"time"

	"github.com/orienteer/orienteer/internal/driver/moment"
	"github.com/orienteer/orienteer/internal/mission"
	"github.com/orienteer/orienteer/internal/mission/track"
	"github.com/orienteer/orienteer/planner/op"
)

const (
	// sameTarget is by how much an echo may miss a goal, in metres. A link rounds positions to a centimetre.
	sameTarget = 0.25
	// An echo stands for echoLife. After that, only the vehicle's track shows whether it has the goal.
	echoLife = 5 * time.Second
	// Going by the track, a goal is given so many periods, since the vehicle may only be slow to come about; and twice that once it has been repeated.
	turnPeriods = 4
	// persistent is how many echoes in a row must deny a goal before that is more than a lossy link.
	persistent = 10
)

// Repeats says when an autopilot has not taken a goal. It starts its navigation afresh
// on each one, so it must not get one again that it has. The zero value has sent none.
type Repeats struct {
	goal  op.Point
	sent  moment.Moment
	tries int // of this goal, since it was last known to be taken
	// The vehicle's distance from the goal when that was last sent, or it was last seen to close.
	distance float64

	echo   op.Point
	echoed moment.Moment
	denied int
}

// Sent notes that a goal has gone out.
func (r *Repeats) Sent(now moment.Moment, goal, vehicle op.Point) {
	if goal = track.Flat(goal); goal != r.goal {
		r.tries = 0
	}
	r.goal, r.sent, r.tries, r.distance = goal, now, r.tries+1, goal.Distance(track.Flat(vehicle))
}

// Echo takes the target that the autopilot says it has.
func (r *Repeats) Echo(now moment.Moment, target op.Point) {
	r.echo, r.echoed = track.Flat(target), now
}

// Untaken says whether the autopilot keeps echoing some other target, or has given up the goal for one.
func (r *Repeats) Untaken() bool { return r.denied >= persistent }

// Due says whether the goal should be sent again, at a period or else each second.
func (r *Repeats) Due(now moment.Moment, h *mission.Health, period time.Duration, radius float64) bool {
	period = cmp.Or(period, time.Second)
	if r.sent.Wall.IsZero() || now.Since(r.sent) < period {
		return false
	}
	distance := r.goal.Distance(track.Flat(h.Position))
	arrived := distance <= max(radius, h.Jitter)
	if !r.echoed.Wall.IsZero() && now.Since(r.echoed) < echoLife {
		// On arrival, ArduPilot echoes the place where it has stopped.
		miss := r.echo.Distance(r.goal)
		switch {
		case miss <= sameTarget || arrived && miss <= radius:
			r.tries, r.denied, r.distance = 0, 0, distance
			return false
		case r.echoed.Since(r.sent) < period/2: // It may have crossed the goal on its way.
			return false
		}
		if r.denied++; r.tries == 0 && miss > radius {
			r.denied = persistent
		}
		return true
	}
	if r.denied = 0; arrived || distance < r.distance-max(1, h.Jitter/2) {
		r.sent, r.distance = now, distance
		return false
	}
	if r.tries > 1 {
		period *= 2
	}
	return now.Since(r.sent) >= turnPeriods*period
}
