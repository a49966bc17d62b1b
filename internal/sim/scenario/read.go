package scenario

import (
	"cmp"
	"fmt"
	"maps"
	"path/filepath"
	"slices"
	"strings"

	"github.com/orienteer/orienteer/internal/formats/sites"
	"github.com/orienteer/orienteer/internal/formats/text"
	"github.com/orienteer/orienteer/internal/gdal"
	"github.com/orienteer/orienteer/internal/geo"
	"github.com/orienteer/orienteer/internal/settings"
	"github.com/orienteer/orienteer/planner/op"
)

// Read reads a scenario, its parameter file and its site files. The paths that it gives are
// relative to its own folder.
func Read(path string) (*Scenario, error) {
	content, err := text.ReadFile(path)
	if err != nil {
		return nil, err
	}
	d, err := parse(content)
	if err == nil {
		err = d.load(filepath.Dir(path))
	}
	if err != nil {
		return nil, fmt.Errorf("%s: %w", path, err)
	}
	d.Name = cmp.Or(d.Name, strings.TrimSuffix(filepath.Base(path), filepath.Ext(path)))
	d.Files = append(d.Files, path)
	return &d.Scenario, nil
}

func (d *document) load(folder string) error {
	if err := d.loadSettings(folder); err != nil {
		return err
	}
	for _, g := range d.groups() {
		if g.file == "" {
			continue
		}
		if err := d.loadSites(g, beside(folder, g.file)); err != nil {
			return fmt.Errorf("sites: %w", err)
		}
	}
	if err := d.loadField(folder); err != nil {
		return fmt.Errorf("field: %w", err)
	}
	if err := d.checkSize(); err != nil {
		return err
	}
	return cmp.Or(d.checkDelay(), d.checkSites())
}

// checkSites looks at every event's sites, whatever its chance.
func (s *Scenario) checkSites() error {
	random := stream(0, surveyStream)
	for _, event := range s.events {
		if err := op.ValidateSites(drawSites(event.sites, random)); err != nil {
			return fmt.Errorf("events: %w", err)
		}
	}
	first := drawSites(s.sites, random)
	for _, o := range s.obstacles {
		if err := o.check(first); err != nil {
			return err
		}
	}
	return op.ValidateSites(first)
}

func (d *document) loadSettings(folder string) error {
	d.locateFiles(folder)
	d.Settings = settings.Default()
	if d.parameters != "" {
		path := beside(folder, d.parameters)
		file, err := settings.ReadFile(path, "")
		if err == nil {
			err = d.Settings.Apply(file.Values)
		}
		if err != nil {
			return fmt.Errorf("parameters: %w", err)
		}
		d.Files, d.Warnings = append(d.Files, path), append(d.Warnings, file.Warnings...)
	}
	if err := d.Settings.Apply(d.overrides); err != nil {
		return fmt.Errorf("settings: %w", err)
	}
	return nil
}

var fileSettings = []string{"land", "water", "bathymetry", "map", "graph", "current_file", "fleet", "area", "importance_file", "measurements_file"}

// locateFiles makes the paths among the scenario's own settings relative to its folder.
func (d *document) locateFiles(folder string) {
	for _, name := range fileSettings {
		switch value := d.overrides[name].(type) {
		case string:
			d.overrides[name] = beside(folder, value)
		case []any:
			for i := range value {
				value[i] = beside(folder, fmt.Sprint(value[i]))
			}
		}
	}
}

// Under is the settings when another parameter file takes the place of the scenario's. Those that the
// scenario itself sets apply where that file is silent, and are named in kept.
func (s *Scenario) Under(file settings.Settings) (_ settings.Settings, kept []string, err error) {
	own := maps.Clone(s.overrides)
	maps.DeleteFunc(own, func(name string, _ any) bool {
		if row, _ := settings.Lookup(name); row.Unit == "budget_unit" || name == "budget_unit" || name == "battery_unit" {
			return file.Budget > 0 // these go with the budget
		}
		if slices.Contains(fileSettings, name) { // a dump of a node's parameters gives even the empty ones
			return slices.Contains(file.Changed(settings.Default()), name)
		}
		return file.Given(name)
	})
	err = file.Apply(own)
	return file, slices.Sorted(maps.Keys(own)), err
}

// loadSites puts a file's sites in the local frame, at the surface.
func (d *document) loadSites(g *group, path string) error {
	options, start := sites.OptionsFrom(d.Settings), []float64{d.start[0].low, d.start[1].low}
	options.Start = start
	list, err := sites.Read(path, options)
	if err != nil {
		return err
	}
	switch {
	case options.HasDatum:
	case list.Grid.Holds(start[0], start[1]):
		list = list.OnGrid()
	case list.Geographic():
		return fmt.Errorf("%s is in latitude and longitude: under settings, set datum to the [lat, lon] where the boat starts", path)
	}
	if g.listed, err = geo.Place(list.Sites, d.Settings.Origin()); err != nil {
		return fmt.Errorf("%s: %w", path, err)
	}
	if slices.ContainsFunc(g.listed, func(site op.Site) bool { return site.Position.Z != 0 }) {
		list.Warnings = append(list.Warnings, path+": depths are ignored, as the simulated vehicle is a boat")
	}
	for i := range g.listed {
		g.listed[i].Position.Z = 0
	}
	path, _ = gdal.SplitLayer(path)
	g.windows = list.Windows()
	maps.Copy(d.Needs, list.Needs())
	d.Geographic = d.Geographic || list.Geographic()
	d.Files, d.Notes, d.Warnings = append(d.Files, path), append(d.Notes, list.Notes...), append(d.Warnings, list.Warnings...)
	return nil
}

func beside(folder, path string) string {
	if path == "" || filepath.IsAbs(path) {
		return path
	}
	return filepath.Join(folder, path)
}
