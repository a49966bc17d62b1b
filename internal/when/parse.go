package when

import (
	"cmp"
	"errors"
	"fmt"
	"math"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"time"

	"github.com/orienteer/orienteer/internal/units"
)

// Order says how to read a date such as 03/04/2026.
type Order uint8

// The orders.
const (
	Unstated Order = iota
	DayFirst
	MonthFirst
)

const (
	clockPattern = `(\d{1,2})(?::(\d\d)(?::(\d\d(?:[.,]\d+)?))?)?\s*([ap]\.?m\b\.?)?\s*(.*)`
	weekday      = `(?:(?:mon|tue|wed|thu|fri|sat|sun)[a-z]*\.?,?\s+)?`
	// longestOffset is three years. A larger number is likely to be a Unix time.
	longestOffset = 1e8
)

var (
	clockText   = regexp.MustCompile(`(?i)^` + clockPattern + `$`)
	yearFirst   = dateText(`(\d{4})[-/.](\d\d?)[-/.](\d\d?)`)
	yearLast    = dateText(`(\d\d?)([-/.])(\d\d?)[-/.](\d{4}|\d\d)`)
	dayMonth    = dateText(`(\d\d?)(?:st|nd|rd|th|\.)?[ -]([a-z]{3,9})\.?,?[ -](\d{4})`)
	monthDay    = dateText(`([a-z]{3,9})\.? (\d\d?)(?:st|nd|rd|th)?,? (\d{4})`)
	compactText = regexp.MustCompile(`^(\d{4})(\d\d)(\d\d)T(\d\d)(\d\d)(\d\d)?(.*)$`)
	// military may be a time of day as well as a number of seconds.
	military = regexp.MustCompile(`^0\d{3}$`)
)

func dateText(date string) *regexp.Regexp {
	return regexp.MustCompile(`(?i)^` + weekday + date + `(?:(?:T|,? (?:at )?)(.*))?$`)
}

// Parse reads seconds from departure (600, 90min, 1h30m), a time of day (08:30, 8:30 pm), or a date and a time
// (2026-06-01T08:30Z, 1 June 2026 08:30 +02:00). It refuses whatever could mean two things. Empty text is no time.
func Parse(text string, order Order) (Time, error) {
	const longest = 200
	text = strings.Join(strings.Fields(text), " ")
	if text == "" {
		return Time{}, nil
	}
	t, err := Time{}, errNoTime
	if len(text) <= longest {
		t, err = parse(text, order)
	}
	if err != nil {
		return Time{}, fmt.Errorf("%.60q %w", text, err)
	}
	return t, nil
}

var errNoTime = errors.New("is not a time; write seconds from departure such as 600 or 90min, a time of day such as 08:30, or a date such as 2026-06-01T08:30Z")

func parse(text string, order Order) (Time, error) {
	if seconds, ok := duration(text); ok {
		return FromNumber(text, seconds)
	}
	if m := compactText.FindStringSubmatch(text); m != nil {
		text = fmt.Sprintf("%s-%s-%sT%s:%s:%02s%s", m[1], m[2], m[3], m[4], m[5], m[6], m[7])
	}
	date, rest, err := splitDate(text, order)
	switch {
	case err != nil:
		return Time{}, err
	case !date.IsZero() && rest == "":
		return Time{}, errors.New("has no time of day; add one, such as 00:00 for the start of the day or 24:00 for its end")
	}
	seconds, zoneName, err := timeOfDay(rest)
	if err != nil {
		return Time{}, err
	}
	t := Time{Kind: Daily, Seconds: seconds}
	if !date.IsZero() {
		t = Time{Kind: Dated, Seconds: float64(date.Unix()) + seconds}
	}
	if zoneName == "" {
		return t, nil
	}
	if t.Kind == Daily && strings.HasPrefix(zoneName, "-") {
		return Time{}, errors.New("could be a range, or a time and its zone; give the two ends of a window a column each, or write a zone as UTC-07:00")
	}
	zone, err := parseZone(zoneName)
	if err != nil {
		return Time{}, fmt.Errorf("has a zone that %w", err)
	}
	return t.In(zone)
}

// FromNumber is seconds from departure that were written as some text, unless that may have meant something else.
func FromNumber(text string, seconds float64) (Time, error) {
	switch {
	case military.MatchString(text) && seconds > 0:
		return Time{}, fmt.Errorf("could be a time of day or a number of seconds; write %s:%s or %gs", text[:2], text[2:], seconds)
	case seconds < 0:
		return Time{}, errors.New("is before the departure")
	case !(seconds <= longestOffset):
		return Time{}, errors.New("is too many seconds from departure; write a Unix time as a date, such as 2026-06-01T08:30Z")
	}
	return After(seconds), nil
}

