// Package when reads times as people write them, and turns them into seconds from departure.
package when

import (
	"fmt"
	"math"
	"strconv"
	"time"
)

// Kind says what a time is counted from.
type Kind uint8

// The kinds of time.
const (
	Unset  Kind = iota
	Offset      // from departure
	Daily       // a time of day
	Dated       // a date and a time of day
)

const day = 24 * 3600

// Time is a time as it was written. The zero value is none.
type Time struct {
	Kind Kind
	// Seconds are from departure or, as the clock on the wall shows them, from midnight or from the start of 1970.
	Seconds float64
	Zoned   bool
	East    int // of UTC, in seconds, if it is zoned
}

// After is so many seconds from departure.
func After(seconds float64) Time { return Time{Kind: Offset, Seconds: seconds} }

// At is an instant, in its zone.
func At(t time.Time) Time {
	_, east := t.Zone()
	return Time{Kind: Dated, Seconds: float64(t.Unix()+int64(east)) + float64(t.Nanosecond())/1e9, Zoned: true, East: east}
}

// IsSet is false for the zero value.
func (t Time) IsSet() bool { return t.Kind != Unset }

// Plus is some seconds later, written in the same way.
func (t Time) Plus(seconds float64) Time {
	t.Seconds += seconds
	return t
}

// Like says whether two times are written in the same way, but for their zones, so that [Time.Minus] means something.
func (t Time) Like(u Time) bool { return t.Kind == u.Kind && t.Zoned == u.Zoned }

// Minus is the seconds from a time that is [Time.Like] t.
func (t Time) Minus(u Time) float64 { return t.Seconds - u.Seconds - float64(t.East-u.East) }

// wall is what the clock on the wall shows, as if it were in UTC.
func (t Time) wall() time.Time { return time.UnixMilli(int64(t.Seconds*1000 + 0.5)).UTC() }

func (t Time) zone() *time.Location { return time.FixedZone("", t.East) }

// in is the instant at which the clocks of a zone show t, on a day if it has none.
func (t Time) in(zone *time.Location, on time.Time) time.Time {
	w := t.wall()
	year, month, date := w.Date()
	if t.Kind == Daily {
		year, month, date = on.AddDate(0, 0, int(t.Seconds/day)).Date()
	}
	return time.Date(year, month, date, w.Hour(), w.Minute(), w.Second(), w.Nanosecond(), zone)
}

// String is a form that [Parse] reads back.
func (t Time) String() string {
	layout := "15:04"
	switch {
	case t.Kind == Unset:
		return ""
	case t.Kind == Offset:
		return strconv.FormatFloat(t.Seconds, 'f', -1, 64) + "s"
	case t.Kind == Dated:
		layout = "2006-01-02T15:04:05.999"
	case math.Mod(t.Seconds, 60) != 0:
		layout = "15:04:05.999"
	}
	switch {
	case !t.Zoned:
	case t.Kind == Daily && t.East < 0: // which would otherwise look like a range
		layout += " UTC-07:00"
	default:
		layout += "Z07:00"
	}
	text := t.in(t.zone(), time.Time{}).Format(layout)
	if t.Kind == Daily && t.Seconds == day {
		return "24" + text[2:]
	}
	return text
}

// MarshalText implements [encoding.TextMarshaler].
func (t Time) MarshalText() ([]byte, error) { return []byte(t.String()), nil }

// UnmarshalText implements [encoding.TextUnmarshaler].
func (t *Time) UnmarshalText(text []byte) (err error) {
	*t, err = Parse(string(text), Unstated)
	return err
}

// Window is when the service of a site may begin. Either end may be unset. Its JSON names are a stored format.
type Window struct {
	Open  Time `json:"open,omitzero"`
	Close Time `json:"close,omitzero"`
}

// IsSet is false for the zero value.
func (w Window) IsSet() bool { return w != Window{} }

// Overnight says whether it opens after noon on one day, and closes before noon on the next.
func (w Window) Overnight() bool {
	return w.Open.Kind == Daily && w.Open.Like(w.Close) && w.Close.Minus(w.Open) < 0 && w.Open.Seconds >= day/2 && w.Close.Seconds <= day/2
}

// Validate refuses a window that is sure to close before it opens.
func (w Window) Validate() error {
	if w.Open.Like(w.Close) && w.Close.Minus(w.Open) < 0 && !w.Overnight() {
		return w.backwards()
	}
	return nil
}

func (w Window) backwards() error {
	return fmt.Errorf("it closes at %v, before it opens at %v", w.Close, w.Open)
}
