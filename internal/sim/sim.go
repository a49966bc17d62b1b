// Package sim sails a scenario's missions: the node's own driver, a controller and the boat
// model in one loop, with no ROS and no waiting. It judges each on what truly happened.
package sim

import (
	"crypto/sha256"
	"fmt"
	"os"
	"slices"
	"sync"

	"github.com/orienteer/orienteer/internal/load"
	"github.com/orienteer/orienteer/internal/measured"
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
	earlier measured.Set
	area    *travel.Model // nil for a graph, which is prepared for each case
	outline travel.Outline
	// unforecast is the same without a current_file that changes with time.
	unforecast func() (*Simulator, error)
}

// New prepares a scenario for settings that take the place of its own.
func New(sc *scenario.Scenario, s settings.Settings) (*Simulator, error) {
	if sc.Geographic {
		s.Datum = sc.Settings.Datum // the sites have been placed by it
	}
	files, err := load.Read(s, nil)
	if err != nil {
		return nil, err
	}
	sim := &Simulator{Settings: s, files: files, charts: &charts{Files: files}}
	if sim.Scenario, err = sc.For(s); err != nil {
		return nil, err
	}
	if sim.earlier, err = measured.Read(s); err != nil {
		return nil, err
	}
	if err := sim.checkMembers(); err != nil {
		return nil, err
	}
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

func (s *Simulator) checkMembers() error {
	members, err := s.members()
	drawn := s.Scenario.Draw(0)
	for _, m := range members {
		if err := m.check(s.Settings, drawn); err != nil {
			return named(m.Name, err)
		}
	}
	return err
}

// Remarks say how the files were understood, and where the charts do not suit the scenario's sites.
func (s *Simulator) Remarks() (notes, warnings []string) {
	notes, warnings = s.files.Remarks()
	drawn := s.Scenario.Draw(0)
	return slices.Concat(s.Scenario.AreaNotes, notes, s.earlier.Notes), slices.Concat(s.Scenario.AreaWarnings, warnings, s.earlier.Warnings, s.files.Review(s.Settings, load.Survey{Sites: drawn.AllSites(), Start: drawn.Start}))
}

// Inputs are the files that the simulator was made from.
func (s *Simulator) Inputs() []string {
	inputs := slices.Concat(s.Scenario.Files, s.files.Paths(), s.Settings.MappingFiles())
	if s.Settings.Fleet != "" {
		inputs = append(inputs, s.Settings.Fleet)
	}
	return inputs
}

// Fingerprint changes with the settings and the content of the inputs, but not with where those lie.
func (s *Simulator) Fingerprint() (string, error) {
	placeless := s.Settings
	placeless.Land, placeless.Water, placeless.Map, placeless.Graph, placeless.CurrentFile, placeless.Bathymetry = nil, nil, "", "", "", ""
	placeless.Area, placeless.ImportanceFile, placeless.MeasurementsFiles = "", "", nil
	sum := sha256.Sum256(placeless.Marshal())
	if s.Settings.Vehicles > 1 { // A parameter file does not have it.
		sum = sha256.Sum256(fmt.Append(sum[:], s.Settings.Vehicles))
	}
	for _, path := range s.Inputs() {
		content, err := os.ReadFile(path)
		if err != nil {
			return "", err
		}
		sum = sha256.Sum256(append(content, sum[:]...))
	}
	return fmt.Sprintf("%x", sum), nil
}
