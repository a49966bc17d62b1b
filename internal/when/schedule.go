package when

import (
	"fmt"
	"math"

	"github.com/orienteer/orienteer/planner/travel"
)

// Schedule is the times of a mission that belong to no site. Each may be unset.
type Schedule struct {
	ReturnBy Time
	Flood    Time // the peak of the tidal stream
	Forecast Time // from which its times are counted
}

// Placed is a [Schedule] in seconds from departure.
type Placed struct {
	ReturnBy        float64 // +Inf if there is none
	flood, forecast float64
}

// Place names the setting whose time it cannot place.
func (s Schedule) Place(c Clock) (p Placed, err error) {
	p.ReturnBy = math.Inf(1)
	for _, t := range []struct {
		name    string
		time    Time
		seconds *float64
	}{{"return_by", s.ReturnBy, &p.ReturnBy}, {"tide_time", s.Flood, &p.flood}, {"current_file", s.Forecast, &p.forecast}} {
		if !t.time.IsSet() {
			continue
		}
		if *t.seconds, err = c.Seconds(t.time); err != nil {
			return Placed{ReturnBy: math.Inf(1)}, fmt.Errorf("%s: %w", t.name, err)
		}
	}
	return p, nil
}

// Set gives conditions the time at some seconds after departure, on the forecast's clock.
func (p Placed) Set(c travel.Conditions, elapsed float64) travel.Conditions {
	c.Time, c.Tide.Peak = elapsed-p.forecast, p.flood-p.forecast
	return c
}
