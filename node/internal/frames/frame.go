// Package frames brings what arrives in other frames into the planning frame.
package frames

import (
	"cmp"
	"fmt"
	"math"
	"time"

	"github.com/orienteer/orienteer/internal/driver/chart"
	"github.com/orienteer/orienteer/internal/driver/place"
	"github.com/orienteer/orienteer/node/internal/msg"
	"github.com/orienteer/orienteer/node/internal/order"
	"github.com/orienteer/orienteer/node/internal/tf"
	"github.com/orienteer/orienteer/planner/op"
	"github.com/orienteer/orienteer/planner/travel"
)

// Frame is the planning frame.
type Frame struct {
	ID         string
	Transforms tf.Buffer

	static map[string]order.Receipt // by child frame
}

// Add takes a message from /tf. Its error is that of the first transform which is ignored.
func (f *Frame) Add(m *msg.TFMessage) (first error) {
	for _, transform := range m.Transforms {
		first = cmp.Or(first, f.Transforms.Add(transform, false))
	}
	return first
}

// AddStatic is [Frame.Add] for /tf_static, where a stored message may come after a newer one.
func (f *Frame) AddStatic(m *msg.TFMessage, r order.Receipt) (first error) {
	if f.static == nil {
		f.static = map[string]order.Receipt{}
	}
	for _, transform := range m.Transforms {
		if r.OvertakenBy(f.static[transform.ChildFrameID]) {
			continue
		}
		err := f.Transforms.Add(transform, true)
		if first = cmp.Or(first, err); err == nil {
			f.static[transform.ChildFrameID] = r
		}
	}
	return first
}

// StaleError is for a position whose transform has stopped coming. It is also a [place.NotYetError].
type StaleError struct{ Child, Parent string }

func (e StaleError) Error() string {
	return fmt.Sprintf("stale: the transform from frame %.60q to frame %.60q has stopped on /tf", e.Child, e.Parent)
}

func (StaleError) Unwrap() error { return place.NotYetError("a transform") }

// CheckFresh gives a [StaleError] if a header's frame hangs on a transform that has not come for a positive timeout.
func (f *Frame) CheckFresh(h msg.Header, timeout time.Duration) error {
	if timeout == 0 {
		return nil
	}
	if child, parent, stale := f.Transforms.Stale(cmp.Or(h.FrameID, f.ID), f.ID, h.Stamp.Duration(), timeout); stale {
		return StaleError{child, parent}
	}
	return nil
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
