package mission

import (
	"cmp"
	"fmt"
	"math"

	"github.com/orienteer/orienteer/internal/settings"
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

// Battery gives the percentage field of a BatteryState, on the scale of the battery_scale setting.
func (m *Mission) Battery(percentage float64) error {
	scale := m.settings.BatteryScale
	switch {
	case math.IsNaN(percentage) || percentage < 0:
		return fmt.Errorf("the battery's percentage is %.4g, which means unknown; keeping the estimate", percentage)
	case percentage > 1.02*scale: // a gauge fresh from the charger may read a little over
		return fmt.Errorf("the battery's percentage is %.4g, above battery_scale, %g; set that to 100 for a 0-100 gauge", percentage, scale)
	}
	// The message holds a float32, in which 0.35 is 0.34999999.
	reading := Reading{Level: min(1, math.Round(percentage/scale*1e6)/1e6), Counted: m.counted()}
	before, _ := m.balance()
	switch old := m.account.Battery; {
	case old == nil:
		m.account.Battery = &Charge{First: reading, Last: reading}
	case old.Last.Level == reading.Level:
		return nil
	default:
		m.learnDraw(*old, reading)
		m.account.Battery = &Charge{First: old.First, Last: reading}
	}
	if after, _ := m.balance(); math.Abs(after-before) > 0.02*m.settings.Budget {
		m.solver.ask(urgently)
		m.saved.urgent = true
	}
	m.review()
	return nil
}

func (m *Mission) learnDraw(old Charge, reading Reading) {
	unit, capacity := m.settings.BudgetUnit, m.capacity()
	lost := (old.Last.Level - reading.Level) * capacity
	counted := reading.Counted.in(unit) - old.Last.Counted.in(unit)
	// The first reading fell somewhere within a step of the gauge, and a sag or a recharge is not a rate.
	if old.Last != old.First && capacity > 0 && math.Abs(lost-counted) <= counted+0.03*capacity {
		m.account.Draw.add(lost, counted, capacity/2)
	}
}

func (m *Mission) capacity() float64 { return cmp.Or(m.settings.BatteryCapacity, m.settings.Budget) }

// inBattery is the last reading, less what has been used since.
func (m *Mission) inBattery() float64 {
	unit, last := m.settings.BudgetUnit, m.account.Battery.Last
	return last.Level*m.capacity() - m.draw()*max(0, m.counted().in(unit)-last.Counted.in(unit))
}

// spent is what the mission has used. A battery measures energy better than the mission can count it.
func (m *Mission) spent() float64 {
	if charge := m.account.Battery; charge != nil && m.settings.BudgetUnit == settings.WattHours {
		return max(0, charge.First.Counted.WattHours+charge.First.Level*m.capacity()-m.inBattery())
	}
	return m.counted().in(m.settings.BudgetUnit)
}

// balance is what is left, of the budget or in the battery, and whether the battery decides that. It may be negative.
func (m *Mission) balance() (left float64, byBattery bool) {
	left = m.settings.Budget - m.spent()
	if m.account.Battery == nil {
		return left, false
	}
	inBattery := m.inBattery()
	return min(left, inBattery), inBattery <= left || m.settings.BudgetUnit == settings.WattHours
}
