package chart

import (
	"slices"

	"github.com/orienteer/orienteer/planner/travel/internal/mesh"
)

// line is tangent at two corners.
type line struct {
	ends  [2]int32
	round int32   // in which it was peeled, from 1, or 0 if it is still there
	dead  [2]bool // at which ends it had no continuation then
}

// peeling removes the lines that no endless taut way can use.
type peeling struct {
	corners *mesh.Corners
	lines   []line
	// fans has, for each corner, the lines behind it and those ahead. In each, the lines that lie
	// closest to the shore, and so have the most continuations, come last.
	fans [][2][]int32
}

func newPeeling(corners *mesh.Corners, tangents [][]int32) *peeling {
	p := &peeling{corners: corners, fans: make([][2][]int32, len(tangents))}
	for from, others := range tangents {
		for _, to := range others {
			if int32(from) < to {
				p.add(int32(from), to)
			}
		}
	}
	for corner, fans := range p.fans {
		at := corners.At(int32(corner))
		for side, fan := range fans {
			slices.SortFunc(fan, func(a, b int32) int {
				turn := mesh.Turn(at, p.far(a, int32(corner)), p.far(b, int32(corner)))
				switch {
				case turn == 0:
					return 0
				case (turn > 0) == (side == 0):
					return -1
				}
				return 1
			})
		}
	}
	return p
}

func (p *peeling) add(from, to int32) {
	l := line{ends: [2]int32{from, to}}
	for end, corner := range l.ends {
		side := 0
		if p.corners.Ahead(corner, p.corners.At(l.ends[1-end])) {
			side = 1
		}
		p.fans[corner][side] = append(p.fans[corner][side], int32(len(p.lines)))
	}
	p.lines = append(p.lines, l)
}

// end says which end of a line is at a corner.
func (l *line) end(corner int32) int {
	if l.ends[0] == corner {
		return 0
	}
	return 1
}

func (p *peeling) far(line, corner int32) mesh.Point {
	l := &p.lines[line]
	return p.corners.At(l.ends[1-l.end(corner)])
}

func (p *peeling) peel() {
	changed := make([]int32, len(p.fans))
	for i := range changed {
		changed[i] = int32(i)
	}
	for round := int32(1); len(changed) > 0; round++ {
		var next []int32
		for _, corner := range changed {
			next = p.peelAt(next, corner, round)
		}
		slices.Sort(next)
		changed = slices.Compact(next)
	}
}

// peelAt removes the lines that had no continuation at a corner when the round began,
// and appends the corners that this may affect.
func (p *peeling) peelAt(changed []int32, corner, round int32) []int32 {
	fans := &p.fans[corner]
	gone := func(line int32) bool { return p.lines[line].round != 0 && p.lines[line].round < round }
	var best [2]int32 // the continuation that each fan has to offer, or -1
	for side, fan := range fans {
		for len(fan) > 0 && gone(fan[len(fan)-1]) {
			fan = fan[:len(fan)-1]
		}
		if fans[side], best[side] = fan, -1; len(fan) > 0 {
			best[side] = fan[len(fan)-1]
		}
	}
	for side, fan := range fans {
		for ; len(fan) > 0; fan = fan[1:] {
			if gone(fan[0]) {
				continue
			}
			if onward := best[1-side]; onward >= 0 && p.corners.Taut(p.far(fan[0], corner), corner, p.far(onward, corner)) {
				break
			}
			l := &p.lines[fan[0]]
			l.round, l.dead[l.end(corner)], changed = round, true, append(changed, l.ends[:]...)
		}
		fans[side] = fan
	}
	return changed
}
