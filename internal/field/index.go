package field

import (
	"math"
	"slices"

	"github.com/paulmach/orb"
)

// Index finds the points near a place. It keeps them in the rows of a grid, so that a search reads a few runs of memory.
type Index struct {
	Points []orb.Point // by rank
	Order  []int32     // by rank: the point's place in the list that was given

	origin        orb.Point
	perMetre      float64
	columns, rows int
	starts        []int32 // by cell: the first rank in it
}

// NewIndex has cells of a side, or larger ones where the points are too far apart for that.
func NewIndex(points []orb.Point, side float64) *Index {
	box, most := Bound(points), float64(16*len(points)+1024)
	width, height := box.Right()-box.Left(), box.Top()-box.Bottom()
	side = max(side, math.Sqrt(width*height/most), (width+height)/most, 1e-9)
	x := &Index{origin: box.Min, perMetre: 1 / side, columns: int(width/side) + 1, rows: int(height/side) + 1}
	x.Points, x.Order, x.starts = make([]orb.Point, len(points)), make([]int32, len(points)), make([]int32, x.columns*x.rows+2)
	cell := func(p orb.Point) int { return x.line(p[1], 1, x.rows)*x.columns + x.line(p[0], 0, x.columns) }
	for _, p := range points {
		x.starts[cell(p)+2]++
	}
	for i := 1; i < len(x.starts); i++ {
		x.starts[i] += x.starts[i-1]
	}
	for i, p := range points {
		next := &x.starts[cell(p)+1]
		x.Points[*next], x.Order[*next] = p, int32(i)
		*next++
	}
	return x
}

func (x *Index) line(v float64, axis, count int) int {
	switch at := (v - x.origin[axis]) * x.perMetre; {
	case at >= float64(count):
		return count - 1
	case at > 0:
		return int(at)
	}
	return 0
}

// Rows are the first and the last that come within reach of a place.
func (x *Index) Rows(p orb.Point, reach float64) (first, last int) {
	return x.line(p[1]-reach, 1, x.rows), x.line(p[1]+reach, 1, x.rows)
}

// Run is the ranks in a row that may be within reach of a place.
func (x *Index) Run(row int, p orb.Point, reach float64) (from, to int32) {
	starts := x.starts[row*x.columns:]
	return starts[x.line(p[0]-reach, 0, x.columns)], starts[x.line(p[0]+reach, 0, x.columns)+1]
}

// Within appends the ranks of the points within reach of a place.
func (x *Index) Within(ranks []int32, p orb.Point, reach float64) []int32 {
	for row, last := x.Rows(p, reach); row <= last; row++ {
		for rank, to := x.Run(row, p, reach); rank < to; rank++ {
			if Squared(p, x.Points[rank]) <= reach*reach {
				ranks = append(ranks, rank)
			}
		}
	}
	return ranks
}

// Nearest is the given place of the nearest point within reach, or -1.
func (x *Index) Nearest(p orb.Point, reach float64) int {
	nearest, least := -1, reach*reach
	for row, last := x.Rows(p, reach); row <= last; row++ {
		for rank, to := x.Run(row, p, reach); rank < to; rank++ {
			if d := Squared(p, x.Points[rank]); d <= least {
				nearest, least = int(x.Order[rank]), d
			}
		}
	}
	return nearest
}

// Pitch is the usual distance from one of some points to the nearest other. It is zero if they are all at one place.
func Pitch(points []orb.Point) float64 {
	pitch, _ := pitchOf(points)
	return pitch
}

// pitchOf also says whether most are that far apart, as on a grid.
func pitchOf(points []orb.Point) (pitch float64, even bool) {
	const tries = 31
	var gaps []float64
	for try := range min(tries, len(points)) {
		from, least := points[try*len(points)/min(tries, len(points))], math.Inf(1)
		for _, p := range points {
			if d := Squared(from, p); d > 0 && d < least {
				least = d
			}
		}
		if least < math.Inf(1) {
			gaps = append(gaps, least)
		}
	}
	if slices.Sort(gaps); len(gaps) == 0 {
		return 0, false
	}
	return math.Sqrt(gaps[len(gaps)/2]), gaps[len(gaps)/4] > 0.9*gaps[3*len(gaps)/4]
}
