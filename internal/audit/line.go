package audit

import (
	"cmp"
	"math"
	"slices"
	"strconv"

	"github.com/paulmach/orb"
	"github.com/paulmach/orb/quadtree"
	"gonum.org/v1/gonum/spatial/r3"

	"github.com/orienteer/orienteer/planner/op"
	"github.com/orienteer/orienteer/planner/travel"
)

// Positions that have been through a file are rounded. These keep that from breaking a route.
const (
	samePlace     = 0.02 // metres; MAVLink resolves about half of this
	roundingSlack = 1e-6 // of the budget
)

// Line scores waypoints that are steered at one after another, in straight lines.
// The problem's start and end are added if the line does not begin and finish there.
//
// A site is visited if the line comes within the model's visit radius. One that takes time, or has yet
// to open, needs a waypoint that near, since the vehicle must stop.
func Line(problem *op.Problem, model *travel.Model, waypoints []op.Point) Report {
	t := newTally(problem)
	index := newSiteIndex(problem.Sites, model.Conditions().VisitRadius+samePlace)
	points, names := withEnds(problem, waypoints)
	for i := 1; i < len(points); i++ {
		a, b := points[i-1], points[i]
		left, way := t.Seconds, model.Later(min(t.Seconds, math.MaxFloat32)).Straight(a, b)
		t.Seconds += way.Time
		leg := Leg{Points: []op.Point{a, b}, Cost: way.Cost, OnLand: a != b && model.Crosses(a, b)}
		nearest := index.radius
		for _, site := range index.along(a, b) {
			s := problem.Sites[site]
			distance := s.Position.Distance(b)
			if distance <= index.radius {
				leg.Cost += t.stop(site, roundingSlack)
			} else {
				t.pass(site, left+way.Time*min(1, a.Distance(s.Position)/max(a.Distance(b), samePlace)))
			}
			if distance <= nearest && names[i] != "end" {
				nearest, names[i] = distance, s.ID
			}
		}
		leg.From, leg.To = names[i-1], names[i]
		t.add(leg, roundingSlack)
	}
	return t.finish(roundingSlack)
}

func withEnds(problem *op.Problem, waypoints []op.Point) (points []op.Point, names []string) {
	points, names = []op.Point{problem.Start}, []string{"start"}
	for i, p := range waypoints {
		if i > 0 || p.Distance(problem.Start) > samePlace {
			points, names = append(points, p), append(names, "waypoint "+strconv.Itoa(len(points)))
		}
	}
	if problem.End.Kind == op.EndAnywhere {
		return points, names
	}
	end, last := problem.Position(problem.EndNode()), len(points)-1
	if last > 0 && points[last].Distance(end) <= samePlace {
		points, names = points[:last], names[:last]
	}
	return append(points, end), append(names, "end")
}

type siteIndex struct {
	sites  []op.Site
	tree   *quadtree.Quadtree
	radius float64
}

type indexedSite struct {
	at    orb.Point
	index int
}

func (s indexedSite) Point() orb.Point { return s.at }

func flat(p op.Point) orb.Point { return orb.Point{p.X, p.Y} }

func newSiteIndex(sites []op.Site, radius float64) siteIndex {
	points := make(orb.MultiPoint, len(sites))
	for i, site := range sites {
		points[i] = flat(site.Position)
	}
	tree := quadtree.New(points.Bound())
	for i, p := range points {
		_ = tree.Add(indexedSite{p, i}) // it fails only outside the bound
	}
	return siteIndex{sites, tree, radius}
}

// along lists the sites within the radius of a segment, in the order in which it passes them.
func (x siteIndex) along(a, b op.Point) []int {
	heading := r3.Sub(r3.Vec(b), r3.Vec(a))
	progress := func(site int) float64 { return r3.Dot(r3.Sub(r3.Vec(x.sites[site].Position), r3.Vec(a)), heading) }
	var near []int
	for _, found := range x.tree.InBound(nil, flat(a).Bound().Extend(flat(b)).Pad(x.radius)) {
		site, closest := found.(indexedSite).index, r3.Vec(a)
		if a != b {
			closest = r3.Add(closest, r3.Scale(max(0, min(1, progress(site)/r3.Norm2(heading))), heading))
		}
		if x.sites[site].Position.Distance(op.Point(closest)) <= x.radius {
			near = append(near, site)
		}
	}
	slices.SortFunc(near, func(s, t int) int { return cmp.Or(cmp.Compare(progress(s), progress(t)), s-t) })
	return near
}
