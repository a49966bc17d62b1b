// Package budget answers what is left to spend. It owns the mission's own count and the battery's instruments,
// which check each other, the costs that have been learnt, and the margins. Amounts are in the unit of the travel model.
package budget

import (
	"cmp"

	"gonum.org/v1/gonum/spatial/r2"

	"github.com/orienteer/orienteer/internal/mission/notice"
	"github.com/orienteer/orienteer/internal/mission/track"
	"github.com/orienteer/orienteer/planner/travel"
)

// Config is the budget and its margins.
type Config struct {
	Budget  float64
	Reserve float64 // an amount, which no plan may use
	Learn   bool    // plan with the costs and the current that have been seen

	CostMargin    float64 // a share of the way home
	MaxCurrent    float64 // m/s
	SteadyCurrent bool
	TideMargin    float64 // seconds by which a forecast may be early or late
	Timed         bool    // time matters, whatever the budget's unit

	BatteryCapacity float64     // zero means the budget
	BatteryUnit     travel.Unit // of the capacity, if there is one
	BatteryScale    float64     // the percentage of a full battery
	BatteryPack     string      // to follow; empty for the one that drains most
}

// Account is one mission's spending.
type Account struct {
	config  Config
	started bool
	sea     sea
	count   count
	battery battery
	costs   costs

	balance   Balance
	balanced  bool // balance is up to date
	announced string
	listened  float64 // seconds for which the instruments have had the chance to report
}

// NewAccount tells water what the track and the battery show. It needs [Account.Configure].
func NewAccount(log *notice.Log, water *track.Water) *Account {
	a := &Account{sea: sea{water: water}}
	a.count.sea, a.battery.sea, a.battery.log = &a.sea, &a.sea, log
	return a
}

// Configure takes a budget, the model in the current that the mission was told of, and
// the one that routes are priced in. What has been spent stays spent.
func (a *Account) Configure(config Config, told, model *travel.Model) {
	was, is := a.sea.conditions, model.Conditions()
	if a.sea.model != nil {
		if was.Unit != is.Unit || was.Speed != is.Speed || was.PropulsionPower != is.PropulsionPower || was.OverGround != is.OverGround {
			a.closeWindow(true)
			a.costs, a.battery.draw = costs{}, Ratio{} // they were learnt against other prices
		} else if model != a.sea.model && !model.Varies() { // One that varies is made anew all the time, and little changed.
			a.count.window.held = a.count.window.held || a.count.window.progress != 0 // its progress is in two prices
		}
	}
	a.config, a.balanced = config, false
	a.sea = sea{water: a.sea.water, told: told, model: model, conditions: is, maxCurrent: config.MaxCurrent, steady: config.SteadyCurrent, timed: config.Timed}
	a.sea.water.Told(vector(told.CurrentAt(a.count.fix.At)))

	b, unit := &a.battery, is.Unit
	if config.BatteryCapacity > 0 {
		unit = cmp.Or(config.BatteryUnit, unit)
	}
	if config.BatteryPack != b.pack && config.BatteryPack != "" {
		b.only(config.BatteryPack)
	}
	if unit != b.unit {
		b.power = nil
	}
	b.unit, b.capacity, b.scale, b.pack, b.learns = unit, cmp.Or(config.BatteryCapacity, config.Budget), config.BatteryScale, config.BatteryPack, config.Learn
	b.unchecked = config.BatteryCapacity == 0 && unit != travel.WattHours
	if b.powerDoubt = powerDoubt; config.Budget > 0 {
		b.powerDoubt = max(1, powerDoubt*(1-config.Reserve/config.Budget))
	}
}

// Start lets time count from now on.
func (a *Account) Start() { a.started = true }

// Started says whether time counts.
func (a *Account) Started() bool { return a.started }

// Elapse lets time pass, at the end of which the pose may be stale.
func (a *Account) Elapse(seconds float64, activity Activity, stale bool) {
	c := &a.count
	c.stale, c.window.held, a.balanced = stale, c.window.held || activity != Driving && activity != Leaving, false
	if !a.started {
		return
	}
	before := c.entered.Seconds
	c.elapse(seconds, activity)
	a.sea.water.Elapse(seconds)
	if a.battery.unit == travel.WattHours {
		a.battery.vetting.elapse(c, seconds, activity)
	}
	a.listened += min(seconds, patience/2) // a longer step may be the time that the planner was down
	if a.battery.power != nil {
		a.battery.power.elapse(seconds)
	}
	if int64(before/windowSeconds) != int64(c.entered.Seconds/windowSeconds) {
		a.battery.enterPower(c.total())
		a.announce()
	}
}

// Place puts the vehicle somewhere without travel.
func (a *Account) Place(fix track.Fix) {
	a.closeWindow(true)
	a.count.fix, a.balanced = fix, false
	a.count.open()
}

// Step is travel from one pose to the next.
type Step struct {
	To       track.Fix
	Seconds  float64
	Serving  bool    // the vehicle is holding station at a site
	Progress float64 // by how much the planned cost to go fell
	Turning  bool    // it has just reached a corner, or a site at which it stops or turns
}

// Travel charges for a step.
func (a *Account) Travel(step Step) {
	c := &a.count
	c.travel(step)
	c.stale, c.unheard, a.balanced = false, 0, false
	if step.Turning || c.windowIsFull() {
		a.closeWindow(step.Turning)
	}
}

// CarriesOn says whether the vehicle is under way, and will hold its course for another window, as it does
// through the sites of a transect. Onward gives the chord of so many metres of the path to come.
func (a *Account) CarriesOn(onward func(metres float64) r2.Vec) bool {
	velocity, speed := a.count.velocity, a.sea.conditions.Speed
	metres := windowSeconds * speed
	return r2.Norm(velocity) > slow*speed && r2.Dot(r2.Unit(velocity), onward(metres)) > straight*metres
}

func (a *Account) closeWindow(turning bool) {
	c := &a.count
	c.enter()
	if a.config.Learn {
		a.costs.learn(c, turning, a.config.Budget)
	}
	a.sea.water.Told(vector(a.sea.told.CurrentAt(c.fix.At)))
	c.open()
}

// Battery takes a pack's reading. The error tells of one that has nothing usable.
func (a *Account) Battery(r Reading) error {
	a.balanced = false
	measured := a.battery.measured
	err := a.battery.take(r, a.count.total(), a.started)
	if a.battery.measured != measured || a.battery.metersPower() {
		a.count.envelope.restart()
	}
	return err
}

// Counted is what has been spent by the mission's own reckoning, without the battery.
func (a *Account) Counted() Tally { return a.count.total().Tally }

// Elapsed is the seconds since the mission started.
func (a *Account) Elapsed() float64 { return a.count.entered.Seconds }

// Reset gives the whole budget again, from a place. It does not charge the battery.
func (a *Account) Reset(fix track.Fix) {
	a.started, a.balanced, a.announced, a.costs = false, false, "", costs{}
	a.count = count{sea: &a.sea, fix: fix, stale: a.count.stale}
	a.count.open()
	a.battery.reset()
}

// SwapBattery forgets the gauges' levels, so that the next readings are believed.
func (a *Account) SwapBattery() { a.battery.gauges, a.battery.followed = nil, 0 }
