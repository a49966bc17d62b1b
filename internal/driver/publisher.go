package driver

import (
	"errors"

	"github.com/orienteer/orienteer/internal/driver/checkpoint"
	"github.com/orienteer/orienteer/internal/driver/journal"
	"github.com/orienteer/orienteer/internal/driver/moment"
	"github.com/orienteer/orienteer/internal/driver/pace"
	"github.com/orienteer/orienteer/internal/mission"
	"github.com/orienteer/orienteer/internal/mission/notice"
	"github.com/orienteer/orienteer/internal/settings"
)

// publisher calls the outputs when they are due. No news of a visit leaves before the visit is saved.
type publisher struct {
	Outputs
	time    Time
	mission *mission.Mission
	anchor  *anchor
	journal *journal.Journal
	saver   *checkpoint.Saver

	goals   pace.Goals
	repeats pace.Repeats
	plans   pace.Plans
	sites   pace.Sites

	held           []journal.Event // a visit that has yet to be saved, and all that came after it
	visits         int             // told so far
	arrived        journal.Event   // of the last stay that was told
	missedRequired int             // in the last plan
}

// publish gives no goal unless it is safe to steer.
func (p *publisher) publish(events []journal.Event, s *settings.Settings, autopilot bool) {
	p.publishEvents(events)
	if p.Goal == nil && p.Plan == nil && p.Sites == nil {
		return
	}
	now, h := p.time.Wall(), p.mission.Health()
	if p.anchor.trusted() {
		p.publishGoal(&h, s, autopilot)
	}
	switch {
	case p.Plan != nil && len(p.held) == 0 && p.plans.Due(now, &h):
		plan := p.mission.Plan()
		p.Plan(&plan)
		p.missedRequired = len(plan.MissedRequired)
		p.plans.Sent(now, p.time.Wall(), &h)
	case p.Sites != nil && p.sites.Due(now, &h) && (p.SitesWatched == nil || p.SitesWatched()):
		p.Sites(p.mission.Sites())
		p.sites.Sent(p.time.Wall(), &h)
	}
}

func (p *publisher) now() moment.Moment {
	return moment.Moment{Wall: p.time.Wall(), Elapsed: p.time.Elapsed()}
}

// publishGoal repeats a goal blindly for a controller, but for an autopilot only if it has not been taken.
func (p *publisher) publishGoal(h *mission.Health, s *settings.Settings, autopilot bool) {
	at, ok := p.mission.Goal()
	if !ok || p.Goal == nil {
		p.goals.Forget()
		p.repeats = pace.Repeats{}
		return
	}
	now, period := p.now(), s.GoalPeriod
	if autopilot {
		if period = 0; p.repeats.Due(now, h, s.GoalPeriod, s.VisitRadius) {
			p.goals.Forget()
		}
		if p.repeats.Untaken() && !h.PoseStale {
			p.journal.Complain(journal.Control, "autopilot", errUntaken)
		}
	}
	if goal, due := p.goals.Next(now, at, h, period, s.VisitRadius); due {
		p.repeats.Sent(now, goal.At, h.Position)
		goal.Datum = p.anchor.datum
		p.Goal(goal)
	}
}

var errUntaken = errors.New("it steers for another target, so the goal is sent again; to take the vehicle, change its mode")

// publishEvents keeps them in order.
func (p *publisher) publishEvents(events []journal.Event) {
	if len(p.held) > 0 {
		events = append(p.held, events...)
	}
	for p.held = events; len(p.held) > 0; p.held = p.held[1:] {
		if p.held[0].Kind == notice.Visited {
			if p.saver.Holds(p.visits + 1) {
				return
			}
			p.visits++
		}
		if p.held[0].Kind == notice.Arrived && p.held[0].Site.ID == p.mission.Health().OnStation {
			p.arrived = p.held[0]
		}
		if p.Event != nil {
			p.Event(p.held[0])
		}
	}
}

func (p *publisher) arrival() (journal.Event, bool) {
	h := p.mission.Health()
	return p.arrived, h.OnStation != "" && h.OnStation == p.arrived.Site.ID && !h.PoseStale
}

// restamp has everything sent again, after a jump of the clock has made its stamps wrong.
func (p *publisher) restamp() {
	p.goals.Forget()
	p.plans, p.sites = pace.Plans{}, pace.Sites{}
}
