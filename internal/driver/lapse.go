package driver

import (
	"fmt"
	"time"

	"github.com/orienteer/orienteer/internal/driver/journal"
	"github.com/orienteer/orienteer/internal/mission"
	"github.com/orienteer/orienteer/internal/mission/statefile"
)

// whyOver says why a saved mission is not to be resumed, or is empty. One from the future is resumed, since the clock is then in doubt.
func whyOver(state statefile.State, o *Options) string {
	switch within := o.Settings.ResumeWithin; {
	case o.NewMission:
		return "that was asked for"
	case within > 0 && !state.Started && len(state.Visited) == 0:
		return "the last one never started"
	case o.Time.HasTime():
		return whyTooOld(o.Time.Now()-state.Clock, within)
	}
	return ""
}

func whyTooOld(age, within time.Duration) string {
	if within == 0 || age <= within {
		return ""
	}
	return fmt.Sprintf("the last one was saved %.1f h ago, which is more than resume_within", age.Hours())
}

// age judges a mission that was resumed before there was a clock, once there is one.
func (d *Driver) age() {
	k := &d.timekeeper
	if !d.unaged || !k.time.HasTime() {
		return
	}
	d.unaged = false
	if over := whyTooOld(k.time.Now()-k.clock.Now(), d.launch.ResumeWithin); over != "" {
		k.clock.Set(k.time.Now())
		d.journal.Announce(journal.Info, journal.StateFile, "starting a new mission, since %s", over)
		_, _ = d.Do(mission.Command{Action: mission.Reset}) // That cannot fail.
	}
}
