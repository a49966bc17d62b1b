package chart

import (
	"math"
	"slices"

	"github.com/paulmach/orb"
	"github.com/paulmach/orb/clip"

	"github.com/orienteer/orienteer/planner/travel/internal/mesh"
)

// window brings rings and lines into the plane. It cuts those in degrees to the part of the
// globe round the origin, since the plane holds less than a hemisphere.
type window struct {
	place     func(orb.Point) mesh.Point
	tolerance float64
	degrees   bool
	bound     orb.Bound
	// joints has, for each parallel, the longitudes at which an edge of the water ends on it.
	joints  map[float64][]float64
	clipped bool // some shape went beyond the bound, so what lies there is not known
}

func newWindow(src *Source, tolerance float64) *window {
	w := &window{place: fromLocal(src.Frame), tolerance: tolerance, degrees: src.Origin != nil}
	if !w.degrees {
		return w
	}
	w.place = func(p orb.Point) mesh.Point { return toPlane(src.Frame, src.Frame.FromDegrees(p[1], p[0])) }
	lon, lat := math.Round(src.Origin[0]), math.Round(src.Origin[1])
	const north, east, polar = 35, 50, 70
	w.bound = orb.Bound{Min: orb.Point{lon - east, max(-90, lat-north)}, Max: orb.Point{lon + east, min(90, lat+north)}}
	if math.Abs(lat) >= polar {
		w.bound.Min[0], w.bound.Max[0] = lon-180, lon+180
	}
	w.joints = joints(slices.Concat(src.Regions...))
	return w
}

func joints(water orb.MultiPolygon) map[float64][]float64 {
	all := map[float64][]float64{}
	for _, ring := range slices.Concat(water...) {
		for i, p := range ring {
			if q := ring[(i+1)%len(ring)]; p[1] == q[1] {
				all[p[1]] = append(all[p[1]], p[0], q[0])
			}
		}
	}
	for lat, lons := range all {
		slices.Sort(lons)
		all[lat] = slices.Compact(lons)
	}
	return all
}

// join breaks the edges that run along a parallel at the joints on it. A parallel is a curve in
// the plane, and tiles of water that followed it by different chords would have land between them.
func (w *window) join(line []orb.Point) []orb.Point {
	joined := append(make([]orb.Point, 0, len(line)), line[0])
	for i, q := range line[1:] {
		if p := line[i]; p[1] == q[1] && math.Abs(p[0]-q[0]) <= 180 {
			lons := w.joints[p[1]]
			low, _ := slices.BinarySearch(lons, min(p[0], q[0]))
			high, _ := slices.BinarySearch(lons, max(p[0], q[0]))
			first := len(joined)
			for _, lon := range lons[low:high] {
				joined = append(joined, orb.Point{lon, p[1]})
			}
			if p[0] > q[0] {
				slices.Reverse(joined[first:])
			}
		}
		joined = append(joined, q)
	}
	return joined
}

func (w *window) follow(line []orb.Point) []mesh.Point { return follow(line, w.place, w.tolerance) }

// fence runs just within the window. It follows the curves loosely, to save thousands of corners.
func (w *window) fence() []mesh.Point {
	const inset, tolerance = 0.5, 2000 // degrees, and metres
	inner := w.bound.Pad(-inset)
	if w.bound.Right()-w.bound.Left() == 360 {
		lat := inner.Bottom()
		if w.bound.Bottom() == -90 {
			lat = inner.Top()
		}
		return follow([]orb.Point{{-180, lat}, {180, lat}}, w.place, tolerance)
	}
	return follow(inner.ToRing(), w.place, tolerance)
}

func (w *window) ring(ring orb.Ring) (pieces [][]mesh.Point) {
	if len(ring) == 0 {
		return nil
	}
	closed := append(slices.Clip(ring), ring[0])
	if !w.degrees {
		return [][]mesh.Point{w.follow(closed)}
	}
	closed = unwrap(w.join(closed))
	if first, last := closed[0], closed[len(closed)-1]; math.Abs(first[0]-last[0]) > 180 { // it goes round a pole
		pole := math.Copysign(90, first[1])
		closed = append(closed, orb.Point{last[0], pole}, orb.Point{first[0], pole}, first)
	}
	for _, turned := range w.turns(closed) {
		if piece := clip.Ring(w.bound, turned); len(piece) > 0 {
			pieces = append(pieces, w.follow(piece))
		}
	}
	return pieces
}

func (w *window) line(line orb.LineString) (pieces [][]mesh.Point) {
	if len(line) == 0 {
		return nil
	}
	if !w.degrees {
		return [][]mesh.Point{w.follow(line)}
	}
	for _, turned := range w.turns(unwrap(line)) {
		for _, piece := range clip.LineString(w.bound, turned) {
			pieces = append(pieces, w.follow(piece))
		}
	}
	return pieces
}

// turns gives copies of a line, moved by whole turns of the globe, that may meet the window.
func (w *window) turns(line []orb.Point) (copies [][]orb.Point) {
	bound := orb.LineString(line).Bound()
	whole := false
	for shift := -720.0; shift <= 720; shift += 360 {
		low, high := orb.Point{bound.Min[0] + shift, bound.Min[1]}, orb.Point{bound.Max[0] + shift, bound.Max[1]}
		if !w.bound.Intersects(orb.Bound{Min: low, Max: high}) {
			continue
		}
		whole = whole || w.bound.Contains(low) && w.bound.Contains(high)
		turned := slices.Clone(line)
		for i := range turned {
			turned[i][0] += shift
		}
		copies = append(copies, turned)
	}
	w.clipped = w.clipped || !whole
	return copies
}

// unwrap takes an edge that spans over 180° the short way, across the antimeridian. An edge
// from one side of the map right to the other, along a parallel, is meant as it stands,
// unless the ring only steps across there.
func unwrap(line []orb.Point) []orb.Point {
	out := slices.Clone(line)
	shift := 0.0
	for i := 1; i < len(line); i++ {
		step := line[i][0] - line[i-1][0]
		if math.Abs(step) > 180 && (math.Abs(step) < 360-1e-6 || !isMapSide(line, i)) {
			shift -= math.Copysign(360, step)
		}
		out[i][0] += shift
	}
	return out
}

// isMapSide says whether the edge that ends at i adjoins one that runs along the antimeridian.
func isMapSide(line []orb.Point, i int) bool {
	along := func(a, b orb.Point) bool { return math.Abs(a[0]-b[0]) < 1e-6 && a[1] != b[1] }
	return i >= 2 && along(line[i-2], line[i-1]) || i+1 < len(line) && along(line[i], line[i+1])
}
