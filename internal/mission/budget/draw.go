package budget

import (
	"math"

	"gonum.org/v1/gonum/spatial/r2"

	"github.com/orienteer/orienteer/planner/travel"
)

const (
	// Whatever an instrument shows, surely times the count is held to have gone.
	surely = 0.9
	// leastDraw is the least share of the settings' power that an instrument may show, once the current is allowed for.
	leastDraw = 0.7
)

// learn takes the draw, and the current, from what the battery lost while something was counted.
func (b *battery) learn(lost float64, count Counts) {
	if !b.learns {
		return
	}
	// A sag is not a rate. Nor is holding station, which is priced at its worst.
	expected, c := count.in(b.unit), b.sea.conditions
	driving := b.unit != travel.WattHours || count.Metres > 0.15*c.Speed*count.Seconds
	if driving && math.Abs(lost-expected) <= expected+finestStep*b.capacity {
		b.draw.add(lost, expected, b.capacity/2)
	}
	hotel := b.sea.hotel(count.Seconds)
	if b.unit != travel.WattHours || lost > powerDoubt*(hotel+b.sea.wattHours(count.Seconds)*cube(1+mostTurned)) {
		return
	}
	if propulsion := expected - hotel; count.Steady > count.Seconds/2 && propulsion > 0 {
		doubt := 0.2*hotel + b.sea.wattHours(0.5*max(0, count.Seconds-count.Steady)+0.03*count.Seconds)
		b.sea.water.Drew(max(0, lost-hotel)/propulsion, r2.Scale(1/propulsion, count.Slope), doubt/propulsion)
	}
	if b.sea.water.Draw(0.5) < leastDraw {
		b.discredit()
	}
}

// vet is for when a trusted instrument has just measured.
func (b *battery) vet(now Counts) {
	if b.unit == travel.WattHours {
		b.vetting.weigh(b.sea, b.estimate(now), finestStep*b.capacity)
	}
}

// drawFactor is what the battery loses for each unit counted.
func (b *battery) drawFactor() float64 {
	if !b.learns {
		return 1
	}
	return b.draw.factor(0, b.capacity/10)
}

// hidden is by how much more than an instrument shows may have been used, if it reads low but within the band, or has yet to be vetted.
func (b *battery) hidden(e estimate, now Counts) float64 {
	if b.unit != travel.WattHours {
		return 0
	}
	return max(b.shortOfCount(e, now), b.vetting.hidden(b.sea, e))
}

// shortOfCount is by how much an estimate and its doubt fall short of what has surely gone.
func (b *battery) shortOfCount(e estimate, now Counts) float64 {
	return max(0, surely*max(now.Least, e.Used/min(1, b.sea.water.Draw(0)))-e.Used-e.Doubt)
}

// discredit is for an instrument that has read low on every heading, which no current explains. Until
// that shows, it passes for a fair current. Any other instrument that agrees with it is no better.
func (b *battery) discredit() {
	const agrees = 1.2
	var low float64
	if b.metersPower() {
		low = b.power.Meter.Settled.Used / b.capacity
	} else {
		low = b.gauges[b.followed].Meter.Settled.Used
	}
	if p := b.power; p != nil && p.Meter.Settled.Used <= agrees*low*b.capacity {
		p.Meter.discredit(b.usage(Counts{}, p.Last))
	}
	for i := range b.gauges {
		if g := &b.gauges[i]; g.Meter.Settled.Used <= agrees*low+g.step() {
			g.Meter.discredit(b.share(Counts{}, g.Last.Counted))
		}
	}
	b.sea.water.Forget()
}
