package gazebo

import (
	"math"
	"slices"

	"github.com/paulmach/orb"
	"github.com/paulmach/orb/planar"

	"github.com/orienteer/orienteer/planner/op"
)

// view is the part of a world that the window first shows, from straight above.
type view struct {
	X, Y  float64 // of its middle
	Width float64
	gap   float64 // between neighbouring sites
}

const viewShape = 0.62 // height over width, in the window that the template asks for

func newView(sites []op.Site, end op.End) view {
	shown := orb.MultiPoint{{}, flat(end.Position)}
	for _, site := range sites {
		shown = append(shown, flat(site.Position))
	}
	b := shown.Bound()
	const leastWidth, margin = 40, 1.25
	width := margin * max(leastWidth, b.Right()-b.Left(), (b.Top()-b.Bottom())/viewShape)
	return view{X: b.Center().X(), Y: b.Center().Y(), Width: width, gap: medianGap(shown[2:])}
}

// medianGap is the usual distance from a point to the nearest other, in a sample of the points.
func medianGap(points orb.MultiPoint) float64 {
	const sample = 100
	gaps := []float64{math.Inf(1)}
	for i := 0; i < len(points); i += len(points)/sample + 1 {
		gap := math.Inf(1)
		for _, other := range points {
			if other != points[i] {
				gap = min(gap, planar.Distance(points[i], other))
			}
		}
		gaps = append(gaps, gap)
	}
	slices.Sort(gaps)
	return gaps[len(gaps)/2]
}

// Altitude is that of a camera with the template's field of view, 40°. A narrow one shifts raised marks less.
func (v view) Altitude() float64 { return v.Width / 2 / math.Tan(20*math.Pi/180) }

// MarkSize is the radius of the largest buoy, which is large enough to see and small beside the gaps between sites.
func (v view) MarkSize() float64 { return max(v.Width/500, min(v.Width/70, v.gap/4)) }

// surroundings is the area that has water and land.
func (v view) surroundings() orb.Bound { return orb.Point{v.X, v.Y}.Bound().Pad(v.Width) }
