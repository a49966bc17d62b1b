package sites

import (
	"cmp"
	"errors"
	"strings"

	"github.com/orienteer/orienteer/internal/formats/table"
)

// decimalMark judges by the columns that have been given a meaning so far.
func (r *reader) decimalMark() table.Mark {
	return cmp.Or(r.options.DecimalMark, r.Mark(r.used...))
}

func (r *reader) number(row table.Row, column int, mark table.Mark) (float64, error) {
	cell := row.Cell(column)
	if r.Separator == 0 && !strings.Contains(cell, ",") {
		mark = table.Point // as workbooks and JSON store numbers, whatever their text cells do
	}
	value, err := mark.Number(cell)
	switch {
	case errors.Is(err, table.ErrAmbiguous):
		return 0, r.Errorf(row, column, "%w; give --decimal-mark point or --decimal-mark comma", err)
	case err != nil:
		return 0, r.Errorf(row, column, "%w", err)
	}
	return value, nil
}

// length is a number in metres, from the unit that its header names.
func (r *reader) length(row table.Row, column int, mark table.Mark) (float64, error) {
	value, err := r.number(row, column, mark)
	scale, known := r.scales[column]
	if !known {
		scale = cmp.Or(unitIn(r.Header.Cell(column), metresPer), 1)
		r.scales[column] = scale
	}
	return value * scale, err
}

func (r *reader) amount(row table.Row, column int, mark table.Mark, what string) (float64, error) {
	value, err := r.number(row, column, mark)
	if value < 0 {
		return 0, r.Errorf(row, column, "the %s is negative (%g)", what, value)
	}
	return value, err
}

func isAmount(cell string) bool {
	value, err := table.Point.Number(cell)
	return err == nil && value >= 0
}
