package scenario

import (
	"cmp"
	"fmt"
	"path/filepath"
	"strings"

	"github.com/orienteer/orienteer/internal/formats/text"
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
	d, err := parse([]byte(content))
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
	if err := d.checkSize(); err != nil {
		return err
	}
	c := d.Draw(0)
	for _, event := range c.Events {
		if err := op.ValidateSites(event.Sites); err != nil {
			return fmt.Errorf("events: %w", err)
		}
	}
	return op.ValidateSites(c.Sites)
}

func (d *document) loadSettings(folder string) error {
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
	s := &d.Settings
	for name, paths := range map[string][]string{"land": s.Land, "water": s.Water} {
		for i := 0; i < len(paths) && d.overrides[name] != nil; i++ {
			paths[i] = beside(folder, paths[i])
		}
	}
	for name, path := range map[string]*string{"map": &s.Map, "graph": &s.Graph, "current_file": &s.CurrentFile} {
		if d.overrides[name] != nil {
			*path = beside(folder, *path)
		}
	}
	return nil
}

func beside(folder, path string) string {
	if path == "" || filepath.IsAbs(path) {
		return path
	}
	return filepath.Join(folder, path)
}
