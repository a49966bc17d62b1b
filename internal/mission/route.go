package mission

import (
	"iter"
	"slices"

	"github.com/orienteer/orienteer/planner"
	"github.com/orienteer/orienteer/planner/op"
	"github.com/orienteer/orienteer/planner/travel"
)

// place is a site, as far as the way to it is concerned.
type place struct {
	id       string
	position op.Point
}

// leg names the way between two sites, which can be kept for as long as the name stays the same.
type leg struct {
	model    *travel.Model
	from, to place
}

func legBetween(model *travel.Model, from, to op.Site) leg {
	return leg{model, place{from.ID, from.Position}, place{to.ID, to.Position}}
}

// stop is a site on a route, and the way to it from the one before.
type stop struct {
	op.Site
	leg leg
	way travel.Way
}

// route is a priced way from the vehicle to the end. Its slices are never changed in place.
type route struct {
	stops    []stop
	approach approach   // to the first stop, or else to the end
	closing  travel.Way // from the last stop to the end
	rest     float64    // the cost of all but the approach

	reward         float64
	required       int
	homeFromTarget float64 // the cost from the first stop to the end, if there is a cost margin
}

func (r *route) cost() float64 { return r.approach.cost + r.rest }

func (r *route) score() op.Score {
	return op.Score{Reward: r.reward, Cost: r.cost(), Required: r.required}
}

// target is the id of the next site, or empty.
func (r *route) target() string {
	if len(r.stops) == 0 {
		return ""
	}
	return r.stops[0].ID
}

// rank is a site's place on the route, or -1.
func (r *route) rank(id string) int {
	for i := range r.stops {
		if r.stops[i].ID == id {
			return i
		}
	}
	return -1
}

// corners gives every point of the path after the vehicle.
func (r *route) corners() iter.Seq[op.Point] {
	return func(yield func(op.Point) bool) {
		points := r.approach.ahead
		for i := range len(r.stops) + 1 {
			for _, p := range points {
				if !yield(p) {
					return
				}
			}
			if points = r.closing.Points; i+1 < len(r.stops) {
				points = r.stops[i+1].way.Points
			}
			points = points[min(1, len(points)):]
		}
	}
}

// problemOf is the problem, from the vehicle to the end, whose only sites are the stops.
func (m *Mission) problemOf(stops []stop) (op.Problem, *travel.Costs) {
	problem := op.Problem{Sites: make([]op.Site, len(stops)), Start: m.vehicle.at, End: m.end()}
	for i := range stops {
		problem.Sites[i] = stops[i].Site
	}
	if len(stops) > 0 {
		problem.Sites[0] = m.sites.toServe(problem.Sites[0])
	}
	costs := m.model.Bind(&problem)
	problem.Costs = costs
	return problem, costs
}

// link prices stops from where the vehicle is, finding only the ways that they lack. It takes over the slice.
func (m *Mission) link(stops []stop) route {
	problem, costs := m.problemOf(stops)
	conditions := m.model.Conditions()
	r := route{stops: stops}
	for i := range stops {
		at := &stops[i]
		if i > 0 {
			if name := legBetween(m.model, stops[i-1].Site, at.Site); at.leg != name {
				at.leg, at.way = name, costs.Way(i-1, i)
			}
			r.rest += at.way.Cost
		}
		r.rest += conditions.WaitingCost(at.ServiceTime)
		r.reward += at.Reward
		if at.Required {
			r.required++
		}
	}
	first, to := problem.EndNode(), place{position: problem.End.Position}
	if len(stops) > 0 {
		first, to = 0, place{stops[0].ID, stops[0].Position}
	}
	switch old := m.route.approach; {
	case len(stops) == 0 && problem.End.Kind == op.EndAnywhere:
	case old.model == m.model && old.to == to && len(old.ahead) > 0:
		r.approach = old // a new way from beside a corner might lead back to it
		r.approach.price(m.vehicle.at)
	default:
		r.approach = newApproach(m.model, to, costs.Way(problem.StartNode(), first))
	}
	if len(stops) > 0 && problem.End.Kind == op.EndAtPoint {
		r.closing = costs.Way(len(stops)-1, problem.EndNode())
		r.rest += r.closing.Cost
		if m.settings.CostMargin > 0 {
			r.homeFromTarget = costs.Leg(0, problem.EndNode())
		}
	}
	return r
}

