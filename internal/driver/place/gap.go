package place

import (
	"cmp"
	"math"
	"slices"
	"time"

	"github.com/orienteer/orienteer/internal/driver/moment"
	"github.com/orienteer/orienteer/internal/mission/track"
	"github.com/orienteer/orienteer/planner/op"
)

const (
	// Lag is how far a fix and a pose may be behind one another.
	Lag = 3 * time.Second
	// maxTrail bounds a trail, whatever the rate of its source.
	maxTrail = 1000
)

// Gap measures how far a vehicle's fixes lie from its poses. The zero value has neither.
type Gap struct{ poses, fixes trail }

// Pose adds a pose.
func (g *Gap) Pose(now moment.Moment, at op.Point) { g.poses.add(now, at) }

// Fix adds a fix, in the poses' frame.
func (g *Gap) Fix(now moment.Moment, at op.Point) { g.fixes.add(now, at) }

// ForgetFixes is for a new datum.
func (g *Gap) ForgetFixes() { g.fixes = nil }

// Metres is the distance that no lag explains: whichever is behind should lie on the recent track of the other.
// It is zero without both.
func (g *Gap) Metres() float64 {
	if len(g.poses) == 0 || len(g.fixes) == 0 {
		return 0
	}
	return min(g.poses.distance(g.fixes[len(g.fixes)-1].at), g.fixes.distance(g.poses[len(g.poses)-1].at))
}

// PoseAt is where the poses of late put the vehicle at a stamp, if they reach to within a moment of it.
func (g *Gap) PoseAt(stamp time.Duration) (_ op.Point, ok bool) {
	const near = 100 * time.Millisecond
	i, _ := slices.BinarySearchFunc(g.poses, stamp, func(m mark, t time.Duration) int { return cmp.Compare(m.when.Elapsed, t) })
	switch {
	case len(g.poses) == 0 || stamp == 0:
		return op.Point{}, false
	case i == 0 || i == len(g.poses):
		end := g.poses[min(i, len(g.poses)-1)]
		return end.at, (end.when.Elapsed - stamp).Abs() <= near
	}
	from, to := g.poses[i-1], g.poses[i]
	return track.Between(from.at, to.at, float64(stamp-from.when.Elapsed)/float64(to.when.Elapsed-from.when.Elapsed)), true
}

// trail is a track on the surface, from its last point before the lag.
type trail []mark

type mark struct {
	when moment.Moment
	at   op.Point
}

func (t *trail) add(now moment.Moment, at op.Point) {
	marks, old := append(*t, mark{now, track.Flat(at)}), 0
	for len(marks)-old > maxTrail || old+1 < len(marks) && now.Since(marks[old+1].when) > Lag {
		old++
	}
	*t = slices.Delete(marks, 0, old)
}

func (t trail) distance(p op.Point) float64 {
	least := math.Inf(1)
	for i, m := range t {
		least = min(least, track.Miss(p, t[max(i-1, 0)].at, m.at))
	}
	return least
}
