package budget

import (
	"math"

	"github.com/orienteer/orienteer/planner/travel"
)

// Balance is the account at one moment.
type Balance struct {
	Spent float64
	Left  float64 // of the budget or in the battery, with the reserve; it may be negative
	// Reserve is the setting, and what may have been spent unseen while nothing measured the battery.
	Reserve float64
	// Overrun is what each unit of planned cost is expected to take. It is never below 1: a vehicle
	// that has been lucky may stop being so, and a saving shows in the next replan anyway.
	Overrun float64
	// Epsilon is rounding. Tolerance is how far Left wavers with the jitter, and with the clock between two poses.
	Epsilon, Tolerance float64

	costMargin     float64
	slack, adverse float64 // the cost of a metre with no help from the current, and against the worst that it may do
	steady         bool
}

// Usable is what a plan may spend. It may be negative.
func (b Balance) Usable() float64 { return b.Left - b.Reserve }

// Margin is what is held back, in planned cost, for what the water may do to a way home of some cost and length.
//
// It is held on the way home alone. The route can be cut at any moment, so only that way has to be sailed whatever happens.
func (b Balance) Margin(cost, metres float64) float64 {
	if math.IsInf(cost, 1) {
		return cost
	}
	if b.steady {
		return max(b.costMargin*cost, (b.adverse-b.slack)*metres)
	}
	return max((1+b.costMargin)*max(cost, b.slack*metres), b.adverse*metres) - cost
}

// Balance is the one figure for what is left.
func (a *Account) Balance() Balance {
	if !a.balanced {
		a.balance, a.balanced = a.strike(), true
	}
	return a.balance
}

func (a *Account) strike() Balance {
	const rounding, longestWait = 1e-9, 1.5
	c, now, jitter := a.sea.conditions, a.count.total(), a.count.fix.Tolerance
	b := Balance{
		Spent: now.in(c.Unit), Reserve: a.config.Reserve, Overrun: 1, Epsilon: rounding * a.config.Budget,
		costMargin: a.config.CostMargin, slack: a.sea.perMetre(c.Unit, 0), steady: a.sea.steady,
	}
	b.Left = a.config.Budget - b.Spent
	b.Tolerance = b.Epsilon + c.MovingCost(jitter, jitter/c.Speed) + c.WaitingCost(longestWait)
	b.adverse = a.sea.perMetre(c.Unit, a.against())
	if a.config.Learn {
		b.Overrun = max(1, a.costs.travel.factor(b.Tolerance, a.config.Budget/20))
	}
	if a.battery.unit == travel.WattHours || a.config.BatteryCapacity > 0 || len(a.battery.gauges) > 0 {
		a.limitByBattery(&b, now)
	}
	return b
}

// against is the head current to allow for on the way home, as a share of the vehicle's speed.
// Of a steady one, that is the part that has yet to be measured.
func (a *Account) against() float64 {
	if s := &a.sea; s.steady {
		return min(mostAllowed, min(s.maxCurrent, 2*s.water.MostDoubt())/s.conditions.Speed)
	}
	return a.sea.strongest()
}

// limitByBattery holds a balance to what is in the battery. That also measures energy better than the mission can count it.
func (a *Account) limitByBattery(b *Balance, now Counts) {
	battery, unit := &a.battery, a.sea.conditions.Unit
	e, rate := battery.estimate(now), b.slack/a.sea.perMetre(battery.unit, 0)
	if math.IsNaN(rate) || math.IsInf(rate, 0) {
		return // with no power to go by, the battery's unit means nothing
	}
	inBattery, doubt := rate*(battery.held()-e.Used), rate*e.Doubt
	if unit == travel.WattHours && battery.unit == unit {
		b.Spent, b.Left = e.Used, min(a.config.Budget-e.Used, inBattery)
		b.Reserve += doubt
	} else if inBattery-doubt <= b.Left {
		b.Left = min(b.Left, inBattery)
		b.Reserve += b.Left - (inBattery - doubt)
	} else {
		return
	}
	b.adverse = max(b.adverse, rate*a.sea.perMetre(battery.unit, a.against()))
	if !e.blind || battery.unit != travel.WattHours {
		b.Overrun = max(1, b.Overrun*battery.drawFactor())
		return
	}
	b.Overrun *= max(battery.powerDoubt, battery.drawFactor())
	if a.sea.conditions.OverGround {
		// Nothing shows the current, so every metre is charged as if against the strongest, and the way home can be no worse.
		b.Overrun *= a.sea.perMetre(battery.unit, a.sea.strongest()) / a.sea.perMetre(battery.unit, 0)
		b.adverse = b.slack
	}
}
