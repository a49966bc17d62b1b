package budget

import "math"

// No vehicle under power is taken to be slower than planned by more than this factor.
const slowest = 3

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
