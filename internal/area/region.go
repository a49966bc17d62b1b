package area

import (
	"errors"
	"fmt"
	"math"
	"slices"

	"github.com/paulmach/orb"

	"github.com/orienteer/orienteer/internal/formats/charts"
	"github.com/orienteer/orienteer/internal/formats/crs"
	"github.com/orienteer/orienteer/internal/geo"
	"github.com/orienteer/orienteer/planner/op"
	"github.com/orienteer/orienteer/planner/travel"
)

// region is an area in metres.
type region struct {
	in, out orb.MultiPolygon
	centre  *travel.Datum // the origin of those, if the area is on the globe
}

// newRegion takes a file that does not say what it is in for degrees, if in metres it would be smaller than the spacing.
func newRegion(shapes *charts.Shapes, spacing float64) (r region, err error) {
	r = region{in: slices.Concat(shapes.Areas, orb.MultiPolygon(shapes.KeepIn)), out: shapes.KeepOut}
	if len(r.in) == 0 {
		return r, errors.New("it has no polygon")
	}
	box := r.in.Bound()
	width, height := box.Right()-box.Left(), box.Top()-box.Bottom()
	small := max(width, height) < spacing || height < min(1, spacing) // One that crosses the antimeridian is wide.
	switch unstated := shapes.System.Kind == crs.Unstated; {
	case shapes.System.Kind == crs.Geographic || unstated && shapes.FitsDegrees() && (small || shapes.LooksLikeDegrees() && spacing >= 1):
		return r, r.project()
	case unstated && !(orb.Bound{}).Pad(crs.FarthestLocal).Intersects(box):
		return r, fmt.Errorf("%.10g,%.10g looks like a position on a map grid; %s", box.Left(), box.Bottom(), crs.Advice)
	}
	return r, nil
}

// project brings a region from degrees into metres from its middle.
func (r *region) project() (err error) {
	var places []travel.LatLon
	for _, ring := range slices.Concat(r.in...) {
		for _, p := range ring {
			place := travel.LatLon{Lat: p.Lat(), Lon: math.Remainder(p.Lon(), 360)}
			if err := place.Validate(); err != nil {
				return fmt.Errorf("%w (GeoJSON and KML put longitude first)", err)
			}
			places = append(places, place)
		}
	}
	middle := geo.Around(places...).Center()
	r.centre = &travel.Datum{Lat: middle.Lat(), Lon: math.Remainder(middle.Lon(), 360)}
	for _, polygon := range slices.Concat(r.in, r.out) {
		for i := 0; i < len(polygon) && err == nil; i++ {
			polygon[i], err = r.projectRing(polygon[i])
		}
	}
	return err
}

// projectRing keeps edges straight in degrees, as GeoJSON has them.
func (r *region) projectRing(ring orb.Ring) (projected orb.Ring, _ error) {
	const step, mostSteps = 0.02, 64 // degrees, and to an edge
	geo.Unwrap(ring)
	for i, from := range ring {
		to := ring[min(i+1, len(ring)-1)]
		steps := min(max(1, math.Ceil(math.Hypot(to[0]-from[0], to[1]-from[1])/step)), mostSteps)
		for k := 0.0; k < steps; k++ {
			at, err := r.centre.ToLocal(travel.LatLon{Lat: from[1] + (to[1]-from[1])*k/steps, Lon: math.Remainder(from[0]+(to[0]-from[0])*k/steps, 360)})
			if err != nil {
				return nil, err
			}
			projected = append(projected, orb.Point{at.X, at.Y})
		}
	}
	return projected, nil
}

// grid has a site in the middle of each square that lies in the region. The squares are centred on its box, and named by row and column from the south-west.
func (r *region) grid(spacing float64, most int) (laid []op.Site, _ error) {
	const sparsest = 100 // squares of the box for each site
	box := r.in.Bound()
	count := func(axis int) float64 { return max(1, math.Round((box.Max[axis]-box.Min[axis])/spacing)) }
	tooMany := fmt.Errorf("at a spacing of %g m, its %.0f by %.0f m have more than max_sites, %d", spacing, box.Right()-box.Left(), box.Top()-box.Bottom(), most)
	if !(count(0)*count(1) <= sparsest*float64(most)) {
		return nil, tooMany
	}
	c := canvas{spacing: spacing, columns: int(count(0)), rows: int(count(1))}
	c.first = orb.Point{box.Center()[0] - spacing*(count(0)-1)/2, box.Center()[1] - spacing*(count(1)-1)/2}
	c.inside = make([]bool, c.columns*c.rows)
	c.fill(r.in, true)
	c.fill(r.out, false)
	for i, inside := range c.inside {
		if row, column := i/c.columns, i%c.columns; inside {
			at := op.Point{X: c.first[0] + spacing*float64(column), Y: c.first[1] + spacing*float64(row)}
			if laid = append(laid, op.Site{ID: fmt.Sprintf("r%dc%d", row+1, column+1), Position: at, Reward: 1}); len(laid) > most {
				return nil, tooMany
			}
		}
	}
	if len(laid) == 0 {
		return nil, fmt.Errorf("at a spacing of %g m, no site falls in it", spacing)
	}
	return laid, nil
}

// canvas is the points of a grid.
type canvas struct {
	first         orb.Point
	spacing       float64
	columns, rows int
	inside        []bool
}

// next is the first of so many lines that is not before a coordinate.
func (c *canvas) next(v float64, axis, lines int) int {
	return int(min(max(0, math.Ceil((v-c.first[axis])/c.spacing)), float64(lines)))
}

// fill marks the points within each polygon, row by row, so that a long coast costs no more than its edges.
func (c *canvas) fill(polygons orb.MultiPolygon, inside bool) {
	for _, polygon := range polygons {
		for row, crossings := range c.crossings(polygon) {
			slices.Sort(crossings)
			for span := range slices.Chunk(crossings, 2) {
				for column := c.next(span[0], 0, c.columns); column < c.next(span[len(span)-1], 0, c.columns); column++ {
					c.inside[row*c.columns+column] = inside
				}
			}
		}
	}
}

func (c *canvas) crossings(polygon orb.Polygon) map[int][]float64 {
	byRow := map[int][]float64{}
	for _, ring := range polygon {
		for i, a := range ring {
			b := ring[(i+1)%len(ring)]
			for row := c.next(min(a[1], b[1]), 1, c.rows); row < c.next(max(a[1], b[1]), 1, c.rows); row++ {
				byRow[row] = append(byRow[row], a[0]+(b[0]-a[0])*(c.first[1]+c.spacing*float64(row)-a[1])/(b[1]-a[1]))
			}
		}
	}
	return byRow
}
