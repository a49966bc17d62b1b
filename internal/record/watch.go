package record

import (
	"cmp"

	"github.com/orienteer/orienteer/internal/mapping"
	"github.com/orienteer/orienteer/internal/mission"
	"github.com/orienteer/orienteer/internal/mission/notice"
)

// watched is a mission as the writer last saw it.
type watched struct {
	mission  *mission.Mission
	revision uint64
	solves   uint64
	visits   int
	reward   float64
	planAt   float64

	field   watchedField
	weighed *mapping.Map
	gained  float64 // by that
}

// Watch records what has changed in a mission. Call it after each batch of events, with
// the notices that the mission has just given.
func (w *Writer) Watch(t float64, m *mission.Mission, notices []notice.Notice) {
	const planGap = 0.1 // seconds; a burst of plans is recorded as its last
	if !w.tick(t) {
		return
	}
	seen, health := &w.watched, m.Health()
	seen.mission = m
	for _, n := range notices {
		if n.Kind == notice.Visited {
			seen.visits, seen.reward = seen.visits+1, seen.reward+n.Site.Reward
			w.visit(n.Site)
		} else if n.Warning {
			w.Note(t, n.Text)
		}
	}
	if health.Solves != seen.solves && health.LastSolve.Elapsed > 0 {
		seen.solves = health.Solves
		w.solve(health.LastSolve.Elapsed, cmp.Or(health.LastSolve.Deadline, health.Deadline))
	}
	w.watchField(m, health.Datum, false)
	if health.State == mission.Waiting {
		return
	}
	if (w.frames.used == 0 || w.now >= seen.planAt+planGap || health.State == mission.Finished) && w.frames.allows(w.now) {
		w.watchPlan()
	}
	if drawn := m.Field().Map(); drawn != nil {
		if drawn != seen.weighed {
			seen.weighed, seen.gained = drawn, drawn.Reward()
		}
		seen.reward = seen.gained
	}
	w.fix(health.Position, health.Remaining, seen.reward)
}

// watchPlan records the mission's plan, if it is not the one last recorded.
func (w *Writer) watchPlan() {
	seen := &w.watched
	if seen.mission == nil {
		return
	}
	health := seen.mission.Health()
	if health.Revision == seen.revision {
		return
	}
	seen.revision, seen.planAt = health.Revision, w.now
	plan := seen.mission.Plan()
	if len(plan.Visited) != seen.visits { // the mission was resumed or reset
		seen.visits, seen.reward = len(plan.Visited), plan.Collected
	}
	frame := &Frame{
		State: string(plan.State), Reward: figure(plan.Reward), Cost: figure(plan.Cost),
		Budget: figure(health.Budget), Reserve: figure(plan.Reserve), Infeasible: !plan.Feasible,
		Stops: len(plan.Route), Path: Places(plan.Path),
	}
	w.sites.update(seen.mission.Sites(), frame)
	w.write(Entry{Time: w.stamp(), Frame: frame}, &w.frames)
}
