// Package sim sails a scenario's missions: the node's own driver, a controller and the boat
// model in one loop, with no ROS and no waiting. It judges each on what truly happened.
package sim

import (
	"context"
	"crypto/sha256"
	"errors"
	"fmt"
	"os"
	"slices"
	"sync"

	"github.com/orienteer/orienteer/internal/load"
	"github.com/orienteer/orienteer/internal/record"
	"github.com/orienteer/orienteer/internal/settings"
	"github.com/orienteer/orienteer/internal/sim/scenario"
	"github.com/orienteer/orienteer/planner/travel"
)

// Simulator is a scenario with its chart prepared. It may be used from several goroutines at once.
type Simulator struct {
	Scenario *scenario.Scenario
	// Settings are what the planner is told. A copy of the simulator may have others, with the same chart.
	Settings settings.Settings

	files   *load.Files
	charts  *charts
	area    *travel.Model // nil for a graph, which is prepared for each case
	outline travel.Outline
	// unforecast is the same without a current_file that changes with time.
	unforecast func() (*Simulator, error)
}

// New prepares a scenario for settings that take the place of its own.
func New(sc *scenario.Scenario, s settings.Settings) (*Simulator, error) {
	if s.Budget == 0 {
		return nil, errors.New("there is no budget: set one in the scenario's settings, in the parameter file, or with --budget")
	}
	if sc.Geographic {
		s.Datum = sc.Settings.Datum // the sites have been placed by it
	}
	files, err := load.Read(s, nil)
	if err != nil {
		return nil, err
	}
	sim := &Simulator{Scenario: sc, Settings: s, files: files, charts: &charts{Files: files}}
	sim.unforecast = sync.OnceValues(func() (*Simulator, error) {
		if !files.Forecast().IsSet() {
			return sim, nil
		}
		without := s
		without.CurrentFile = ""
		return New(sc, without)
	})
	if !files.NeedsSites() {
		if sim.area, err = files.Model(s, load.Survey{}); err != nil {
			return nil, err
		}
		sim.outline = sim.area.Outline()
	}
	return sim, nil
}

// Remarks say how the charts were understood, and where they do not suit the scenario's sites.
func (s *Simulator) Remarks() (notes, warnings []string) {
	notes, warnings = s.files.Remarks()
	drawn := s.Scenario.Draw(0)
	return notes, slices.Concat(warnings, s.files.Review(s.Settings, load.Survey{Sites: drawn.AllSites(), Start: drawn.Start}))
}

// Inputs are the files that the simulator was made from.
func (s *Simulator) Inputs() []string { return slices.Concat(s.Scenario.Files, s.files.Paths()) }

// Fingerprint changes with the settings and the content of the inputs, but not with where those lie.
func (s *Simulator) Fingerprint() (string, error) {
	placeless := s.Settings
	placeless.Land, placeless.Water, placeless.Map, placeless.Graph, placeless.CurrentFile, placeless.Bathymetry = nil, nil, "", "", "", ""
	sum := sha256.Sum256(placeless.Marshal())
	for _, path := range s.Inputs() {
		content, err := os.ReadFile(path)
		if err != nil {
			return "", err
		}
		sum = sha256.Sum256(append(content, sum[:]...))
	}
	return fmt.Sprintf("%x", sum), nil
}

// Outcome is the truth about how a mission went, which the mission's own accounts may not be.
type Outcome struct {
	Seed    uint64  `json:"seed"`
	Reward  float64 `json:"reward"`
	Visits  int     `json:"visits"`
	Used    float64 `json:"used"` // share of the budget
	Seconds float64 `json:"seconds"`
	Solves  int     `json:"solves"`
	// SolveSeconds is real time. Under an iteration limit it is all that differs between two runs of a seed.
	SolveSeconds float64 `json:"solve_seconds"`
	// Stranded means that the vehicle ran out of budget or battery, got stuck, or finished away from the end.
	Stranded    bool `json:"stranded"`
	TouchedLand bool `json:"touched_land"`
	// Late is the seconds by which it finished after return_by.
	Late float64 `json:"late,omitempty"`
	// Cause says in a sentence how it was stranded.
	Cause string `json:"cause,omitempty"`
	// FalseClaims counts the visits that the mission claimed and the true track did not bear out.
	FalseClaims int `json:"false_claims"`

	Scale        float64 `json:"scale"`
	SpeedControl string  `json:"speed_control"` // the true one
	// Mishaps names those that befell it, in order.
	Mishaps []string `json:"mishaps,omitempty"`
}

// Fault is what went wrong, or empty.
func (o Outcome) Fault() string {
	switch {
	case o.Stranded && o.TouchedLand:
		return "stranded and touched land"
	case o.Stranded:
		return "stranded"
	case o.TouchedLand:
		return "touched land"
	case o.Late > 0:
		return "came home late"
	}
	return ""
}

// Sail runs one mission to its end, and tells log of it, if that is not nil.
// Every strategy meets the same sites, events and water for the same seed.
func (s *Simulator) Sail(ctx context.Context, strategy Strategy, seed uint64, log *record.Writer) (Outcome, error) {
	outcome, err := s.sail(ctx, strategy, seed, log)
	if err != nil {
		return Outcome{}, fmt.Errorf("seed %d: %w", seed, err)
	}
	return outcome, nil
}

func (s *Simulator) sail(ctx context.Context, strategy Strategy, seed uint64, log *record.Writer) (Outcome, error) {
	drawn := s.Scenario.Draw(seed)
	area, err := s.areaFor(drawn)
	if err != nil {
		return Outcome{}, err
	}
	told := drawn.Scaled(s.Settings)
	told.Workers = s.Threads()
	told.Seed = int(seed) // so that a mission sails alone as it does in a series
	times, err := newTimetable(told, s.files.Forecast(), drawn.Windows)
	if err != nil {
		return Outcome{}, err
	}
	d, err := newDay(told, area, s.outline, drawn, times, seed, log)
	if err != nil {
		return Outcome{}, err
	}
	planner := s
	if strategy.frozen && d.sea.chart.Varies() {
		if planner, err = s.unforecast(); err == nil {
			told = frozen(told, d.sea.chart, drawn.Start)
			area, err = planner.areaFor(drawn)
		}
	}
	if err == nil {
		err = newVoyage(d, area, planner.charts, told, drawn, strategy).sail(ctx)
	}
	return d.outcome, err
}

func (s *Simulator) areaFor(drawn scenario.Case) (*travel.Model, error) {
	if s.area != nil {
		return s.area, nil
	}
	return s.files.Model(s.Settings, load.Survey{Sites: drawn.AllSites(), Start: drawn.Start})
}
