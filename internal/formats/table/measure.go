package table

import (
	"errors"
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/orienteer/orienteer/internal/units"
)

// Measure reads the numbers of one column, in the base unit of their dimension.
type Measure struct {
	HasUnit bool // the column names its unit

	table     *Table
	column    int
	dimension units.Dimension
	mark      Mark
	scale     float64
}

// Measure fails if the column's unit is unknown. With no dimension, the column holds plain numbers.
func (t *Table) Measure(column int, d units.Dimension, mark Mark) (Measure, error) {
	m := Measure{table: t, column: column, dimension: d, mark: mark, scale: 1}
	if d == "" {
		return m, nil
	}
	scale, err := t.Scale(column, d)
	if m.HasUnit = scale > 0; m.HasUnit {
		m.scale = scale
	}
	return m, err
}

// Read gives a row's value. A cell may have a unit of its own, as in "5 min".
func (m Measure) Read(row Row) (float64, error) {
	cell, mark := row.Cell(m.column), m.mark
	if m.table.Separator == 0 && !strings.Contains(cell, ",") && !slices.Contains(row.Typed, m.column) {
		mark = Point // as workbooks and JSON store numbers, whatever their text cells do
	}
	value, err := mark.Number(cell)
	scale := m.scale
	if err != nil && m.dimension != "" {
		if number, unit := units.Split(cell); unit != "" {
			if value, err = m.mark.Number(number); err == nil && m.dimension.Scale(unit) == 0 {
				err = fmt.Errorf("%s is not a unit of %s", Quote(unit), m.dimension.Examples())
			}
			scale = m.dimension.Scale(unit)
		}
	}
	switch {
	case errors.Is(err, ErrAmbiguous):
		return 0, m.table.Errorf(row, m.column, "%w; give --decimal-mark point or --decimal-mark comma", err)
	case err != nil:
		return 0, m.table.Errorf(row, m.column, "%w", err)
	}
	return value * scale, nil
}

// Optional is NaN for a missing value.
func (m Measure) Optional(row Row) (float64, error) {
	if IsMissing(row.Cell(m.column)) {
		return math.NaN(), nil
	}
	return m.Read(row)
}
