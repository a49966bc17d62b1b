package settings

import (
	"errors"
	"fmt"
	"math"
	"time"

	"github.com/orienteer/orienteer/internal/when"
)

// written is a setting of text that is stored as parse reads it. It also takes a number.
func written[T fmt.Stringer](name string, at func(*Settings) *T, parse func(string) (T, error), help string) Setting {
	read := func(value any) (T, error) {
		if value == nil {
			value = ""
		}
		return parse(fmt.Sprint(value))
	}
	return Setting{Name: name, Help: help, Type: Time, field: bind(at, read, func(v T) any { return v.String() })}
}

func parseTime(text string) (when.Time, error) { return when.Parse(text, when.Unstated) }

// Zone is that of time_zone, or else that of depart, or nil.
func (s Settings) Zone() *time.Location {
	zone, _ := when.ParseZone(s.TimeZone) // It has been checked.
	if from := s.Depart.From; zone == nil && from.Zoned {
		return time.FixedZone("", from.East)
	}
	return zone
}

// Clock is that of depart, or of the first time in its range.
func (s Settings) Clock() when.Clock {
	c, _ := s.clock() // It has been checked.
	return c
}

func (s Settings) clock() (when.Clock, error) {
	zone, err := when.ParseZone(s.TimeZone)
	if err != nil {
		return when.Clock{}, fmt.Errorf("time_zone: %w", err)
	}
	c, err := when.NewClock(s.Depart.From, zone)
	if err != nil {
		return c, fmt.Errorf("depart: %w", err)
	}
	return c, nil
}

// Flood is the tidal stream's velocity at its peak.
func (s Settings) Flood() (east, north float64) {
	if s.TideSpeed == 0 {
		return 0, 0
	}
	sin, cos := math.Sincos(s.TideDirection * math.Pi / 180)
	return s.TideSpeed * float64(float32(sin)), s.TideSpeed * float64(float32(cos)) // single precision hides the last bit, in which CPUs differ
}

func (s *Settings) checkClock() error {
	if s.TideSpeed > 0 && (!s.TideTime.IsSet() || !s.Given("tide_direction")) {
		return errors.New("tide_speed: a tidal stream also needs tide_direction, towards which it floods, and tide_time, at which the flood peaks")
	}
	_, err := s.clock()
	return err
}

// Schedule has the times that the settings give, and that of a forecast.
func (s Settings) Schedule(forecast when.Time) when.Schedule {
	schedule := when.Schedule{ReturnBy: s.ReturnBy, Forecast: forecast}
	if s.TideSpeed > 0 {
		schedule.Flood = s.TideTime
	}
	return schedule
}
