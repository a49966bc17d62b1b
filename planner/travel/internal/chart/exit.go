package chart

import (
	"math"
	"slices"

	"github.com/orienteer/orienteer/planner/travel/internal/globe"
	"github.com/orienteer/orienteer/planner/travel/internal/mesh"
	"github.com/orienteer/orienteer/planner/travel/internal/queue"
)

// Vehicle is the access point of a vehicle, which is led out by the shortest way if it is on land or inside
// the clearance. The nearest water may be a puddle, so it goes to the region that preferred gives
// if that is not much further.
func (c *Chart) Vehicle(v globe.Vec, preferred func() int32) AccessPoint {
	b := c.waterAt(v)
	if b.spot.Region != Nowhere {
		return AccessPoint{water: b}
	}
	afloat := c.shore.Locate(b.spot.Point).Region != mesh.Land
	exit := func(region int32, limit float64) AccessPoint {
		e := escape{chart: c, region: region, best: limit}
		if afloat {
			return e.byWater(v, b.spot)
		}
		return e.overLand(v, b.spot)
	}
	nearest := exit(Nowhere, math.Inf(1))
	if region := preferred(); nearest.water != nil && region != Nowhere && region != nearest.Region() {
		const detour = 3
		limit := detour * (nearest.leadLength + c.clearance + c.margin)
		if accessPoint := exit(region, limit); accessPoint.water != nil {
			return accessPoint
		}
	}
	return nearest
}

// escape is a search for the nearest navigable water.
type escape struct {
	chart  *Chart
	region int32   // to be reached, or Nowhere for any
	best   float64 // the length to beat, in the plane
}

func (e *escape) accepts(s mesh.Spot) bool { return e.region == Nowhere || s.Region == e.region }

func (e *escape) overLand(v globe.Vec, from mesh.Spot) AccessPoint {
	for landing := range e.chart.navigable.Landings(from, e.best, e.chart.inset()) {
		if e.accepts(landing) {
			return e.chart.ledAccess([]globe.Vec{v}, landing)
		}
	}
	return AccessPoint{}
}

// These bound the search for a way out of a creek that the clearance has closed. Once it has met
// a few corners it looks only close by, since such a shore has corners near the exit too.
const (
	farSightedCorners = 16
	maxEscapeCorners  = 1000
)

// byWater is Dijkstra's search over the corners of the shore itself.
func (e *escape) byWater(v globe.Vec, from mesh.Spot) (accessPoint AccessPoint) {
	type step struct {
		at             mesh.Point
		corner, before int32
	}
	c := e.chart
	steps, settled := []step{{from.Point, -1, -1}}, map[int32]bool{}
	var open queue.Min
	for open.Push(0, 0); len(open) > 0 && len(settled) < maxEscapeCorners; {
		i, length := open.Pop()
		s := steps[i]
		if length >= e.best || settled[s.corner] {
			continue
		}
		settled[s.corner] = true
		limit := e.best - length
		if len(settled) > farSightedCorners {
			limit = min(limit, 4*(c.clearance+c.margin))
		}
		if landing, found := e.inView(s.at, limit); found {
			var lead []globe.Vec
			for j := i; j > 0; j = steps[j].before {
				lead = append(lead, c.lift(steps[j].at))
			}
			lead = append(lead, v)
			slices.Reverse(lead)
			e.best, accessPoint = length+s.at.Distance(landing.Point), c.ledAccess(lead, landing)
		}
		for _, corner := range e.cornersFrom(s.at, s.corner) {
			at := c.inshoreCorners.At(corner)
			open.Push(int32(len(steps)), length+s.at.Distance(at))
			steps = append(steps, step{at, corner, i})
		}
	}
	return accessPoint
}

// inView is the nearest landing within a limit that can be steered at. It gives up when many
// nearer ones are hidden, since the search will look again from the corners on the way.
func (e *escape) inView(p mesh.Point, limit float64) (mesh.Spot, bool) {
	c := e.chart
	const maxLandings = 200
	eye, tried := c.shore.Locate(p), 0
	for landing := range c.navigable.Landings(c.navigable.Locate(p), limit, c.inset()) {
		if e.accepts(landing) && c.shore.Sees(eye, landing.Point) {
			return landing, true
		}
		if tried++; tried == maxLandings {
			break
		}
	}
	return mesh.Spot{}, false
}

func (e *escape) cornersFrom(p mesh.Point, corner int32) []int32 {
	c := e.chart
	if corner >= 0 {
		return c.inshoreCorners.FromCorner(nil, corner)
	}
	spot := c.inshore.Locate(p)
	if spot.Region != mesh.Land {
		return c.inshoreCorners.FromSpot(nil, spot)
	}
	eye := c.shore.Locate(p)
	for landing := range c.inshore.Landings(spot, 4*c.margin, c.inset()) { // p is within the margin
		if c.shore.Sees(eye, landing.Point) {
			return c.inshoreCorners.FromSpot(nil, landing)
		}
	}
	return nil
}
