package driver

import (
	"cmp"
	"errors"
	"fmt"
	"time"

	"github.com/orienteer/orienteer/internal/mission"
	"github.com/orienteer/orienteer/internal/mission/statefile"
	"github.com/orienteer/orienteer/internal/settings"
)

// Capture is the state of a mission that was launched with some settings, and now runs with others.
func Capture(m *mission.Mission, launch, live settings.Settings, clock time.Duration) statefile.State {
	state := statefile.State{Clock: clock, FrameID: live.FrameID, Tuned: map[string]statefile.Tuning{}, Snapshot: m.Snapshot()}
	for _, name := range live.Changed(launch) {
		if row, err := settings.Lookup(name); err == nil && !row.ReadOnly && name != "use_sim_time" {
			state.Tuned[name] = statefile.Tuning{Launch: row.Value(launch), Live: row.Value(live)}
		}
	}
	return state
}

// Restore resumes a state in a mission that has had no events, and gives the settings that are then in force.
func Restore(m *mission.Mission, launch settings.Settings, state statefile.State) (settings.Settings, error) {
	if state.Clock < 0 {
		return launch, errors.New("its clock is out of range")
	}
	if err := cmp.Or(state.Validate(), checkFrame(launch, state)); err != nil {
		return launch, err
	}
	live := retuned(launch, state.Tuned)
	if err := m.Configure(MissionConfig(live)); err != nil {
		return launch, err
	}
	return live, m.Restore(state.Snapshot)
}

// retuned makes the changes that were made under way again, except to settings that the
// operator has since changed at launch.
func retuned(s settings.Settings, tuned map[string]statefile.Tuning) settings.Settings {
	live := map[string]any{}
	for name, tuning := range tuned {
		if row, err := settings.Lookup(name); err == nil && !row.ReadOnly && row.Holds(s, tuning.Launch) {
			live[name] = tuning.Live
		}
	}
	_, unitTuned := tuned["budget_unit"]
	if _, budgetTuned := tuned["budget"]; unitTuned && (live["budget_unit"] == nil || budgetTuned && live["budget"] == nil) {
		return s // an amount must not be parted from its unit
	}
	next := s
	if next.Apply(live) != nil {
		return s
	}
	return next
}

// checkFrame refuses positions that were saved in another frame.
func checkFrame(launch settings.Settings, s statefile.State) error {
	if s.FrameID != launch.FrameID {
		return fmt.Errorf("it was saved in the frame %q, but frame_id is %q", s.FrameID, launch.FrameID)
	}
	if datum := launch.Datum; len(datum) >= 2 && s.Datum != nil && [2]float64(datum) != *s.Datum {
		return fmt.Errorf("it was saved with the datum %v, but datum is %v", *s.Datum, datum)
	}
	return nil
}
