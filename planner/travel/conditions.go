package travel

import (
	"cmp"
	"errors"
	"fmt"
	"math"
)

// Unit is what costs and the budget are counted in.
type Unit string

// The units.
const (
	Metres    Unit = "m"
	Seconds   Unit = "s"
	WattHours Unit = "Wh"
)

// Conditions are the parts of a [Model] that can change without preparing its area again.
// The zero value counts metres in still water.
type Conditions struct {
	Unit Unit // empty means Metres

	// Speed is metres a second, through the water unless OverGround. Seconds, WattHours and currents need it.
	Speed float64
	// VerticalSpeed is the fastest dive or climb, in metres a second. Zero sets no limit but Speed.
	VerticalSpeed float64
	// PropulsionPower is watts drawn while under way at Speed through the water.
	PropulsionPower float64
	// HotelLoad is watts drawn all the time, under way and at sites.
	HotelLoad float64

	// Current flows everywhere, on top of the area's [CurrentField]. Metres are counted over the
	// ground, so a current changes them only by forbidding the legs that cannot be stemmed.
	Current Current

	// VisitRadius is how far from a site, in metres, the water from which it is served may lie.
	VisitRadius float64

	// OverGround says that the vehicle holds Speed over the ground. A leg then takes as long as in
	// still water, and no current forbids it. The current changes the propulsion power instead, to
	// PropulsionPower × (|ground velocity − current| / Speed)³. On a leg that VerticalSpeed slows,
	// that is never less than PropulsionPower.
	OverGround bool

	// Tide flows everywhere, on top of the other currents.
	Tide Tide
	// Time is that of departure, in seconds on the clock of the tide and of a forecast.
	Time float64
	// Surplus is the share by which the tide and a forecast are stronger than they say. At -1 they are left out.
	Surplus float64
}

// Current is the water's velocity, in metres a second towards true east and north.
type Current struct{ East, North float64 }

// Validate reports the first thing that makes the conditions meaningless.
func (c Conditions) Validate() error {
	for _, field := range []struct {
		name  string
		value float64
	}{
		{"speed", c.Speed}, {"vertical speed", c.VerticalSpeed}, {"propulsion power", c.PropulsionPower},
		{"hotel load", c.HotelLoad}, {"visit radius", c.VisitRadius},
	} {
		if !(field.value >= 0) || math.IsInf(field.value, 0) {
			return fmt.Errorf("%s is %g, not a finite number of zero or more", field.name, field.value)
		}
	}
	switch {
	case c.Unit != "" && c.Unit != Metres && c.Unit != Seconds && c.Unit != WattHours:
		return fmt.Errorf("unit is %q, not m, s or Wh", c.Unit)
	case c.Speed == 0 && c.timed():
		return fmt.Errorf("a budget in %s needs a speed", c.Unit)
	case c.Speed == 0 && (c.Current != Current{} || c.Tide.Flood != Current{}):
		return errNoSpeed
	case c.Unit == WattHours && c.PropulsionPower+c.HotelLoad == 0:
		return errors.New("a budget in Wh needs a propulsion power or a hotel load")
	}
	return cmp.Or(c.Current.validate(), c.validateClock())
}

var errNoSpeed = errors.New("a current needs the vehicle's speed")

func (c Current) validate() error {
	const fastest = 100
	if !(math.Abs(c.East) <= fastest && math.Abs(c.North) <= fastest) {
		return fmt.Errorf("current is %g,%g, not two numbers within ±%d m/s", c.East, c.North, fastest)
	}
	return nil
}

func (c Current) speed() float64 { return slant(math.Abs(c.East), c.North) }

func (c Current) plus(other Current, times float64) Current {
	return Current{c.East + float64(times*other.East), c.North + float64(times*other.North)}
}

func (c Conditions) timed() bool { return c.Unit == Seconds || c.Unit == WattHours }

const secondsPerHour = 3600

// MovingCost is the cost of covering a distance in a time, at Speed through the water.
// With OverGround, only a [Way] has what a current adds to that in WattHours, or saves.
func (c Conditions) MovingCost(metres, seconds float64) float64 {
	switch {
	case c.Unit == WattHours:
		return seconds * (c.PropulsionPower + c.HotelLoad) / secondsPerHour
	case c.Unit == Seconds || math.IsInf(seconds, 1):
		return seconds
	}
	return metres
}

// WaitingCost is the cost of staying in one place in still water. [Model.HoldingCost] allows for the current.
func (c Conditions) WaitingCost(seconds float64) float64 {
	switch c.Unit {
	case WattHours:
		return seconds * c.HotelLoad / secondsPerHour
	case Seconds:
		return seconds
	default:
		return 0
	}
}

// passage is the time to make good (east, north, up) while steering to cancel a current's set,
// or +Inf if no heading does. It is the least t for which |ground - t·current| = t·speed.
func passage(east, north, up float64, current Current, speed float64) float64 {
	length2 := float64(east*east) + float64(north*north) + float64(up*up)
	if length2 == 0 {
		return 0
	}
	along := float64(east*current.East) + float64(north*current.North)
	spare := float64(speed*speed) - float64(current.East*current.East) - float64(current.North*current.North)
	// The root is NaN when the current across the leg outruns the vehicle.
	if progress := along + math.Sqrt(float64(along*along)+float64(spare*length2)); progress > 0 && (spare > 0 || along > 0) {
		return length2 / progress
	}
	return math.Inf(1)
}
