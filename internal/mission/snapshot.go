package mission

import (
	"cmp"
	"errors"
	"fmt"
	"math"
	"time"

	"github.com/orienteer/orienteer/internal/field"
	"github.com/orienteer/orienteer/internal/mission/budget"
	"github.com/orienteer/orienteer/internal/mission/sites"
	"github.com/orienteer/orienteer/internal/mission/track"
	"github.com/orienteer/orienteer/internal/when"
	"github.com/orienteer/orienteer/planner/op"
	"github.com/orienteer/orienteer/planner/travel"
)

// Snapshot is all that a mission needs to resume. It shares nothing that the mission will change, so
// another goroutine may save it. Its JSON names are a stored format: add to them, but never change one.
type Snapshot struct {
	Datum *[2]float64 `json:"datum,omitempty"` // latitude, longitude
	// Home and Position are nil until there has been a pose.
	Home     *[3]float64 `json:"home,omitempty"`
	Position *[3]float64 `json:"position,omitempty"`

	budget.Ledger
	sites.Progress
	Water *track.Learnt `json:"water,omitempty"`
	// Windows are by the ids of sites, which need not be listed.
	Windows map[string]when.Window `json:"windows,omitempty"`

	Samples field.Log `json:"samples,omitempty"`

	Paused     bool     `json:"paused"`
	ReturnHome bool     `json:"recalled"`
	Completed  bool     `json:"completed,omitempty"`
	Route      []string `json:"route"`
	Geographic bool     `json:"geographic"`
}

// saveMark is the mission when the last snapshot was taken.
type saveMark struct {
	urgent  bool
	waited  time.Duration
	counted budget.Tally
	samples int
}

// SaveDue says whether to take a snapshot: at once after a visit or a command, and otherwise
// before more than half a second's spending could be forgotten.
func (m *Mission) SaveDue() bool {
	const interval = 500 * time.Millisecond
	if m.suspended != "" || m.saved.urgent {
		return m.suspended == ""
	}
	counted, conditions := m.account.Counted(), m.config.Conditions
	moved := math.Abs(counted.Metres - m.saved.counted.Metres)
	stride := conditions.Speed * interval.Seconds()
	if m.tracker.Fix().Tolerance < stride && moved >= stride {
		return true
	}
	spending := moved > stride/10 || conditions.Unit != travel.Metres && counted.Seconds != m.saved.counted.Seconds
	return m.saved.waited >= interval && (spending && m.phase.state != Finished || m.sites.Unsaved() || len(m.learning.sampler.Samples()) != m.saved.samples)
}

// Snapshot captures the mission. It copies the sites only if they have changed.
func (m *Mission) Snapshot() Snapshot {
	s := Snapshot{
		Ledger: m.account.Ledger(), Progress: m.sites.Progress(), Route: m.keeper.Route().IDs(),
		Paused: m.phase.paused, ReturnHome: m.phase.order == returnHome, Completed: m.phase.completed, Geographic: m.geographic, Windows: m.times.Windows(),
		Samples: m.learning.sampler.Samples(),
	}
	if learnt := m.water.Learnt(); learnt != (track.Learnt{}) {
		s.Water = &learnt
	}
	if datum := m.waters.datum; datum != nil {
		s.Datum = &[2]float64{datum.Lat, datum.Lon}
	}
	if home, at, known := m.tracker.Stored(); known {
		s.Home, s.Position = &[3]float64{home.X, home.Y, home.Z}, &[3]float64{at.X, at.Y, at.Z}
	}
	m.saved = saveMark{counted: s.Spent.Tally, samples: len(s.Samples)}
	return s
}

// Restore resumes a saved mission in one that has had no events. It plans again from the next pose, and
// charges the way there as travel. The time since the snapshot is to be given to [Mission.Tick].
func (m *Mission) Restore(s Snapshot) error {
	if err := s.Validate(); err != nil {
		return err
	}
	if s.Datum != nil {
		m.waters.datum = &travel.Datum{Lat: s.Datum[0], Lon: s.Datum[1]}
	}
	m.sites.Restore(s.Progress)
	m.learning.sampler.Restore(s.Samples)
	m.geographic, m.phase.paused, m.phase.completed = s.Geographic, s.Paused, s.Completed
	if s.Water != nil {
		m.water.Restore(*s.Water)
	}
	if s.Started && m.phase.order == standBy {
		m.phase.order = survey
	}
	if s.ReturnHome {
		m.phase.order = returnHome
		m.solves.SetAnswered(true)
	} else {
		m.keeper.Resume(s.Route)
	}
	if m.times.SetWindows(s.Windows) {
		m.Times().retime()
	}
	m.changed()
	if s.Home != nil {
		m.tracker.Begin(pointOf(s.Home), pointOf(s.Position), s.Spent.Metres)
	}
	m.vehicle.holdPoint = m.tracker.Fix().At
	m.account.Restore(s.Ledger, m.tracker.Fix())
	return nil
}

func pointOf(p *[3]float64) op.Point { return op.Point{X: p[0], Y: p[1], Z: p[2]} }

// Validate refuses a snapshot that no mission could have given.
func (s Snapshot) Validate() error {
	if (s.Home == nil) != (s.Position == nil) {
		return errors.New("it has only one of a home and a position")
	}
	if s.Home != nil {
		if err := cmp.Or(pointOf(s.Home).Validate(), pointOf(s.Position).Validate()); err != nil {
			return fmt.Errorf("position: %w", err)
		}
	}
	if w := s.Water; w != nil && !(w.Strongest >= 0 && math.Hypot(w.Correction[0], w.Correction[1]) < 1e4) {
		return errors.New("the current is out of range")
	}
	if !(s.Collected >= 0 && s.Collected < 1e30) {
		return errors.New("the reward collected is out of range")
	}
	return cmp.Or(s.Ledger.Validate(), op.ValidateSites(s.Sites))
}
