package forecast

import (
	"cmp"
	"fmt"
	"math"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"time"

	"github.com/orienteer/orienteer/internal/gdal"
	"github.com/orienteer/orienteer/internal/units"
	"github.com/orienteer/orienteer/internal/when"
)

// since is the unit of a time axis, as UDUNITS writes it.
var since = regexp.MustCompile(`^\s*(\w+) since (\d{1,4})-(\d\d?)-(\d\d?)(?:[ T]+(\d\d?)(?::(\d\d?)(?::(\d\d?(?:\.\d*)?))?)?)?\s*(.*?)\s*$`)

// times gives those of an axis as Unix times, to the nearest second.
func (f netCDF) times(axis *gdal.Array) ([]float64, error) {
	step, origin, err := parseSince(axis.Unit, strings.ToLower(axis.Attribute("calendar")))
	if err != nil {
		return nil, fmt.Errorf("its times are in %.80q: %w", axis.Unit, err)
	}
	times, err := f.source.Values(axis)
	for i := range times {
		const latest = 7e9 // in 2191
		if times[i] = math.Round(origin + step*times[i]); !(times[i] >= 0 && times[i] < latest) {
			return nil, fmt.Errorf("step %d of %.60q is no date from 1970 on", i+1, axis.Name)
		}
	}
	if err == nil && len(times) == 0 {
		err = fmt.Errorf("%.60q is empty", axis.Name)
	}
	return times, err
}

// parseSince gives the seconds of one step, and the Unix time of zero. Without a zone that is in UTC, as the conventions say.
func parseSince(unit, calendar string) (step, origin float64, _ error) {
	m := since.FindStringSubmatch(unit)
	if m == nil {
		return 0, 0, fmt.Errorf("that is not a unit such as %q", "hours since 2026-06-01 00:00:00")
	}
	var parts [6]float64
	for i := range parts {
		parts[i], _ = strconv.ParseFloat(m[2+i], 64) // It is zero if it is not there.
	}
	zone, err := when.ParseZone(m[8])
	if m[8] != "" && strings.Trim(m[8], "0:") == "" {
		zone, err = time.UTC, nil
	}
	switch step = units.Time.Scale(m[1]); {
	case err != nil:
		return 0, 0, err
	case step == 0:
		return 0, 0, fmt.Errorf("%q is not a unit of %s", m[1], units.Time.Examples())
	case !slices.Contains([]string{"", "standard", "gregorian", "proleptic_gregorian"}, calendar):
		return 0, 0, fmt.Errorf("its calendar, %.40q, is not that of real days", calendar)
	case parts[0] < 1583 && calendar != "proleptic_gregorian":
		return 0, 0, fmt.Errorf("before 1583 that could be a Julian date or a Gregorian one, which differ by days; count from a later date")
	}
	zero := time.Date(int(parts[0]), time.Month(parts[1]), int(parts[2]), int(parts[3]), int(parts[4]), 0, 0, cmp.Or(zone, time.UTC))
	return step, float64(zero.Unix()) + parts[5], nil
}
