package budget

import (
	"slices"

	"gonum.org/v1/gonum/spatial/r2"
)

const (
	// A trial rules out an instrument that shows under lowShare of the settings' power: 35% of a thirsty boat's draw.
	lowShare = 0.44
	// Until then, unproven times what it shows is taken to have gone, and suspect times if it has given cause.
	unproven, suspect = 2.5, 3.3
)

// trial tries the case that the instruments read low, and that the strongest current makes up for it. That cannot be so on every
// heading, so each bearing of the current is ruled out by a cumulative sum test. Its amounts are watt-hours. The JSON names are a stored format.
type trial struct {
	From     estimate            `json:"from"`
	Suspect  bool                `json:"suspect,omitempty"`
	Last     estimate            `json:"last"` // when an instrument last measured
	RuledOut [len(bearings)]bool `json:"ruled_out"`
	// Pushed is what the settings give for the time that the vehicle has been held back, at full throttle.
	Pushed float64 `json:"pushed,omitempty"`

	count [len(bearings)]float64 // since Last
	lead  [len(bearings)]float64 // of what has been shown, over what one that reads low could have
}

func (t *trial) passed() bool { return !slices.Contains(t.RuledOut[:], false) }

func (t *trial) elapse(c *count, seconds float64, activity Activity) {
	velocity, strongest := r2.Scale(1/c.sea.conditions.Speed, c.velocity), c.sea.strongest()
	if activity == Driving && c.envelope.heldBack() {
		t.Pushed += c.sea.drawn(seconds, pushing)
	}
	for i, bearing := range bearings {
		throttle := cube(length(r2.Sub(velocity, r2.Scale(strongest, bearing))))
		if activity == Driving && (c.stale || c.envelope.heldBack()) {
			throttle = pushing
		}
		t.count[i] += c.sea.drawn(seconds, throttle)
	}
}

// weigh takes a measurement of some resolution. A time that the count stood in for is no evidence.
func (t *trial) weigh(e estimate, step float64) {
	for i := range bearings {
		if e.Doubt <= t.Last.Doubt {
			t.lead[i] = max(0, t.lead[i]+e.Used-t.Last.Used-lowShare*t.count[i])
		}
		t.count[i], t.RuledOut[i] = 0, t.RuledOut[i] || t.lead[i] > step
	}
	t.Last = e
}

// hidden is by how much more than an estimate and its doubt may have gone, if the instruments do read low.
// A vehicle that is held back tries no other heading, so there the count has to bound what they hide.
func (t *trial) hidden(e estimate) float64 {
	shown, times := e.Used, unproven
	if e.blind {
		shown = t.Last.Used
	}
	if t.Suspect {
		times = suspect
	}
	shown -= t.From.Used
	return max(times*shown, powerDoubt*t.Pushed) - shown - (e.Doubt - t.From.Doubt)
}
