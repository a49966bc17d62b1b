// Package obstacle is what lies in the water without being on the chart, and how it stops a boat.
// Lengths are metres.
package obstacle

import (
	"fmt"
	"math"
	"slices"

	"gonum.org/v1/gonum/spatial/r2"
)

const (
	// Thinnest is the least radius of a shape.
	Thinnest = 0.5
	// friction is Coulomb's coefficient. A boat that pushes within 17° of square on does not slide.
	friction = 0.3
	// epsilon keeps rounding from catching a boat that slides along an edge.
	epsilon = 1e-9
)

// Shape is all that lies within a radius of a segment.
type Shape struct {
	From, To r2.Vec
	Radius   float64
}

// Disc is a round obstacle, such as a raft or a bed of weed.
func Disc(centre r2.Vec, radius float64) Shape { return Shape{centre, centre, radius} }

// Boom is a floating line.
func Boom(from, to r2.Vec) Shape { return Shape{from, to, Thinnest} }

// Kind is "disc" or "boom".
func (s Shape) Kind() string {
	if s.From == s.To {
		return "disc"
	}
	return "boom"
}

func (s Shape) String() string {
	if s.From == s.To {
		return fmt.Sprintf("a disc of radius %.0f m at %.0f, %.0f", s.Radius, s.From.X, s.From.Y)
	}
	return fmt.Sprintf("a boom from %.0f, %.0f to %.0f, %.0f", s.From.X, s.From.Y, s.To.X, s.To.Y)
}

// Distance is from a point to the shape's edge, and negative inside it.
func (s Shape) Distance(p r2.Vec) float64 { return r2.Norm(r2.Sub(p, s.nearest(p))) - s.Radius }

// nearest is the point of the segment that is nearest to p.
func (s Shape) nearest(p r2.Vec) r2.Vec {
	if s.From == s.To {
		return s.From
	}
	along := r2.Sub(s.To, s.From)
	return r2.Add(s.From, r2.Scale(max(0, min(1, r2.Dot(r2.Sub(p, s.From), along)/r2.Norm2(along))), along))
}

// Outline is a closed ring round the shape, at a margin from it.
func (s Shape) Outline(margin float64) (ring []r2.Vec) {
	const sides = 16 // of each half circle
	along := r2.Sub(s.To, s.From)
	for half, centre := range []r2.Vec{s.To, s.From} {
		for i := range sides + 1 {
			sin, cos := math.Sincos(math.Atan2(along.Y, along.X) + math.Pi*(float64(half)+float64(i)/sides-0.5))
			ring = append(ring, r2.Add(centre, r2.Scale(s.Radius+margin, r2.Vec{X: cos, Y: sin})))
		}
	}
	return append(ring, ring[0])
}

// Field is all the obstacles of a mission.
type Field []Shape

// Move is where a boat ends up that sets out from open water for a point, and the obstacle
// that it meets on the way, or -1.
func (f Field) Move(from, to r2.Vec) (at r2.Vec, met int) {
	way := r2.Sub(to, from)
	length := r2.Norm(way)
	if !slices.ContainsFunc(f, func(s Shape) bool { return s.Distance(from) <= length }) {
		return to, -1
	}
	// Pieces this short cannot pass through a shape.
	pieces := math.Ceil(length / (Thinnest / 4))
	piece := r2.Scale(1/pieces, way)
	at, met = from, -1
	for range int(pieces) {
		next := r2.Add(at, piece)
		if i := f.covering(next); i >= 0 {
			next, met = r2.Add(at, f[i].slide(at, piece)), i
			if f.covering(next) >= 0 { // wedged between two
				break
			}
		}
		at = next
	}
	return at, met
}

func (f Field) covering(p r2.Vec) int {
	return slices.IndexFunc(f, func(s Shape) bool { return s.Distance(p) < -epsilon })
}

// slide is what is left of a push against the shape.
func (s Shape) slide(at, push r2.Vec) r2.Vec {
	outward := r2.Unit(r2.Sub(at, s.nearest(at)))
	into := -r2.Dot(push, outward)
	along := r2.Add(push, r2.Scale(into, outward))
	if length := r2.Norm(along); length > friction*math.Abs(into) {
		return r2.Scale(1-friction*math.Abs(into)/length, along)
	}
	return r2.Vec{}
}
