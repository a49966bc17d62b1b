package chart

import (
	"math"
	"slices"
	"sync"

	"github.com/orienteer/orienteer/planner/travel/internal/globe"
	"github.com/orienteer/orienteer/planner/travel/internal/mesh"
)

// AccessPoint is where ways begin and end. The zero value has no way to anywhere.
type AccessPoint struct {
	water *waterPoint
	// lead runs from the access point to its water point, without that. It is empty if the access point is in navigable water.
	lead       []globe.Vec
	leadLength float64
}

// waterPoint is a point of navigable water.
type waterPoint struct {
	spot     mesh.Spot
	ground   globe.Vec
	once     sync.Once
	approach approach
}

// waterPoints keeps the water points of sites, whose approaches are most of the work of binding a problem.
type waterPoints struct {
	sync.RWMutex
	at      map[[2]float64]*waterPoint // by east and north
	longest int                        // of the lists of sites
}

// Nowhere is the region of an access point with no way to anywhere.
const Nowhere = mesh.Land

// Region numbers the body of navigable water on which the access point lies.
func (p AccessPoint) Region() int32 {
	if p.water == nil {
		return Nowhere
	}
	return p.water.spot.Region
}

// Ground is where an access point lies that has a region.
func (p AccessPoint) Ground() globe.Vec {
	if len(p.lead) > 0 {
		return p.lead[0]
	}
	return p.water.ground
}

// Water is where the ways of an access point that has a region meet navigable water.
func (p AccessPoint) Water() globe.Vec { return p.water.ground }

// waterAt may be on land.
func (c *Chart) waterAt(v globe.Vec) *waterPoint {
	c.kept.RLock()
	b := c.kept.at[[2]float64{v.E, v.N}]
	c.kept.RUnlock()
	if b == nil {
		b = &waterPoint{spot: c.navigable.Locate(toPlane(c.frame, v)), ground: v}
	}
	return b
}

func (c *Chart) approach(b *waterPoint) *approach {
	b.once.Do(func() { b.approach = c.roads.approach(b.spot, b.ground) })
	return &b.approach
}

// Region is the region at a point, or Nowhere if it is not in navigable water.
func (c *Chart) Region(v globe.Vec) int32 { return c.waterAt(v).spot.Region }

// Sites gives access points in one region for sites, each at the site or at the nearest water within a
// radius. The work is kept for the next call with any of the same sites.
func (c *Chart) Sites(sites []globe.Vec, region int32, radius float64) []AccessPoint {
	access := make([]AccessPoint, len(sites))
	if region == Nowhere {
		return access
	}
	inParallel(len(sites), func(i int) {
		if access[i] = c.site(sites[i], region, radius); access[i].water != nil {
			c.approach(access[i].water)
		}
	})
	c.kept.Lock()
	defer c.kept.Unlock()
	c.kept.longest = max(c.kept.longest, len(sites))
	if c.kept.at == nil || len(c.kept.at) > 2*c.kept.longest+4096 {
		c.kept.at = make(map[[2]float64]*waterPoint, len(sites))
	}
	for _, p := range access {
		if p.water != nil {
			c.kept.at[[2]float64{p.water.ground.E, p.water.ground.N}] = p.water
		}
	}
	return access
}

func (c *Chart) site(v globe.Vec, region int32, radius float64) AccessPoint {
	b := c.waterAt(v)
	if b.spot.Region == region {
		return AccessPoint{water: b}
	}
	// A site that only our own rounding of the clearance shuts out is sailed to all the same.
	overshoot := 2 * (c.slack + c.tolerance())
	for landing := range c.navigable.Landings(b.spot, max(radius, overshoot), c.inset()) {
		if landing.Region != region {
			continue
		}
		if landing.Distance(b.spot.Point) <= radius {
			return c.ledAccess(nil, landing)
		}
		site, room := c.shore.Locate(b.spot.Point), max(c.clearance-2*mesh.Step, c.inset())
		if c.shore.Roomy(site, site.Point, room) && c.shore.Sees(site, landing.Point) {
			return c.ledAccess([]globe.Vec{v}, landing)
		}
		break
	}
	return AccessPoint{}
}

func (c *Chart) inset() float64 { return c.margin / 8 }

func (c *Chart) ledAccess(lead []globe.Vec, landing mesh.Spot) AccessPoint {
	v := c.lift(landing.Point)
	p := AccessPoint{water: c.waterAt(c.frame.Ground(v.E, v.N)), lead: lead}
	at := p.water.ground
	for _, v := range slices.Backward(lead) {
		p.leadLength += c.frame.Distance(v, at)
		at = v
	}
	return p
}

// Distance is the length of the shortest way, or +Inf. It is the same in both directions.
func (c *Chart) Distance(from, to AccessPoint) float64 {
	switch {
	case from.Region() == Nowhere || from.Region() != to.Region():
		return math.Inf(1)
	case from.Ground() == to.Ground():
		return 0
	case c.inSight(from.water, to.water):
		return c.frame.Distance(from.water.ground, to.water.ground) + (from.leadLength + to.leadLength)
	}
	return c.approach(from.water).distance(c.approach(to.water)) + (from.leadLength + to.leadLength)
}

// inSight always looks from the same end, since a line that grazes a corner may pass one way only.
func (c *Chart) inSight(a, b *waterPoint) bool {
	if a.spot.X > b.spot.X || a.spot.X == b.spot.X && a.spot.Y > b.spot.Y {
		a, b = b, a
	}
	return c.navigable.Sees(a.spot, b.spot.Point)
}

// Corners is the shortest way, with both its ends, between access points a finite distance apart.
func (c *Chart) Corners(from, to AccessPoint) []globe.Vec {
	if from.Ground() == to.Ground() {
		return []globe.Vec{from.Ground(), to.Ground()}
	}
	way := append(append(make([]globe.Vec, 0, 16), from.lead...), from.water.ground)
	if !c.inSight(from.water, to.water) {
		way = c.roads.between(way, c.approach(from.water), c.approach(to.water))
	}
	way = append(way, to.water.ground)
	for _, v := range slices.Backward(to.lead) {
		way = append(way, v)
	}
	return way
}

// Finish makes a way fit to steer by. It drops corners that are too close to its ends to aim at,
// and adds points until it is safe whether its pieces are taken as straight in degrees, in
// local metres or on the ellipsoid.
func (c *Chart) Finish(corners []globe.Vec) []globe.Vec {
	first, last := corners[0], corners[len(corners)-1]
	way := []globe.Vec{first}
	for _, v := range corners[1 : len(corners)-1] {
		if min(c.frame.Distance(first, v), c.frame.Distance(v, last)) > c.margin/4 {
			way = c.divide(way, v)
		}
	}
	return c.divide(way, last)
}

func (c *Chart) divide(way []globe.Vec, to globe.Vec) []globe.Vec {
	from := way[len(way)-1]
	if bow := c.frame.Bow(from, to); bow > c.slack/2 {
		p, q := toPlane(c.frame, from), toPlane(c.frame, to)
		scale := max(c.frame.Scale(p.X, p.Y), c.frame.Scale(q.X, q.Y))
		if !c.shore.Roomy(c.shore.Locate(p), q, (bow+c.clearance+c.slack/2)*scale) {
			return c.divide(c.divide(way, c.frame.Between(from, to, 0.5)), to)
		}
	}
	return append(way, to)
}
