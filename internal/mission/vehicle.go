package mission

import (
	"math"
	"time"

	"github.com/orienteer/orienteer/internal/mission/budget"
	"github.com/orienteer/orienteer/internal/mission/guidance"
	"github.com/orienteer/orienteer/internal/mission/notice"
	"github.com/orienteer/orienteer/internal/mission/replan"
	"github.com/orienteer/orienteer/internal/mission/route"
	"github.com/orienteer/orienteer/internal/mission/sites"
	"github.com/orienteer/orienteer/internal/mission/track"
	"github.com/orienteer/orienteer/planner/op"
	"github.com/orienteer/orienteer/planner/travel"
)

// vehicle carries the passing of time, and each move, to the parts that follow from them.
type vehicle struct {
	parts
	model     *travel.Model
	holdPoint op.Point // where it holds while paused
	turning   bool     // it has just reached a site or a corner
	usable    float64  // see [vehicle.drained]
	retired   uint64   // sites, when the route last took note
}

// standing is what the state machine allows a vehicle.
type standing struct {
	state    State
	order    order
	ready    bool // it has a route to follow, or will with its first pose
	homeOnly bool // that route has no sites
	samples  bool // it visits the sites that it reaches
}

func (v *vehicle) configure(c Config, w *waters) {
	v.model = w.model
	v.account.Configure(c.Budget, w.told, w.model)
	v.tracker.Configure(c.Track)
	v.arrivals.Configure(c.Guidance)
	v.guide.Configure(c.Guidance)
	v.keeper.Configure(route.Config{Guidance: c.Guidance, SwitchMargin: c.SwitchMargin, Horizon: c.Horizon, Correlated: c.Mapping.IsOn()}, w.model)
	v.solves.Configure(c.replanning(), w.model)
}

// reprice follows a change in what has been learnt of the water. That calls for no solve, unless the route no longer fits.
func (v *vehicle) reprice(c Config, w *waters) {
	v.model = w.model
	v.account.Configure(c.Budget, w.told, w.model)
	v.keeper.Reprice(w.model)
	v.solves.Configure(c.replanning(), w.model)
}

// serving says whether the vehicle holds station at its target, for the stay or for the site to open.
func (v *vehicle) serving() bool {
	target := v.keeper.Route().Target()
	return v.arrivals.At(target) || v.arrivals.Waiting(target)
}

// activity is what the vehicle has been told to do.
func (v *vehicle) activity(state State) budget.Activity {
	switch moved, driving := v.tracker.Moved(), state.underWay() && !v.serving(); {
	case driving && (moved || v.tracker.Stale()):
		return budget.Driving
	case driving:
		return budget.Leaving
	case moved && (state == Paused || state.underWay()):
		return budget.Holding
	}
	return budget.Idle
}

func (v *vehicle) elapse(step time.Duration, s standing) {
	v.times.Elapse(step)
	move, moved := v.tracker.Elapse(step)
	v.account.Elapse(step.Seconds(), v.activity(s.state), v.tracker.Stale())
	if moved {
		v.move(move, s)
	}
	if v.arrivals.Elapse(step); v.tracker.Seen() && !v.tracker.Stale() {
		v.arrivals.Serve()
		v.turning = v.arrivals.Finish(v.tracker.Fix(), v.keeper.Route().Target()) || v.turning
	}
}

func (v *vehicle) pose(stamp time.Duration, position op.Point, s standing) error {
	unseen := v.tracker.Stale() || !v.tracker.Seen()
	move, moved, err := v.tracker.Pose(stamp, position)
	if err != nil {
		return err
	}
	if unseen {
		v.guide.Rest()
	}
	if v.arrivals.Serve(); moved {
		v.move(move, s)
	}
	return nil
}

// placed follows a change of position that was not travel. A paused vehicle holds where it now is.
func (v *vehicle) placed(fix track.Fix) {
	v.holdPoint = fix.At
	v.account.Place(fix)
	v.keeper.Displace()
}

// settle makes the vehicle's position home, with nothing spent.
func (v *vehicle) settle() {
	v.tracker.Reset()
	v.account.Reset(v.tracker.Fix())
	v.placed(v.tracker.Fix())
	v.guide.Reset()
}

