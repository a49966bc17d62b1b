// Package budget answers what is left to spend. It owns the mission's own count, the battery's gauge,
// and what has been learnt of real costs. Amounts are in the unit of the travel model.
package budget

import (
	"errors"
	"math"
	"slices"

	"github.com/orienteer/orienteer/internal/mission/track"
	"github.com/orienteer/orienteer/planner/travel"
)

// Config is the budget and its margins.
type Config struct {
	Budget          float64
	Reserve         float64 // an amount, which no plan may use
	CostMargin      float64 // a share of the way home
	Learn           bool    // plan with the overrun that has been seen
	BatteryCapacity float64 // zero means the budget
	BatteryScale    float64 // the percentage of a full battery
}

// Account is one mission's spending.
type Account struct {
	config  Config
	started bool
	count   count
	charge  *Charge
	// travel compares what following the route cost with what was planned, and draw compares
	// what the battery lost with what was counted.
	travel, draw Ratio
}

// Balance is the account at one moment.
type Balance struct {
	Spent   float64
	Left    float64 // of the budget or in the battery, with the reserve; it may be negative
	Reserve float64
	// Overrun is what each unit of planned cost is expected to take. It is never below 1: a vehicle
	// that has been lucky may stop being so, and a saving shows in the next replan anyway.
	Overrun float64
	// Tolerance is how far Left may be too low through rounding, jitter, and a clock that has run on since the last pose.
	Tolerance float64
}

// Usable is what a plan may spend. It may be negative.
func (b Balance) Usable() float64 { return b.Left - b.Reserve }

// Configure takes a budget and its prices. What has been spent stays spent.
func (a *Account) Configure(config Config, model *travel.Model) {
	if a.count.model != nil {
		a.closeWindow()
		was, is := a.count.model.Conditions(), model.Conditions()
		if was.Unit != is.Unit || was.Speed != is.Speed || was.PropulsionPower != is.PropulsionPower {
			a.travel, a.draw = Ratio{}, Ratio{} // they were learnt against other prices
		}
	}
	a.config, a.count.model = config, model
}

func (a *Account) unit() travel.Unit { return a.count.model.Conditions().Unit }

// Start lets time count from now on.
func (a *Account) Start() { a.started = true }

// Elapse lets time pass. The vehicle is under way if it is meant to be following the route.
func (a *Account) Elapse(seconds float64, underWay bool) {
	c := &a.count
	if a.started {
		c.chargeTime(seconds)
	}
	if c.age += seconds; underWay {
		c.unheard += seconds
	} else {
		c.window.held = true
	}
}

// Heard says how old the last pose is, in seconds, and whether that is too old to go by.
func (a *Account) Heard(age float64, stale bool) {
	c := &a.count
	if c.age, c.stale = age, stale; age == 0 {
		c.unheard = 0
	}
}

// Place puts the vehicle somewhere without travel.
func (a *Account) Place(fix track.Fix) {
	a.closeWindow()
	a.count.fix = fix
	a.count.open()
}

// Step is travel from one pose to the next.
type Step struct {
	To       track.Fix
	Moving   float64 // seconds for which the vehicle moved, other than about a site that it serves
	Progress float64 // by how much the planned cost to go fell
	Turning  bool    // it has just reached a site or a corner
}

// Travel charges for a step.
func (a *Account) Travel(step Step) {
	c := &a.count
	c.fix = step.To
	c.window.moving += step.Moving
	c.window.progress += step.Progress
	if step.Turning || c.windowIsFull() {
		a.closeWindow()
	}
}

