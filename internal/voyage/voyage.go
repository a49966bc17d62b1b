// Package voyage is the one route evaluator. The route check, repair, the mission and the itinerary
// all add up a route through it, and so agree to the last bit on the same steps.
package voyage

// Spend is a cost in the budget's unit, and the time that passes meanwhile.
type Spend struct{ Cost, Seconds float64 }

// Step is a leg, and the stay at its end.
type Step struct {
	Leg, Stay Spend
	Wait      float64 // the seconds of the stay that pass before the site opens
	Late      float64 // the seconds by which the leg ends after the site has closed
	Reward    float64
	Required  bool
}

// Costs price legs and visits by node number, with no clock. An op.Problem has these methods.
type Costs interface {
	Leg(from, to int) float64
	Visit(site int) float64
}

// To is the step from a node to a site, without what the site is worth.
func To(costs Costs, from, site int) Step {
	return Step{Leg: Spend{Cost: costs.Leg(from, site)}, Stay: Spend{Cost: costs.Visit(site)}}
}

// Sail is a leg with no stay at its end.
func Sail(cost float64) Step { return Step{Leg: Spend{Cost: cost}} }

// Progress is what a vehicle has spent and collected on leaving a stop. The zero value is the start.
type Progress struct {
	Cost     float64
	Clock    float64 // seconds since the start, at which the next leg begins
	Reward   float64
	Required int
}

// After is the progress one step later.
func (p Progress) After(s Step) Progress {
	p.Cost += s.Leg.Cost + s.Stay.Cost
	p.Clock += s.Leg.Seconds + s.Stay.Seconds
	p.Reward += s.Reward
	if s.Required {
		p.Required++
	}
	return p
}
