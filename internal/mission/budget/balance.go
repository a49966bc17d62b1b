package budget

import (
	"math"

	"github.com/orienteer/orienteer/internal/mission/track"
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
	// Slowness is the same for each second of planned travel.
	Slowness float64
	// Epsilon is rounding. Tolerance is how far Left wavers with the jitter, and with the clock between two poses.
	Epsilon, Tolerance float64

	costMargin float64
	draw       float64 // that goes with the estimated current
	thirst     track.Thirst
	outlook    outlook
	forecast   forecast
	unit       travel.Unit // of the budget or the battery, whichever sets the limit
}

// Usable is what a plan may spend. It may be negative.
func (b *Balance) Usable() float64 { return b.Left - b.Reserve }

// HoldsMargin says whether any way may need a [Balance.Margin].
func (b *Balance) HoldsMargin() bool {
	return b.costMargin > 0 || b.forecast.told != nil || b.unit != travel.Metres && b.outlook.strongest > 0
}

// Margin is what is held back, in planned cost, for what the water may do to a way home. A fair current is not banked on, unless it is steady.
//
// It is held on the way home alone. The route can be cut at any moment, so only that way has to be sailed whatever happens.
func (b *Balance) Margin(way Way) float64 {
	o := &b.outlook
	if way.Cost == 0 || math.IsInf(way.Cost, 1) {
		return way.Cost
	}
	if way.forecast {
		return b.forecastMargin(way)
	}
	slack := way.Metres * o.slack(o.conditions.Unit)
	worst := (1 + b.costMargin) * way.Cost
	if !o.steady {
		worst = max(worst, (1+b.costMargin)*slack)
	}
	if b.unit == travel.Metres {
		return worst - way.Cost
	}
	worst = max(worst, slack*o.worst(b.unit, way)/o.slack(b.unit)*max(1, b.draw/b.Overrun))
	// A run on one heading cannot tell a thirsty hull in a fair current from a sound one in slack water, and the first is far worse for the way back.
	if b.thirst.Draw > b.Overrun {
		worst = max(worst, slack*o.shifted(b.unit, way, b.thirst.Shift)/o.slack(b.unit)*b.thirst.Draw/b.Overrun)
	}
	return worst - way.Cost
}

// Balance is the one figure for what is left. It is for reading, and is good until the account's next event.
func (a *Account) Balance() *Balance {
	if !a.balanced {
		a.balance, a.balanced = a.strike(), true
	}
	return &a.balance
}

func (a *Account) strike() Balance {
	const rounding, longestWait = 1e-9, 1.5
	c, now, jitter := a.sea.conditions, a.count.total(), a.count.fix.Tolerance
	b := Balance{
		Spent: now.in(c.Unit), Reserve: a.config.Reserve, Overrun: 1, Epsilon: rounding * a.config.Budget,
		costMargin: a.config.CostMargin, outlook: a.sea.outlook(a.count.fix.At), unit: c.Unit, forecast: a.forecast(),
	}
	b.Left = a.config.Budget - b.Spent
	b.Tolerance = b.Epsilon + c.MovingCost(jitter, jitter/c.Speed) + c.WaitingCost(longestWait)
	if a.config.Learn {
		b.Overrun = max(1, a.costs.travel.factor(b.Tolerance, a.config.Budget/20))
	}
	if b.Slowness = a.sea.water.Slowness(); !c.OverGround || c.Unit != travel.WattHours {
		b.Slowness = max(b.Slowness, b.Overrun)
	}
	if a.battery.unit == travel.WattHours || a.config.BatteryCapacity > 0 || len(a.battery.gauges) > 0 {
		a.limitByBattery(&b, now)
	}
	return b
}

// limitByBattery holds a balance to what is in the battery. That also measures energy better than the mission can count it.
func (a *Account) limitByBattery(b *Balance, now Counts) {
	battery, unit := &a.battery, a.sea.conditions.Unit
	e, rate := battery.estimate(now), b.outlook.slack(unit)/b.outlook.slack(battery.unit)
	if math.IsNaN(rate) || math.IsInf(rate, 0) {
		return // with no power to go by, the battery's unit means nothing
	}
	inBattery, doubt := rate*(battery.held()-e.Used), rate*(e.Doubt+battery.hidden(e, now))
	switch {
	case unit == travel.WattHours && battery.unit == unit:
		b.Spent, b.Left = e.Used, min(a.config.Budget-e.Used, inBattery)
		b.Reserve += doubt
	case inBattery-doubt <= b.Left:
		b.Left = min(b.Left, inBattery)
		b.Reserve += b.Left - (inBattery - doubt)
	default:
		return
	}
	b.unit, b.draw, b.thirst = battery.unit, a.sea.water.Draw(0), a.sea.water.Thirst()
	if !e.blind && !battery.vetting.Suspicion.Raised || battery.unit != travel.WattHours {
		b.Overrun = max(1, b.Overrun*battery.drawFactor())
		return
	}
	b.Overrun *= max(battery.powerDoubt, battery.drawFactor())
	b.outlook.unmeasured = a.sea.conditions.OverGround
}
