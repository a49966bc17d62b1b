package record

import (
	"errors"
	"math"
	"slices"

	"github.com/orienteer/orienteer/internal/field"
	"github.com/orienteer/orienteer/internal/geo"
	"github.com/orienteer/orienteer/internal/mapping"
	"github.com/orienteer/orienteer/internal/mission"
	"github.com/orienteer/orienteer/internal/mission/mapper"
	"github.com/orienteer/orienteer/planner/op"
	"github.com/orienteer/orienteer/planner/travel"
)

// Samples are those that a mission has gained. They are never thinned out.
type Samples struct {
	Datum  *[2]float64 `json:"datum,omitempty"` // latitude and longitude of the frame's origin
	Values field.Log   `json:"values"`
}

// Field is a map, coarse enough to be shown as the mission goes.
type Field struct {
	field.Process
	Grid     field.Grid `json:"grid"`
	Measured int        `json:"measured"` // samples with values
	Spikes   int        `json:"spikes"`
	Left     float64    `json:"left"` // the share of the variance, over the sites
	Low      float64    `json:"low"`
	High     float64    `json:"high"`
	// These have a byte for each cell of the grid: zero for none, and otherwise a step from 1 to 255.
	// That of the mean runs from Low to High, and that of the deviation from nothing to the field's own.
	Means      []byte `json:"means"`
	Deviations []byte `json:"deviations"`
}

func (f *Field) validate() error {
	if g := f.Grid; g.Columns < 0 || g.Rows < 0 || len(f.Means) != len(f.Deviations) || float64(len(f.Means)) != float64(g.Columns)*float64(g.Rows) ||
		!(f.Length > 0 && f.Noise > 0 && f.Deviation >= 0) {
		return errors.New("the map of the field is damaged")
	}
	return nil
}

func newField(m *mapping.Map) *Field {
	r := &m.Raster
	f := &Field{Process: m.Process, Grid: r.Grid, Measured: len(m.Measured), Spikes: m.Spikes, Left: figure(m.Left(m.Variance))}
	if f.Means, f.Deviations = make([]byte, r.Columns*r.Rows), make([]byte, r.Columns*r.Rows); len(r.Cells) > 0 {
		f.Low, f.High = figure(slices.Min(r.Mean)), figure(slices.Max(r.Mean))
	}
	step := func(share float64) byte { return byte(1 + math.Round(254*min(1, max(0, share)))) }
	for i, cell := range r.Cells {
		if f.Deviations[cell] = step(math.Sqrt(r.Variance[i])); f.Measured > 0 {
			f.Means[cell] = step((r.Mean[i] - f.Low) / max(f.High-f.Low, math.SmallestNonzeroFloat32))
		}
	}
	return f
}

// watchedField is a mission's field as the writer last saw it.
type watchedField struct {
	cursor  mapper.Cursor
	earlier bool // those samples have been recorded
	drawn   *mapping.Map
	over    bool // when that was recorded
}

// watchField records the new samples, and the map if it is new and there is room or the mission is over.
func (w *Writer) watchField(m *mission.Mission, datum *travel.Datum, last bool) {
	const mostInLine = 1000
	seen, sampler := &w.watched.field, m.Field().Samples()
	fresh := sampler.Since(&seen.cursor)
	if !seen.earlier && len(sampler.Earlier()) > 0 {
		seen.earlier, fresh = true, slices.Concat(sampler.Earlier(), fresh)
	}
	for some := range slices.Chunk(fresh, mostInLine) {
		s := &Samples{}
		for _, sample := range some {
			s.Values = append(s.Values, sample.Rounded())
		}
		if datum != nil {
			s.Datum = &[2]float64{datum.Lat, datum.Lon}
		}
		w.write(Entry{Time: w.stamp(), Samples: s}, &ration{})
	}
	if drawn := m.Field().Map(); drawn != seen.drawn && (last || m.State() == mission.Finished && !seen.over || w.fields.allows(w.now)) {
		seen.drawn, seen.over = drawn, m.State() == mission.Finished
		w.write(Entry{Time: w.stamp(), Field: newField(drawn)}, &w.fields)
	}
}

// Measurements are all of a mission's samples: on the globe if it had a datum, and otherwise in its metres.
func (m *Mission) Measurements() (all []geo.Measurement) {
	for _, entry := range m.Entries {
		for i := 0; entry.Samples != nil && i < len(entry.Samples.Values); i++ {
			s := entry.Samples.Values[i]
			at := op.Point{X: s.At[0], Y: s.At[1]}
			position := geo.Metres(at)
			if datum := entry.Samples.Origin(); datum != nil {
				position = geo.Degrees(datum.ToGeo(at))
			}
			all = append(all, geo.Measurement{Position: position, Value: s.Value})
		}
	}
	return all
}

// Origin is the datum, or nil.
func (s *Samples) Origin() *travel.Datum {
	if s.Datum == nil {
		return nil
	}
	return &travel.Datum{Lat: s.Datum[0], Lon: s.Datum[1]}
}
