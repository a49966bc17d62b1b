package budget

import "math"

// vetting guards a vehicle that holds its speed over the ground against instruments that read low. The count cannot, since it goes
// by the current that those same instruments show, and a low reading passes for a fair one. They are on trial
// from the start, and again whenever they fall under suspicion. The JSON names are a stored format.
type vetting struct {
	Suspicion suspicion `json:"suspicion"`
	Trial     trial     `json:"trial"`
}

func (v *vetting) elapse(c *count, seconds float64, activity Activity) {
	if !c.sea.conditions.OverGround {
		return
	}
	if v.Suspicion.elapse(c, seconds, activity); !v.Trial.passed() {
		v.Trial.elapse(c, seconds, activity)
	}
}

// weigh takes the estimate just after a trusted instrument, of some resolution, has measured.
func (v *vetting) weigh(s *sea, e estimate, step float64) {
	if e.blind {
		return
	}
	if !v.Trial.passed() {
		v.Trial.weigh(e, step)
	}
	switch behind := v.Suspicion.behind(e); {
	case behind <= 0 || !s.conditions.OverGround || v.Suspicion.Raised && v.Trial.passed():
		v.Suspicion = newSuspicion(s, e)
	case behind > step && !v.Suspicion.Raised:
		if v.Suspicion.Raised = true; v.Trial.passed() {
			v.Trial.From, v.Trial.Pushed = v.Suspicion.Before, 0
		}
		v.Trial = trial{From: v.Trial.From, Suspect: true, Last: e, Pushed: v.Trial.Pushed}
	}
}

// hidden is by how much more than an estimate and its doubt may have gone.
func (v *vetting) hidden(s *sea, e estimate) float64 {
	if !s.conditions.OverGround || v.Trial.passed() {
		return 0
	}
	return max(0, v.Suspicion.hidden(e), v.Trial.hidden(e))
}

// stored leaves out what is not kept.
func (v *vetting) stored() vetting {
	kept := *v
	clear(kept.Trial.count[:])
	clear(kept.Trial.lead[:])
	return kept
}

func (v *vetting) amounts() []float64 {
	s, t := &v.Suspicion, &v.Trial
	return []float64{
		s.Before.Used, s.Before.Doubt, math.Abs(s.Correction[0]), math.Abs(s.Correction[1]), s.Draw, s.Count,
		t.From.Used, t.From.Doubt, t.Last.Used, t.Last.Doubt, t.Pushed,
	}
}
