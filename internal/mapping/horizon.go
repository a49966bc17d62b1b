package mapping

import (
	"math"

	"github.com/orienteer/orienteer/internal/field"
	"github.com/orienteer/orienteer/planner/op"
)

// Horizon is how far ahead to plan for an objective that is eager: to the site that promises most for the way there, and a little beyond.
// A route that used the whole budget would come to that site at any time. It is zero for any other objective.
func (o *Objective) Horizon(p *op.Problem) (horizon float64) {
	const patience, beyond = 10, 3 // correlation lengths
	if !o.Eager {
		return 0
	}
	promise := make(map[[2]float64]float64, len(o.Targets))
	for _, t := range o.Targets {
		promise[t.At] += t.Weight * t.Variance
	}
	most := 0.0
	for site, s := range p.Sites {
		lengths := math.Sqrt(field.Squared(Flat(p.Start), Flat(s.Position))) / o.Kernel.Length
		if own := promise[Flat(s.Position)] / (patience + lengths); own > most && lengths > 0 {
			if there := p.Leg(p.StartNode(), site); there+p.Visit(site)+p.Leg(site, p.EndNode()) <= p.Budget {
				most, horizon = own, there*(1+beyond/lengths)+beyond*p.Visit(site)
			}
		}
	}
	return horizon
}
