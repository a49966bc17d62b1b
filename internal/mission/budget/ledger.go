package budget

import (
	"errors"
	"math"
	"slices"

	"github.com/orienteer/orienteer/internal/mission/track"
)

// Ledger is an account as it is stored. Its JSON names are a stored format.
type Ledger struct {
	// Started is set once the mission has started, with a position and a site. Time counts from then.
	Started bool   `json:"started"`
	Spent   Counts `json:"spent"`
	Travel  Ratio  `json:"travel"`
	Draw    Ratio  `json:"draw"`

	Gauges  []gauge    `json:"gauges,omitempty"`
	Power   *wattmeter `json:"power,omitempty"`
	Vetting vetting    `json:"vetting,omitzero"`
	// Battery is only read. A file with no Gauges may have it, with a first and a last mark alone.
	Battery *gauge `json:"battery,omitempty"`
}

// Ledger shares nothing that the account will change.
func (a *Account) Ledger() Ledger {
	b, now := &a.battery, a.count.total()
	l := Ledger{Started: a.started, Spent: now, Travel: a.costs.travel, Draw: b.draw, Gauges: slices.Clone(b.gauges), Vetting: b.vetting.stored()}
	for i := range l.Gauges {
		l.Gauges[i].screen, l.Gauges[i].risen = screen{}, false
	}
	if b.power != nil {
		power := *b.power
		power.enter(now, b.usage(power.Last, now), finestStep*b.capacity)
		l.Power = &wattmeter{Meter: power.Meter, Last: power.Last}
	}
	return l
}

// Restore carries on from a valid ledger, at a place.
func (a *Account) Restore(l Ledger, fix track.Fix) {
	b := &a.battery
	a.started, a.balanced, a.costs.travel, b.draw = l.Started, false, l.Travel, l.Draw
	a.count.entered, a.count.fix = l.Spent.restored(), fix
	a.count.open()
	b.gauges, b.followed, b.power, b.vetting = slices.Clone(l.Gauges), 0, nil, l.Vetting
	if old := l.Battery; old != nil && len(b.gauges) == 0 {
		first, last := mark{old.First.Level, old.First.Counted.restored()}, mark{old.Last.Level, old.Last.Counted.restored()}
		g := newGauge(b.pack, first, estimate{Used: b.share(Counts{}, first.Counted).Expected})
		g.Last, g.Fallen = last, max(0, first.Level-last.Level)
		g.Meter.Settled.Used += g.Fallen
		g.Held, g.Unnamed = last.Level+g.Meter.Settled.Used, true
		b.gauges = []gauge{g}
	}
	if b.pack != "" {
		b.only(b.pack)
	}
	for i := range b.gauges {
		b.gauges[i].screen = screen{heard: b.gauges[i].Last, mean: b.gauges[i].level()}
	}
	b.follow(false)
	if l.Power != nil {
		b.power = &wattmeter{Meter: l.Power.Meter, Last: l.Power.Last, unknown: true}
	}
}

// Validate refuses a ledger that no account could have given.
func (l Ledger) Validate() error {
	amounts := append(l.Spent.amounts(), l.Vetting.amounts()...)
	gauges := l.Gauges
	if l.Battery != nil {
		gauges = append(slices.Clip(gauges), *l.Battery)
	}
	for _, g := range gauges {
		amounts = slices.Concat(amounts, g.Meter.amounts(), g.First.Counted.amounts(), g.Last.Counted.amounts(),
			[]float64{g.First.Level, 1 - g.First.Level, g.Last.Level, 1 - g.Last.Level, g.level(), 1 - g.level(), g.Held, g.Fallen, g.Step})
	}
	if l.Power != nil {
		amounts = slices.Concat(amounts, l.Power.Meter.amounts(), l.Power.Last.amounts())
	}
	amounts = append(amounts, math.Abs(l.Travel.Real), math.Abs(l.Travel.Expected), math.Abs(l.Draw.Real), math.Abs(l.Draw.Expected))
	if len(gauges) > maxPacks || slices.ContainsFunc(amounts, func(v float64) bool { return !(v >= 0 && v < 1e30) }) {
		return errors.New("an amount in it is out of range")
	}
	return nil
}

func (c Counts) amounts() []float64 {
	return []float64{c.Metres, c.Seconds, c.WattHours, c.Least, c.Most}
}

func (m *meter) amounts() []float64 {
	return []float64{m.Settled.Used, m.Settled.Doubt, m.Count.Least, m.Count.Expected, m.Count.Most, m.Measured}
}