func (v *vehicle) move(move track.Move, s standing) {
	from, fix := move.From.At, v.tracker.Fix()
	if move.Placed {
		v.placed(move.From)
		v.solves.Ask(replan.Urgently)
	}
	if s.order == standBy {
		if v.tracker.Moved() {
			v.settle()
		}
		return
	}
	planned, toGo := s.state != Waiting && !v.keeper.Outdated(), v.keeper.Route().Cost()
	step, lasted := budget.Step{Seconds: move.Seconds, Serving: v.serving()}, time.Duration(move.Seconds*float64(time.Second))
	if v.visit(from, s); v.sites.Retired() != v.retired {
		v.keeper.Outdate()
	}
	turning := v.turning && (step.Serving || v.serving() || !v.account.CarriesOn(v.keeper.Route().Onward))
	if s.ready {
		course := v.keeper.Advance(from, lasted)
		turning = turning || course.Turned
		if v.turning = v.turning || course.Turned; course.Strayed && s.state != Finished {
			v.solves.Ask(replan.Soon)
		}
	}
	if planned {
		// What turning short of a site saves is no sign of a cheap vehicle.
		step.Progress = min(toGo-v.keeper.Route().Cost(), track.Made(v.model, from, fix.At).Cost)
	}
	if v.turning {
		v.tracker.Turn()
	}
	step.To, step.Turning, v.turning = v.tracker.Fix(), turning, false
	v.account.Travel(step)
	if v.guide.Reopen(fix.At) {
		v.solves.Reconsider()
	}
	if s.ready && s.state.underWay() && !v.arrivals.Waiting(v.keeper.Route().Target()) {
		v.guide.Watch(&v.keeper.Route().Approach, guidance.Step{From: from, To: fix, Lasted: lasted, Drained: v.drained(), HasMoved: v.tracker.Moved()})
	} else {
		v.guide.Rest()
	}
}

// drained is by how much the budget has fallen since this was last asked, as a time of cruising.
func (v *vehicle) drained() time.Duration {
	was, conditions := v.usable, v.model.Conditions()
	v.usable = v.account.Balance().Usable()
	const longest = 3600 // seconds
	return time.Duration(min(longest, max(-longest, (was-v.usable)/conditions.MovingCost(conditions.Speed, 1))) * float64(time.Second))
}

// visit samples the sites along the step from a point.
func (v *vehicle) visit(from op.Point, s standing) {
	if s.samples {
		v.turning = v.arrivals.Along(from, v.tracker.Fix(), &v.keeper.Route().Approach) || v.turning
	}
}

// repair brings the route up to date and within the budget, and says whether a site has been visited or skipped.
// A site whose sampler the budget cannot wait for is given up.
func (v *vehicle) repair(hasHorizon bool) (retired bool) {
	if retired = v.sites.Retired() != v.retired; retired {
		v.keeper.Outdate()
	}
	v.keeper.Freshen()
	target := v.keeper.Route().Target()
	v.solves.Repair()
	if v.arrivals.Sampling(target) && v.keeper.Route().Target() != target {
		site := v.sites.Find(target)
		v.log.WarnAbout(site.Site, notice.NotSampled, "leaving %q without its sample, because the budget cannot wait", target)
		v.arrivals.Skip(site, sites.NotSampled)
		retired = true
	}
	if v.retired = v.sites.Retired(); retired && hasHorizon {
		v.solves.Ask(replan.Soon)
	}
	return retired
}

// reached says whether the last step came to the end. Jitter, and a swing at the mooring, do not start a finished mission again.
func (v *vehicle) reached(end op.End, c Config, finished bool) bool {
	if end.Kind == op.EndAnywhere {
		return true
	}
	fix, radius := v.tracker.Fix(), c.Guidance.VisitRadius
	within := max(radius, fix.Tolerance/4)
	if finished {
		within += max(radius, fix.Tolerance)
	}
	if c.End.At.Z == 0 {
		end.Position.Z = 0 // home has the height of the first pose, which the tide or the receiver may have changed since
	}
	return track.Miss(end.Position, v.tracker.Before(), fix.At) <= within
}

// shortfall is by how much the end is out of reach or, if negative, at least what there is to spare.
func (v *vehicle) shortfall(state State) float64 {
	r := v.keeper.Route()
	if len(r.Stops) > 0 || state == Finished || r.Cost() == 0 {
		return math.Inf(-1)
	}
	balance := v.account.Balance()
	short := r.Cost()*balance.Overrun - balance.Usable()
	if short <= balance.Epsilon {
		return min(0, short)
	}
	return short
}

// mustLeave says whether a vehicle that is away from the end has only the way there left, in its budget or on its clock, and the time to get going.
func (v *vehicle) mustLeave() bool {
	const getGoing = 10 // seconds
	balance, home, conditions := v.account.Balance(), v.keeper.WayHome(), v.model.Conditions()
	needed := home.Cost + balance.Margin(home) + conditions.MovingCost(getGoing*conditions.Speed, getGoing)
	return v.tracker.Departed() && home.Metres > conditions.VisitRadius && needed < math.Inf(1) &&
		(needed*balance.Overrun >= balance.Usable() || balance.TimeHome(home)+getGoing >= v.times.ReturnIn())
}

// retold follows a change of the told current. What was told before departure, perhaps by mistake, is not held against the water.
func (v *vehicle) retold() {
	if v.tracker.Departed() {
		v.water.Forget()
	} else {
		v.water.Restore(track.Learnt{})
	}
}

// reset begins a new mission from where the vehicle is.
func (v *vehicle) reset() {
	v.settle()
	v.water.Restore(track.Learnt{})
	v.arrivals.Reset()
	v.keeper.Resume(nil)
	v.solves.SetAnswered(false)
	v.solves.Disown()
}