// freshen prices the route again, if anything that it was priced for has changed.
func (m *Mission) freshen() {
	if m.relink {
		m.relink, m.rescore, m.vehicle.homeward = false, false, nil
		m.follow(m.link(m.sites.refresh(m.route.stops)))
	}
}

// reweigh brings the route's rewards up to date. It must come before anything that weighs them.
func (m *Mission) reweigh() {
	if m.rescore && m.ready() {
		m.relink = true
		m.freshen()
	}
}

// follow makes a route the mission's own.
func (m *Mission) follow(r route) {
	same := slices.EqualFunc(r.stops, m.route.stops, func(a, b stop) bool { return a.ID == b.ID && a.Position == b.Position })
	if !same || r.approach.model != m.route.approach.model || r.approach.to != m.route.approach.to {
		m.revision++
	}
	if len(r.stops) > 0 {
		m.solver.exhausted = false
	} else if len(m.route.stops) > 0 {
		m.solver.ask(soon)
	}
	m.route = r
}

// fit drops sites until a route fits. It spares the target, unless that costs more than the switch margin.
func (m *Mission) fit(r route) route {
	if m.fits(&r) {
		return r
	}
	free := m.repair(r, "")
	if free.target() == r.target() {
		return free
	}
	if spared := m.repair(r, r.target()); spared.target() == r.target() && !m.worthSwitching(&spared, &free) {
		return spared
	}
	return free
}

func (m *Mission) repair(r route, spare string) route {
	for !m.fits(&r) { // a new target changes the allowance, so once may not be enough
		problem, _ := m.problemOf(r.stops)
		problem.Budget = max(0, m.allowance(r.homeFromTarget)+m.grace()/2)
		problem.Sites[0].Required = problem.Sites[0].Required || r.target() == spare
		order := make(op.Route, len(r.stops))
		for i := range order {
			order[i] = i
		}
		if order = planner.Repair(problem, order); len(order) == len(r.stops) {
			// The vehicle is off the shortest way, which the planner has priced in place of the approach.
			problem.Budget = max(0, problem.Budget-(r.approach.cost-problem.Leg(problem.StartNode(), 0)))
			order = planner.Repair(problem, order)
		}
		kept := make([]stop, min(len(order), len(r.stops)-1))
		for i := range kept {
			kept[i] = r.stops[order[i]]
		}
		r = m.link(kept)
	}
	return r
}

// worthSwitching says whether other, which has another target, gains enough over kept.
func (m *Mission) worthSwitching(kept, other *route) bool {
	margin := m.settings.SwitchMargin
	switch {
	case other.required != kept.required:
		return other.required > kept.required
	case !other.score().Better(kept.score()):
		return false
	}
	return other.reward > kept.reward*(1+margin+1e-12) || m.due(other) < m.due(kept)*(1-margin)-2*m.grace()
}

// withinHorizon is the part of a route that the horizon covers, and at least its target.
func (m *Mission) withinHorizon(r route) route {
	if m.settings.Horizon == 0 || len(r.stops) < 2 {
		return r
	}
	conditions := m.model.Conditions()
	reached := r.approach.cost + conditions.WaitingCost(m.sites.toServe(r.stops[0].Site).ServiceTime)
	for i, at := range r.stops[1:] {
		if reached += at.way.Cost + conditions.WaitingCost(at.ServiceTime); reached > m.settings.Horizon+m.grace() {
			if cut := m.link(slices.Clone(r.stops[:i+1])); m.fits(&cut) {
				return cut
			}
		}
	}
	return r
}