func duration(text string) (seconds float64, ok bool) {
	digits, unit := units.Split(text)
	if v, err := strconv.ParseFloat(digits, 64); err == nil && !math.IsNaN(v) && (unit == "" || units.Time.Scale(unit) > 0) {
		return v * cmp.Or(units.Time.Scale(unit), 1), true
	}
	d, err := time.ParseDuration(strings.ReplaceAll(strings.ReplaceAll(text, " ", ""), "min", "m"))
	return d.Seconds(), err == nil
}

// OrderOf is the only order in which a text can be read as a date, if there is one.
func OrderOf(text string) Order {
	m := yearLast.FindStringSubmatch(strings.Join(strings.Fields(text), " "))
	switch {
	case m == nil:
	case m[2] == "." || whole(m[1]) > 12:
		return DayFirst
	case whole(m[3]) > 12:
		return MonthFirst
	}
	return Unstated
}

func whole(digits string) int {
	n, _ := strconv.Atoi(digits) // A pattern has matched them, or none.
	return n
}

// splitDate gives the midnight in UTC of the date with which a text begins, or the zero time, and the rest.
func splitDate(text string, order Order) (_ time.Time, rest string, _ error) {
	var year, month, date int
	if m := yearFirst.FindStringSubmatch(text); m != nil {
		year, month, date, rest = whole(m[1]), whole(m[2]), whole(m[3]), m[4]
	} else if m := dayMonth.FindStringSubmatch(text); m != nil {
		year, month, date, rest = whole(m[3]), monthNamed(m[2]), whole(m[1]), m[4]
	} else if m := monthDay.FindStringSubmatch(text); m != nil {
		year, month, date, rest = whole(m[3]), monthNamed(m[1]), whole(m[2]), m[4]
	} else if m := yearLast.FindStringSubmatch(text); m != nil {
		if year, month, date, rest = whole(m[4]), whole(m[3]), whole(m[1]), m[5]; OrderOf(text) != Unstated {
			order = OrderOf(text)
		}
		// With a year of two digits, what seems to be the day may be the year.
		if len(m[4]) == 2 && m[2] != "." && order != MonthFirst || order == Unstated && month != date {
			return time.Time{}, "", errors.New("could be more than one date; write the year first, as in 2026-06-01")
		}
		if len(m[4]) == 2 {
			year += 2000
		}
		if order == MonthFirst {
			month, date = date, month
		}
	} else {
		return time.Time{}, text, nil
	}
	midnight := time.Date(year, time.Month(month), date, 0, 0, 0, 0, time.UTC)
	if int(midnight.Month()) != month || midnight.Day() != date || year < 1970 || year > 2200 {
		return time.Time{}, "", errors.New("is no date from 1970 to 2200")
	}
	return midnight, rest, nil
}

var months = strings.Fields("january february march april may june july august september october november december")

func monthNamed(name string) int {
	return 1 + slices.IndexFunc(months, func(month string) bool { return strings.HasPrefix(month, strings.ToLower(name)) })
}

func timeOfDay(text string) (seconds float64, zone string, _ error) {
	m := clockText.FindStringSubmatch(text)
	if m == nil || m[2] == "" && m[4] == "" {
		return 0, "", errNoTime
	}
	hour, minute := whole(m[1]), whole(m[2])
	seconds, _ = strconv.ParseFloat(strings.Replace(m[3], ",", ".", 1), 64) // It is zero if there are none.
	if m[4] != "" && (hour == 0 || hour > 12) || minute > 59 || seconds >= 60 {
		return 0, "", errors.New("is no time of day")
	}
	if m[4] != "" {
		if hour %= 12; strings.EqualFold(m[4][:1], "p") {
			hour += 12
		}
	}
	if seconds += float64(3600*hour + 60*minute); seconds > day {
		return 0, "", errors.New("is no time of day; for a time from departure, write it as 26h30m")
	}
	return seconds, m[5], nil
}

// Span is one time, or a range of them.
type Span struct{ From, Until Time }

// ParseSpan reads a time of day or a date, or two with .. between them.
func ParseSpan(text string) (s Span, err error) {
	from, until, isRange := strings.Cut(text, "..")
	if s.From, err = Parse(from, Unstated); err != nil {
		return s, err
	}
	switch s.Until, err = Parse(until, Unstated); {
	case err != nil:
		return s, err
	case s.From.Kind == Offset || s.Until.Kind == Offset || isRange && (!s.From.IsSet() || !s.Until.IsSet()):
		return s, fmt.Errorf("%.60q is not a time of day, a date, or a range of them such as 06:00..12:00", text)
	}
	return s, nil
}

// String is a form that [ParseSpan] reads back.
func (s Span) String() string {
	if s.Until.IsSet() {
		return s.From.String() + ".." + s.Until.String()
	}
	return s.From.String()
}
