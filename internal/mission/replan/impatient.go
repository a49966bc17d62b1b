package replan

import (
	"slices"

	"github.com/orienteer/orienteer/planner/op"
	"github.com/orienteer/orienteer/planner/travel"
)

// impatient costs price the wait for a rendezvous that repeats as if the vehicle cruised meanwhile.
// A solve knows only the next occasion. If waiting were cheap, it would put all the work after that, time and again.
type impatient struct {
	*travel.Costs
	sites      []op.Site
	recurs     []int
	conditions travel.Conditions
}

// Stay implements [op.Timed].
func (c impatient) Stay(site int, at, seconds float64) float64 {
	cost := c.Costs.Stay(site, at, seconds)
	if slices.Contains(c.recurs, site) {
		wait := max(0, seconds-c.sites[site].ServiceTime)
		cost += c.conditions.MovingCost(wait*c.conditions.Speed, wait) - c.conditions.WaitingCost(wait)
	}
	return cost
}
