package mission

import (
	"time"

	"github.com/orienteer/orienteer/internal/mission/notice"
	"github.com/orienteer/orienteer/internal/mission/route"
	"github.com/orienteer/orienteer/internal/mission/timetable"
	"github.com/orienteer/orienteer/internal/when"
)

// Times is the inputs of a mission that tell the time, or set one.
type Times struct{ m *Mission }

// Times gives those inputs.
func (m *Mission) Times() Times { return Times{m} }

// SetDate gives the date as of the last [Mission.Tick], or the zero time if that is unknown.
func (t Times) SetDate(date time.Time) {
	if t.m.times.SetDate(date) {
		t.retime()
	}
}

// SetForecast gives the time from which those of the chart's currents are counted.
func (t Times) SetForecast(origin when.Time) {
	if origin.IsSet() {
		t.m.times.SetForecast(origin)
		t.retime()
	}
}

// SetWindows replaces the windows of all sites. Each holds for the site that has its id, now or later.
func (t Times) SetWindows(windows map[string]when.Window) error {
	if err := t.m.times.CheckWindows(windows); err != nil {
		return err
	}
	if t.m.times.SetWindows(windows) {
		t.m.saved.urgent = true
		t.retime()
	}
	return nil
}

func (t Times) retime() {
	_ = t.m.adopt(t.m.config, t.m.waters) // the conditions are those in force
}

// needForTimes completes "waiting for ...", when some time cannot be placed.
func needForTimes(times *timetable.Timetable) string {
	if !times.HasDate() {
		return NeedDate
	}
	return "a usable time (" + times.Lack().Error() + ")"
}

// saidTimes is what the operator was last told of the clock.
type saidTimes struct{ lacking, uncovered, outlasted, late bool }

func (s *saidTimes) tell(log *notice.Log, times *timetable.Timetable, w *waters, returning bool, r *route.Route) {
	lacking := times.Lack() != nil
	if lacking && !s.lacking {
		log.Warn(notice.NoDate, "for lack of %s, sites with such windows are left out, and return_by or the tide may be too", needForTimes(times))
	}
	if w.tide.uncovered && !s.uncovered {
		log.Warn(notice.Forecast, "the forecast in current_file does not cover the present time, so it is not used; the current is learnt from the track")
	}
	if _, last, _ := w.told.Forecast(); !s.outlasted && w.outlasts(r.Seconds()) {
		s.outlasted = true
		log.Warn(notice.Forecast, "the forecast in current_file ends in %.0f min, before the route does; later legs are priced on its last values, "+
			"and the way home allows for any tide", (last-w.told.Conditions().Time)/60)
	}
	over := r.Approach.Seconds() - times.ReturnIn()
	if returning && over > 0 && !s.late {
		log.Warn(notice.Late, "the end cannot be reached by return_by; taking the shortest way there")
	}
	s.lacking, s.uncovered, s.late = lacking, w.tide.uncovered, returning && (s.late || over > 0)
}
