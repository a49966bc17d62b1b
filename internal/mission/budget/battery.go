package budget

import (
	"fmt"
	"math"
	"slices"

	"github.com/orienteer/orienteer/internal/mission/notice"
	"github.com/orienteer/orienteer/planner/travel"
)

const (
	maxPacks = 16
	// A pack that first reads under low may be the wrong one.
	low = 0.25
	// powerDoubt is by how much the true draw is taken to exceed the settings while nothing measures it. The reserve counts towards it.
	powerDoubt = 1.35
)

// Reading is what one pack reports, as in a sensor_msgs/BatteryState.
type Reading struct {
	Pack       string
	Percentage float64 // on the configured scale; NaN or negative if unknown
	// Absent is believed only of a pack that also reads empty, since many publishers never set the flag.
	Absent      bool
	Charging    bool
	Volts, Amps float64 // NaN or zero if unknown; the sign is ignored
}

// battery weighs what the packs report against the count. Its amounts are in its own unit.
type battery struct {
	log *notice.Log
	sea *sea

	unit       travel.Unit
	capacity   float64
	scale      float64
	pack       string // that is to be followed; empty for any
	powerDoubt float64
	// unchecked is for a budget of distance or time with no capacity: the battery may outlast it many times over.
	unchecked bool
	learns    bool

	gauges   []gauge
	followed int
	measured uint64 // counts the falls of a trusted gauge
	power    *wattmeter
	draw     Ratio // what the battery lost, over what was counted
	vetting  vetting
}

func (b *battery) usage(from, to Counts) usage {
	c := to.since(from)
	switch counted := c.in(b.unit); {
	case b.unchecked:
		return usage{0, counted, counted}
	case b.unit != travel.WattHours:
		return usage{counted, counted, counted}
	}
	return usage{c.Least, c.WattHours, b.powerDoubt * max(c.Most, c.WattHours)}
}

// share is the usage as a share of a full battery.
func (b *battery) share(from, to Counts) usage {
	if b.capacity == 0 {
		return usage{}
	}
	return b.usage(from, to).times(1 / b.capacity)
}

// level is a reading's share of a full battery, or NaN if it has none.
func (b *battery) level(r Reading) (float64, error) {
	switch {
	case b.pack != "" && r.Pack != b.pack:
		return math.NaN(), nil
	case r.Absent && r.Percentage == 0:
		return math.NaN(), fmt.Errorf("%s is not present, and reads 0; keeping the estimate", named(r.Pack))
	case math.IsNaN(r.Percentage) || r.Percentage < 0:
		return math.NaN(), fmt.Errorf("the battery's percentage is %.4g, which means unknown; keeping the estimate", r.Percentage)
	}
	// The message holds a float32, in which 0.35 is 0.34999999.
	return min(1, math.Round(r.Percentage/b.scale*1e6)/1e6), nil
}

func named(pack string) string {
	if pack == "" {
		return "the battery"
	}
	return fmt.Sprintf("the battery pack %.60q", pack)
}

// watts is a reading's power, if it has one that can be used.
func (b *battery) watts(r Reading) (watts float64, ok bool) {
	const wildest = 50 // times the cruising power
	watts = math.Abs(r.Volts * r.Amps)
	cruising := b.sea.conditions.PropulsionPower + b.sea.conditions.HotelLoad
	return watts, b.unit == travel.WattHours && !r.Charging && watts > 0 && watts <= wildest*cruising && (b.pack == "" || r.Pack == b.pack)
}

// unheard is the usage since power was last entered, if that has gone unmeasured until now. The present draw may have
// gone on all that time, as when the vehicle has been pushing against an obstacle.
func (b *battery) unheard(watts float64, now Counts) usage {
	u, seconds := b.usage(b.power.Last, now), now.since(b.power.Last).Seconds
	u.Most = max(u.Most, min(watts*seconds/secondsPerHour, powerDoubt*b.sea.drawn(seconds, pushing)))
	return u
}

// take enters a reading. Before the mission has started, each one is the first.
func (b *battery) take(r Reading, now Counts, started bool) error {
	if r.Percentage > 1.02*b.scale { // a gauge fresh from the charger may read a little over
		return fmt.Errorf("the battery's percentage is %.4g, above battery_scale, %g; set that to 100 for a 0-100 gauge", r.Percentage, b.scale)
	}
	level, err := b.level(r)
	if watts, ok := b.watts(r); ok {
		if b.power == nil || !started {
			b.power = &wattmeter{Meter: meter{Settled: b.estimate(now)}, Last: now}
		}
		if err = nil; len(b.power.packs) < maxPacks {
			b.power.hear(r.Pack, watts, now, b.unheard(watts, now))
		}
	}
	if math.IsNaN(level) {
		return err
	}
	return b.takeLevel(r, mark{level, now}, started)
}

