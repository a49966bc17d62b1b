package budget

import (
	"cmp"
)

const (
	// A gauge is taken to move in steps of between these shares of a full battery.
	finestStep, coarsestStep = 0.01, 0.1
	// A gauge that rises to full from well below has been restarted.
	full = 0.98
)

// mark is a level, from 0 to 1, and what had been counted when the gauge came to it.
type mark struct {
	Level   float64 `json:"level"`
	Counted Counts  `json:"counted"`
}

// gauge follows the level of one pack. Its amounts are shares of a full battery. The JSON names are a stored format.
type gauge struct {
	Pack string `json:"pack"`
	// Unnamed says that the gauge was stored without its pack, and is that of the next to report.
	Unnamed bool `json:"unnamed,omitempty"`
	First   mark `json:"first"`
	// Last is where the level last fell to. From there the mission counts for itself, so that
	// a gauge that moves in whole percents, or is stuck, does not give travel for nothing.
	Last mark `json:"last"`
	// Leap is a rise, or a fall that the count cannot explain. It is entered only once the gauge falls from there as usual.
	Leap *mark `json:"leap,omitempty"`

	Held   float64 `json:"held"`   // what the pack would have held at the start of the mission
	Fallen float64 `json:"fallen"` // in all
	Step   float64 `json:"step"`   // the least fall so far
	Meter  meter   `json:"meter"`

	screen screen
	risen  bool // it has been seen to rise
}

// newGauge starts from a first reading, by when some of the battery has been used.
func newGauge(pack string, first mark, before estimate) gauge {
	return gauge{Pack: pack, First: first, Last: first, screen: screen{heard: first, mean: first.Level}, Held: first.Level + before.Used, Meter: meter{Settled: before}}
}

func (g *gauge) step() float64 {
	if g.screen.noisy() {
		return noisyStep
	}
	return min(coarsestStep, max(finestStep, g.Step))
}

// level is the latest reading.
func (g *gauge) level() float64 { return cmp.Or(g.Leap, &g.Last).Level }

// change is what a gauge made of a reading.
type change int

const (
	noChange change = iota
	fell            // as usual, from one step to the next
	rose
)

// take enters a reading. The count gives what was used between two marks.
func (g *gauge) take(now mark, count func(from, to Counts) usage) change {
	var ok bool
	now.Level, ok = g.screen.pass(now, g.level(), behindSteps*g.step()+1e-9)
	usual := func(from mark) bool {
		fall := from.Level - now.Level
		return fall > 0 && fall <= count(from.Counted, now.Counted).Most+behindSteps*g.step()
	}
	was, leap := g.level(), g.Leap
	switch {
	case !ok || now.Level == was:
		return noChange
	case usual(g.Last):
		// The first reading lay somewhere within a step.
		whole := g.Last != g.First && leap == nil
		if g.fall(now, count); whole {
			return fell
		}
	case leap != nil && usual(*leap) && now.Level < g.Last.Level:
		g.fall(now, count)
	case leap != nil && usual(*leap) && leap.Level >= full && g.Last.Level < full-coarsestStep/2:
		g.Meter.bridge(count(g.Last.Counted, leap.Counted))
		g.Last = *leap
		g.fall(now, count)
	case now.Level >= g.Last.Level && now.Level <= g.Last.Level+behindSteps*g.step():
		g.Leap = nil // it wavers between two steps
	default:
		if g.Leap = &now; now.Level > max(was, g.Last.Level)+behindSteps*g.step() && (!g.risen || now.Level >= full) {
			g.risen = true
			return rose
		}
	}
	return noChange
}

func (g *gauge) fall(now mark, count func(from, to Counts) usage) {
	fall := g.Last.Level - now.Level
	g.Fallen, g.Step = g.Fallen+fall, min(fall, cmp.Or(g.Step, fall))
	g.Meter.take(fall, count(g.Last.Counted, now.Counted), g.step())
	g.Last, g.Leap = now, nil
}

// charge credits a rise of a pack that says that it is charging. Nothing is counted while it does.
func (g *gauge) charge(now mark) {
	rise := now.Level - g.Last.Level
	g.Meter.bridge(usage{})
	credit := min(rise, g.Meter.Settled.Used)
	g.Meter.Settled.Used -= credit
	g.Held, g.Fallen = min(1+g.Meter.Settled.Used, g.Held+rise-credit), max(0, g.Fallen-rise)
	g.First, g.Last, g.Leap = now, now, nil
}

// sag is by how much a leap lies below the last mark. It counts at once, but is given back if the level recovers.
func (g *gauge) sag() float64 { return max(0, g.Last.Level-g.level()) }

func (g *gauge) read(since usage, draw float64) estimate {
	e := g.Meter.read(since, draw, g.step())
	e.Used = max(e.Used, g.Meter.Settled.Used+g.Meter.Measured+g.sag())
	return e
}
