package chart

import (
	"math"

	"github.com/paulmach/orb"

	"github.com/orienteer/orienteer/planner/op"
	"github.com/orienteer/orienteer/planner/travel/internal/globe"
	"github.com/orienteer/orienteer/planner/travel/internal/mesh"
)

// Grid is a valid travel.Grid.
type Grid struct {
	Width, Height int
	Resolution    float64
	Origin        op.Point
	Yaw           float64
	Blocked       []bool
	OpenBeyond    bool
}

// addTo adds the borders of the cells that differ from what lies beyond the grid.
func (g *Grid) addTo(s *shapes, frame *globe.Frame, tolerance float64) {
	sin, cos := globe.SinCos(g.Yaw * (180 / math.Pi))
	local := fromLocal(frame)
	place := func(p orb.Point) mesh.Point {
		x, y := p[0]*g.Resolution, p[1]*g.Resolution
		return local(orb.Point{g.Origin.X + float64(x*cos) - float64(y*sin), g.Origin.Y + float64(x*sin) + float64(y*cos)})
	}
	var borders [][]mesh.Point
	traced := make([]bool, len(g.Blocked)) // the side of each cell that faces the row before
	for i := range g.Blocked {
		if x, y := i%g.Width, i/g.Width; g.Blocked[i] == g.OpenBeyond && !traced[i] && !g.differs(x, y-1) {
			borders = append(borders, follow(g.trace(x, y, traced), place, tolerance))
		}
	}
	if g.OpenBeyond {
		s.addPolygon(land, borders)
	} else {
		s.addPolygon(s.newRegion(), borders)
	}
}

func (g *Grid) differs(x, y int) bool {
	return x >= 0 && y >= 0 && x < g.Width && y < g.Height && g.Blocked[y*g.Width+x] == g.OpenBeyond
}

// trace goes round a border from the first corner of a cell, with the differing cells on its left.
func (g *Grid) trace(firstX, firstY int, traced []bool) orb.Ring {
	var ring orb.Ring
	x, y, dx, dy := firstX, firstY, 1, 0
	for {
		if dx == 1 {
			traced[y*g.Width+x] = true
		}
		x, y = x+dx, y+dy
		// Shifts round down, which finds the cell that lies diagonally from the corner.
		leftAhead := g.differs(x+(dx-dy)>>1, y+(dy+dx)>>1)
		rightAhead := g.differs(x+(dx+dy)>>1, y+(dy-dx)>>1)
		if !leftAhead || rightAhead {
			ring = append(ring, orb.Point{float64(x), float64(y)})
			if dx, dy = dy, -dx; !leftAhead {
				dx, dy = -dx, -dy
			}
		}
		if x == firstX && y == firstY && dx == 1 {
			return append(ring, ring[0])
		}
	}
}
