package budget

import (
	"github.com/orienteer/orienteer/internal/mission/notice"
	"github.com/orienteer/orienteer/planner/travel"
)

// Instruments says what measures the battery, in a sentence, and whether that is cause for a warning.
// The sentence is empty if the budget needs no battery and none has reported.
func (a *Account) Instruments() (sentence string, doubted bool) {
	b, instead := &a.battery, "the count, and holding more back"
	if b.sea.conditions.OverGround && b.sea.maxCurrent > 0 {
		instead += ", as if against max_current"
	}
	if len(b.gauges) == 0 {
		switch {
		case b.metersPower():
			return "the battery has no gauge, so its voltage and current are integrated", false
		case b.unit != travel.WattHours:
			return "", false
		case b.power != nil:
			return "the battery has no gauge, and its voltage and current are silent or implausibly low; going by " + instead, true
		}
		return "the battery has no gauge; going by " + instead, true
	}
	g := &b.gauges[b.followed]
	if b.unchecked || !g.read(b.share(g.Last.Counted, a.count.total()), 1).blind {
		return "following " + named(g.Pack), false
	}
	if b.metersPower() {
		instead = "its voltage and current"
	}
	return "the gauge of " + named(g.Pack) + " is distrusted, as it is silent or falls far more slowly than the count and battery_capacity say; going by " + instead, true
}

// announce tells of each change in what measures the battery, once the instruments have had time to report.
func (a *Account) announce() {
	const patience = 10 // seconds
	if a.count.entered.Seconds < patience {
		return
	}
	switch sentence, doubted := a.Instruments(); {
	case sentence == a.announced || sentence == "":
	case doubted:
		a.announced = sentence
		a.battery.log.Warn(notice.Gauge, "%s", sentence)
	default:
		a.announced = sentence
		a.battery.log.Tell(notice.Gauge, "%s", sentence)
	}
}
