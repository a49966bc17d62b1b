package mission

import "math"

// Ratio learns how real costs compare with expected ones, giving more weight to the recent.
type Ratio struct {
	Real     float64 `json:"real"`
	Expected float64 `json:"expected"`
}

// add takes a sample. Those before it fade by a factor of e for each memory of expected cost.
func (r *Ratio) add(actual, expected, memory float64) {
	keep := memory / (memory + max(0, expected))
	r.Real, r.Expected = float64(keep*r.Real)+actual, float64(keep*r.Expected)+expected
}

// factor is real over expected, of which doubt is put down to chance. It moves from 1 to its
// full value as the evidence grows to enough.
func (r Ratio) factor(doubt, enough float64) float64 {
	excess := r.Real - r.Expected
	if r.Expected <= 0 || math.Abs(excess) <= doubt {
		return 1
	}
	excess -= math.Copysign(doubt, excess)
	return min(slowest, max(0.5, 1+excess/max(r.Expected, enough)))
}

// learnTravel compares a closing stretch with the progress made in it. A vehicle that lies idle, is
// sampling, or is being steered elsewhere, says nothing about what following a route costs.
func (m *Mission) learnTravel() {
	s, unit := &m.account.stretch, m.settings.BudgetUnit
	metres, pace := m.covered()
	expected := m.model.Conditions().MovingCost(metres, metres*pace)
	actual := m.account.Spent.in(unit) - s.opening.in(unit)
	following := s.progress > 0 && s.progress >= 0.7*expected && actual <= slowest*s.progress
	if m.underWay() && !s.held && following && s.progress < math.Inf(1) && m.settings.Budget > 0 {
		m.account.Travel.add(actual, s.progress, m.settings.Budget/2)
	}
}

// overrun is what each unit of planned cost is expected to take from the budget. It is never
// below 1: a vehicle that has been lucky may stop being so, and a saving shows in the next replan anyway.
func (m *Mission) overrun() float64 {
	if !m.settings.LearnCosts {
		return 1
	}
	factor := max(1, m.account.Travel.factor(m.grace(), m.settings.Budget/20))
	if _, byBattery := m.balance(); byBattery {
		factor *= m.draw()
	}
	return max(1, factor)
}

// draw is what the battery loses for each unit counted.
func (m *Mission) draw() float64 {
	if !m.settings.LearnCosts {
		return 1
	}
	return m.account.Draw.factor(0, m.capacity()/10)
}
