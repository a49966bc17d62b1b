package travel

import (
	"cmp"
	"math"
	"slices"

	"github.com/orienteer/orienteer/internal/voyage"
	"github.com/orienteer/orienteer/planner/op"
)

// AgainstCurrent is the reason for a site to which, or from which, the current cannot be stemmed.
const AgainstCurrent op.Reason = "against_current"

// Costs are a model's prices for the nodes of one problem. They implement [op.Costs] and all
// its optional interfaces.
type Costs struct {
	model  *Model
	end    op.EndKind
	bound  binding
	places []place   // of each node
	held   []place   // where the stay at each site is priced: its own position, even if that is just ashore
	visits []float64 // of each site, or nil if all are free
	routes routes    // nil in open water

	// The kinds of leg that are cheaper than the general one.
	byLength bool // the cost is the distance
	byTime   bool // the cost follows from the distance and the change of depth

	byThrust bool // the current changes the power, and not the time

	// What is slow to work out is kept in memo, if that is not nil.
	memo      memo
	keys      []key // of each node
	salt      key   // of the conditions
	symmetric bool  // the distances are

	// If the current changes with time, model lacks that part, and varying has it.
	varying  *Model
	services []voyage.Service
}

// Bind prices the sites, start and end that a problem has now, which must be valid. Rewards and the
// budget may change afterwards; see [Costs.Prices]. Work done for a site is kept for later bindings that have it too.
func (m *Model) Bind(problem *op.Problem) *Costs {
	if m.Varies() {
		return m.bindVarying(problem)
	}
	v := m.conditions
	c := &Costs{model: m, end: problem.End.Kind, places: make([]place, len(problem.Sites)+2), symmetric: true}
	c.bound = m.bindingOf(problem)
	for node := range c.places {
		c.places[node] = m.place(problem.Position(node))
	}
	if c.held = c.places; m.router != nil {
		c.held = slices.Clone(c.places)
	}
	if v.timed() {
		c.visits = make([]float64, len(problem.Sites))
		for site := range c.visits {
			c.visits[site] = m.holdingCost(c.places[site], 0, problem.Sites[site].ServiceTime)
		}
	}
	c.byThrust = m.thrustVaries()
	c.byLength = !v.timed() && (m.keepsPace() || m.field == nil && v.Current.speed() < 0.999*v.Speed)
	c.byTime = m.keepsPace() && !c.byThrust && (m.router == nil || v.VerticalSpeed == 0)
	if m.router == nil && (c.byLength || c.byTime || m.field == nil && m.frame == nil) {
		return c
	}
	c.memo, c.keys = m.memoFor(len(c.places)), make([]key, len(c.places))
	c.salt = key{}.with(float64(len(v.Unit)), v.MovingCost(1, 2), v.Speed, v.VerticalSpeed, v.Current.East, v.Current.North)
	if v.OverGround {
		c.salt = c.salt.with(v.PropulsionPower)
	}
	if m.router != nil {
		c.routes = m.router.bind(problem, v.VisitRadius, c.places, c.keys)
		c.symmetric = c.routes.symmetric()
	}
	for node, p := range c.places {
		c.keys[node] = c.keys[node].with(p.ground.E, p.ground.N, p.z)
	}
	return c
}

func (p *prepared) memoFor(nodes int) memo {
	if kept := p.memo.Load(); kept != nil && len(*kept) >= memoSlots(nodes) {
		return *kept
	}
	grown := make(memo, memoSlots(nodes))
	p.memo.Store(&grown)
	return grown
}

// Leg implements [op.Costs].
func (c *Costs) Leg(from, to int) float64 {
	if c.byLength {
		return c.distance(from, to)
	}
	if c.byTime || c.memo == nil {
		return c.cost(from, to)
	}
	k := c.salt.leg(c.keys[from], c.keys[to])
	cost, known := c.memo.get(k)
	if !known {
		cost = c.cost(from, to)
		c.memo.put(k, cost)
	}
	return cost
}

func (c *Costs) cost(from, to int) float64 {
	distance := c.distance(from, to)
	if c.byThrust {
		return c.thrustCost(from, to, distance)
	}
	return c.model.conditions.MovingCost(distance, c.time(from, to, distance))
}

