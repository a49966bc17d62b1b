package sim

import (
	"cmp"

	"github.com/orienteer/orienteer/internal/settings"
)

// usage is what one step takes, in each unit.
type usage struct{ metres, seconds, wattHours float64 }

func (u usage) in(unit settings.Unit) float64 {
	switch unit {
	case settings.Metres:
		return u.metres
	case settings.WattHours:
		return u.wattHours
	default:
		return u.seconds
	}
}

// store is a budget or a battery.
type store struct {
	unit       settings.Unit
	size, used float64
}

func (s store) left() float64 { return s.size - s.used }

// account is what has truly been spent. It shares no code with the mission's.
type account struct {
	budget store
	// battery has no size if there is none. A distance or a time stands for charge only with a battery_capacity.
	battery     store
	powerFactor float64
}

func newAccount(s settings.Settings, powerFactor float64) account {
	a := account{budget: store{unit: s.BudgetUnit, size: s.Budget}, powerFactor: powerFactor}
	if capacity, unit := s.Capacity(); capacity > 0 {
		a.battery = store{unit: unit, size: capacity}
	} else if s.BudgetUnit == settings.WattHours {
		a.battery = a.budget
	}
	return a
}

func (a *account) hasBattery() bool { return a.battery.size > 0 }

// budgetIsCharge says that the budget is a part of the battery, and so suffers what that does.
func (a *account) budgetIsCharge() bool { return a.battery.unit == a.budget.unit }

func (a *account) pay(u usage) {
	cost := u.in(a.budget.unit)
	if a.budgetIsCharge() || a.budget.unit == settings.WattHours {
		cost *= a.powerFactor
	}
	a.budget.used += cost
	if a.hasBattery() {
		a.battery.used += a.powerFactor * u.in(a.battery.unit)
	}
}

// sag loses a share of what is left: in the battery or, without one, of the budget.
func (a *account) sag(share float64) {
	switch {
	case !a.hasBattery():
		a.budget.used += share * a.budget.left()
	case a.budgetIsCharge():
		lost := share * min(a.budget.left(), a.battery.left())
		a.budget.used += lost
		a.battery.used += lost
	default:
		a.battery.used += share * a.battery.left()
	}
}

// drained is the share of the battery that is gone.
func (a *account) drained() float64 { return a.battery.used / cmp.Or(a.battery.size, 1) }

// exhausted names what has run out, or is empty.
func (a *account) exhausted() string {
	switch {
	case a.budget.left() < 0:
		return "budget"
	case a.battery.left() < 0:
		return "battery"
	}
	return ""
}
