package depths

import (
	"image"
	"math"

	"github.com/paulmach/orb"
)

// Outlines is what a grid means to a vehicle, in the grid's own system.
type Outlines struct {
	Shoals orb.MultiPolygon // too shallow, or dry
	Known  orb.MultiPolygon // where it gives a depth
	// Block is how many cells a side have been joined, so that the outlines are simple enough to plan among.
	// A block is a shoal if any of its cells is, and known only if all are.
	Block int
}

// The time to prepare a chart grows with its corners times its islands. These keep it to a few seconds.
const mostCorners, mostRings, mostPairs = 60_000, 600, 2_000_000

// Outline traces the cells that are shallower than a depth. A dry one always is.
func (g *Grid) Outline(minDepth float64) Outlines {
	shoal, unknown := newMask(g.Width, g.Height), newMask(g.Width, g.Height)
	for i, depth := range g.Values {
		shoal.set[i], unknown.set[i] = depth < float32(minDepth) || depth <= 0, math.IsNaN(float64(depth))
	}
	for block := 1; ; block += 1 + block/3 {
		shoals, known := shoal.coarsened(block), unknown.coarsened(block)
		for i, isUnknown := range known.set {
			known.set[i] = !isUnknown
		}
		var size intricacy
		place := func(column, row int) orb.Point { return g.Corner(min(column*block, g.Width), min(row*block, g.Height)) }
		if o := (Outlines{shoals.polygons(place, &size), known.polygons(place, &size), block}); !size.tooGreat() {
			return o
		}
	}
}

type intricacy struct{ corners, rings int }

func (i *intricacy) tooGreat() bool {
	return i.corners > mostCorners || i.rings > mostRings || i.corners*i.rings > mostPairs
}

// mask is a set of cells.
type mask struct {
	width, height int
	set           []bool
}

func newMask(width, height int) mask { return mask{width, height, make([]bool, width*height)} }

func (m mask) has(x, y int) bool {
	return x >= 0 && y >= 0 && x < m.width && y < m.height && m.set[y*m.width+x]
}

// coarsened has each block of cells of which any is set.
func (m mask) coarsened(block int) mask {
	coarse := newMask((m.width+block-1)/block, (m.height+block-1)/block)
	for y := range m.height {
		row := coarse.set[y/block*coarse.width:]
		for x, set := range m.set[y*m.width : (y+1)*m.width] {
			if set {
				row[x/block] = true
			}
		}
	}
	return coarse
}

// polygons gives one, with its holes, for each group of cells that share sides. It stops once they are too intricate.
func (m mask) polygons(place func(x, y int) orb.Point, size *intricacy) orb.MultiPolygon {
	var all orb.MultiPolygon
	group, topDone := make([]uint16, len(m.set)), make([]bool, len(m.set))
	for i, set := range m.set {
		if size.tooGreat() {
			break
		}
		if !set || topDone[i] || m.has(i%m.width, i/m.width-1) {
			continue
		}
		if group[i] == 0 { // The first border that a scan meets is the outer one.
			all = append(all, nil)
			m.flood(i, uint16(len(all)), group)
		}
		ring := m.border(i%m.width, i/m.width, topDone, place)
		all[group[i]-1] = append(all[group[i]-1], ring)
		size.corners, size.rings = size.corners+len(ring), size.rings+1
	}
	return all
}

func (m mask) flood(first int, number uint16, group []uint16) {
	group[first] = number
	for front, next := []int{first}, []int(nil); len(front) > 0; front, next = next, front[:0] {
		for _, cell := range front {
			for _, side := range sides {
				if x, y := cell%m.width+side.X, cell/m.width+side.Y; m.has(x, y) && group[y*m.width+x] == 0 {
					group[y*m.width+x], next = number, append(next, y*m.width+x)
				}
			}
		}
	}
}

// sides leads from a cell across its top, right, bottom and left. Each side ends at the cell's corner in ends.
var (
	sides = [4]image.Point{{0, -1}, {1, 0}, {0, 1}, {-1, 0}}
	ends  = [4]image.Point{{1, 0}, {1, 1}, {0, 1}, {0, 0}}
)

// border follows the sides of cells from the top of one, and comes back to it.
func (m mask) border(x, y int, topDone []bool, place func(x, y int) orb.Point) orb.Ring {
	const longest = 64 // cells in an edge, so that none spans half the globe
	var ring orb.Ring
	first := image.Pt(x, y)
	for cell, side, run := first, 0, 0; ; {
		if side == 0 {
			topDone[cell.Y*m.width+cell.X] = true
		}
		end, before := cell.Add(ends[side]), side
		ahead := cell.Add(sides[(side+1)%4])
		switch diagonal := ahead.Add(sides[side]); {
		case !m.has(ahead.X, ahead.Y):
			side = (side + 1) % 4
		case m.has(diagonal.X, diagonal.Y):
			cell, side = diagonal, (side+3)%4
		default:
			cell = ahead
		}
		if run++; side != before || run == longest {
			ring, run = append(ring, place(end.X, end.Y)), 0
		}
		if cell == first && side == 0 {
			return append(ring, ring[0])
		}
	}
}
