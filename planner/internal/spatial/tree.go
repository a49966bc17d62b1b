// Package spatial finds near points with a k-d tree.
//
// It stands in for gonum's spatial/kdtree, which the benchmarks beside it show to be several
// times slower, and which cannot search one quadrant.
package spatial

import (
	"math"

	"github.com/orienteer/orienteer/planner/op"
)

const leafSize = 12

type vector [3]float64

func (v *vector) squaredDistance(w *vector) float64 {
	dx, dy, dz := w[0]-v[0], w[1]-v[1], w[2]-v[2]
	return float64(dx*dx) + float64(dy*dy) + float64(dz*dz)
}

type box struct{ low, high vector }

// Tree holds points by rank. Points of near rank are near each other.
type Tree struct {
	// Order gives, for each rank, the point's index in the list that built the tree.
	Order  []int32
	points []vector
	boxes  []box // a binary heap of cells, each the half of its parent's ranks
}

// New builds a tree in O(n log n).
func New(points []op.Point) *Tree {
	n := len(points)
	cells := 2
	for size := n; size > leafSize; size = (size + 1) / 2 {
		cells *= 2
	}
	t := &Tree{Order: make([]int32, n), points: make([]vector, n), boxes: make([]box, cells)}
	items := make([]Keyed, n)
	for i, p := range points {
		items[i].Item, t.points[i] = int32(i), vector{p.X, p.Y, p.Z}
	}
	if n > 0 {
		t.build(1, items)
	}
	for rank, item := range items {
		p := points[item.Item]
		t.Order[rank], t.points[rank] = item.Item, vector{p.X, p.Y, p.Z}
	}
	return t
}

func (t *Tree) build(cell int, items []Keyed) {
	b := box{t.points[items[0].Item], t.points[items[0].Item]}
	for _, item := range items {
		for axis, v := range &t.points[item.Item] {
			if v < b.low[axis] {
				b.low[axis] = v
			} else if v > b.high[axis] {
				b.high[axis] = v
			}
		}
	}
	t.boxes[cell] = b
	if len(items) <= leafSize {
		return
	}
	widest := 0
	for axis := range b.low {
		if b.high[axis]-b.low[axis] > b.high[widest]-b.low[widest] {
			widest = axis
		}
	}
	for i := range items {
		items[i].Key = t.points[items[i].Item][widest]
	}
	half := len(items) / 2
	Select(items, half)
	t.build(2*cell, items[:half])
	t.build(2*cell+1, items[half:])
}

// Point is the point of a rank.
func (t *Tree) Point(rank int32) op.Point {
	p := &t.points[rank]
	return op.Point{X: p[0], Y: p[1], Z: p[2]}
}

// Nearest fills found, up to its capacity, with the ranks nearest to a rank, nearest first.
// Keys are squared distances.
func (t *Tree) Nearest(found []Keyed, rank int32) []Keyed {
	return t.find(found, rank, anyQuadrant)
}

// NearestAmong is Nearest of the ranks that pass a test.
func (t *Tree) NearestAmong(found []Keyed, rank int32, passes func(rank int32) bool) []Keyed {
	q := query{Tree: t, centre: rank, at: t.points[rank], quadrant: anyQuadrant, passes: passes, found: found[:0], worst: math.Inf(1)}
	q.visit(1, 0, int32(len(t.points)))
	return found[:len(q.found)]
}

// NearestIn is Nearest within one quadrant of the plane round the rank.
func (t *Tree) NearestIn(found []Keyed, rank int32, quadrant int) []Keyed {
	return t.find(found, rank, quadrant)
}

// NearestTo is the rank nearest to any point, keyed by the squared distance. A guess that is near makes it quick.
func (t *Tree) NearestTo(p op.Point, guess int32) Keyed {
	at := vector{p.X, p.Y, p.Z}
	found := [1]Keyed{{at.squaredDistance(&t.points[guess]), guess}}
	q := query{Tree: t, centre: guess, at: at, quadrant: anyQuadrant, found: found[:], worst: found[0].Key}
	q.visit(1, 0, int32(len(t.points)))
	return found[0]
}

