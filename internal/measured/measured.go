// Package measured reads the measurements of earlier surveys, from tables and from recordings.
package measured

import (
	"errors"
	"fmt"
	"math"
	"slices"

	"github.com/orienteer/orienteer/internal/field"
	"github.com/orienteer/orienteer/internal/formats/sites"
	"github.com/orienteer/orienteer/internal/formats/text"
	"github.com/orienteer/orienteer/internal/geo"
	"github.com/orienteer/orienteer/internal/mapping"
	"github.com/orienteer/orienteer/internal/record"
	"github.com/orienteer/orienteer/internal/settings"
	"github.com/orienteer/orienteer/planner/travel"
)

// Set is the content of the files of measurements_file. It does not change.
type Set struct {
	Notes, Warnings []string

	files []file
}

type file struct {
	path string
	rows []geo.Measurement
}

// Read leaves out what is beyond measurement_range, with a warning.
func Read(s settings.Settings) (set Set, _ error) {
	config := s.Mapping()
	for _, path := range s.MeasurementsFiles {
		m, err := readFile(path, s)
		if err != nil {
			return set, fmt.Errorf("measurements_file: %w", err)
		}
		count := len(m.Rows)
		m.Rows = slices.DeleteFunc(m.Rows, func(row geo.Measurement) bool { return !math.IsNaN(row.Value) && !config.Admits(row.Value) })
		if count > len(m.Rows) {
			m.Warnings = append(m.Warnings, fmt.Sprintf("%s: left out %s beyond measurement_range", path, text.Count(count-len(m.Rows), "value")))
		}
		set.files, set.Notes, set.Warnings = append(set.files, file{path, m.Rows}), append(set.Notes, m.Notes...), append(set.Warnings, m.Warnings...)
	}
	return set, nil
}

func readFile(path string, s settings.Settings) (m sites.Measurements, _ error) {
	if !record.IsFile(path) {
		return sites.ReadMeasurements(path, s.MeasurementColumn, sites.OptionsFrom(s))
	}
	missions, err := record.ReadFile(path)
	if err != nil {
		return m, err
	}
	if m.Rows = missions[len(missions)-1].Measurements(); len(m.Rows) == 0 {
		return m, fmt.Errorf("%s: the last mission of this recording has no samples; it had no correlation_length", path)
	}
	m.Notes = []string{fmt.Sprintf("%s: %s, from the last mission of the recording", path, text.Count(len(m.Rows), "sample"))}
	return m, nil
}

// Place gives the samples in a frame, whose datum may be nil. One that several files have counts once.
func (set Set) Place(datum *travel.Datum) (samples []field.Sample, _ error) {
	for _, f := range set.files {
		placed, err := Place(f.rows, datum)
		if errors.Is(err, geo.ErrNoDatum) {
			return nil, fmt.Errorf("measurements_file: %s is on the globe, but the sites are in metres; set datum to the lat,lon of their origin: %w", f.path, err)
		} else if err != nil {
			return nil, fmt.Errorf("measurements_file: %s: %w", f.path, err)
		}
		samples = append(samples, placed...)
	}
	return field.Distinct(samples), nil
}

// Place brings measurements into a frame, whose datum may be nil.
func Place(rows []geo.Measurement, datum *travel.Datum) ([]field.Sample, error) {
	samples := make([]field.Sample, len(rows))
	for i, row := range rows {
		at, err := row.Position.Local(datum)
		if err != nil {
			return nil, err
		}
		samples[i] = field.Sample{At: mapping.Flat(at), Value: row.Value}
	}
	return samples, nil
}
