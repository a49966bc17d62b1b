package mission

import (
	"time"

	"github.com/orienteer/orienteer/internal/mission/budget"
	"github.com/orienteer/orienteer/internal/mission/replan"
	"github.com/orienteer/orienteer/internal/mission/track"
	"github.com/orienteer/orienteer/planner/op"
	"github.com/orienteer/orienteer/planner/travel"
)

// vehicle carries the passing of time, and each move, to the parts that follow from them.
type vehicle struct {
	parts
	model   *travel.Model
	turning bool // it has just reached a site or a corner
}

// standing is what the state machine allows a vehicle.
type standing struct {
	state   State
	ready   bool // it has a route to follow
	samples bool // it visits the sites that it reaches
}

func (v *vehicle) serving() bool { return v.arrivals.At(v.keeper.Route().Target()) }

func (v *vehicle) elapse(step time.Duration, s standing) {
	v.account.Elapse(step.Seconds(), v.tracker.Seen() && s.state.underWay() && !v.serving())
	if move, moved := v.tracker.Elapse(step); moved {
		v.move(move, s)
	}
	if !v.tracker.Seen() {
		return
	}
	v.account.Heard(v.tracker.Age().Seconds(), v.tracker.Stale())
	if v.arrivals.Elapse(step); !v.tracker.Stale() {
		v.arrivals.Serve()
		v.turning = v.arrivals.Finish(v.tracker.Fix(), v.keeper.Route().Target()) || v.turning
	}
}

func (v *vehicle) pose(stamp time.Duration, position op.Point, s standing) error {
	move, moved, err := v.tracker.Pose(stamp, position)
	if err != nil {
		return err
	}
	v.arrivals.Serve()
	v.account.Heard(0, false)
	if moved {
		v.move(move, s)
	}
	return nil
}

// placed follows a change of position that was not travel.
func (v *vehicle) placed(fix track.Fix) {
	v.account.Place(fix)
	v.keeper.Displace()
}

func (v *vehicle) move(move track.Move, s standing) {
	if move.Placed {
		v.placed(move.From)
		v.solves.Ask(replan.Urgently)
	}
	from, to := move.From.At, v.tracker.Fix().At
	planned, toGo := s.state != Waiting && !v.keeper.Outdated(), v.keeper.Route().Cost()
	var step budget.Step
	if to != from && !v.serving() {
		step.Moving = move.Seconds
	}
	v.visit(from, s)
	if s.ready {
		course := v.keeper.Advance(from, time.Duration(move.Seconds*float64(time.Second)))
		if v.turning = v.turning || course.Turned; course.Strayed && s.state != Finished {
			v.solves.Ask(replan.Soon)
		}
	}
	if planned {
		// What turning short of a site saves is no sign of a cheap vehicle.
		step.Progress = min(toGo-v.keeper.Route().Cost(), track.Made(v.model, from, to).Cost)
	}
	if v.turning {
		v.tracker.Turn()
	}
	step.To, step.Turning, v.turning = v.tracker.Fix(), v.turning, false
	v.account.Travel(step)
}

// visit samples the sites along the step from a point.
func (v *vehicle) visit(from op.Point, s standing) {
	if s.samples {
		v.turning = v.arrivals.Along(from, v.tracker.Fix(), &v.keeper.Route().Approach) || v.turning
	}
}

// reached says whether the last step came to the end. Jitter, and a swing at the mooring, do not start a finished mission again.
func (v *vehicle) reached(end op.End, radius float64, finished bool) bool {
	if end.Kind == op.EndAnywhere {
		return true
	}
	fix := v.tracker.Fix()
	within := max(radius, fix.Tolerance/4)
	if finished {
		within += max(radius, fix.Tolerance)
	}
	return track.Offset(end.Position, v.tracker.Before(), fix.At) <= within
}

// shortfall is by how much the end is out of reach.
func (v *vehicle) shortfall(state State) float64 {
	r := v.keeper.Route()
	if len(r.Stops) > 0 || state == Finished || r.Cost() == 0 {
		return 0
	}
	balance := v.account.Balance()
	if short := r.Cost()*balance.Overrun - balance.Usable(); short > balance.Tolerance {
		return short
	}
	return 0
}

// reset begins a new mission from where the vehicle is.
func (v *vehicle) reset() {
	v.tracker.Reset()
	v.account.Reset(v.tracker.Fix())
	v.arrivals.Reset()
	v.keeper.Resume(nil)
	v.solves.SetAnswered(false)
	v.solves.Disown()
}
