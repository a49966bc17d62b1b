package driver

import (
	"fmt"
	"time"

	"github.com/orienteer/orienteer/internal/driver/journal"
	"github.com/orienteer/orienteer/internal/mission"
	"github.com/orienteer/orienteer/internal/settings"
	"github.com/orienteer/orienteer/planner/travel"
)

// Autopilot is what an autopilot reports of itself.
type Autopilot struct {
	Silent bool // the link to it is lost, and the rest is as it last reported
	Armed  bool
	Mode   string
	Guided bool // that mode takes goals
}

// Obeys says whether the autopilot steers for the mission's goals.
func (a Autopilot) Obeys() bool { return a.Armed && a.Guided }

// String completes "the autopilot is ...".
func (a Autopilot) String() string {
	switch {
	case a.Silent:
		return "not heard"
	case a.Armed:
		return fmt.Sprintf("armed in %.20s", a.Mode)
	}
	return fmt.Sprintf("disarmed in %.20s", a.Mode)
}

// Autopilot gives the autopilot's mode and arming, which from now on decide whether the mission steers.
func (d *Driver) Autopilot(a Autopilot) {
	d.tick()
	d.handover.report(a, &d.settings)
}

// Target gives the point that the autopilot says it is steering for.
func (d *Driver) Target(target travel.LatLon) {
	if datum := d.anchor.datum; datum != nil {
		if at, err := datum.ToLocal(target); err == nil {
			d.publisher.repeats.Echo(d.publisher.now(), at)
		}
	}
}

// handover follows who steers the vehicle, and starts a mission when the autopilot is handed to it.
type handover struct {
	time    Time
	mission *mission.Mission
	journal *journal.Journal
	do      func(mission.Command) (string, error)

	last     *Autopilot    // nil until there is a report
	yielded  time.Duration // when it last ceased to obey
	disarmed bool          // at some time since then
	handed   bool          // it has come to obey, and no mission has been started by that
}

func (h *handover) report(now Autopilot, s *settings.Settings) {
	var was Autopilot
	if h.last != nil {
		was = *h.last
	}
	if now.Silent { // It steers on for its last target, which has to be paid for.
		now, now.Silent = was, true
	}
	first := h.last == nil
	if !first && now == was {
		return
	}
	h.last = &now
	if !now.Obeys() && (first || was.Obeys()) {
		h.yielded, h.disarmed = h.time.Elapsed(), false
	}
	h.tell(now)
	if now.Obeys() && !was.Obeys() {
		h.takeOver(s, !first)
	}
	h.handed, h.disarmed = h.handed && now.Obeys(), h.disarmed || !now.Armed && !now.Silent
	h.mission.Yield(!now.Obeys())
}

func (h *handover) tell(now Autopilot) {
	switch health := h.mission.Health(); {
	case now.Silent:
		h.journal.Announce(journal.Warn, journal.Link, "the link to the autopilot is lost")
	case now.Obeys():
		h.journal.Announce(journal.Info, journal.Control, "in control: the autopilot is %v", now)
	case health.Departed && !health.Completed:
		h.journal.Announce(journal.Warn, journal.Control, "not in control: the autopilot is %v", now)
	default:
		h.journal.Announce(journal.Info, journal.Control, "not in control: the autopilot is %v", now)
	}
}

// takeOver begins a new mission if the last one is over: it was finished and the vehicle disarmed, or it has lain too long.
func (h *handover) takeOver(s *settings.Settings, afterYielding bool) {
	h.handed = true
	lain := s.ResumeWithin > 0 && h.time.Elapsed()-h.yielded > s.ResumeWithin
	if health := h.mission.Health(); afterYielding && !s.Autostart && health.State != mission.Ready && h.disarmed && (health.Completed || lain && health.State != mission.Waiting) {
		_, _ = h.do(mission.Command{Action: mission.Reset}) // That cannot fail.
	}
}

// review starts a mission that was not ready when the autopilot was handed over. After a reset, that has to be done again.
func (h *handover) review() {
	if state := h.mission.State(); h.handed && state != mission.Waiting {
		if h.handed = false; state == mission.Ready {
			_, _ = h.do(mission.Command{Action: mission.Start}) // That cannot fail.
		}
	}
}
