package when

import (
	"errors"
	"fmt"
	"regexp"
	"strings"
	"time"
	_ "time/tzdata" // A vehicle's computer may have no zones of its own.
)

var (
	offsetText = regexp.MustCompile(`(?i)^(?:utc|gmt)? ?([-+−])(\d\d?)(?::?([0-5]\d))?$`)
	// annotated is an offset with its zone's name in brackets, as RFC 9557 has it.
	annotated = regexp.MustCompile(`^(.+?) ?\[.+\]$`)

	// hoursEast has the abbreviations that stand for one offset wherever they are used.
	hoursEast = map[string]float64{
		"Z": 0, "UTC": 0, "UT": 0, "GMT": 0, "WET": 0, "WEST": 1, "CET": 1, "CEST": 2, "EET": 2, "EEST": 3, "SAST": 2, "JST": 9, "KST": 9,
		"AWST": 8, "ACST": 9.5, "ACDT": 10.5, "AEST": 10, "AEDT": 11, "NZST": 12, "NZDT": 13,
		"EST": -5, "EDT": -4, "MDT": -6, "PDT": -7, "AKST": -9, "AKDT": -8, "HST": -10,
	}
)

// ParseZone reads UTC, an offset such as +02:00, or a name such as Europe/Oslo. It is nil for empty text.
func ParseZone(name string) (*time.Location, error) {
	if name = strings.TrimSpace(name); name == "" {
		return nil, nil
	}
	zone, err := parseZone(name)
	if err != nil {
		return nil, fmt.Errorf("%.60q %w", name, err)
	}
	return zone, nil
}

func parseZone(name string) (*time.Location, error) {
	const mostHours = 14
	if m := annotated.FindStringSubmatch(name); m != nil {
		name = m[1]
	}
	name = strings.Trim(name, "()[]")
	if hours, known := hoursEast[strings.ToUpper(name)]; known {
		return time.FixedZone("", int(hours*3600)), nil
	}
	if m := offsetText.FindStringSubmatch(name); m != nil && whole(m[2]) <= mostHours {
		east := 3600*whole(m[2]) + 60*whole(m[3])
		if m[1] != "+" {
			east = -east
		}
		return time.FixedZone("", east), nil
	}
	if zone, err := time.LoadLocation(name); err == nil && strings.Contains(name, "/") {
		return zone, nil
	}
	return nil, errors.New("is unknown, or means different zones in different places; write an offset such as +02:00, or a name such as Europe/Oslo")
}

// isFixed says whether a zone is an offset, and so needs no date.
func isFixed(zone *time.Location) bool { return zone.String() == "" || zone == time.UTC }

// In gives a zone to a time of day or a date that has none.
func (t Time) In(zone *time.Location) (Time, error) {
	switch {
	case t.Zoned || t.Kind != Daily && t.Kind != Dated:
		return t, nil
	case t.Kind == Daily && !isFixed(zone):
		return t, fmt.Errorf("needs a date, to tell the offset of %v; or give time_zone", zone)
	}
	at, err := t.instant(zone, time.Unix(0, 0))
	_, t.East = at.Zone()
	t.Zoned = true
	return t, err
}

// instant is [Time.in], which refuses the hour that a change of the clocks skips or repeats.
func (t Time) instant(zone *time.Location, on time.Time) (time.Time, error) {
	const wall, reach = "15:04:05", 3 * time.Hour
	at := t.in(zone, on)
	_, before := at.Add(-reach).Zone()
	_, after := at.Add(reach).Zone()
	shift, shown := time.Duration(before-after)*time.Second, t.wall().Format(wall)
	if at.Format(wall) != shown || shift != 0 && (at.Add(shift).Format(wall) == shown || at.Add(-shift).Format(wall) == shown) {
		return at, fmt.Errorf("falls in the hour at which the clocks change in %v; write it with its offset", zone)
	}
	return at, nil
}
