package table

import (
	"fmt"
	"regexp"
	"slices"
	"strings"
	"time"

	"github.com/orienteer/orienteer/internal/units"
	"github.com/orienteer/orienteer/internal/when"
)

// Times reads the times of one column.
type Times struct {
	Measure // for plain numbers, which are from departure
	unitErr error
	order   when.Order
	zone    *time.Location // that the header names, or nil
}

// layoutNote is a header's way to say how its times are written, as "hh:mm" or "dd/mm/yyyy" is.
var layoutNote = regexp.MustCompile(`(?i)^(local( time)?|lt|iso ?(8601)?|24 ?h|[ymdhst:/. -]{5,})$`)

// Times takes the zone, the order of dates and the unit from the header. The order may also show in any of some columns.
func (t *Table) Times(column int, mark Mark, alike ...int) (Times, error) {
	header := t.Header.Cell(column)
	c := Times{}
	c.Measure, c.unitErr = t.Measure(column, units.Time, mark)
	notes := []string{strings.Trim(t.Units.Cell(column), "()[]")}
	for _, m := range bracketed.FindAllStringSubmatch(header, -1) {
		notes = append(notes, strings.Split(m[1], ",")...)
	}
	if words := Words(header); slices.Contains(words, "utc") || slices.Contains(words, "gmt") {
		c.zone = time.UTC
	}
	understood := true
	for _, note := range notes {
		note = strings.TrimSpace(note)
		switch zone, err := when.ParseZone(note); {
		case IsMissing(note):
		case err == nil:
			c.zone = zone
		case !layoutNote.MatchString(note) || strings.EqualFold(note, "mm:ss"):
			understood = false
		case strings.HasPrefix(strings.ToLower(note), "d"):
			c.order = when.DayFirst
		case strings.HasPrefix(strings.ToLower(note), "m"):
			c.order = when.MonthFirst
		}
	}
	if c.unitErr != nil && !understood {
		return c, fmt.Errorf("%w, nor a time zone such as UTC or +02:00", c.unitErr)
	}
	return c, c.findOrder(append(alike, column))
}

func (c *Times) findOrder(columns []int) error {
	for _, row := range c.table.Rows {
		for _, column := range columns {
			cell := row.Cell(column)
			if !strings.ContainsAny(cell[:min(len(cell), 3)], "/-.,") && hasDigit(cell[:min(len(cell), 1)]) {
				continue
			}
			switch order := when.OrderOf(cell); {
			case order == when.Unstated || order == c.order:
			case c.order == when.Unstated:
				c.order = order
			default:
				return c.table.Errorf(row, column, "%s has its day and month in the other order than the rest", Quote(cell))
			}
		}
	}
	return nil
}

func hasDigit(s string) bool { return strings.ContainsAny(s, "0123456789") }

// IsBare says whether a row's cell is a number, with no unit in it or in the header.
func (c Times) IsBare(row Row) bool {
	return !c.HasUnit && !IsMissing(row.Cell(c.column)) && isNumeric(row.Cell(c.column))
}

func isNumeric(cell string) bool {
	return hasDigit(cell) && strings.Trim(cell, "+-0123456789.,eE") == "" && strings.LastIndexByte(cell, '-') <= strings.IndexAny(cell, "eE")+1 && when.OrderOf(cell) == when.Unstated
}

// Read gives a row's time, which is unset for a missing value.
func (c Times) Read(row Row) (t when.Time, err error) {
	cell := row.Cell(c.column)
	switch {
	case IsMissing(cell):
		return t, nil
	case isNumeric(cell) && c.unitErr != nil:
		return t, c.table.Errorf(row, c.column, "%s is a number, but the header says that these are times of day or dates", Quote(cell))
	case isNumeric(cell):
		seconds, err := c.Measure.Read(row)
		if err != nil {
			return t, err
		}
		if c.HasUnit {
			cell += " "
		}
		if t, err = when.FromNumber(cell, seconds); err != nil {
			return t, c.table.Errorf(row, c.column, "%s %w", Quote(row.Cell(c.column)), err)
		}
		return t, nil
	}
	if t, err = when.Parse(cell, c.order); err != nil {
		return t, c.table.Errorf(row, c.column, "%w", err)
	}
	if t.Kind == when.Daily && c.HasUnit {
		return t, c.table.Errorf(row, c.column, "%s is a time of day, but the header has a unit, as for times from departure", Quote(cell))
	}
	if c.zone != nil {
		if t, err = t.In(c.zone); err != nil {
			return t, c.table.Errorf(row, c.column, "%s %w", Quote(cell), err)
		}
	}
	return t, nil
}

// TimeName is [Name] for a column of times, less any word for its zone.
func TimeName(header string) string {
	name, _ := splitUnit(header, units.Time)
	return strings.Join(slices.DeleteFunc(name, func(word string) bool { return word == "utc" || word == "gmt" || word == "local" }), "")
}
