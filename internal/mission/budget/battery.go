package budget

import (
	"cmp"
	"fmt"
	"math"
)

// Charge is what the battery has reported. It is never changed in place.
type Charge struct {
	First Reading `json:"first"`
	// Last is the reading at which the level last changed. Between changes the mission reckons for itself,
	// so that a gauge that moves in whole percents, or is stuck, does not give travel for nothing.
	Last Reading `json:"last"`
}

// Reading is a battery's level, from 0 to 1, and what had been counted by then.
type Reading struct {
	Level   float64 `json:"level"`
	Counted Tally   `json:"counted"`
}

// Battery gives the percentage field of a BatteryState.
func (a *Account) Battery(percentage float64) error {
	scale := a.config.BatteryScale
	switch {
	case math.IsNaN(percentage) || percentage < 0:
		return fmt.Errorf("the battery's percentage is %.4g, which means unknown; keeping the estimate", percentage)
	case percentage > 1.02*scale: // a gauge fresh from the charger may read a little over
		return fmt.Errorf("the battery's percentage is %.4g, above battery_scale, %g; set that to 100 for a 0-100 gauge", percentage, scale)
	}
	// The message holds a float32, in which 0.35 is 0.34999999.
	reading := Reading{Level: min(1, math.Round(percentage/scale*1e6)/1e6), Counted: a.count.total()}
	switch old := a.charge; {
	case old == nil:
		a.charge = &Charge{First: reading, Last: reading}
	case old.Last.Level != reading.Level:
		a.learnDraw(*old, reading)
		a.charge = &Charge{First: old.First, Last: reading}
	}
	return nil
}

func (a *Account) learnDraw(old Charge, reading Reading) {
	unit, capacity := a.unit(), a.capacity()
	lost := (old.Last.Level - reading.Level) * capacity
	counted := reading.Counted.in(unit) - old.Last.Counted.in(unit)
	// The first reading fell somewhere within a step of the gauge, and a sag or a recharge is not a rate.
	if old.Last != old.First && capacity > 0 && math.Abs(lost-counted) <= counted+0.03*capacity {
		a.draw.add(lost, counted, capacity/2)
	}
}

func (a *Account) capacity() float64 { return cmp.Or(a.config.BatteryCapacity, a.config.Budget) }

// drawFactor is what the battery loses for each unit counted.
func (a *Account) drawFactor() float64 {
	if !a.config.Learn {
		return 1
	}
	return a.draw.factor(0, a.capacity()/10)
}
