package geo

import (
	"fmt"
	"math"

	"github.com/paulmach/orb"

	"github.com/orienteer/orienteer/planner/travel"
)

// metresPerDegree is the least length of a degree of latitude, so that a margin is never too small.
const metresPerDegree = 110_574

// Area is a box of longitude and latitude. Its west side is within ±180, and its east side may be past 180.
type Area struct{ orb.Bound }

// Box is the area from a south-west corner eastwards to a north-east one.
func Box(southWest, northEast travel.LatLon) Area {
	west, width := math.Remainder(southWest.Lon, 360), northEast.Lon-southWest.Lon
	if width < 0 {
		width += 360
	}
	return Area{orb.Bound{Min: orb.Point{west, southWest.Lat}, Max: orb.Point{west + min(width, 360), northEast.Lat}}}
}

// Around is the area that holds some places, of which there must be one, all within half the globe of the first.
func Around(places ...travel.LatLon) Area {
	first := orb.Point{places[0].Lon, places[0].Lat}
	bound := first.Bound()
	for _, p := range places {
		bound = bound.Extend(orb.Point{first.Lon() + math.Remainder(p.Lon-first.Lon(), 360), p.Lat})
	}
	return Box(travel.LatLon{Lat: bound.Bottom(), Lon: bound.Left()}, travel.LatLon{Lat: bound.Top(), Lon: bound.Right()})
}

func (a Area) squeeze() float64 {
	return max(1e-3, math.Cos(max(-a.Bottom(), a.Top())*math.Pi/180))
}

// Size is about the length of the longer side, in metres.
func (a Area) Size() float64 {
	return metresPerDegree * max(a.Top()-a.Bottom(), (a.Right()-a.Left())*math.Cos(a.Center().Lat()*math.Pi/180))
}

// Grown is the area with at least so many metres more on each side.
func (a Area) Grown(metres float64) Area {
	north := metres / metresPerDegree
	a.Min[1], a.Max[1] = max(-90, a.Bottom()-north), min(90, a.Top()+north)
	east := min(north/a.squeeze(), 180-(a.Right()-a.Left())/2)
	return Box(travel.LatLon{Lat: a.Bottom(), Lon: a.Left() - east}, travel.LatLon{Lat: a.Top(), Lon: a.Right() + east})
}

// WithDetours is the area of a survey's sites, and room to go round land: half its size on each side, and 2 km at least.
func (a Area) WithDetours() Area { return a.Grown(max(2000, a.Size()/2)) }

// Turns lists the whole turns of the globe, in degrees, by which a bound can be moved to meet the area.
func (a Area) Turns(b orb.Bound) (turns []float64) {
	for _, turn := range []float64{-360, 0, 360} {
		if a.Intersects(orb.Bound{Min: orb.Point{b.Left() + turn, b.Bottom()}, Max: orb.Point{b.Right() + turn, b.Top()}}) {
			turns = append(turns, turn)
		}
	}
	return turns
}

// Holds says whether a place is in the area.
func (a Area) Holds(p travel.LatLon) bool { return len(a.Turns(orb.Point{p.Lon, p.Lat}.Bound())) > 0 }

// Outline goes round the area in so many steps a side, so that it keeps its shape in another projection.
func (a Area) Outline(steps int) orb.Ring {
	corners := a.ToRing()
	var ring orb.Ring
	for side := range 4 {
		from, to := corners[side], corners[side+1]
		for step := range steps {
			t := float64(step) / float64(steps)
			ring = append(ring, orb.Point{from[0] + t*(to[0]-from[0]), from[1] + t*(to[1]-from[1])})
		}
	}
	return append(ring, ring[0])
}

// String gives "south,west,north,east".
func (a Area) String() string {
	return fmt.Sprintf("%.5f,%.5f,%.5f,%.5f", a.Bottom(), a.Left(), a.Top(), math.Remainder(a.Right(), 360))
}

// Unwrap moves points by whole turns, in place, so that a line crosses the antimeridian the short way.
// An edge from one side of the map right to the other is meant as it stands.
func Unwrap(line []orb.Point) {
	shift := 0.0
	for i := 1; i < len(line); i++ {
		if step := line[i][0] + shift - line[i-1][0]; math.Abs(step) > 180 && math.Abs(step) < 360-1e-6 {
			shift -= math.Copysign(360, step)
		}
		line[i][0] += shift
	}
}
