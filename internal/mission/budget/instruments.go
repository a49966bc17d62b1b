package budget

import (
	"cmp"

	"github.com/orienteer/orienteer/internal/mission/notice"
	"github.com/orienteer/orienteer/planner/travel"
)

// patience is how long an instrument is given to report, in seconds.
const patience = 10

// Instruments says what measures the battery, in a sentence, and whether that is cause for a warning.
// The sentence is empty if the budget needs no battery and none has reported.
func (a *Account) Instruments() (sentence string, doubted bool) {
	b, instead := &a.battery, "the count, and holding more back"
	if b.sea.conditions.OverGround && b.sea.maxCurrent > 0 {
		instead += ", as if against max_current"
	}
	now := a.count.total()
	if e := b.estimate(now); !e.blind && b.unit == travel.WattHours {
		switch notable := e.Used/8 + behindSteps*finestStep*b.capacity; {
		case b.shortOfCount(e, now) > notable:
			return "the battery drains more slowly than the count and battery_capacity say, so more is held back", true
		case b.vetting.Suspicion.hidden(e) > notable:
			return "the battery shows far less than was expected, so the current is fair or it reads low; holding more back until other headings tell which", true
		}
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
	since := b.share(g.Last.Counted, now)
	// Until its first fall, a gauge that reports may merely be a coarse one.
	coarse := g.Fallen == 0 && b.share(cmp.Or(g.Leap, &g.Last).Counted, now).Expected < 1.3*coarsestStep && now.Seconds-g.screen.heard.Counted.Seconds < patience
	if b.unchecked || coarse || !g.read(since, 1).blind {
		return "following " + named(g.Pack), false
	}
	if b.metersPower() {
		instead = "its voltage and current"
	}
	return "the gauge of " + named(g.Pack) + " is distrusted, as it is silent or falls far more slowly than the count and battery_capacity say; going by " + instead, true
}

// announce tells of each change in what measures the battery, once the instruments have had time to report.
func (a *Account) announce() {
	if a.listened < patience {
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
