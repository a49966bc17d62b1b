package travel

import (
	"cmp"
	"fmt"
	"math"
)

// Tide is one tidal stream, which floods and ebbs along a line as a cosine. The zero value is none.
type Tide struct {
	Flood  Current // at its peak
	Peak   float64 // a time of that, on the clock of [Conditions.Time]
	Period float64 // in seconds; zero means 12.42 hours, the moon's principal tide
}

func (t *Tide) period() float64 { return cmp.Or(t.Period, 12.42*secondsPerHour) }

// share is how much of the flood runs at a time. It is negative on the ebb.
func (t *Tide) share(time float64) float64 {
	turns := (time - t.Peak) / t.period()
	// The sine's Taylor series is good to 1e-9 within a quarter turn, and rounds alike on every CPU.
	x := 2 * math.Pi * (0.25 - math.Abs(turns-math.Round(turns)))
	squared, sum := float64(x*x), 0.0
	for _, term := range [...]float64{1.0 / 6227020800, -1.0 / 39916800, 1.0 / 362880, -1.0 / 5040, 1.0 / 120, -1.0 / 6, 1} {
		sum = float64(sum*squared) + term
	}
	return x * sum
}

func (c Conditions) validateClock() error {
	const farthest = 1e12 // seconds
	switch t := c.Tide; {
	case !(math.Abs(c.Time) <= farthest && math.Abs(t.Peak) <= farthest):
		return fmt.Errorf("the time is %g and the tide's peak is %g, not two numbers within ±%g", c.Time, t.Peak, farthest)
	case t.Period != 0 && !(t.Period >= 1 && t.Period <= farthest):
		return fmt.Errorf("the tide's period is %g, not a second or more", t.Period)
	case !(c.Surplus >= -1 && c.Surplus <= 10):
		return fmt.Errorf("surplus is %g, not a share from -1 to 10", c.Surplus)
	}
	return c.Tide.Flood.validate()
}

// Varies says whether the current changes with time.
func (m *Model) Varies() bool {
	return m.conditions.Surplus != -1 && m.conditions.Tide.Flood != Current{} || m.field != nil && len(m.field.Times) > 0
}

// Forecast gives the first and the last time of the area's [CurrentField], if it has times.
func (m *Model) Forecast() (first, last float64, ok bool) {
	if m.currents == nil || len(m.currents.Times) == 0 {
		return 0, 0, false
	}
	return m.currents.Times[0], m.currents.Times[len(m.currents.Times)-1], true
}

// Strongest is a speed that the current never exceeds, anywhere.
func (m *Model) Strongest() float64 {
	v := &m.conditions
	steady, changing := v.Current.speed(), v.Tide.Flood.speed()
	if m.field != nil && len(m.field.Times) > 0 {
		changing += m.field.peak
	} else if m.field != nil {
		steady += m.field.peak
	}
	return steady + (1+v.Surplus)*changing
}

// Later is the same model for a departure that is some seconds later.
func (m *Model) Later(seconds float64) *Model {
	if seconds == 0 || !m.Varies() {
		return m
	}
	later := *m
	later.conditions.Time += seconds
	return &later
}

// timescale is the seconds within which the current of a model that varies changes about evenly.
func (m *Model) timescale() float64 {
	const longest, stepsPerPeriod, stepsPerForecastStep = 600, 72, 4
	scale := float64(longest)
	if t := &m.conditions.Tide; t.Flood != (Current{}) {
		scale = min(scale, t.period()/stepsPerPeriod)
	}
	if m.field != nil {
		scale = min(scale, max(1, m.field.pause/stepsPerForecastStep))
	}
	return scale
}

// steady is a model that varies, less the currents that do.
func (m *Model) steady() *Model {
	s := *m
	if s.conditions.Surplus = -1; m.field != nil && len(m.field.Times) > 0 {
		s.field = nil
	}
	return &s
}
