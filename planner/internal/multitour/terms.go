package multitour

import (
	"github.com/orienteer/orienteer/planner/internal/fleet"
	"github.com/orienteer/orienteer/planner/internal/instance"
	"github.com/orienteer/orienteer/planner/internal/random"
	"github.com/orienteer/orienteer/planner/internal/tuning"
)

// terms say what reward a route's cost is worth. All prices are for a unit of cost.
type terms struct {
	price   float64
	budget  float64
	penalty float64 // on top of the price, over the budget
	target  float64 // the cost at which, with no idling, the vehicle would be home by the time that is aimed for
	haste   float64 // on top of the price, over the target
	pace    float64

	strictness float64 // the penalty, in mean rewards for the same cost
	fitted     int     // steps after which it was within its budget
	stuck      int     // readings for which it has not been
}

func (t *terms) charge(s sums) float64 {
	charge := float64(t.price * s.cost)
	if s.cost > t.budget {
		charge += float64(t.penalty * (s.cost - t.budget))
	}
	if t.haste > 0 && s.cost > 0 {
		charge += float64(t.haste * max(0, s.cost+s.idle/t.pace-t.target))
	}
	return charge
}

// rounding is how far the sums of the search may be from those of the check, as a share of the budget.
const rounding = 1e-10

func (c *Chain) initTerms() {
	for k, v := range c.Vehicles {
		c.routes[k].terms = terms{budget: instance.Budget(v.Problem) * (1 + rounding), pace: v.Pace, strictness: tuning.FirstStrictness}
	}
}

// setTerms prices time at what the routes now earn in it, and gives the reward that the temperature is a share of.
func (c *Chain) setTerms() (perVisit float64) {
	seconds, visits := 0.0, float64(max(1, c.totals.Count))
	for k := range c.routes {
		seconds += float64(c.routes[k].pace * c.routes[k].cost)
	}
	perVisit = max(c.totals.Reward/visits, c.Scale/float64(c.Size)/100)
	perSecond := 0.0
	if c.totals.Count > 0 && seconds > 0 {
		perSecond = perVisit * visits / seconds
	}
	aim, price := c.random.Between(0, tuning.BalanceAim), random.Geometric(tuning.LeastBalancePrice, tuning.MostBalancePrice, c.random.Between(0, 1))
	for k := range c.routes {
		r := &c.routes[k]
		worth := perSecond * r.pace
		if worth == 0 {
			worth = c.Scale / max(r.budget, 1e-9) / 100
		}
		r.price, r.penalty, r.haste = tuning.TeamPrice*worth, r.strictness*worth, 0
		if c.balancing {
			r.price, r.haste = price*worth, worth
			r.target = (c.best.Finish*(1-aim) - c.Vehicles[k].Depart) / r.pace
		}
	}
	return perVisit
}

// adapt makes each penalty harsher or milder, so that all routes together fit for about a share of the steps.
func (c *Chain) adapt() {
	const steps = tuning.TeamStepsPerReading
	wanted := float64(steps) * (1 - (1-tuning.FittingShare)/float64(len(c.routes)))
	for k := range c.routes {
		r := &c.routes[k]
		change := 1 + float64(tuning.StrictnessGain*(wanted-float64(r.fitted))/float64(steps))
		if r.fitted == 0 {
			r.stuck++
			change = max(change, 1+float64(tuning.StuckGain*float64(r.stuck)))
		} else {
			r.stuck = 0
		}
		r.strictness, r.fitted = min(max(r.strictness*change, tuning.LeastStrictness), 1e15), 0
	}
}

// balance turns from reward to time. From then on the routes count the seconds of their visits.
func (c *Chain) balance() {
	c.balancing = true
	for k, v := range c.Vehicles {
		r := &c.routes[k]
		if r.idles == nil {
			r.idles = c.idlesOf(k, &v)
		}
		r.idle = 0
		for _, u := range c.sites(c.buffer[:0], int32(k)) {
			r.idle += r.idles[u]
		}
	}
}

func (c *Chain) idlesOf(k int, v *fleet.Vehicle) []float64 {
	if v.Twin != k {
		return c.routes[v.Twin].idles
	}
	idles := make([]float64, c.Size)
	for u := range c.Size {
		site := c.Node(u)
		idles[u] = v.Problem.Sites[site].ServiceTime - float64(v.Pace*c.routes[k].legs.ceiling.Bound(v.Problem.Visit(site)))
	}
	return idles
}
