// Package raster reads a grid of values through GDAL, and finds those under points.
package raster

import (
	"errors"
	"fmt"
	"image"
	"math"

	"github.com/paulmach/orb"

	"github.com/orienteer/orienteer/internal/formats/crs"
	"github.com/orienteer/orienteer/internal/geo"
	"github.com/orienteer/orienteer/planner/op"
	"github.com/orienteer/orienteer/planner/travel"
)

// Grid is values on a lattice, which may be projected and turned.
type Grid struct {
	Layout
	Values []float32 // row by row; NaN where there is none

	IsCut    bool // to the survey's area
	Warnings []string
}

// Layout is where the cells of a grid lie.
type Layout struct {
	System        crs.System
	Width, Height int
	Origin        orb.Point // the outer corner of the first cell
	Across, Down  orb.Point // from one column to the next, and one row
}

// Corner is where a corner of the lattice lies, in the grid's system.
func (l Layout) Corner(column, row int) orb.Point {
	c, r := float64(column), float64(row)
	return orb.Point{l.Origin[0] + c*l.Across[0] + r*l.Down[0], l.Origin[1] + c*l.Across[1] + r*l.Down[1]}
}

func (l Layout) determinant() float64 { return l.Across[0]*l.Down[1] - l.Across[1]*l.Down[0] }

// cell undoes Corner, with fractions.
func (l Layout) cell(p orb.Point) orb.Point {
	x, y := p[0]-l.Origin[0], p[1]-l.Origin[1]
	return orb.Point{(x*l.Down[1] - y*l.Down[0]) / l.determinant(), (y*l.Across[0] - x*l.Across[1]) / l.determinant()}
}

// fromWGS84 converts in place. Longitudes are moved by the whole turn that brings the first of a run nearest to the grid.
func (l Layout) fromWGS84(points []orb.Point, run int) error {
	if err := l.System.FromWGS84(points); err != nil || l.System.Kind != crs.Geographic {
		return err
	}
	middle, turn := l.Corner(l.Width/2, l.Height/2).Lon(), 0.0
	for i := range points {
		if i%run == 0 {
			turn = 360 * math.Round((middle-points[i][0])/360)
		}
		points[i][0] += turn
	}
	return nil
}

// window is the cells that cover an area.
func (l Layout) window(area geo.Area) (image.Rectangle, error) {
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

func (l Layout) cut(window image.Rectangle) Layout {
	l.Origin, l.Width, l.Height = l.Corner(window.Min.X, window.Min.Y), window.Dx(), window.Dy()
	return l
}

// CellSize is about the longer side of a cell, in metres.
func (l Layout) CellSize() float64 {
	const metresPerDegree = 111e3
	unit := map[crs.Kind]float64{crs.Geographic: metresPerDegree, crs.Projected: l.System.Unit, crs.Local: 1}[l.System.Kind]
	return unit * max(math.Hypot(l.Across[0], l.Across[1]), math.Hypot(l.Down[0], l.Down[1]))
}

// cells gives where in the grid some points of the local frame lie. The datum may be nil for a grid in local metres.
func (l Layout) cells(points []op.Point, datum *travel.Datum) ([]orb.Point, error) {
	if datum == nil && l.System.Kind != crs.Local {
		return nil, errors.New("it is on the globe, but the sites are in metres: set datum to the lat,lon of their origin")
	}
	at := make([]orb.Point, len(points))
	for i, p := range points {
		if at[i] = (orb.Point{p.X, p.Y}); l.System.Kind != crs.Local {
			place := datum.ToGeo(p)
			at[i] = orb.Point{place.Lon, place.Lat}
		}
	}
	err := l.fromWGS84(at, 1)
	for i, p := range at {
		at[i] = l.cell(p)
	}
	return at, err
}

func (g *Grid) value(column, row float64) float64 {
	if column >= 0 && row >= 0 && column < float64(g.Width) && row < float64(g.Height) {
		return float64(g.Values[int(row)*g.Width+int(column)])
	}
	return math.NaN()
}

// At gives the value of the cell under each of some points of the local frame, or NaN.
func (g *Grid) At(points []op.Point, datum *travel.Datum) ([]float64, error) {
	cells, err := g.cells(points, datum)
	found := make([]float64, len(cells))
	for i, cell := range cells {
		found[i] = g.value(cell[0], cell[1])
	}
	return found, err
}

// Smooth is [Grid.At], interpolated between the middles of the cells that have values.
func (g *Grid) Smooth(points []op.Point, datum *travel.Datum) ([]float64, error) {
	cells, err := g.cells(points, datum)
	found := make([]float64, len(cells))
	for i, cell := range cells {
		var sum, weights float64
		for corner := range 4 {
			column, row := math.Floor(cell[0]-0.5)+float64(corner%2), math.Floor(cell[1]-0.5)+float64(corner/2)
			if value := g.value(column, row); !math.IsNaN(value) {
				weight := (1 - math.Abs(cell[0]-0.5-column)) * (1 - math.Abs(cell[1]-0.5-row))
				sum, weights = sum+weight*value, weights+weight
			}
		}
		if found[i] = g.value(cell[0], cell[1]); !math.IsNaN(found[i]) {
			found[i] = sum / weights
		}
	}
	return found, err
}
