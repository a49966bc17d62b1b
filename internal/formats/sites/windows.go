package sites

import (
	"cmp"
	"slices"
	"strconv"
	"strings"

	"github.com/orienteer/orienteer/internal/formats/table"
	"github.com/orienteer/orienteer/internal/when"
)

var (
	openNames  = set("open opens opening opentime openingtime opensat openat openfrom earliest earliesttime earlieststart notbefore readytime windowopen windowopens windowstart windowfrom twstart twopen twearly timewindowstart")
	closeNames = set("close closes closing closetime closingtime closesat closeat openuntil latest latesttime lateststart notafter duetime windowclose windowcloses windowend windowto twend twclose twlate timewindowend")
	never      = set("inf +inf infinity ∞ never")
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
			if column == closes && never[strings.ToLower(e.row.Cell(column))] {
				return nil
			}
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
	r.doubtContext(entries)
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
