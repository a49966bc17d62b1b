// Package timetable answers what time it is, and by when things must be done. It owns the date and the sites' windows,
// and gives every time as seconds from now.
package timetable

import (
	"errors"
	"fmt"
	"maps"
	"math"
	"slices"
	"time"

	"github.com/orienteer/orienteer/internal/voyage"
	"github.com/orienteer/orienteer/internal/when"
	"github.com/orienteer/orienteer/planner/op"
	"github.com/orienteer/orienteer/planner/travel"
)

// Config is the times that the settings give.
type Config struct {
	when.Schedule                // without the forecast's, which comes with the chart
	Depart        when.Clock     // stands in for the date, while that is unknown
	Zone          *time.Location // may be nil
	Meets         bool           // there is a rendezvous
}

// Timetable is one mission's clock.
type Timetable struct {
	config     Config
	configured bool
	forecast   when.Time
	windows    map[string]when.Window // is replaced, and never changed in place
	meetings   map[string][2]float64  // the windows of rendezvous, in seconds from departure
	elapsed    func() float64         // since departure

	now       float64   // seconds that have passed, before departure too
	departure time.Time // zero while the date is unknown
	clock     when.Clock
	placed    when.Placed
	lack      error // why the schedule cannot be placed
	unplaced  error // why some window cannot
	seconds   map[string][2]float64
}

// New takes the seconds that have passed since departure, which are zero until then.
func New(elapsed func() float64) *Timetable {
	t := &Timetable{elapsed: elapsed, meetings: map[string][2]float64{}}
	t.place()
	return t
}

// Configure takes effect at once.
func (t *Timetable) Configure(c Config) {
	// The departure and the zone are read-only settings.
	if !t.configured || c.Schedule != t.config.Schedule {
		t.config, t.configured = c, true
		t.place()
	}
}

// SetForecast gives the time from which a forecast's are counted.
func (t *Timetable) SetForecast(origin when.Time) {
	t.forecast = origin
	t.place()
}

// Elapse lets time pass.
func (t *Timetable) Elapse(step time.Duration) { t.now += step.Seconds() }

// Now only ever runs forwards. It is for telling how much time has passed.
func (t *Timetable) Now() float64 { return t.now }

// SetDate gives the present date, or the zero time if that is unknown. It says whether any time has jumped.
func (t *Timetable) SetDate(date time.Time) (jumped bool) {
	const slight, jump = time.Second / 2, 30 * time.Second
	if !date.IsZero() {
		date = date.Add(-time.Duration(t.elapsed() * float64(time.Second)))
	}
	moved := date.Sub(t.departure).Abs()
	if moved < slight {
		return false
	}
	t.departure = date
	if t.IsSet() && (moved >= jump || t.Lack() != nil) {
		t.place()
		return moved >= jump
	}
	t.placeSchedule()
	return false
}

func (t *Timetable) schedule(c Config) when.Schedule {
	c.Forecast = t.forecast
	return c.Schedule
}

func (t *Timetable) clockFor(c Config) when.Clock {
	if t.departure.IsZero() {
		return c.Depart
	}
	return when.Departing(t.departure, c.Zone)
}

func (t *Timetable) placeSchedule() {
	t.clock, t.seconds = t.clockFor(t.config), nil
	t.placed, t.lack = t.schedule(t.config).Place(t.clock)
}

func (t *Timetable) place() {
	t.placeSchedule()
	t.unplaced = checkWindows(t.windows, t.clock)
}

func checkWindows(windows map[string]when.Window, clock when.Clock) error {
	for _, id := range slices.Sorted(maps.Keys(windows)) {
		if _, _, err := clock.Window(windows[id]); err != nil {
			return fmt.Errorf("site %.60q: %w", id, err)
		}
	}
	return nil
}

// hoped is the clock that there is or, if there is none yet, one like that which a date would give.
func (t *Timetable) hoped(c Config) when.Clock {
	if clock := t.clockFor(c); clock.IsSet() {
		return clock
	}
	return when.Departing(time.Date(2030, time.January, 15, 0, 0, 0, 0, time.UTC), c.Zone)
}

// Check refuses times that cannot be placed, unless only the date is lacking.
func (t *Timetable) Check(c Config) error {
	_, err := t.schedule(c).Place(t.hoped(c))
	return err
}

// CheckWindows is [Timetable.Check] for windows, by the ids of their sites.
func (t *Timetable) CheckWindows(windows map[string]when.Window) error {
	err := checkWindows(windows, t.hoped(t.config))
	if !t.HasDate() && !errors.Is(err, when.ErrNoClock) {
		return nil // It depends on the date.
	}
	return err
}

// SetWindows replaces all windows, and says whether they differ. A window holds for whatever site has its id, now or later.
func (t *Timetable) SetWindows(windows map[string]when.Window) (changed bool) {
	if changed = !maps.Equal(windows, t.windows); changed {
		t.windows = maps.Clone(windows)
		t.place()
	}
	return changed
}

// Windows must not be changed.
func (t *Timetable) Windows() map[string]when.Window { return t.windows }

// Lack says why some time cannot be placed. Meanwhile such a site is shut, and the rest of the schedule is left out.
func (t *Timetable) Lack() error {
	if t.lack != nil {
		return t.lack
	}
	return t.unplaced
}

// HasDate says whether a clock or depart tells anything of the time.
func (t *Timetable) HasDate() bool { return t.clock.IsSet() }

// IsSet says whether the mission has anything to do with the clock.
func (t *Timetable) IsSet() bool {
	return len(t.windows) > 0 || t.config.Meets || t.schedule(t.config) != when.Schedule{}
}

// Apply gives a site its window, in seconds from now.
func (t *Timetable) Apply(s op.Site) op.Site {
	window, has := t.windows[s.ID]
	times, known := t.meetings[s.ID]
	if !has && !known {
		return s
	}
	if !known {
		times, known = t.seconds[s.ID]
	}
	if !known {
		var err error
		if times[0], times[1], err = t.clock.Window(window); err != nil {
			times = [2]float64{0, -1}
		}
		if t.seconds == nil {
			t.seconds = map[string][2]float64{}
		}
		t.seconds[s.ID] = times
	}
	elapsed := t.elapsed()
	s.Open, s.Close = max(0, times[0]-elapsed), voyage.Closing(times[1]-elapsed)
	return s
}

// Place gives a window in seconds from departure.
func (t *Timetable) Place(w when.Window) (opens, closes float64, err error) { return t.clock.Window(w) }

// SetMeeting gives the place of a rendezvous its window, in seconds from departure.
func (t *Timetable) SetMeeting(id string, opens, closes float64) {
	t.meetings[id] = [2]float64{opens, closes}
}

// ReturnIn is the seconds until the end must be reached, or +Inf.
func (t *Timetable) ReturnIn() float64 {
	if math.IsInf(t.placed.ReturnBy, 1) {
		return t.placed.ReturnBy
	}
	return t.placed.ReturnBy - t.elapsed()
}

// Tide sets some conditions to the present time, if the current changes with it. One that cannot be placed is left out.
func (t *Timetable) Tide(c travel.Conditions) travel.Conditions {
	switch {
	case !t.config.Flood.IsSet() && !t.forecast.IsSet():
	case t.lack != nil:
		c.Surplus = -1
	default:
		c = t.placed.Set(c, t.elapsed())
	}
	return c
}
