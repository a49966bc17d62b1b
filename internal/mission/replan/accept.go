package replan

import (
	"math"
	"slices"
	"time"

	"github.com/orienteer/orienteer/internal/mission/notice"
	"github.com/orienteer/orienteer/internal/mission/route"
	"github.com/orienteer/orienteer/planner"
)

// Accept takes the answer to the last request, and says whether the sites were weighed. Unless the route is
// wanted, the solve is only recorded. The mission has moved on meanwhile, so the route is checked afresh
// from where the vehicle is, and is taken only if it is better.
func (s *Scheduler) Accept(answer Answer, wanted bool) (weighed bool) {
	request, k, status := answer.request, s.keeper, &s.status
	if request == nil || request != s.running {
		return false
	}
	s.running, s.waited, status.Solving = nil, answer.waited, false
	status.Undecided = status.Undecided && !request.decisive
	s.record(answer)
	if request.disowned || !wanted {
		return false
	}
	if answer.err != nil {
		status.Answered, s.spared = true, s.spare()
		return false
	}
	k.Reweigh()
	s.now.Sites.Explain(request.entries, answer.result)
	found := k.Link(k.Refresh(answer.stops))
	if present := k.Route(); len(answer.late) > 0 {
		// They would be dropped on the way, and must not make the present route look the richer.
		k.Follow(k.Link(slices.DeleteFunc(slices.Clone(present.Stops), func(at route.Stop) bool { return answer.late[at.ID] && at.ID != present.Target() })))
	}
	if request.problem.Horizon > 0 {
		k.Follow(k.WithinHorizon())
	}
	switch target := k.Route().Target(); {
	case !answer.imposed:
		k.Follow(s.choose(k.Fit(found)))
	case !s.now.Sampling(target) || found.Target() == target:
		k.Follow(k.Fit(found))
	}
	s.margin, status.Exhausted = 0, len(k.Route().Stops) == 0
	if needed := k.Margin(&found); status.Exhausted && needed > request.margin && needed < math.Inf(1) {
		// The solve did not know the margin that its own target needs. A nearer one may fit.
		s.margin, status.Exhausted = needed, false
		s.Ask(Soon)
	}
	if status.Exhausted && len(answer.stops) > len(found.Stops) {
		status.Exhausted = false // its sites were done while it ran, and others may remain
		s.Ask(Soon)
	}
	if status.Exhausted && !status.Answered && answer.heldBack > 0 && s.now.Sites.Len() == len(request.entries) {
		s.log.Warn(notice.HeldBack, "no site can be visited: %d would fit the budget, but not with what max_current, cost_margin "+
			"and the current hold back for the way home", answer.heldBack)
	}
	if s.owed -= request.options.Deadline; s.owed > 0 && answer.result.Stop == planner.OutOfEffort {
		s.Ask(Soon)
	}
	s.spared = s.spare()
	status.Answered = status.Answered || s.margin == 0
	return true
}

// choose picks between the present route and a new one that fits.
func (s *Scheduler) choose(found route.Route) route.Route {
	k := s.keeper
	kept := *k.Route()
	if len(kept.Stops) == 0 || found.Target() == kept.Target() {
		if found.Score().Better(kept.Score()) {
			return found
		}
		return kept
	}
	// Most of what the solve gained can be had without turning away from the target.
	others := slices.DeleteFunc(slices.Clone(found.Stops), func(at route.Stop) bool { return at.ID == kept.Target() })
	blend := k.Repair(k.Link(slices.Insert(others, 0, kept.Stops[0])), kept.Target())
	if blend.Target() == kept.Target() && blend.Score().Better(kept.Score()) {
		kept = blend
	}
	if k.WorthSwitching(&kept, &found) {
		return found
	}
	return kept
}

func (s *Scheduler) record(answer Answer) {
	const allowedOver = 50 * time.Millisecond
	request, status := answer.request, &s.status
	status.Solves, s.failed = status.Solves+1, answer.err != nil
	status.LastSolve = Solve{Sites: len(request.entries), Elapsed: answer.elapsed, Stop: answer.result.Stop}
	if deadline := request.options.Deadline; request.options.Iterations == 0 {
		status.LastSolve.Deadline = deadline
		if answer.elapsed > deadline+allowedOver {
			status.MissedDeadlines++
			s.log.Warn(notice.MissedDeadline, "a solve took %.3f s, past its deadline of %g s", answer.elapsed.Seconds(), deadline.Seconds())
		}
	}
	if answer.err != nil {
		s.log.Warn(notice.SolverFailed, "the solve failed, so the route stays as it was: %v", answer.err)
	}
	if warnings := answer.result.Warnings; len(warnings) > 0 {
		s.log.Warn(notice.SolverFailed, "%s", warnings[0])
	}
}
