package sites

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"strconv"

	"github.com/orienteer/orienteer/internal/formats/table"
	"github.com/orienteer/orienteer/internal/when"
)

var (
	openNames  = set("open opens opening opentime openingtime opensat openat openfrom earliest earliesttime earlieststart notbefore readytime windowopen windowopens windowstart windowfrom twstart twopen twearly timewindowstart")
	closeNames = set("close closes closing closetime closingtime closesat closeat openuntil latest latesttime lateststart notafter duetime windowclose windowcloses windowend windowto twend twclose twlate timewindowend")
)

// windowColumns lists the columns with one of some names that hold more than words.
func (r *reader) windowColumns(names map[string]bool) (columns []int) {
	for column, header := range r.Header.Cells {
		if names[table.TimeName(header)] && !slices.Contains(r.used, column) && r.any(column, hasDigit) {
			columns = append(columns, column)
		}
	}
	return columns
}

func (r *reader) readWindows(entries []entry) error {
	opens, openErr := r.choose("opening time", "--open-column", r.options.Open, r.windowColumns(openNames))
	closes, closeErr := r.choose("closing time", "--close-column", r.options.Close, r.windowColumns(closeNames))
	if err := cmp.Or(openErr, closeErr); err != nil || max(opens, closes) < 0 {
		return err
	}
	bare := true
	for i, column := range [...]int{opens, closes} {
		if column < 0 {
			continue
		}
		if err := r.spellTimes(column); err != nil {
			return err
		}
		times, err := r.Times(column, r.decimalMark(), max(opens, closes))
		if err != nil {
			return err
		}
		if _, err := readColumn(entries, column, func(e *entry) (err error) {
			bare = bare && times.IsBare(e.row)
			*[...]*when.Time{&e.Window.Open, &e.Window.Close}[i], err = times.Read(e.row)
			return err
		}); err != nil {
			return err
		}
	}
	if bare {
		if err := r.doubtNumbers(entries, max(opens, closes)); err != nil {
			return err
		}
	}
	return r.checkWindows(entries, closes)
}

func (r *reader) checkWindows(entries []entry, closes int) error {
	var overnight []string
	for _, e := range entries {
		if err := e.Window.Validate(); err != nil {
			return r.Errorf(e.row, closes, "%w", err)
		}
		if e.Window.Overnight() {
			overnight = append(overnight, "line "+strconv.Itoa(e.row.Line))
		}
	}
	if len(overnight) > 0 {
		r.warnf("windows that close at an earlier time of day than they open are taken to run past midnight: %s", listed(overnight))
	}
	return nil
}

// doubtNumbers is for windows that are all plain numbers. Those are seconds, unless they look like a spreadsheet's days, or like hours.
func (r *reader) doubtNumbers(entries []entry, column int) error {
	const firstSerial, lastSerial = 40_000, 60_000 // days since 1900, from 2009 to 2064
	low, high, fractions := math.Inf(1), 0.0, false
	for _, e := range entries {
		for _, t := range [...]when.Time{e.Window.Open, e.Window.Close} {
			if t.IsSet() {
				low, high, fractions = min(low, t.Seconds), max(high, t.Seconds), fractions || t.Seconds != math.Trunc(t.Seconds)
			}
		}
	}
	switch {
	case fractions && (high <= 1 || low >= firstSerial && high <= min(lastSerial, low+31)):
		return fmt.Errorf("%s: the numbers in %s look like a spreadsheet's days, not seconds from departure; format them as times, or name their unit, as in close (s)", r.Name, r.ColumnName(column))
	case high > 0 && high <= 24:
		r.warnf("the numbers in %s are taken for seconds from departure; for times of day write 08:00, and for hours name the unit, as in close (h)", r.ColumnName(column))
	}
	return nil
}

// Windows has those of the sites that have one, by id.
func (l List) Windows() map[string]when.Window {
	windows := map[string]when.Window{}
	for _, s := range l.Sites {
		if s.Window.IsSet() {
			windows[s.ID] = s.Window
		}
	}
	return windows
}
