// Package depths reads a grid of depths through GDAL, and outlines the water in it that is too shallow.
package depths

import (
	"fmt"
	"image"
	"math"

	"github.com/paulmach/orb"

	"github.com/orienteer/orienteer/internal/formats/crs"
	"github.com/orienteer/orienteer/internal/geo"
	"github.com/orienteer/orienteer/planner/op"
	"github.com/orienteer/orienteer/planner/travel"
)

// Grid is depths on a lattice, which may be projected and turned.
type Grid struct {
	layout
	Metres []float32 // down from the surface, row by row; NaN where it is not known

	IsCut bool // to the survey's area
	// UpAssumed says that the file has numbers of both signs, and does not say which are under water.
	UpAssumed       bool
	Notes, Warnings []string
}

// layout is where the cells of a grid lie.
type layout struct {
	System        crs.System
	Width, Height int
	origin        orb.Point // the outer corner of the first cell
	across, down  orb.Point // from one column to the next, and one row
}

// corner is where a corner of the lattice lies, in the grid's system.
func (l layout) corner(column, row int) orb.Point {
	c, r := float64(column), float64(row)
	return orb.Point{l.origin[0] + c*l.across[0] + r*l.down[0], l.origin[1] + c*l.across[1] + r*l.down[1]}
}

func (l layout) determinant() float64 { return l.across[0]*l.down[1] - l.across[1]*l.down[0] }

// cell undoes corner, with fractions.
func (l layout) cell(p orb.Point) orb.Point {
	x, y := p[0]-l.origin[0], p[1]-l.origin[1]
	return orb.Point{(x*l.down[1] - y*l.down[0]) / l.determinant(), (y*l.across[0] - x*l.across[1]) / l.determinant()}
}

// fromWGS84 converts in place. Longitudes are moved by the whole turn that brings the first of a run nearest to the grid.
func (l layout) fromWGS84(points []orb.Point, run int) error {
	if err := l.System.FromWGS84(points); err != nil || l.System.Kind != crs.Geographic {
		return err
	}
	middle, turn := l.corner(l.Width/2, l.Height/2).Lon(), 0.0
	for i := range points {
		if i%run == 0 {
			turn = 360 * math.Round((middle-points[i][0])/360)
		}
		points[i][0] += turn
	}
	return nil
}

// window is the cells that cover an area.
func (l layout) window(area geo.Area) (image.Rectangle, error) {
	if l.System.Kind == crs.Local {
		return image.Rect(0, 0, l.Width, l.Height), nil
	}
	outline := append(orb.Ring{area.Center()}, area.Outline(32)...)
	if err := l.fromWGS84(outline, len(outline)); err != nil {
		return image.Rectangle{}, err
	}
	var window image.Rectangle
	for _, p := range outline {
		if cell := l.cell(p); !crs.IsNowhere(cell) {
			x, y := int(min(max(cell[0], -2), float64(l.Width+1))), int(min(max(cell[1], -2), float64(l.Height+1)))
			window = window.Union(image.Rect(x-1, y-1, x+2, y+2))
		}
	}
	if window = window.Intersect(image.Rect(0, 0, l.Width, l.Height)); window.Dx() < 2 && l.Width > 1 || window.Dy() < 2 && l.Height > 1 || window.Empty() {
		return window, fmt.Errorf("none of it lies in the survey's area, %v", area)
	}
	return window, nil
}

func (l layout) cut(window image.Rectangle) layout {
	l.origin, l.Width, l.Height = l.corner(window.Min.X, window.Min.Y), window.Dx(), window.Dy()
	return l
}

// CellSize is about the longer side of a cell, in metres.
func (l layout) CellSize() float64 {
	const metresPerDegree = 111e3
	unit := map[crs.Kind]float64{crs.Geographic: metresPerDegree, crs.Projected: l.System.Unit, crs.Local: 1}[l.System.Kind]
	return unit * max(math.Hypot(l.across[0], l.across[1]), math.Hypot(l.down[0], l.down[1]))
}

// At gives the depth under each of some points of the local frame, or NaN. The datum may be nil for a grid in local metres.
func (g *Grid) At(points []op.Point, datum *travel.Datum) ([]float64, error) {
	at := make([]orb.Point, len(points))
	for i, p := range points {
		if at[i] = (orb.Point{p.X, p.Y}); g.System.Kind != crs.Local {
			place := datum.ToGeo(p)
			at[i] = orb.Point{place.Lon, place.Lat}
		}
	}
	if err := g.fromWGS84(at, 1); err != nil {
		return nil, err
	}
	found := make([]float64, len(at))
	for i, p := range at {
		found[i] = math.NaN()
		if cell := g.cell(p); cell[0] >= 0 && cell[1] >= 0 && cell[0] < float64(g.Width) && cell[1] < float64(g.Height) {
			found[i] = float64(g.Metres[int(cell[1])*g.Width+int(cell[0])])
		}
	}
	return found, nil
}
