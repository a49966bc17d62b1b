package travel

import (
	"cmp"
	"math"

	"github.com/orienteer/orienteer/internal/voyage"
	"github.com/orienteer/orienteer/planner/op"
)

// bindVarying gives costs whose legs and visits leave out the currents that change, and whose timed prices have them.
func (m *Model) bindVarying(problem *op.Problem) *Costs {
	c := m.steady().Bind(problem)
	c.varying, c.services = m, make([]voyage.Service, len(problem.Sites))
	for i, s := range problem.Sites {
		c.services[i] = voyage.Service{Open: s.Open, Seconds: s.ServiceTime}
	}
	return c
}

// Timescale implements [op.Timed].
func (c *Costs) Timescale() float64 {
	if c.varying == nil {
		return 0
	}
	return c.varying.timescale()
}

// Sail implements [op.Timed].
func (c *Costs) Sail(from, to int, at float64) (cost, seconds float64) {
	distance := c.distance(from, to)
	switch {
	case c.varying == nil:
		return c.Leg(from, to), c.time(from, to, distance)
	case c.routes == nil || math.IsInf(distance, 1):
		return c.varying.sail([]place{c.places[from], c.places[to]}, distance, at)
	}
	return c.varying.sail(c.routes.corners(from, to, false), distance, at)
}

// Stay implements [op.Timed].
func (c *Costs) Stay(site int, at, seconds float64) float64 {
	return cmp.Or(c.varying, c.model).holdingCost(c.held[site], at, seconds)
}

// Way is how the leg between two nodes is sailed, if it begins at departure. Its cost is that of [op.Problem.Sail].
func (c *Costs) Way(from, to int) Way { return c.WayAt(from, to, 0) }

// WayAt is [Costs.Way] for a leg that begins some seconds after departure.
func (c *Costs) WayAt(from, to int, at float64) Way {
	if from == to || to > c.sites() && c.end == op.EndAnywhere {
		return c.model.priced([]place{c.places[from], c.places[from]}, 0, 0, 0)
	}
	distance := c.distance(from, to)
	corners := []place{c.places[from], c.places[to]}
	if c.routes != nil && !math.IsInf(distance, 1) {
		corners = c.routes.corners(from, to, true)
	}
	if c.varying != nil {
		cost, seconds := c.Sail(from, to, at)
		return c.model.priced(corners, distance, seconds, cost)
	}
	seconds := c.time(from, to, distance)
	if c.byThrust {
		return c.model.priced(corners, distance, seconds, c.thrustCost(from, to, distance))
	}
	return c.model.priced(corners, distance, seconds, c.model.conditions.MovingCost(distance, seconds))
}

// Corners are where the leg between two nodes turns, without its ends. It is quick, and nil, for a leg that goes straight or nowhere.
func (c *Costs) Corners(from, to int) (corners []op.Point) {
	const straight = 1.001
	if c.routes == nil || from == to {
		return nil
	}
	if distance := c.distance(from, to); distance <= straight*c.model.length(c.places[from], c.places[to]) || math.IsInf(distance, 1) {
		return nil
	}
	way := c.routes.corners(from, to, false)
	for i := 1; i < len(way)-1; i++ {
		corners = append(corners, way[i].point())
	}
	return corners
}

// Ways has a route's legs: one to each site and, unless the end is open, one to the end.
// Each is priced at its time, by the windows that the sites had at [Model.Bind].
func (c *Costs) Ways(route op.Route) []Way {
	ways := make([]Way, 0, len(route)+1)
	at, end, clock := c.sites(), c.sites()+1, 0.0
	for _, site := range route {
		way := c.WayAt(at, site, clock)
		if ways, at = append(ways, way), site; c.varying != nil {
			clock = max(clock+way.Time, c.services[site].Open) + c.services[site].Seconds
		}
	}
	switch {
	case c.end == op.EndAtStart && len(route) == 0:
		return append(ways, c.Way(at, at))
	case c.end != op.EndAnywhere:
		return append(ways, c.WayAt(at, end, clock))
	}
	return ways
}
