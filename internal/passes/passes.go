// Package passes finds where two vehicles are planned to come near each other.
package passes

import (
	"math"
	"slices"

	"github.com/orienteer/orienteer/planner/op"
)

// Fix is where a vehicle is at a time. Between two fixes it moves evenly along the straight line.
type Fix struct {
	Time float64
	At   op.Point
}

// Pass is the closest approach of two vehicles.
type Pass struct {
	Fix // of the first vehicle
	Gap float64
}

// berth is how far round a place that two vehicles are meant to share, in separations, their nearness is no news.
const berth = 3

// Closest finds the closest approach of two tracks within a separation, while both are under way. It leaves out what happens
// round the places that they are meant to share: those given, and the start or end of one that is also a start or end of the other.
func Closest(a, b []Fix, separation float64, shared []op.Point) (closest Pass, found bool) {
	if len(a) < 2 || len(b) < 2 {
		return Pass{}, false
	}
	shared = slices.Clip(shared)
	for _, p := range []op.Point{a[0].At, a[len(a)-1].At} {
		if min(p.Distance(b[0].At), p.Distance(b[len(b)-1].At)) <= berth*separation {
			shared = append(shared, p)
		}
	}
	closest.Gap = separation
	consider := func(pass Pass) {
		if pass.Gap < closest.Gap && !slices.ContainsFunc(shared, func(p op.Point) bool { return p.Distance(pass.At) <= berth*separation }) {
			closest, found = pass, true
		}
	}
	for i, j := 1, 1; i < len(a) && j < len(b); {
		if from, to := max(a[i-1].Time, b[j-1].Time), min(a[i].Time, b[j].Time); from <= to {
			approach(a[i-1], a[i], b[j-1], b[j], from, to, consider)
		}
		if a[i].Time <= b[j].Time {
			i++
		} else {
			j++
		}
	}
	return closest, found
}

// approach offers the nearest moment of two legs within a span of time. Since that may be at a shared place from which
// they go on side by side, it offers the middle of the span too.
func approach(a0, a1, b0, b1 Fix, from, to float64, offer func(Pass)) {
	apart := func(t float64) op.Point {
		p, q := between(a0, a1, t), between(b0, b1, t)
		return op.Point{X: p.X - q.X, Y: p.Y - q.Y, Z: p.Z - q.Z}
	}
	first, last := apart(from), apart(to)
	share := 0.0
	if change := first.Distance(last); change > 0 {
		share = max(0, min(1, (first.X*(first.X-last.X)+first.Y*(first.Y-last.Y)+first.Z*(first.Z-last.Z))/(change*change)))
	}
	for _, share := range [...]float64{share, 0.5} {
		if t := from + share*(to-from); !math.IsNaN(t) {
			offer(Pass{Fix{t, between(a0, a1, t)}, apart(t).Distance(op.Point{})})
		}
	}
}

func between(from, to Fix, t float64) op.Point {
	if to.Time <= from.Time {
		return to.At
	}
	share := (t - from.Time) / (to.Time - from.Time)
	return op.Point{X: from.At.X + share*(to.At.X-from.At.X), Y: from.At.Y + share*(to.At.Y-from.At.Y), Z: from.At.Z + share*(to.At.Z-from.At.Z)}
}
