package field

import (
	"math"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/stat/distuv"
)

// Aim is what a survey is for.
type Aim string

// The aims.
const (
	Everywhere Aim = "map"
	Peak       Aim = "peak"
	Contour    Aim = "contour"
)

// Goal is an aim, and the level of its contour.
type Goal struct {
	Aim   Aim
	Level float64
}

const (
	// exploring is the share of the weight that stays as it is for a map, so that a survey with nothing in sight looks round.
	exploring = 0.02
	// wellKnown is a share of the variance below which it is no longer worth removing.
	wellKnown = 0.02
)

// Weights say what each point's variance is worth, given its importance. For a peak that follows the expected improvement
// (Jones, Schonlau and Welch, 1998), and for a contour the chance of lying on its other side. The weighted variance is the same for every aim.
func (g Goal) Weights(p Process, e Estimate, importance []float64) []float64 {
	if g.Aim != Peak && g.Aim != Contour || p.Deviation == 0 || len(importance) == 0 {
		return importance
	}
	level := g.Level
	if g.Aim == Peak {
		level = math.Inf(-1)
		for i, mean := range e.Mean {
			if importance[i] > 0 {
				level = max(level, mean)
			}
		}
	}
	weights := make([]float64, len(importance))
	for i := range weights {
		spread := math.Sqrt(max(e.Variance[i], 1e-9))
		z := -math.Abs(e.Mean[i]-level) / (p.Deviation * spread)
		interest := distuv.UnitNormal.CDF(z)
		if g.Aim == Peak {
			interest = max(0, z*interest+distuv.UnitNormal.Prob(z))
		}
		weights[i] = importance[i] * spread * interest / (e.Variance[i] + wellKnown)
	}
	scale := floats.Dot(importance, e.Variance) / floats.Dot(weights, e.Variance)
	if !(scale < 1e100) {
		return importance
	}
	floats.Scale((1-exploring)*scale, weights)
	floats.AddScaled(weights, exploring, importance)
	return weights
}
