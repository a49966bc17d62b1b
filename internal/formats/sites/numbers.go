package sites

import (
	"cmp"

	"github.com/orienteer/orienteer/internal/formats/table"
	"github.com/orienteer/orienteer/internal/units"
)

// decimalMark judges by the columns that have been given a meaning so far.
func (r *reader) decimalMark() table.Mark {
	return cmp.Or(r.options.DecimalMark, r.Mark(r.used...))
}

// measure is for a column of quantities, or with no dimension, of plain numbers.
func (r *reader) measure(column int, d units.Dimension) (table.Measure, error) {
	return r.Measure(column, d, r.decimalMark())
}

func isAmount(cell string) bool {
	value, err := table.Point.Number(cell)
	return err == nil && value >= 0
}