// closeWindow charges for the window, and compares that with the progress made in it. A vehicle that lies
// idle, is sampling, or is being steered elsewhere, says nothing about what following a route costs.
func (a *Account) closeWindow() {
	c, unit := &a.count, a.unit()
	c.enter()
	w := c.window
	metres, pace := c.covered()
	expected := c.model.Conditions().MovingCost(metres, metres*pace)
	actual := c.entered.in(unit) - w.opening.in(unit)
	following := w.progress > 0 && w.progress >= 0.7*expected && actual <= slowest*w.progress
	if !w.held && following && w.progress < math.Inf(1) && a.config.Budget > 0 {
		a.travel.add(actual, w.progress, a.config.Budget/2)
	}
	c.open()
}

// Counted is what has been spent by the mission's own reckoning, without the battery.
func (a *Account) Counted() Tally { return a.count.total() }

// Balance is the one figure for what is left.
func (a *Account) Balance() Balance {
	const rounding, longestWait = 1e-9, 1.5
	conditions, counted, jitter := a.count.model.Conditions(), a.count.total(), a.count.fix.Tolerance
	b := Balance{Spent: counted.in(conditions.Unit), Reserve: a.config.Reserve, Overrun: 1}
	b.Tolerance = rounding*a.config.Budget + conditions.MovingCost(jitter, jitter/conditions.Speed) +
		conditions.WaitingCost(min(a.count.age, longestWait))
	if a.config.Learn {
		b.Overrun = max(1, a.travel.factor(b.Tolerance, a.config.Budget/20))
	}
	b.Left = a.config.Budget - b.Spent
	if a.charge == nil {
		return b
	}
	first, last := a.charge.First, a.charge.Last
	inBattery := last.Level*a.capacity() - a.drawFactor()*max(0, b.Spent-last.Counted.in(conditions.Unit))
	if conditions.Unit == travel.WattHours { // a battery measures energy better than the mission can count it
		b.Spent = max(0, first.Counted.WattHours+first.Level*a.capacity()-inBattery)
		b.Left = a.config.Budget - b.Spent
	}
	if inBattery <= b.Left || conditions.Unit == travel.WattHours {
		b.Overrun = max(1, b.Overrun*a.drawFactor())
	}
	b.Left = min(b.Left, inBattery)
	return b
}

// Reset gives the whole budget again, from a place. It does not charge the battery.
func (a *Account) Reset(fix track.Fix) {
	fresh := Account{config: a.config, count: count{model: a.count.model, fix: fix, age: a.count.age, stale: a.count.stale}}
	if a.charge != nil {
		reading := Reading{Level: a.charge.Last.Level}
		fresh.charge = &Charge{First: reading, Last: reading}
	}
	*a = fresh
	a.count.open()
}

// Ledger is an account as it is stored. Its JSON names are a stored format.
type Ledger struct {
	// Started is set once there is a position and a site. Time counts from then.
	Started bool    `json:"started"`
	Spent   Tally   `json:"spent"`
	Battery *Charge `json:"battery,omitempty"`
	Travel  Ratio   `json:"travel"`
	Draw    Ratio   `json:"draw"`
}

// Ledger shares nothing that the account will change.
func (a *Account) Ledger() Ledger {
	return Ledger{Started: a.started, Spent: a.count.total(), Battery: a.charge, Travel: a.travel, Draw: a.draw}
}

// Restore carries on from a valid ledger, at a place.
func (a *Account) Restore(l Ledger, fix track.Fix) {
	a.started, a.count.entered, a.charge, a.travel, a.draw = l.Started, l.Spent, l.Battery, l.Travel, l.Draw
	a.count.fix = fix
	a.count.open()
}

// Validate refuses a ledger that no account could have given.
func (l Ledger) Validate() error {
	amounts := []float64{l.Spent.Metres, l.Spent.Seconds, l.Spent.WattHours}
	if l.Battery != nil {
		amounts = append(amounts, l.Battery.First.Level, l.Battery.Last.Level, 1-l.Battery.First.Level, 1-l.Battery.Last.Level)
	}
	if slices.ContainsFunc(amounts, func(v float64) bool { return !(v >= 0 && v < 1e30) }) {
		return errors.New("an amount in it is out of range")
	}
	return nil
}
