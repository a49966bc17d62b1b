package geo

import (
	"github.com/paulmach/orb"
	"github.com/paulmach/orb/planar"

	"github.com/orienteer/orienteer/planner/op"
	"github.com/orienteer/orienteer/planner/travel"
)

// Ashore says whether a point is on the land of an outline.
func Ashore(outline travel.Outline, at op.Point) bool {
	land := outline.LandBeyond
	var ring orb.Ring
	for _, shore := range outline.Shores {
		ring = ring[:0]
		for _, p := range shore {
			ring = append(ring, orb.Point{p.X, p.Y})
		}
		land = land != planar.RingContains(ring, orb.Point{at.X, at.Y})
	}
	return land
}
