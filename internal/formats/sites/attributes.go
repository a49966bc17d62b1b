package sites

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/orienteer/orienteer/internal/formats/table"
	"github.com/orienteer/orienteer/internal/geo"
	"github.com/orienteer/orienteer/internal/units"
)

// readAttributes gives each entry its height, reward, service time, window, sensors and whether it is required.
func (r *reader) readAttributes(entries []entry) error {
	r.Rows = r.Rows[:0] // guesses look only at the rows that are sites
	for _, e := range entries {
		r.Rows = append(r.Rows, e.row)
	}
	for _, read := range []func([]entry) error{r.readHeights, r.readRewards, r.readServiceTimes, r.readWindows, r.readRequired, r.readSensors} {
		if err := read(entries); err != nil {
			return err
		}
	}
	return nil
}

// matching lists the unused columns whose headers, less any unit, are among the names.
func (r *reader) matching(names map[string]bool, d units.Dimension) []int {
	var columns []int
	for column, header := range r.Header.Cells {
		if names[table.Name(header, d)] && !slices.Contains(r.used, column) {
			columns = append(columns, column)
		}
	}
	return columns
}

// choose is the column that a flag names, or else the only one of the first guesses that finds any, or else -1.
func (r *reader) choose(what, flag, given string, guesses ...[]int) (column int, err error) {
	column = -1
	if given != "" {
		column, err = r.given(flag, given)
	} else if i := slices.IndexFunc(guesses, func(columns []int) bool { return len(columns) > 0 }); i >= 0 {
		if column = guesses[i][0]; len(guesses[i]) > 1 {
			err = fmt.Errorf("%s: line %d: the %s could be %s; choose with %s", r.Name, max(r.Header.Line, 1), what, r.columnNames(guesses[i][:2], " or "), flag)
		}
	}
	if column >= 0 {
		r.take(what, column)
		r.used = append(r.used, column)
	}
	return column, err
}

// readColumn calls read for each entry that has a value, and returns the lines of the others.
func readColumn(entries []entry, column int, read func(e *entry) error) (empty []string, err error) {
	for i := range entries {
		if e := &entries[i]; table.IsMissing(e.row.Cell(column)) {
			empty = append(empty, "line "+strconv.Itoa(e.row.Line))
		} else if err := read(e); err != nil {
			return nil, err
		}
	}
	return empty, nil
}

var (
	yes = set("1 1.0 1,0 true t yes y x on ✓ required mandatory ja wahr oui vrai si sí verdadero")
	no  = set("0 0.0 0,0 false f no n off optional nein nei nej falsch non faux falso")
)

func (r *reader) readRequired(entries []entry) error {
	column, err := r.choose("required", "--required-column", r.options.Required, r.matching(set("required isrequired mandatory mustvisit"), ""))
	if column < 0 || err != nil {
		return err
	}
	_, err = readColumn(entries, column, func(e *entry) error {
		word := strings.ToLower(e.row.Cell(column))
		if e.Required = yes[word]; !e.Required && !no[word] {
			return r.Errorf(e.row, column, "%s is neither yes nor no", table.Quote(e.row.Cell(column)))
		}
		return nil
	})
	return err
}

// readSensors takes the first column that may be meant, since only a vehicle that lists its sensors is held to it.
func (r *reader) readSensors(entries []entry) error {
	guesses := r.matching(set("sensor sensors needs requiredsensor requiredsensors"), "")
	column, err := r.choose("sensor", "--sensor-column", r.options.Sensor, guesses[:min(1, len(guesses))])
	if column < 0 || err != nil {
		return err
	}
	_, err = readColumn(entries, column, func(e *entry) error {
		e.Needs = geo.ParseSensors(e.row.Cell(column))
		return nil
	})
	return err
}
