package mission

import (
	"math"

	"github.com/orienteer/orienteer/planner/op"
)

// usable is what a plan may spend: the balance less the reserve. It may be negative.
func (m *Mission) usable() float64 {
	left, _ := m.balance()
	return left - m.settings.Reserved()
}

// grace is how far the balance may be too low through rounding, jitter, and a clock that has run on
// since the last pose. A route that fitted is not cut for less. It is not spent, so it never adds up.
func (m *Mission) grace() float64 {
	const rounding, longestWait = 1e-9, 1.5
	conditions := m.model.Conditions()
	metres := m.vehicle.odometer.Tolerance()
	return rounding*m.settings.Budget + conditions.MovingCost(metres, metres/m.settings.Speed) +
		conditions.WaitingCost(min(m.poseAge().Seconds(), longestWait))
}

// allowance is the planned cost that a route may have, if its next target is farthest from the end.
//
// The margin is held on the way home alone. A steady current that nobody knows of gives back on one
// leg what it takes on another, except on the net distance to the end, whatever route leads there.
func (m *Mission) allowance(farthest float64) float64 {
	allowed := m.usable() / m.overrun()
	if m.settings.CostMargin > 0 {
		allowed -= m.settings.CostMargin * max(farthest, m.costHome())
	}
	return allowed
}

// due is a route's planned cost, less the service already given at its target.
func (m *Mission) due(r *route) float64 {
	if len(r.stops) == 0 {
		return r.cost()
	}
	served := r.stops[0].ServiceTime - m.sites.toServe(r.stops[0].Site).ServiceTime
	return r.cost() - m.model.Conditions().WaitingCost(served)
}

// fits says whether a route may be followed. The way straight to the end always may.
func (m *Mission) fits(r *route) bool {
	return len(r.stops) == 0 || m.due(r) <= m.allowance(r.homeFromTarget)+m.grace()
}

// shortfall is by how much the end is out of reach.
func (m *Mission) shortfall() float64 {
	if len(m.route.stops) > 0 || m.state == Finished || m.route.cost() == 0 {
		return 0
	}
	if short := m.route.cost()*m.overrun() - m.usable(); short > m.grace() {
		return short
	}
	return 0
}

// homeward is the cost of the way to the end from a place where the vehicle lately was.
type homeward struct {
	from op.Point
	cost float64
	good float64 // metres from there within which the cost is near enough
}

// costHome is the planned cost of going straight to the end, to within about 1%.
func (m *Mission) costHome() float64 {
	v := &m.vehicle
	if len(m.route.stops) == 0 && m.route.approach.model == m.model {
		return m.route.cost()
	}
	if v.homeward == nil || v.homeward.from.Distance(v.at) > v.homeward.good {
		v.homeward = &homeward{from: v.at, good: math.Inf(1)}
		if end := m.end(); end.Kind == op.EndAtPoint {
			v.homeward.cost, v.homeward.good = m.model.Way(v.at, end.Position).Cost, v.at.Distance(end.Position)/100
		}
	}
	return v.homeward.cost
}
