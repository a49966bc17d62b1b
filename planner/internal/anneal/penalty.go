package anneal

import "github.com/orienteer/orienteer/planner/internal/tuning"

// Penalty is the augmented Lagrangian's charge for a route's cost.
type Penalty struct {
	Budget float64
	Width  float64 // the excess at which cost counts double
}

// Weight is how much one more unit of cost counts, at a given cost.
func (p Penalty) Weight(cost float64) float64 {
	return max(tuning.LeastWeight, 1+(cost-p.Budget)/p.Width)
}

// Charge is what a cost takes from the objective. It is the integral of Weight.
func (p Penalty) Charge(cost float64) float64 {
	excess := cost - p.Budget
	curved := max(excess, (tuning.LeastWeight-1)*p.Width)
	return curved + curved*curved/(2*p.Width) + float64(tuning.LeastWeight*(excess-curved))
}
