package sites

import (
	"fmt"
	"math"
	"regexp"
	"slices"

	"github.com/orienteer/orienteer/internal/formats/table"
	"github.com/orienteer/orienteer/internal/when"
)

// times lists both ends of every window, where they are set.
func times(entries []entry) (all []when.Time) {
	for _, e := range entries {
		all = append(all, e.Window.Open, e.Window.Close)
	}
	return slices.DeleteFunc(all, func(t when.Time) bool { return !t.IsSet() })
}

// doubtNumbers is for windows that are all plain numbers. Those are seconds, unless they look like
// a spreadsheet's days, like hours, or like times of day that have lost their colon.
func (r *reader) doubtNumbers(entries []entry, column int) error {
	const firstSerial, lastSerial = 40_000, 60_000 // days since 1900, from 2009 to 2064
	low, high, fractions, clocks := math.Inf(1), 0.0, false, true
	for _, t := range times(entries) {
		low, high, fractions = min(low, t.Seconds), max(high, t.Seconds), fractions || t.Seconds != math.Trunc(t.Seconds)
		clocks = clocks && math.Mod(t.Seconds, 100) < 60
	}
	switch {
	case fractions && (high <= 1 || low >= firstSerial && high <= min(lastSerial, low+31)):
		return fmt.Errorf("%s: the numbers in %s look like a spreadsheet's days, not seconds from departure; format them as times, or name their unit, as in close (s)", r.Name, r.ColumnName(column))
	case high > 0 && high <= 24, clocks && !fractions && low >= 100 && high <= 2400:
		r.warnf("the numbers in %s are taken for seconds from departure; for times of day write 08:30, or else name the unit, as in close (s) or close (h)", r.ColumnName(column))
	}
	return nil
}

var (
	dateHeader = regexp.MustCompile(`^(open(ing)?|clos(e|ing)|window|start|end|visit|planned|survey|sampl(e|ing))?(date|day)$`)
	zoneNames  = set("timezone tz utcoffset")
)

// doubtContext tells of the columns that would put the windows on another day, or in another zone.
func (r *reader) doubtContext(entries []entry) {
	all := times(entries)
	undated := slices.ContainsFunc(all, func(t when.Time) bool { return t.Kind == when.Daily })
	unzoned := slices.ContainsFunc(all, func(t when.Time) bool { return t.Kind != when.Offset && !t.Zoned })
	for column, header := range r.Header.Cells {
		switch name := table.Name(header, ""); {
		case slices.Contains(r.used, column) || !r.any(column, func(cell string) bool { return !table.IsMissing(cell) }):
		case undated && dateHeader.MatchString(name):
			r.warnf("the column %s is not used, so the windows are on the day of departure; for other days, write the date in their own cells, as in 2026-06-01 08:30", r.ColumnName(column))
		case unzoned && zoneNames[name]:
			r.warnf("the column %s is not used; give the zone of the windows as time_zone, or in their headers, as in open (UTC)", r.ColumnName(column))
		}
	}
}
