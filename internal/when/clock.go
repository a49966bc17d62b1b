package when

import (
	"errors"
	"fmt"
	"math"
	"time"
)

// Clock is what is known of the time of departure. The zero value knows nothing, and can place only offsets.
type Clock struct {
	departure time.Time // in the zone of the wall
	delay     float64   // see [Clock.Later]

	wall  bool // the time of day on the wall is known
	dated bool
	zoned bool // the offset from UTC is known
	named bool // the zone is that of time_zone, and so holds for dates that have none
}

// NewClock is for a departure as it was written, which may be unset. The zone may be nil.
func NewClock(departure Time, zone *time.Location) (c Clock, err error) {
	if !departure.IsSet() {
		return c, nil
	}
	c = Clock{wall: true, dated: departure.Kind == Dated, named: zone != nil}
	in := time.UTC
	switch usable := zone != nil && (c.dated || isFixed(zone)); {
	case departure.Zoned:
		if c.departure, c.zoned = departure.in(departure.zone(), time.Unix(0, 0).UTC()), true; usable {
			c.departure = c.departure.In(zone)
		} else if zone != nil {
			return c, fmt.Errorf("%v needs a date, to tell the offset of %v", departure, zone)
		}
		return c, nil
	case usable:
		in, c.zoned = zone, true
	}
	if c.departure, err = departure.instant(in, time.Unix(0, 0).UTC()); err != nil {
		return c, fmt.Errorf("%v %w", departure, err)
	}
	return c, nil
}

// Departing is the clock of a vehicle that knows the instant of its departure. The zone may be nil.
func Departing(at time.Time, zone *time.Location) Clock {
	c := Clock{departure: at.UTC(), dated: true, zoned: true}
	if zone != nil {
		c.departure, c.wall, c.named = at.In(zone), true, true
	}
	return c
}

// IsSet says whether the clock knows anything.
func (c Clock) IsSet() bool { return c.wall || c.dated }

// Later is the clock for a departure some seconds later. Times of day stay on the days that they had.
func (c Clock) Later(seconds float64) Clock {
	c.delay += seconds
	return c
}

// ErrNoClock is the cause when a time cannot be placed for lack of a time of departure, or of its date or zone.
var ErrNoClock = errors.New("cannot be placed")

// Seconds places a time that is set. A time of day is on the day of departure or, if that is over 12 hours past, on the next.
func (c Clock) Seconds(t Time) (float64, error) {
	return c.place(t, -day/2)
}

// Next is [Clock.Seconds], but a time of day is never past.
func (c Clock) Next(t Time) (float64, error) { return c.place(t, 0) }

// place puts a time of day on the day of departure, or on the next if it would be before some seconds from departure.
func (c Clock) place(t Time, earliest float64) (float64, error) {
	if t.Kind == Offset {
		return t.Seconds, nil
	}
	seconds, err := c.on(t, 0)
	if err == nil && t.Kind == Daily && seconds < earliest {
		seconds, err = c.on(t, 1)
	}
	return seconds - c.delay, err
}

// on is the seconds from departure to a date, or to a time of day some days later.
func (c Clock) on(t Time, days int) (float64, error) {
	if advice := c.lacks(t); advice != "" {
		return 0, fmt.Errorf("%v %w: %s", t, ErrNoClock, advice)
	}
	zone := c.departure.Location()
	if t.Zoned {
		zone = t.zone()
	}
	at, err := t.instant(zone, c.departure.In(zone).AddDate(0, 0, days))
	if err != nil {
		return 0, fmt.Errorf("%v %w", t, err)
	}
	return at.Sub(c.departure).Seconds(), nil
}

// lacks is advice if a time of day or a date cannot be placed.
func (c Clock) lacks(t Time) string {
	switch {
	case t.Kind == Dated && !c.dated && t.Zoned:
		return "give depart a date and a zone, as in 2026-06-01T06:00Z"
	case t.Kind == Dated && !c.dated:
		return "give depart a date, as in 2026-06-01T06:00"
	case !c.IsSet():
		return "give depart, the time of departure, as in 06:00"
	case t.Zoned && !c.zoned:
		return "it has a zone and depart has none; give depart one, or give time_zone and a date"
	case !t.Zoned && (!c.wall || t.Kind == Dated && c.zoned && !c.named):
		return "it has no zone; give it one, or give time_zone"
	}
	return ""
}

// Window places both ends of a window. The opening is never before departure, and a closing that is unset is +Inf.
func (c Clock) Window(w Window) (opens, closes float64, err error) {
	closes = math.Inf(1)
	if w.Overnight() {
		closes, err = c.Next(w.Close)
	} else if w.Close.IsSet() {
		closes, err = c.Seconds(w.Close)
	}
	if err != nil || !w.Open.IsSet() {
		return 0, closes, err
	}
	if w.Open.Kind != Daily || w.Close.Kind != Daily {
		opens, err = c.Seconds(w.Open)
	} else {
		for days := 1; days >= -1 && err == nil && (days == 1 || opens > closes); days-- { // the last before the closing
			opens, err = c.on(w.Open, days)
			opens -= c.delay
		}
	}
	if err == nil && closes < opens && c.delay == 0 {
		err = w.backwards()
	}
	return max(0, min(opens, closes)), closes, err
}

// Time is some seconds after departure, written as the departure was, to the nearest second.
func (c Clock) Time(seconds float64) Time {
	if !c.IsSet() {
		return After(seconds)
	}
	t := At(c.departure.Add(time.Duration(math.Round(seconds+c.delay)) * time.Second))
	if t.Zoned = c.zoned; !c.zoned {
		t.East = 0
	}
	if !c.dated {
		t.Kind, t.Seconds = Daily, math.Mod(t.Seconds+2*day, day)
	}
	return t
}

// Short is the time of day some seconds after departure, with "+1" for each day that has begun since. It needs a clock that is set.
func (c Clock) Short(seconds float64) string {
	from, at := c.departure.Add(time.Duration(c.delay)*time.Second), c.departure.Add(time.Duration(math.Round(seconds+c.delay))*time.Second)
	text := at.Format("15:04:05")
	if days := math.Floor(At(at).Seconds/day) - math.Floor(At(from).Seconds/day); days != 0 {
		text += fmt.Sprintf(" %+g d", days)
	}
	return text
}
