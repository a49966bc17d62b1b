package instance

import (
	"math"

	"github.com/orienteer/orienteer/planner/op"
)

// A horizon H under a budget B asks for cost ≤ H and cost + home ≤ B. Together these are
// cost + max(0, home − (B − H)) ≤ H: an ordinary problem with a cheaper last leg.

// Budget is the budget of a problem with its horizon folded in.
func Budget(p *op.Problem) float64 {
	if p.Horizon > 0 {
		return min(p.Horizon, p.Budget)
	}
	return p.Budget
}

// EndLeg is the last leg of a problem with its horizon folded in.
func EndLeg(p *op.Problem, from int) float64 {
	return max(0, p.Leg(from, p.EndNode())-(p.Budget-Budget(p)))
}

// Leg is any leg of a problem with its horizon folded in.
func Leg(p *op.Problem, from, to int) float64 {
	if to == p.EndNode() {
		return EndLeg(p, from)
	}
	return p.Leg(from, to)
}

// Ceiling is the one stand-in for infinity: a cost so far over the budget that no route has it,
// and so near that sums and differences of it are still numbers.
type Ceiling float64

// CeilingOf is the ceiling of a problem.
func CeilingOf(p *op.Problem) Ceiling { return Ceiling(float64(4*min(Budget(p), math.MaxFloat32)) + 1) }

// Bound also takes NaN and negative costs, which break the contract of [op.Costs], for no way.
func (c Ceiling) Bound(cost float64) float64 {
	if cost >= 0 && cost < float64(c) {
		return cost
	}
	return float64(c)
}

// Symmetric says whether legs between sites are known to cost the same both ways.
func Symmetric(p *op.Problem) bool {
	costs, ok := p.Costs.(op.Symmetric)
	return p.Costs == nil || ok && costs.Symmetric()
}

// Embedding places the given sites, or is nil if the costs allow no placement.
func Embedding(p *op.Problem, sites []int) []op.Point {
	if p.Costs == nil {
		return Positions(p, sites)
	}
	var all []op.Point
	if costs, ok := p.Costs.(op.Embedded); ok {
		all = costs.Embedding()
	}
	if len(all) < len(p.Sites) {
		return nil
	}
	points := make([]op.Point, len(sites))
	for i, site := range sites {
		points[i] = all[site]
	}
	return points
}

// Positions are where the given sites are said to be, whatever the costs make of that.
func Positions(p *op.Problem, sites []int) []op.Point {
	points := make([]op.Point, len(sites))
	for i, site := range sites {
		points[i] = p.Sites[site].Position
	}
	return points
}
