package tsplib

import (
	"fmt"
	"math"

	"github.com/orienteer/orienteer/planner/op"
)

// layout says which cells of each row an EDGE_WEIGHT_FORMAT lists.
type layout struct{ below, diagonal, above bool }

// A triangle listed by columns is the other triangle listed by rows.
var layouts = map[string]layout{
	"FULL_MATRIX":    {true, true, true},
	"UPPER_ROW":      {false, false, true},
	"LOWER_COL":      {false, false, true},
	"LOWER_ROW":      {true, false, false},
	"UPPER_COL":      {true, false, false},
	"UPPER_DIAG_ROW": {false, true, true},
	"LOWER_DIAG_COL": {false, true, true},
	"LOWER_DIAG_ROW": {true, true, false},
	"UPPER_DIAG_COL": {true, true, false},
}

// columns gives the half-open range of the columns listed in a row.
func (l layout) columns(row, size int) (first, end int) {
	first, end = row+1, row
	if l.diagonal {
		first, end = row, row+1
	}
	if l.below {
		first = 0
	}
	if l.above {
		end = size
	}
	return first, end
}

type explicit struct {
	weights   []float64 // by the file's nodes
	fileNode  []int
	size      int
	symmetric bool
}

func (c *explicit) Leg(from, to int) float64 {
	return c.weights[c.fileNode[from]*c.size+c.fileNode[to]]
}
func (*explicit) Visit(int) float64 { return 0 }
func (c *explicit) Symmetric() bool { return c.symmetric }

func (d *document) explicitCosts(depot int) (op.Costs, []op.Point, error) {
	format := d.values["EDGE_WEIGHT_FORMAT"].text
	shape, ok := layouts[format]
	if !ok {
		return nil, nil, fmt.Errorf("EDGE_WEIGHT_FORMAT %.40q is not a matrix format of TSPLIB", format)
	}
	values, err := d.weights(shape)
	if err != nil {
		return nil, nil, err
	}
	n := d.size
	c := &explicit{weights: make([]float64, n*n), size: n, symmetric: true}
	nodes := make([]int, n)
	for row := range n {
		nodes[row] = row
		first, end := shape.columns(row, n)
		for column := first; column < end; column++ {
			c.weights[row*n+column], values = values[0], values[1:]
			if shape.below != shape.above {
				c.weights[column*n+row] = c.weights[row*n+column]
			} else if column < row && c.weights[column*n+row] != c.weights[row*n+column] {
				c.symmetric = false
			}
		}
	}
	c.fileNode = depotLast(nodes, depot)
	points, err := d.points("DISPLAY_DATA_SECTION")
	if points == nil && err == nil {
		points = ring(n)
	}
	return c, points, err
}

func (d *document) weights(shape layout) (values []float64, err error) {
	for _, l := range d.sections["EDGE_WEIGHT_SECTION"] {
		before := len(values)
		if values, err = l.numbers(values); err != nil {
			return nil, err
		}
		for _, v := range values[before:] {
			if v < 0 {
				return nil, l.errorf("the weight %g is negative", v)
			}
		}
	}
	want := 0
	for row := range d.size {
		first, end := shape.columns(row, d.size)
		want += end - first
	}
	if len(values) != want {
		return nil, fmt.Errorf("EDGE_WEIGHT_SECTION has %d numbers, but its format and DIMENSION call for %d", len(values), want)
	}
	return values, nil
}

// ring spreads nodes that have no coordinates round a circle, so that they can be drawn.
func ring(n int) []op.Point {
	points := make([]op.Point, n)
	for i := range points {
		sin, cos := math.Sincos(2 * math.Pi * float64(i) / float64(n))
		points[i] = op.Point{X: 100 * cos, Y: 100 * sin}
	}
	return points
}
