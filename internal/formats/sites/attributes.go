package sites

import (
	"cmp"
	"fmt"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"github.com/orienteer/orienteer/internal/formats/table"
)

// readAttributes gives each entry its height, reward, service time and whether it is required.
func (r *reader) readAttributes(entries []entry) error {
	r.Rows = r.Rows[:0] // guesses look only at the rows that are sites
	for _, e := range entries {
		r.Rows = append(r.Rows, e.row)
	}
	for _, read := range []func([]entry) error{r.readHeights, r.readRewards, r.readServiceTimes, r.readRequired} {
		if err := read(entries); err != nil {
			return err
		}
	}
	return nil
}

// matching lists the unused columns whose headers, less any unit, are among the names.
func (r *reader) matching(names map[string]bool, units map[string]float64) []int {
	var columns []int
	for column, header := range r.Header.Cells {
		if unit := strings.IndexAny(header, "(["); unit > 0 {
			header = header[:unit]
		}
		words := slices.DeleteFunc(table.Words(header), func(word string) bool { return units[word] > 0 })
		if names[strings.Join(words, "")] && !slices.Contains(r.used, column) {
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

// readHeights never guesses that a depth is to be dived to: in a station list it is mostly the seabed's.
func (r *reader) readHeights(entries []entry) error {
	var guess []int
	for column, header := range r.Header.Cells {
		if h := readHeading(header); h.axis == zAxis && h.qualifier == "" && !slices.Contains(r.used, column) {
			guess = append(guess, column)
		}
	}
	what, flag, given, sign := "z", "--z-column", r.options.Z, 1.0
	if r.options.Depth != "" {
		what, flag, given, sign = "depth", "--depth-column", r.options.Depth, -1
	}
	column, err := r.choose(what, flag, given, guess, r.underwaterElevation())
	if column < 0 || err != nil {
		if depths := r.matching(set("depth"), metresPer); len(depths) > 0 && given == "" {
			r.notef("sites are at the surface; to dive to them, give --depth-column %s", r.ColumnName(depths[0]))
		}
		return err
	}
	mark := r.decimalMark()
	_, err = readColumn(entries, column, func(e *entry) error {
		height, err := r.length(e.row, column, mark)
		if sign < 0 && height < 0 {
			return r.Errorf(e.row, column, "the depth is negative (%g); for heights, which are negative under water, give --z-column", height)
		}
		e.Position.Z = sign*height + 0 // not -0
		return err
	})
	return err
}

// underwaterElevation is the format's own third coordinate, if it is never above the water.
// Otherwise it is a drone's altitude or a receiver's noise, and no business of a boat.
func (r *reader) underwaterElevation() []int {
	height := func(cell string) float64 {
		value, _ := strconv.ParseFloat(cell, 64)
		return value
	}
	if r.located && r.any(elevationColumn, func(cell string) bool { return height(cell) < 0 }) &&
		r.all(elevationColumn, func(cell string) bool { return height(cell) <= 0 }) {
		return []int{elevationColumn}
	}
	return nil
}

var (
	secondsPer = map[string]float64{"s": 1, "sec": 1, "secs": 1, "seconds": 1, "min": 60, "mins": 60, "minutes": 60, "h": 3600, "hr": 3600, "hrs": 3600, "hours": 3600}
	clockTime  = regexp.MustCompile(`^(\d{1,6}):([0-5]\d):([0-5]\d)$`)
	withUnit   = regexp.MustCompile(`^([\d.,]+) *([a-z]+)$`)
)

func (r *reader) readServiceTimes(entries []entry) error {
	guess := r.matching(set("service servicetime dwell dwelltime hold holdtime loiter loitertime timeonstation"), secondsPer)
	column, err := r.choose("service time", "--service-column", r.options.Service, slices.DeleteFunc(guess, func(c int) bool { return !r.any(c, hasDigit) }))
	if column < 0 || err != nil {
		return err
	}
	mark, scale := r.decimalMark(), cmp.Or(unitIn(r.Header.Cell(column), secondsPer), 1)
	_, err = readColumn(entries, column, func(e *entry) error {
		if seconds, ok := spelledDuration(e.row.Cell(column), mark); ok {
			e.ServiceTime = seconds
			return nil
		}
		value, err := r.amount(e.row, column, mark, "service time")
		e.ServiceTime = value * scale
		return err
	})
	return err
}

// spelledDuration reads "5 min" and "0:05:00".
func spelledDuration(cell string, mark table.Mark) (seconds float64, ok bool) {
	if m := withUnit.FindStringSubmatch(cell); m != nil && secondsPer[m[2]] > 0 {
		value, err := mark.Number(m[1])
		return value * secondsPer[m[2]], err == nil
	}
	m := clockTime.FindStringSubmatch(cell)
	if m == nil {
		return 0, false
	}
	for _, digits := range m[1:] {
		value, _ := strconv.ParseFloat(digits, 64)
		seconds = 60*seconds + value
	}
	return seconds, true
}

var (
	yes = set("1 1.0 1,0 true t yes y x on ✓ required mandatory ja wahr oui vrai si sí verdadero")
	no  = set("0 0.0 0,0 false f no n off optional nein nei nej falsch non faux falso")
)

func (r *reader) readRequired(entries []entry) error {
	column, err := r.choose("required", "--required-column", r.options.Required, r.matching(set("required isrequired mandatory mustvisit"), nil))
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