func (c *Costs) thrustCost(from, to int, distance float64) float64 {
	m := c.model
	switch {
	case math.IsInf(distance, 1):
		return distance
	case c.routes == nil:
		return m.thrustCost([]place{c.places[from], c.places[to]}, m.stillTime(distance, c.places[to].z-c.places[from].z))
	}
	corners := c.routes.corners(from, to, false)
	return m.thrustCost(corners, m.wayTime(corners, distance))
}

func (c *Costs) distance(from, to int) float64 {
	if c.routes == nil {
		return c.model.length(c.places[from], c.places[to])
	}
	if c.symmetric && c.keys[from].slot > c.keys[to].slot {
		from, to = to, from
	}
	k := key{}.leg(c.keys[from], c.keys[to])
	distance, known := c.memo.get(k)
	if !known {
		distance = c.routes.distance(from, to)
		c.memo.put(k, distance)
	}
	return distance
}

func (c *Costs) time(from, to int, distance float64) float64 {
	switch {
	case c.byTime || math.IsInf(distance, 1):
		return c.model.stillTime(distance, c.places[to].z-c.places[from].z)
	case c.routes == nil:
		return c.model.straightTime(c.places[from], c.places[to])
	case c.symmetric && c.model.keepsPace() && c.keys[from].slot > c.keys[to].slot:
		from, to = to, from // so that rounding is the same both ways
	}
	return c.model.wayTime(c.routes.corners(from, to, false), distance)
}

// Visit implements [op.Costs].
func (c *Costs) Visit(site int) float64 {
	if c.visits == nil {
		return 0
	}
	return c.visits[site]
}

// Symmetric implements [op.Symmetric].
func (c *Costs) Symmetric() bool {
	return c.symmetric && (c.byLength || c.model.keepsPace() && !c.byThrust)
}

func (c *Costs) sites() int { return len(c.places) - 2 }

// Embedding implements [op.Embedded]. It is nil with a chart or a graph.
func (c *Costs) Embedding() []op.Point {
	if c.routes != nil {
		return nil
	}
	points := make([]op.Point, c.sites())
	for site := range points {
		points[site] = c.Position(site)
	}
	return points
}

// Nearest implements [op.Neighbourly]. It takes the sites with the shortest ways, orders them
// by cost, and leaves out those that cannot be reached.
func (c *Costs) Nearest(dst []int, site, k int) []int {
	var sites []int
	if c.routes != nil {
		sites = c.routes.nearby(site, k, c.distance)
	} else {
		for other := range c.sites() {
			sites = append(sites, other)
		}
	}
	type neighbour struct {
		site int
		cost float64
	}
	near := make([]neighbour, 0, len(sites))
	for _, other := range sites {
		if cost := c.Leg(site, other); other != site && !math.IsInf(cost, 1) {
			near = append(near, neighbour{other, cost})
		}
	}
	slices.SortFunc(near, func(a, b neighbour) int { return cmp.Or(cmp.Compare(a.cost, b.cost), a.site-b.site) })
	near = slices.Compact(near)
	for _, n := range near[:min(k, len(near))] {
		dst = append(dst, n.site)
	}
	return dst
}

// Unreachable implements [op.Explainer]. It is empty for a site that has a way there and on to the end.
func (c *Costs) Unreachable(site int) op.Reason {
	start, end := c.sites(), c.sites()+1
	switch {
	case c.routes != nil && c.routes.onLand(site):
		return op.OnLand
	case math.IsInf(c.distance(start, site), 1), c.end != op.EndAnywhere && math.IsInf(c.distance(site, end), 1):
		return op.Unreachable
	}
	cost, seconds := c.Sail(start, site, 0)
	if c.varying != nil {
		seconds = max(seconds, c.services[site].Open) + c.services[site].Seconds
	}
	if c.end != op.EndAnywhere && !math.IsInf(cost, 1) {
		cost, _ = c.Sail(site, end, seconds)
	}
	if math.IsInf(cost, 1) {
		return AgainstCurrent
	}
	return ""
}

// Position is the point from which a node is served: its own, unless it is a site just ashore.
func (c *Costs) Position(node int) op.Point { return c.places[node].point() }