const anyQuadrant = -1

// Quadrant numbers, from 0 to 3, the quadrant round one rank in which another lies.
// Each of the four directions along the axes belongs to a different one.
func (t *Tree) Quadrant(centre, other int32) int {
	dx, dy := t.points[other][0]-t.points[centre][0], t.points[other][1]-t.points[centre][1]
	switch {
	case dx > 0 && dy >= 0:
		return 0
	case dx <= 0 && dy > 0:
		return 1
	case dx < 0 && dy <= 0:
		return 2
	case dy < 0:
		return 3
	}
	return 4 // straight above or below, or the same place
}

type query struct {
	*Tree
	centre   int32
	at       vector
	quadrant int
	passes   func(rank int32) bool // may be nil
	found    []Keyed
	worst    float64
}

func (t *Tree) find(found []Keyed, rank int32, quadrant int) []Keyed {
	q := query{Tree: t, centre: rank, at: t.points[rank], quadrant: quadrant, found: found[:0], worst: math.Inf(1)}
	q.visit(1, 0, int32(len(t.points)))
	return found[:len(q.found)]
}

func (q *query) visit(cell int, low, high int32) {
	if high-low <= leafSize {
		q.scan(low, high)
		return
	}
	middle := low + (high-low)/2
	left, right := q.gap(2*cell), q.gap(2*cell+1)
	// Among equals, as with many sites at one place, the centre's own side goes first:
	// otherwise they would all name the same few neighbours.
	leftFirst := left < right || left == right && q.centre < middle
	if leftFirst && left < q.worst {
		q.visit(2*cell, low, middle)
	}
	if right < q.worst {
		q.visit(2*cell+1, middle, high)
	}
	if !leftFirst && left < q.worst {
		q.visit(2*cell, low, middle)
	}
}

// gap is the squared distance to a cell, or +Inf if the cell misses the quadrant.
func (q *query) gap(cell int) float64 {
	b, x, y := &q.boxes[cell], q.at[0], q.at[1]
	switch {
	case q.quadrant == anyQuadrant:
	case q.quadrant == 0 && (b.high[0] <= x || b.high[1] < y),
		q.quadrant == 1 && (b.low[0] > x || b.high[1] <= y),
		q.quadrant == 2 && (b.low[0] >= x || b.low[1] > y),
		q.quadrant == 3 && (b.high[0] < x || b.low[1] >= y):
		return math.Inf(1)
	}
	sum := 0.0
	for axis, v := range &q.at {
		if d := b.low[axis] - v; d > 0 {
			sum += float64(d * d)
		} else if d := v - b.high[axis]; d > 0 {
			sum += float64(d * d)
		}
	}
	return sum
}

func (q *query) scan(low, high int32) {
	for rank := low; rank < high; rank++ {
		d := q.at.squaredDistance(&q.points[rank])
		if d >= q.worst || rank == q.centre || q.quadrant != anyQuadrant && q.Quadrant(q.centre, rank) != q.quadrant || q.passes != nil && !q.passes(rank) {
			continue
		}
		if q.found = Keep(q.found, Keyed{d, rank}); len(q.found) == cap(q.found) {
			q.worst = q.found[len(q.found)-1].Key
		}
	}
}

// Keep adds an item to a sorted list that holds, up to its capacity, those of least key.
func Keep(least []Keyed, item Keyed) []Keyed {
	i := len(least)
	if i < cap(least) {
		least = least[:i+1]
	} else if i--; item.Key >= least[i].Key {
		return least
	}
	for ; i > 0 && least[i-1].Key > item.Key; i-- {
		least[i] = least[i-1]
	}
	least[i] = item
	return least
}
