package budget

import (
	"github.com/orienteer/orienteer/internal/mission/track"
	"github.com/orienteer/orienteer/planner/op"
	"github.com/orienteer/orienteer/planner/travel"
)

const (
	secondsPerHour = 3600
	// windowSeconds is long enough for the distance covered to stand clear of the jitter.
	windowSeconds = 10
)

// Tally is an amount in all three units, so that the budget's unit may change under way.
type Tally struct {
	Metres    float64 `json:"metres"`
	Seconds   float64 `json:"seconds"`
	WattHours float64 `json:"watt_hours"`
}

func (t Tally) in(unit travel.Unit) float64 {
	switch unit {
	case travel.Seconds:
		return t.Seconds
	case travel.WattHours:
		return t.WattHours
	default:
		return t.Metres
	}
}

// count is what the vehicle has spent by the mission's own reckoning, from its track and the time.
type count struct {
	model   *travel.Model
	fix     track.Fix
	entered Tally // all but the propulsion of the window
	window  window

	age     float64 // seconds since the last pose
	unheard float64 // those of them in which the vehicle was meant to be under way
	stale   bool
}

// window is the last few seconds of the track.
type window struct {
	from     op.Point
	opening  Tally
	moving   float64 // seconds in which the position changed
	progress float64 // by how much the planned cost to go has fallen
	held     bool    // some of it was spent at a site, or not under way
}

func (c *count) total() Tally {
	t := c.entered
	t.Metres = c.fix.Metres
	if power := c.model.Conditions().PropulsionPower; power > 0 {
		driving := c.driving()
		if c.stale {
			driving += c.unheard
		}
		t.WattHours = max(0, t.WattHours+power*driving/secondsPerHour)
	}
	return t
}

func (c *count) chargeTime(seconds float64) {
	c.entered.Seconds += seconds
	c.entered.WattHours += c.model.Conditions().HotelLoad * seconds / secondsPerHour
}

// covered is the length of the window, and the seconds that the model allows for each metre of it.
func (c *count) covered() (metres, pace float64) {
	pace = 1 / c.model.Conditions().Speed
	if way := track.Made(c.model, c.window.from, c.fix.At); way.Distance > c.fix.Tolerance {
		pace = way.Time / way.Distance
	}
	return c.fix.Metres - c.window.opening.Metres, pace
}

// driving is how long the motor ran in the window. That is the time spent moving, since an unknown
// current changes the speed and not the power, unless the distance covered belies it.
func (c *count) driving() float64 {
	metres, pace := c.covered()
	moving, expected := c.window.moving, metres*pace
	if moving < 0.6*expected {
		return expected
	}
	return min(moving, max(expected, slowest*pace*(metres-c.fix.Tolerance)))
}

func (c *count) windowIsFull() bool {
	metres := c.fix.Metres - c.window.opening.Metres
	return max(c.window.moving, metres/c.model.Conditions().Speed) >= windowSeconds
}

// enter charges for the window, which must then be opened afresh.
func (c *count) enter() {
	c.entered.WattHours += c.model.Conditions().PropulsionPower * c.driving() / secondsPerHour
	c.entered.Metres = c.fix.Metres
}

func (c *count) open() {
	c.entered.Metres = c.fix.Metres
	c.window = window{from: c.fix.At, opening: c.entered}
}
