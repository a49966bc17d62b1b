package sites

import (
	"fmt"
	"math"
	"strings"

	"github.com/orienteer/orienteer/internal/formats/table"
	"github.com/orienteer/orienteer/internal/formats/text"
	"github.com/orienteer/orienteer/internal/geo"
)

// Measurements is the rows of a file that have a position and a value.
type Measurements struct {
	Rows            []geo.Measurement
	Notes, Warnings []string
}

// ReadMeasurements finds positions as [Read] does, but takes none of the options' columns, which are those of the sites' file.
// The column of values is given by its header or its number, or is "none".
func ReadMeasurements(path, column string, o Options) (m Measurements, _ error) {
	o = Options{
		CRS: o.CRS, DecimalMark: o.DecimalMark, West: o.West, South: o.South, AsWritten: o.AsWritten, SkipBadRows: o.SkipBadRows,
		Near: o.Near, Start: o.Start, HasDatum: o.HasDatum,
	}
	doc, err := readDocument(path, o)
	if err != nil {
		return m, err
	}
	r := newReader(doc, o)
	if doc.benchmark != nil || len(r.Rows) == 0 || len(r.Rows) > text.MaxSites {
		return m, fmt.Errorf("%s: it is not a table of 1 to %d measurements", path, text.MaxSites)
	}
	placed, err := r.positions()
	if err != nil {
		return m, err
	}
	value, err := r.values(column)
	if err != nil {
		return m, err
	}
	for _, e := range placed {
		v, err := value(e.row)
		if err != nil {
			return m, err
		}
		if !math.IsNaN(v) || column == "none" {
			m.Rows = append(m.Rows, geo.Measurement{Position: e.Position, Value: v})
		}
	}
	if empty := len(placed) - len(m.Rows); empty > 0 {
		r.warnf("left out %s without a value", text.Count(empty, "row"))
	}
	r.notes = append(r.notes, fmt.Sprintf("%s: %s; %s", r.Name, text.Count(len(m.Rows), "measurement"), strings.Join(r.taken, ", ")))
	m.Notes, m.Warnings = r.notes, r.warnings
	return m, nil
}

func (r *reader) values(name string) (_ func(table.Row) (float64, error), err error) {
	column := table.Find(r.Header.Cells, "value", "measurement")
	if name != "" {
		column, err = r.given("--measurement-column", name)
	}
	switch {
	case err != nil:
		return nil, err
	case name == "none":
		return func(table.Row) (float64, error) { return math.NaN(), nil }, nil
	case column < 0:
		return nil, fmt.Errorf("%s: no column is named value, so give --measurement-column; %s", r.Name, r.describeColumns())
	}
	r.take("value", column)
	m, err := r.measure(column, "")
	return m.Optional, err
}
