// Package frames brings what arrives in other frames, or in degrees, into the planning frame,
// and keeps what cannot be placed until it can.
package frames

import (
	"cmp"
	"errors"
	"fmt"
	"math"
	"reflect"
	"slices"

	"github.com/orienteer/orienteer/internal/formats/charts"
	"github.com/orienteer/orienteer/node/internal/msg"
	"github.com/orienteer/orienteer/node/internal/tf"
	"github.com/orienteer/orienteer/planner/op"
	"github.com/orienteer/orienteer/planner/travel"
)

// NotYetError is for input that is well formed, but lacks something that may still come.
// It completes "waiting for ...".
type NotYetError string

func (e NotYetError) Error() string { return "waiting for " + string(e) }

// IsNotYet says whether input that gave this error should be tried again.
func IsNotYet(err error) bool {
	_, ok := errors.AsType[NotYetError](err)
	return ok
}

const errNoDatum NotYetError = "a datum, to place latitudes and longitudes: set datum, or publish a fix"

// Frame is the planning frame.
type Frame struct {
	ID         string
	Transforms tf.Buffer
	Datum      *travel.Datum // nil until it is known
}

// from gives the transform from a header's frame. No frame means this one.
func (f *Frame) from(h msg.Header) (tf.Transform, error) {
	transform, ok := f.Transforms.Lookup(cmp.Or(h.FrameID, f.ID), f.ID, h.Stamp.Duration())
	if !ok {
		return transform, NotYetError(fmt.Sprintf("a transform from frame %.60q to frame %q, on /tf or /tf_static", h.FrameID, f.ID))
	}
	return transform, nil
}

// Position places a point.
func (f *Frame) Position(h msg.Header, p msg.Point) (op.Point, error) {
	if err := p.Validate(); err != nil {
		return op.Point{}, err
	}
	transform, err := f.from(h)
	return transform.Point(p), err
}

// Velocity turns a vector to the frame's axes.
func (f *Frame) Velocity(m *msg.Vector3Stamped) (op.Point, error) {
	if err := m.Vector.Validate(); err != nil {
		return op.Point{}, err
	}
	transform, err := f.from(m.Header)
	return transform.Vector(m.Vector), err
}

// Anchor sets the datum so that a fix lies at a position.
func (f *Frame) Anchor(fix travel.LatLon, at op.Point) error {
	// North at the datum is not quite north at the fix, so the first guess is a little out.
	datum := travel.Datum(fix)
	for range 4 {
		p, err := datum.ToLocal(fix)
		if err != nil {
			return err
		}
		if miss := (op.Point{X: p.X - at.X, Y: p.Y - at.Y}); miss.Distance(op.Point{}) > 1e-4 {
			datum = travel.Datum(datum.ToGeo(miss))
		}
	}
	if err := travel.LatLon(datum).Validate(); err != nil {
		return err
	}
	f.Datum = &datum
	return nil
}

// Map is an occupancy grid in the planning frame.
type Map struct {
	layout travel.Grid
	cells  []int8
}

// Map places a grid.
func (f *Frame) Map(m *msg.OccupancyGrid) (*Map, error) {
	info := m.Info
	if cells := uint64(info.Width) * uint64(info.Height); cells == 0 || cells != uint64(len(m.Data)) {
		return nil, fmt.Errorf("a map of %d by %d cells has data for %d", info.Width, info.Height, len(m.Data))
	}
	if !(info.Resolution > 0) || math.IsInf(float64(info.Resolution), 1) {
		return nil, fmt.Errorf("the resolution is %g, not a positive number", info.Resolution)
	}
	info.Origin.Orientation = cmp.Or(info.Origin.Orientation, msg.Heading(0)) // Some publishers leave it all zeros.
	origin, err := tf.FromPose(info.Origin)
	if err != nil {
		return nil, fmt.Errorf("origin: %w", err)
	}
	transform, err := f.from(m.Header)
	if err != nil {
		return nil, err
	}
	transform = origin.Then(transform)
	if up := transform.Vector(op.Point{Z: 1}); up.Z < 0.99 {
		return nil, fmt.Errorf("the map does not lie flat and face up in frame %q", f.ID)
	}
	rows := transform.Vector(op.Point{X: 1})
	return &Map{cells: m.Data, layout: travel.Grid{
		Width: int(info.Width), Height: int(info.Height), Resolution: float64(info.Resolution),
		Origin: transform.Point(op.Point{}), Yaw: math.Atan2(rows.Y, rows.X),
	}}, nil
}

// Equal says whether m is the same as other, which may be nil.
func (m *Map) Equal(other *Map) bool {
	return other != nil && reflect.DeepEqual(m.layout, other.layout) && slices.Equal(m.cells, other.cells)
}

// Grid says which cells are blocked. It is nil for a nil map.
func (m *Map) Grid(unknownIsFree bool) *travel.Grid {
	if m == nil {
		return nil
	}
	grid := m.layout
	grid.Blocked, grid.OpenBeyond = charts.Occupancy(m.cells, unknownIsFree), unknownIsFree
	return &grid
}
