package mission

import (
	"cmp"
	"errors"
	"fmt"
	"maps"
	"math"
	"slices"
	"time"

	"github.com/orienteer/orienteer/internal/settings"
	"github.com/orienteer/orienteer/planner/op"
	"github.com/orienteer/orienteer/planner/travel"
)

// Snapshot is all that a mission needs to resume. It shares nothing that the mission will change, so
// another goroutine may save it. Its JSON names are a stored format: add to them, but never change one.
type Snapshot struct {
	Clock   time.Duration `json:"clock_ns"`
	FrameID string        `json:"frame_id"`
	Datum   *[2]float64   `json:"datum,omitempty"` // latitude, longitude
	// Home and Position are nil until there has been a pose.
	Home     *[3]float64 `json:"home,omitempty"`
	Position *[3]float64 `json:"position,omitempty"`

	Ledger
	// Tuned holds the settings that were changed under way.
	Tuned map[string]Tuning `json:"tuned,omitempty"`

	Paused    bool     `json:"paused"`
	Recalled  bool     `json:"recalled"`
	Route     []string `json:"route"`
	Visited   []string `json:"visited"`
	Skipped   []string `json:"skipped"`
	Collected float64  `json:"collected"`

	Geographic bool `json:"geographic"`
	// Sites is nil until a list has been given. It is the same slice for as long as the list is unchanged.
	Sites []op.Site `json:"-"`
}

// Tuning is a setting's value at launch, and the value that it was given later.
type Tuning struct {
	Launch any `json:"launch"`
	Live   any `json:"live"`
}

// saveMark is the mission when the last snapshot was taken.
type saveMark struct {
	urgent  bool
	elapsed time.Duration
	counted Tally
}

// SaveDue says whether to take a snapshot: at once after a visit or a command, and otherwise
// before more than half a second's spending could be forgotten.
func (m *Mission) SaveDue() bool {
	const interval = 500 * time.Millisecond
	if m.suspended != "" || m.saved.urgent {
		return m.suspended == ""
	}
	counted, waited := m.counted(), m.clock.elapsed-m.saved.elapsed
	moved := math.Abs(counted.Metres - m.saved.counted.Metres)
	stride := m.settings.Speed * interval.Seconds()
	if m.vehicle.odometer.Tolerance() < stride && moved >= stride {
		return true
	}
	spending := moved > stride/10 || m.settings.BudgetUnit != settings.Metres && counted.Seconds != m.saved.counted.Seconds
	return waited >= interval && (spending && m.state != Finished || m.sites.given && m.sites.frozen == nil)
}

// Snapshot captures the mission. It copies the sites only if they have changed.
func (m *Mission) Snapshot() Snapshot {
	l, v := &m.sites, &m.vehicle
	if l.given && l.frozen == nil {
		l.frozen = make([]op.Site, len(l.all))
		for i, s := range l.all {
			l.frozen[i] = s.Site
		}
	}
	s := Snapshot{
		Clock: m.clock.now, FrameID: m.settings.FrameID, Ledger: m.account.Ledger, Tuned: map[string]Tuning{},
		Paused: m.paused, Recalled: m.recalled, Geographic: l.geographic, Sites: l.frozen,
		Visited: slices.Clip(l.visits), Skipped: slices.Sorted(maps.Keys(l.skipped)), Collected: l.reward,
	}
	s.Spent = m.counted()
	if m.datum != nil {
		s.Datum = &[2]float64{m.datum.Lat, m.datum.Lon}
	}
	if v.known {
		s.Home, s.Position = &[3]float64{v.home.X, v.home.Y, v.home.Z}, &[3]float64{v.at.X, v.at.Y, v.at.Z}
	}
	for i := range m.route.stops {
		s.Route = append(s.Route, m.route.stops[i].ID)
	}
	for _, name := range m.settings.Changed(m.launch) {
		if row, err := settings.Lookup(name); err == nil && !row.ReadOnly && name != "use_sim_time" {
			s.Tuned[name] = Tuning{Launch: row.Value(m.launch), Live: row.Value(m.settings)}
		}
	}
	m.saved = saveMark{elapsed: m.clock.elapsed, counted: s.Spent}
	return s
}

// Restore resumes a saved mission in one that has had no events. It plans again from the next pose.
// The time since the snapshot is charged at the next [Mission.Tick], and the way to that pose as travel.
func (m *Mission) Restore(s Snapshot) error {
	if err := cmp.Or(s.validate(), m.checkFrame(s)); err != nil {
		return err
	}
	if err := m.Configure(retuned(m.settings, s.Tuned)); err != nil {
		return err
	}
	l, v := &m.sites, &m.vehicle
	if s.Datum != nil {
		m.datum = &travel.Datum{Lat: s.Datum[0], Lon: s.Datum[1]}
	}
	l.visits, l.reward, l.geographic = slices.Clone(s.Visited), s.Collected, s.Geographic
	for _, id := range s.Visited {
		l.visited[id] = true
	}
	for _, id := range s.Skipped {
		l.skipped[id] = true
	}
	for _, saved := range s.Sites {
		l.put(saved, nil)
	}
	if s.Sites != nil {
		m.sitesChanged(true)
	}
	unused := maps.Clone(l.byID)
	for _, id := range s.Route {
		if entry := unused[id]; entry != nil && !s.Recalled {
			m.route.stops = append(m.route.stops, stop{Site: entry.Site})
			delete(unused, id)
		}
	}
	m.clock.now, m.account.Ledger, m.paused, m.recalled = s.Clock, s.Ledger, s.Paused, s.Recalled
	m.solver.answered = s.Recalled
	v.odometer.Adjust(s.Spent.Metres)
	if s.Home != nil {
		v.known, v.home, v.raw = true, pointOf(s.Home), pointOf(s.Position)
		m.place(v.levelled(v.raw))
		v.gate.Place(v.at)
		m.station = v.at
	}
	return nil
}

func pointOf(p *[3]float64) op.Point { return op.Point{X: p[0], Y: p[1], Z: p[2]} }

// retuned makes the changes that were made under way again, except to settings that the
// operator has since changed at launch.
func retuned(s settings.Settings, tuned map[string]Tuning) settings.Settings {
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
func (m *Mission) checkFrame(s Snapshot) error {
	if s.FrameID != m.settings.FrameID {
		return fmt.Errorf("it was saved in the frame %q, but frame_id is %q", s.FrameID, m.settings.FrameID)
	}
	if datum := m.settings.Datum; len(datum) >= 2 && s.Datum != nil && [2]float64(datum) != *s.Datum {
		return fmt.Errorf("it was saved with the datum %v, but datum is %v", *s.Datum, datum)
	}
	return nil
}

func (s Snapshot) validate() error {
	if (s.Home == nil) != (s.Position == nil) {
		return errors.New("it has only one of a home and a position")
	}
	if s.Home != nil {
		if err := cmp.Or(pointOf(s.Home).Validate(), pointOf(s.Position).Validate()); err != nil {
			return fmt.Errorf("position: %w", err)
		}
	}
	amounts := []float64{s.Spent.Metres, s.Spent.Seconds, s.Spent.WattHours, s.Collected, float64(s.Clock)}
	if s.Battery != nil {
		amounts = append(amounts, s.Battery.First.Level, s.Battery.Last.Level, 1-s.Battery.First.Level, 1-s.Battery.Last.Level)
	}
	if slices.ContainsFunc(amounts, func(v float64) bool { return !(v >= 0 && v < 1e30) }) {
		return errors.New("an amount in it is out of range")
	}
	return op.ValidateSites(s.Sites)
}
