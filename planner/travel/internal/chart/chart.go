// Package chart finds shortest ways round land.
//
// It works in the gnomonic plane, where straight lines are geodesics. The shore is moved out by
// the clearance, the corners of what water is left are joined wherever a taut line can run
// between them.
package chart

import (
	"runtime"
	"slices"
	"sync"
	"sync/atomic"

	"github.com/paulmach/orb"

	"github.com/orienteer/orienteer/planner/op"
	"github.com/orienteer/orienteer/planner/travel/internal/globe"
	"github.com/orienteer/orienteer/planner/travel/internal/mesh"
)

// Chart is safe for use by several goroutines at once.
type Chart struct {
	frame *globe.Frame
	// margin keeps ways off the shore even with no clearance, so that rounding cannot put them on it.
	// slack is the margin, and a share of the clearance.
	margin, slack, clearance float64

	shore     *mesh.Mesh // the water as it was given
	inshore   *mesh.Mesh // that, less the margin
	navigable *mesh.Mesh // that, less the clearance

	inshoreCorners *mesh.Corners
	roads          *roads
	kept           waterPoints
}

// New prepares a chart.
func New(src Source) (*Chart, error) {
	c := &Chart{frame: src.Frame, clearance: src.Clearance}
	if err := c.triangulate(&src); err != nil {
		return nil, err
	}
	c.inshoreCorners = c.inshore.Corners()
	corners := c.inshoreCorners
	if c.navigable != c.inshore {
		corners = c.navigable.Corners()
	}
	var err error
	c.roads, err = newRoads(c.frame, corners)
	return c, err
}

func (c *Chart) triangulate(src *Source) error {
	c.margin = margin(src)
	c.slack = c.margin + float64(0.002*c.clearance)
	shapes, err := src.project(c.margin / 4)
	if err != nil {
		return err
	}
	if c.shore, err = mesh.New(shapes.outlines, shapes.isWater); err != nil {
		return err
	}
	if c.inshore, err = offset(c.shore, c.frame, c.margin, c.margin/2); err != nil {
		return err
	}
	if c.navigable = c.inshore; c.clearance > 0 {
		c.navigable, err = offset(c.shore, c.frame, c.clearance+c.slack, c.tolerance())
	}
	return err
}

// tolerance is how much further than the clearance and slack the navigable water may begin.
func (c *Chart) tolerance() float64 { return max(c.margin/2, 0.01*c.clearance) }

// margin is a millimetre for shapes in metres. For those in degrees it is
// a millionth of the chart's size, up to
// a metre, and at least five times what seven decimals of a degree can tell apart.
func margin(src *Source) float64 {
	if src.Origin == nil {
		return 0.001
	}
	bound := orb.Collection{src.Land, slices.Concat(src.Regions...), src.Lines}.Bound()
	size := max(bound.Right()-bound.Left(), bound.Top()-bound.Bottom())
	const metresPerDegree = 111e3
	return min(max(size*metresPerDegree/1e6, 0.05), 1)
}

func (c *Chart) lift(p mesh.Point) globe.Vec { return c.frame.Unproject(p.X, p.Y) }

// Crosses says whether the line from a to b leaves the water, whatever the clearance.
func (c *Chart) Crosses(a, b globe.Vec) bool {
	from, to := c.shore.Locate(toPlane(c.frame, a)), c.shore.Locate(toPlane(c.frame, b))
	return from.Region != to.Region || !c.shore.Sees(from, to.Point)
}

// Outline gives closed shores with the land on their left, and the lines that lie in the water.
func (c *Chart) Outline() (shores, lines [][]op.Point, waterBeyond bool) {
	local := func(outlines [][]mesh.Point) (all [][]op.Point) {
		for _, outline := range outlines {
			points := make([]op.Point, len(outline))
			for i, p := range outline {
				v := c.lift(p)
				points[i] = op.Point{X: v.E, Y: v.N}
			}
			all = append(all, points)
		}
		return all
	}
	for _, shore := range local(c.shore.Coasts()) {
		slices.Reverse(shore)
		shores = append(shores, append(shore, shore[0]))
	}
	return shores, local(c.shore.Lines()), c.shore.WaterBeyond()
}

// inParallel calls do for each number below n, on every core.
func inParallel(n int, do func(int)) {
	const batch = 64
	var taken atomic.Int64
	work := func() {
		for end := int(taken.Add(batch)); end-batch < n; end = int(taken.Add(batch)) {
			for i := end - batch; i < min(end, n); i++ {
				do(i)
			}
		}
	}
	var helpers sync.WaitGroup
	for range min(runtime.GOMAXPROCS(0)-1, n/batch) {
		helpers.Go(work)
	}
	work()
	helpers.Wait()
}
