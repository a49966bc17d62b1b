// Package frames brings what arrives in other frames into the planning frame.
package frames

import (
	"cmp"
	"fmt"
	"math"

	"github.com/orienteer/orienteer/internal/driver/chart"
	"github.com/orienteer/orienteer/internal/driver/place"
	"github.com/orienteer/orienteer/node/internal/msg"
	"github.com/orienteer/orienteer/node/internal/tf"
	"github.com/orienteer/orienteer/planner/op"
	"github.com/orienteer/orienteer/planner/travel"
)

// Frame is the planning frame.
type Frame struct {
	ID         string
	Transforms tf.Buffer
}

// from gives the transform from a header's frame. No frame means this one.
func (f *Frame) from(h msg.Header) (tf.Transform, error) {
	transform, ok := f.Transforms.Lookup(cmp.Or(h.FrameID, f.ID), f.ID, h.Stamp.Duration())
	if !ok {
		return transform, place.NotYetError(fmt.Sprintf("a transform from frame %.60q to frame %q, on /tf or /tf_static", h.FrameID, f.ID))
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

// Of is the frame of a batch of sites with this header.
func (f *Frame) Of(h msg.Header) func() (func(op.Point) op.Point, error) {
	return func() (func(op.Point) op.Point, error) {
		transform, err := f.from(h)
		return transform.Point, err
	}
}

// Velocity turns a vector to the frame's axes.
func (f *Frame) Velocity(m *msg.Vector3Stamped) (op.Point, error) {
	if err := m.Vector.Validate(); err != nil {
		return op.Point{}, err
	}
	transform, err := f.from(m.Header)
	return transform.Vector(m.Vector), err
}

// Map places a grid.
func (f *Frame) Map(m *msg.OccupancyGrid) (*chart.Map, error) {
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
	return &chart.Map{Cells: m.Data, Layout: travel.Grid{
		Width: int(info.Width), Height: int(info.Height), Resolution: float64(info.Resolution),
		Origin: transform.Point(op.Point{}), Yaw: math.Atan2(rows.Y, rows.X),
	}}, nil
}
