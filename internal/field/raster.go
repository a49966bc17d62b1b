package field

import (
	"math"

	"github.com/paulmach/orb"
)

// Grid is square cells, row by row from the south-west.
type Grid struct {
	Corner  orb.Point `json:"corner"` // the south-west one
	Side    float64   `json:"side"`
	Columns int       `json:"columns"`
	Rows    int       `json:"rows"`
}

// Middle is that of a cell.
func (g Grid) Middle(cell int) orb.Point {
	return orb.Point{g.Corner[0] + g.Side*(float64(cell%g.Columns)+0.5), g.Corner[1] + g.Side*(float64(cell/g.Columns)+0.5)}
}

// Raster is an estimate at some cells of a grid.
type Raster struct {
	Grid
	Cells []int
	Estimate
}

// NewRaster has the cells that are near some sites, of about so many at most, and no estimate yet. Sites on a grid lie in the middles of cells, if those are not too many.
func NewRaster(sites []orb.Point, length float64, most int) (r Raster) {
	const cellsPerLength = 2
	if len(sites) == 0 {
		return r
	}
	pitch, even := pitchOf(sites)
	margin := pitch / 2
	if !even { // Scattered sites have wide gaps between them.
		pitch, margin = length/cellsPerLength, max(2*pitch, length)
	}
	box := Bound(sites).Pad(margin)
	width, height := box.Right()-box.Left(), box.Top()-box.Bottom()
	side := max(pitch/math.Ceil(cellsPerLength*pitch/length), math.Sqrt(width*height/float64(most)), (width+height)/float64(most))
	const rounding = 0.05 // of a cell
	r.Grid = Grid{box.Min, side, max(1, int(math.Ceil(width/side-rounding))), max(1, int(math.Ceil(height/side-rounding)))}
	reach := max(margin, 0.72*max(pitch, side)) // just past the corner of a square
	index := NewIndex(sites, reach)
	for cell := range r.Columns * r.Rows {
		if index.Nearest(r.Middle(cell), reach) >= 0 {
			r.Cells = append(r.Cells, cell)
		}
	}
	return r
}
