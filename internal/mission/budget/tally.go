package budget

import (
	"gonum.org/v1/gonum/spatial/r2"

	"github.com/orienteer/orienteer/planner/travel"
)

const secondsPerHour = 3600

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

// Counts are the running totals of the mission's own count. The JSON names are a stored format.
type Counts struct {
	Tally
	// Least and Most bound WattHours, for all that the water may have done, if the power settings are right.
	Least float64 `json:"least_watt_hours,omitempty"`
	Most  float64 `json:"most_watt_hours,omitempty"`

	// For a vehicle that holds its speed over the ground: the gradient of WattHours in the current,
	// and the seconds for which it was seen to hold its course and speed.
	Slope  r2.Vec  `json:"-"`
	Steady float64 `json:"-"`
}

func (c Counts) since(earlier Counts) Counts {
	return Counts{
		Tally: Tally{max(0, c.Metres-earlier.Metres), max(0, c.Seconds-earlier.Seconds), max(0, c.WattHours-earlier.WattHours)},
		Least: max(0, c.Least-earlier.Least), Most: max(0, c.Most-earlier.Most),
		Slope: r2.Sub(c.Slope, earlier.Slope), Steady: c.Steady - earlier.Steady,
	}
}

// restored gives bounds to counts that were stored without.
func (c Counts) restored() Counts {
	if c.Most == 0 {
		c.Least, c.Most = c.WattHours, c.WattHours
	}
	return Counts{Tally: c.Tally, Least: c.Least, Most: c.Most}
}
