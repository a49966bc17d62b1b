package sites

import (
	"regexp"
	"slices"
	"strconv"
	"strings"

	"github.com/orienteer/orienteer/internal/formats/table"
	"github.com/orienteer/orienteer/internal/units"
)

var (
	serviceNames = set("service servicetime dwell dwelltime hold holdtime loiter loitertime timeonstation")
	// timedNames may as well head a time of day, unless they have a unit.
	timedNames = set("stationtime timeatstation onstation onstationtime timeonsite timeatsite samplingtime sampletime samplingduration stay staytime")

	clockTime = regexp.MustCompile(`^(\d{1,6}):([0-5]\d)(?::([0-5]\d))?$`)
	// clockPattern is a header's way to say how cells such as 1:30 are written.
	clockPattern = regexp.MustCompile(`(?i)[(\[](h+|m+):(mm|ss)(:ss)?[)\]]`)
)

func (r *reader) readServiceTimes(entries []entry) error {
	filled := func(columns []int) []int {
		return slices.DeleteFunc(columns, func(c int) bool { return !r.any(c, hasDigit) })
	}
	timed := slices.DeleteFunc(r.matching(timedNames, units.Time), func(column int) bool {
		scale, _ := r.Scale(column, units.Time)
		return scale == 0
	})
	column, err := r.choose("service time", "--service-column", r.options.Service, filled(r.matching(serviceNames, units.Time)), filled(timed))
	if column < 0 || err != nil {
		return err
	}
	pattern := clockPattern.FindStringSubmatch(r.Header.Cell(column))
	times, err := r.measure(column, units.Time)
	if err != nil && pattern == nil {
		return err
	}
	_, err = readColumn(entries, column, func(e *entry) (err error) {
		cell := e.row.Cell(column)
		if seconds, ok := clockSeconds(cell, pattern); ok {
			e.ServiceTime = seconds
		} else if pattern != nil {
			return r.Errorf(e.row, column, "%s is not written as the header says", table.Quote(cell))
		} else if e.ServiceTime, err = times.Read(e.row); e.ServiceTime < 0 {
			return r.Errorf(e.row, column, "the service time is negative (%g)", e.ServiceTime)
		}
		return err
	})
	return err
}

// clockSeconds reads 0:05:00, and 1:30 if the header's pattern says what its parts are.
func clockSeconds(cell string, pattern []string) (seconds float64, ok bool) {
	m := clockTime.FindStringSubmatch(cell)
	if m == nil || m[3] == "" && (pattern == nil || pattern[3] != "") {
		return 0, false
	}
	for _, digits := range m[1:] {
		value, _ := strconv.ParseFloat(digits, 64)
		seconds = 60*seconds + value
	}
	if m[3] == "" && strings.EqualFold(pattern[2], "ss") {
		seconds /= 60
	}
	return seconds, true
}
