package gazebo

import (
	"cmp"
	"slices"

	"github.com/paulmach/orb"
	"github.com/paulmach/orb/clip"
	"github.com/paulmach/orb/planar"

	"github.com/orienteer/orienteer/internal/formats/charts"
	"github.com/orienteer/orienteer/internal/formats/crs"
	"github.com/orienteer/orienteer/planner/op"
	"github.com/orienteer/orienteer/planner/travel"
)

// land is a chart with water beyond it.
type land struct {
	rings []orb.Ring // closed, with the land on their left
	lines orb.MultiLineString
}

// newLand gives land that has no end a far shore, beyond an area.
func newLand(chart travel.Outline, area orb.Bound) (l land) {
	for _, shore := range chart.Shores {
		ring := orb.Ring(line(shore))
		if ring[0] != ring[len(ring)-1] {
			ring = append(ring, ring[0])
		}
		l.rings, area = append(l.rings, ring), area.Union(ring.Bound())
	}
	if chart.LandBeyond {
		l.rings = append(l.rings, area.Pad(1).ToRing())
	}
	for _, points := range chart.Lines {
		l.lines = append(l.lines, line(points))
	}
	return l
}

func line(points []op.Point) orb.LineString {
	out := make(orb.LineString, len(points))
	for i, p := range points {
		out[i] = flat(p)
	}
	return out
}

// polygons gives each lake to the smallest island round it.
func (l land) polygons() (all orb.MultiPolygon) {
	var lakes []orb.Ring
	for _, ring := range l.rings {
		if ring.Orientation() == orb.CW {
			lakes = append(lakes, ring)
		} else {
			all = append(all, orb.Polygon{ring})
		}
	}
	slices.SortStableFunc(all, func(a, b orb.Polygon) int { return cmp.Compare(planar.Area(a), planar.Area(b)) })
	for _, lake := range lakes {
		bound := lake.Bound()
		if i := slices.IndexFunc(all, func(p orb.Polygon) bool {
			return planar.RingContains(p[0], lake[0]) && p[0].Bound().Union(bound).Equal(p[0].Bound())
		}); i >= 0 {
			all[i] = append(all[i], lake)
		}
	}
	return all
}

// geoJSON is the planner's chart. It is never cut, lest a route pass round the cut.
func (l land) geoJSON() ([]byte, error) {
	shapes := charts.Shapes{System: crs.LocalMetres, Areas: l.polygons(), Lines: l.lines}
	return shapes.GeoJSON(nil)
}

// meshes are the top of the land within an area, to be seen, and a wall along each shore, to be run into.
func (l land) meshes(area orb.Bound, markSize float64) (top, shore mesh) {
	const wallHeight = 2
	height := markSize / 10
	var rings []orb.Ring
	lines := clip.MultiLineString(area, l.lines.Clone())
	edges := slices.Clone(lines)
	for _, ring := range l.rings {
		if cut := clip.Ring(area, ring.Clone()); len(cut) > 2 {
			rings = append(rings, cut)
		}
		edges = append(edges, clip.LineString(area, orb.LineString(ring).Clone())...)
		if b := ring.Bound(); area.Contains(b.Min) && planar.Distance(b.Min, b.Max) < markSize/4 {
			top.disc(b.Center(), markSize/4, height) // a rock
		}
	}
	top.fill(rings, height)
	for _, one := range lines {
		top.ribbon(one, markSize/4, height)
	}
	for _, edge := range edges {
		for i, b := range edge[1:] {
			if a := edge[i]; a != b {
				shore.quad(at(a, -wallHeight), at(b, -wallHeight), at(b, wallHeight), at(a, wallHeight))
			}
		}
	}
	return top, shore
}
