package settings

import (
	"fmt"
	"math"
)

// Unit is what a budget counts.
type Unit string

// The units of a budget.
const (
	Metres    Unit = "m"
	Seconds   Unit = "s"
	WattHours Unit = "Wh"
)

// likeBudget is the battery_unit that stands for the budget's.
const likeBudget Unit = "budget"

// Capacity is the battery's size in its own unit, which need not be the budget's. The amount is 0 if none is set.
func (s Settings) Capacity() (amount float64, unit Unit) {
	if s.BatteryUnit == likeBudget {
		return s.BatteryCapacity, s.BudgetUnit
	}
	return s.BatteryCapacity, s.BatteryUnit
}

// Endurance is the battery's size in the budget's unit, or +Inf if none is set.
// Between units it assumes cruising all the time, in still water.
func (s Settings) Endurance() float64 {
	amount, unit := s.Capacity()
	if amount == 0 {
		return math.Inf(1)
	}
	return s.convert(amount, unit, s.BudgetUnit)
}

// Range is how many metres the budget lasts at cruising speed, in still water.
func (s Settings) Range() float64 { return s.convert(s.Budget, s.BudgetUnit, Metres) }

// convert changes an amount's unit at cruising speed and power. To or from Wh, it needs [Settings.hasPower].
func (s Settings) convert(amount float64, from, to Unit) float64 {
	if from == to {
		return amount
	}
	perHour := map[Unit]float64{Metres: 3600 * s.Speed, Seconds: 3600, WattHours: s.PropulsionPower + s.HotelPower}
	return amount * perHour[to] / perHour[from]
}

func (s Settings) hasPower() bool { return s.PropulsionPower+s.HotelPower > 0 }

// statesUnit says whether the budget's unit has been chosen. Until it is, a bare amount waits for it.
func (s Settings) statesUnit() bool { return s.Given("budget") || s.Given("budget_unit") }

// settleUnits finishes a layer of values that has been laid over old. A budget such as "3h" chooses
// the unit, and the amounts of earlier layers go on meaning what they meant.
func (s *Settings) settleUnits(old Settings, values map[string]any) error {
	if unit := unitOf(values["budget"]); unit != "" && values["budget_unit"] == nil {
		s.BudgetUnit = unit
	}
	for _, name := range []string{"budget", "horizon"} {
		if unit := unitOf(values[name]); unit != "" && unit != s.BudgetUnit {
			return fmt.Errorf("%s: %v does not go with a budget in %s", name, values[name], s.BudgetUnit)
		}
	}
	if unitOf(values["horizon"]) != "" && !s.statesUnit() {
		s.markGiven("budget_unit")
	}
	if err := s.settleCapacity(values); err != nil {
		return err
	}
	if s.BudgetUnit == old.BudgetUnit || !old.statesUnit() {
		return nil
	}
	if values["battery_capacity"] == nil && values["battery_unit"] == nil && s.BatteryCapacity > 0 {
		_, s.BatteryUnit = old.Capacity()
	}
	if values["horizon"] == nil && s.Horizon > 0 {
		if !s.hasPower() && (old.BudgetUnit == WattHours || s.BudgetUnit == WattHours) {
			return fmt.Errorf("horizon: to turn %g %s into %s needs propulsion_power or hotel_power", s.Horizon, old.BudgetUnit, s.BudgetUnit)
		}
		s.Horizon = min(s.convert(s.Horizon, old.BudgetUnit, s.BudgetUnit), maxAmount)
	}
	return nil
}

// settleCapacity lets a capacity such as "532Wh" choose battery_unit.
func (s *Settings) settleCapacity(values map[string]any) error {
	switch unit := unitOf(values["battery_capacity"]); {
	case unit == "", s.BatteryUnit == likeBudget && unit == s.BudgetUnit && s.statesUnit():
	case values["battery_unit"] != nil && s.BatteryUnit != likeBudget && s.BatteryUnit != unit:
		return fmt.Errorf("battery_capacity: %v does not go with a battery_unit of %s", values["battery_capacity"], s.BatteryUnit)
	default:
		s.BatteryUnit = unit
	}
	return nil
}

// checkUnitsKept refuses a change from old that gives an amount another unit without giving the amount.
func (s Settings) checkUnitsKept(old Settings, values map[string]any) error {
	if s.BudgetUnit != old.BudgetUnit && values["budget"] == nil && old.Budget > 0 {
		return fmt.Errorf("budget_unit: %g %s would become %g %s; set budget to a value with a unit, such as 3h, or set both at once",
			old.Budget, old.BudgetUnit, s.Budget, s.BudgetUnit)
	}
	if was, is, changed := s.capacityRelabelled(old, values); changed {
		return fmt.Errorf("battery_unit: %g %s would become %g %s; set battery_capacity to a value with a unit, such as 532Wh, or set both at once",
			s.BatteryCapacity, was, s.BatteryCapacity, is)
	}
	return nil
}

// capacityRelabelled says whether values have given old's capacity another unit, and not another amount.
func (s Settings) capacityRelabelled(old Settings, values map[string]any) (was, is Unit, changed bool) {
	amount, was := old.Capacity()
	_, is = s.Capacity()
	hadUnit := old.statesUnit() || old.BatteryUnit != likeBudget
	return was, is, amount > 0 && hadUnit && was != is && values["battery_capacity"] == nil
}
