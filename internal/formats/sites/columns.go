package sites

import (
	"fmt"
	"slices"
	"strconv"
	"strings"
	"unicode"

	"github.com/orienteer/orienteer/internal/formats/angle"
	"github.com/orienteer/orienteer/internal/formats/table"
	"github.com/orienteer/orienteer/internal/units"
)

// findTable tries ever weaker signs of a header, and returns the table for the first that is there.
func (o Options) findTable(parse func(isHeader func([]string) bool) (*table.Table, error)) (*table.Table, error) {
	t, err := parse(o.isHeader)
	if err != nil || len(t.Header.Cells) > 0 {
		return t, err
	}
	return parse(func(cells []string) bool { return combinedColumn(cells) >= 0 })
}

func (o Options) isHeader(cells []string) bool {
	for _, given := range []string{o.Lat, o.Lon, o.X, o.Y} {
		first, _, _ := strings.Cut(given, ",")
		if _, err := strconv.Atoi(first); given != "" && err != nil && (byHeader(cells, given) >= 0 || byHeader(cells, first) >= 0) {
			return len(cells) > 1
		}
	}
	return namesPosition(cells)
}

// byHeader finds a column by its exact header, or else by its words, or else by those before its unit.
func byHeader(cells []string, name string) int {
	if exact := slices.Index(cells, name); exact >= 0 {
		return exact
	}
	words := strings.Join(table.Words(name), "")
	if words == "" {
		return -1
	}
	if loose := slices.IndexFunc(cells, func(cell string) bool { return strings.Join(table.Words(cell), "") == words }); loose >= 0 {
		return loose
	}
	return table.Find(cells, words)
}

// given is the column that a flag names, or -1 for "none".
func (r *reader) given(flag, name string) (int, error) {
	// In a located document an attribute goes before the position's column of the same name.
	if r.located {
		if column := byHeader(r.Header.Cells[locatedColumns:], name); column >= 0 {
			return locatedColumns + column, nil
		}
	}
	if column := byHeader(r.Header.Cells, name); column >= 0 || name == "none" {
		return column, nil
	}
	width := len(r.Header.Cells)
	if width == 0 && len(r.Rows) > 0 {
		width = len(r.Rows[0].Cells)
	}
	if number, err := strconv.Atoi(name); err == nil && number >= 1 && number <= width {
		return number - 1, nil
	}
	return -1, fmt.Errorf("%s: %s: there is no column %q; %s", r.Name, flag, name, r.describeColumns())
}

func (r *reader) describeColumns() string {
	row := r.Header
	if len(row.Cells) == 0 { // the first of the widest rows is the likeliest header
		for _, other := range r.Rows[:min(len(r.Rows), 20)] {
			if len(other.Cells) > len(row.Cells) {
				row = other
			}
		}
	}
	quoted := make([]string, len(row.Cells))
	for i, cell := range row.Cells {
		quoted[i] = table.Quote(cell)
	}
	if row.Line == 0 {
		return "its fields are " + listed(quoted)
	}
	return fmt.Sprintf("line %d has %s", row.Line, listed(quoted))
}

func hasDigit(s string) bool { return strings.ContainsFunc(s, unicode.IsDigit) }

// all says whether a column has values, and every one passes a test.
func (r *reader) all(column int, test func(cell string) bool) bool {
	found := false
	for _, row := range r.Rows {
		if cell := row.Cell(column); !table.IsMissing(cell) && cell != r.Header.Cell(column) && !table.IsComment(row) {
			if found = true; !test(cell) {
				return false
			}
		}
	}
	return found
}

// any says whether some value of a column passes a test.
func (r *reader) any(column int, test func(cell string) bool) bool {
	return slices.ContainsFunc(r.Rows, func(row table.Row) bool { return test(row.Cell(column)) })
}

// mergeUnits folds a second header row into the first: the units that ERDDAP writes there,
// or "deg", "min" and "sec" under one merged "Latitude".
func (r *reader) mergeUnits() {
	second := r.Rows[0]
	if len(r.Rows) == 1 || r.Header.Line == 0 || !r.isUnitsRow(second) {
		return
	}
	header := make([]string, max(len(r.Header.Cells), len(second.Cells)))
	above := ""
	for i := range header {
		own, unit := r.Header.Cell(i), second.Cell(i)
		if own != "" {
			above = own
		}
		header[i] = own
		if unit != "" && readHeading(above).axis != noAxis {
			header[i] = above + " (" + unit + ")"
		} else if own == "" {
			header[i] = unit
		}
	}
	r.Header.Cells, r.Units, r.Rows = header, second, r.Rows[1:]
}

func (r *reader) isUnitsRow(row table.Row) bool {
	found := 0
	for i, h := range readHeadings(r.Header.Cells) {
		switch cell := row.Cell(i); {
		case h.axis == noAxis || table.IsMissing(cell):
		case hasDigit(cell):
			return false
		case units.Length.Scale(strings.Trim(cell, "()[]")) > 0 || angleHeading(h.axis, cell, table.Words(cell)).qualifier == "":
			found++
		}
	}
	return found >= 2
}

// adoptHeader finds a header whose words mean nothing to us: the fullest row above the first number.
func (r *reader) adoptHeader() {
	if len(r.Header.Cells) > 0 {
		return
	}
	firstData := slices.IndexFunc(r.Rows, func(row table.Row) bool {
		return slices.ContainsFunc(row.Cells, func(cell string) bool {
			_, err := angle.Parse(cell)
			return err == nil
		})
	})
	if firstData <= 0 {
		return
	}
	header := slices.MaxFunc(r.Rows[:firstData], func(a, b table.Row) int { return a.Filled() - b.Filled() })
	if len(header.Cells) >= len(r.Rows[firstData].Cells) {
		r.Header, r.Rows = header, slices.DeleteFunc(r.Rows, func(row table.Row) bool { return row.Line <= header.Line })
	}
}