func (b *battery) takeLevel(r Reading, now mark, started bool) error {
	i := slices.IndexFunc(b.gauges, func(g gauge) bool { return g.Pack == r.Pack || g.Unnamed })
	if i >= 0 {
		b.gauges[i].Pack, b.gauges[i].Unnamed = r.Pack, false
	}
	if i < 0 && len(b.gauges) == maxPacks {
		return fmt.Errorf("there are already %d battery packs", maxPacks)
	}
	switch {
	case i < 0:
		b.gauges = append(b.gauges, b.newGauge(r.Pack, now))
		if now.Level > 0 && now.Level < low {
			b.log.Warn(notice.Gauge, "%s reads only %.1f%%; if that is not the charge that drives the vehicle, check battery_location and battery_scale",
				named(r.Pack), 100*now.Level)
		}
	case !started || b.gauges[i].Last.Level == 0 && b.gauges[i].Fallen == 0: // a gauge that begins at 0 was not ready
		b.gauges[i] = b.newGauge(r.Pack, now)
	case r.Charging && now.Level > b.gauges[i].Last.Level:
		b.gauges[i].charge(now)
		b.power, b.vetting.Suspicion = nil, suspicion{}
	default:
		g := &b.gauges[i]
		before := g.Last
		switch g.take(now, b.share) {
		case rose:
			b.log.Warn(notice.Gauge, "%s rose from %.0f%% to %.0f%% without charging; that is not credited",
				named(r.Pack), 100*before.Level, 100*now.Level)
		case fell:
			if i != b.followed || g.Meter.Distrusted {
				break
			}
			if b.measured++; !b.metersPower() {
				b.learn((before.Level-now.Level)*b.capacity, now.Counted.since(before.Counted))
				b.vet(now.Counted)
			}
		case noChange:
		}
	}
	b.follow(i < 0)
	return nil
}

func (b *battery) newGauge(pack string, first mark) gauge {
	var before estimate
	if b.capacity > 0 {
		e := b.estimate(first.Counted)
		before = estimate{Used: e.Used / b.capacity, Doubt: e.Doubt / b.capacity}
	}
	return newGauge(pack, first, before)
}

// follow picks the pack that has drained most or, of those that are level, the emptiest.
func (b *battery) follow(newPack bool) {
	was := b.followed
	for i := range b.gauges {
		g, f := &b.gauges[i], &b.gauges[b.followed]
		lead := g.Fallen + g.sag() - f.Fallen - f.sag()
		if lead > 1.5*f.step() || lead >= 0 && g.Held < f.Held-finestStep/2 {
			b.followed = i
		}
	}
	if len(b.gauges) > 1 && (newPack || was != b.followed) {
		b.log.Tell(notice.Gauge, "of %d battery packs, following %.60q; battery_location chooses another", len(b.gauges), b.gauges[b.followed].Pack)
	}
}

func (b *battery) metersPower() bool {
	return b.power != nil && !b.power.unknown && !b.power.Meter.Distrusted
}

// enterPower checks the energy measured of late against the count.
func (b *battery) enterPower(now Counts) {
	if b.power == nil {
		return
	}
	since := now.since(b.power.Last)
	if energy, ok := b.power.enter(now, b.usage(b.power.Last, now), finestStep*b.capacity); ok && b.metersPower() {
		b.learn(energy, since)
		b.vet(now)
	}
}

// estimate is the most that a trusted instrument says has been used or, with none, the most that the count does.
func (b *battery) estimate(now Counts) estimate {
	var gauged, metered estimate
	if b.power != nil {
		metered = b.power.read(b.usage(b.power.Last, now), finestStep*b.capacity)
	}
	switch {
	case len(b.gauges) == 0 && b.power == nil:
		return counted(b.usage(Counts{}, now), 0)
	case len(b.gauges) == 0:
		return metered
	}
	g := &b.gauges[b.followed]
	gauged = g.read(b.share(g.Last.Counted, now), b.drawFactor())
	gauged.Used, gauged.Doubt = gauged.Used*b.capacity, gauged.Doubt*b.capacity
	switch {
	case b.power == nil || metered.blind && !gauged.blind:
		return gauged
	case gauged.blind && !metered.blind:
		metered.Used = max(metered.Used, (g.Fallen+g.sag())*b.capacity)
		return metered
	}
	// Each may have measured a time that the other missed, so the lesser doubt holds.
	used := max(gauged.Used, metered.Used)
	return estimate{used, max(0, min(gauged.Used+gauged.Doubt, metered.Used+metered.Doubt)-used), gauged.blind}
}

// held is what the battery had at the start of the mission.
func (b *battery) held() float64 {
	if len(b.gauges) == 0 {
		return b.capacity
	}
	return b.gauges[b.followed].Held * b.capacity
}

// reset starts each gauge again from its latest level.
func (b *battery) reset() {
	b.power, b.draw, b.vetting = nil, Ratio{}, vetting{Trial: trial{RuledOut: b.vetting.Trial.RuledOut}}
	for i, g := range b.gauges {
		b.gauges[i] = newGauge(g.Pack, mark{Level: g.level()}, estimate{})
	}
}

// only drops the gauges of all packs but one.
func (b *battery) only(pack string) {
	b.gauges, b.followed = slices.DeleteFunc(b.gauges, func(g gauge) bool { return g.Pack != pack }), 0
}
