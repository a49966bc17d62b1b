// Package tf relates frames to one another, from the transforms on /tf and /tf_static.
package tf

import (
	"cmp"
	"errors"
	"fmt"
	"iter"
	"maps"
	"math"
	"slices"
	"strings"
	"time"

	"gonum.org/v1/gonum/num/quat"
	"gonum.org/v1/gonum/spatial/r3"

	"github.com/orienteer/orienteer/node/internal/msg"
)

// The first three limits are those of tf2.
const (
	history       = 10 * time.Second
	maxDepth      = 1000
	normTolerance = 0.01
	maxSamples    = 2000 // for one frame
	maxFrames     = 10000
)

// Transform takes points from one frame to another.
type Transform struct {
	rotation    quat.Number
	translation r3.Vec
}

// Identity changes nothing.
var Identity = Transform{rotation: quat.Number{Real: 1}}

// FromPose takes points from a frame with this pose to the frame that the pose is given in.
func FromPose(p msg.Pose) (Transform, error) {
	if err := p.Position.Validate(); err != nil {
		return Transform{}, err
	}
	q := quat.Number{Real: p.Orientation.W, Imag: p.Orientation.X, Jmag: p.Orientation.Y, Kmag: p.Orientation.Z}
	norm := quat.Abs(q)
	if !(math.Abs(norm-1) <= normTolerance) {
		return Transform{}, fmt.Errorf("the rotation is not a unit quaternion (its norm is %g)", norm)
	}
	return Transform{quat.Scale(1/norm, q), r3.Vec(p.Position)}, nil
}

// Point transforms a position.
func (t Transform) Point(p msg.Point) msg.Point {
	return msg.Point(r3.Add(r3.Vec(t.Vector(p)), t.translation))
}

// Vector transforms a direction or a velocity, which is only rotated.
func (t Transform) Vector(v msg.Point) msg.Point {
	return msg.Point(r3.Rotation(t.rotation).Rotate(r3.Vec(v)))
}

// Then is t followed by u.
func (t Transform) Then(u Transform) Transform {
	return Transform{quat.Mul(u.rotation, t.rotation), r3.Vec(u.Point(msg.Point(t.translation)))}
}

func (t Transform) inverse() Transform {
	back := Transform{rotation: quat.Conj(t.rotation)}
	back.translation = r3.Scale(-1, r3.Vec(back.Vector(msg.Point(t.translation))))
	return back
}

// blend is a share of the way from t to u. Samples are close, so a normalised sum serves for slerp.
func (t Transform) blend(u Transform, share float64) Transform {
	if quat.Mul(t.rotation, quat.Conj(u.rotation)).Real < 0 {
		u.rotation = quat.Scale(-1, u.rotation)
	}
	q := quat.Add(quat.Scale(1-share, t.rotation), quat.Scale(share, u.rotation))
	return Transform{quat.Scale(1/quat.Abs(q), q), r3.Add(r3.Scale(1-share, t.translation), r3.Scale(share, u.translation))}
}

// Buffer holds the recent past of a forest of frames. The zero value is empty.
type Buffer struct {
	// Now is a clock that never jumps, by which transforms go stale. Without it none does.
	Now func() time.Duration

	links map[string]*link
}

// link places a frame in its parent.
type link struct {
	parent  string
	samples []sample // by stamp
	static  bool
	renewed time.Duration // when it last had news
}

type sample struct {
	stamp time.Duration
	Transform
}

// name is a frame's id without the leading slash that ROS 1 allowed.
func name(frameID string) string { return strings.TrimPrefix(frameID, "/") }

// Add stores a transform. A static one holds for all time.
func (b *Buffer) Add(m msg.TransformStamped, static bool) error {
	parent, child := name(m.Header.FrameID), name(m.ChildFrameID)
	t, err := FromPose(msg.Pose{Position: m.Transform.Translation, Orientation: m.Transform.Rotation})
	l := b.links[child]
	switch {
	case parent == "" || child == "" || parent == child:
		err = errors.New("it needs two different frames")
	case l == nil && len(b.links) == maxFrames:
		err = fmt.Errorf("there are already %d frames", maxFrames)
	}
	if err != nil {
		return fmt.Errorf("the transform from %.60q to %.60q is ignored: %w", parent, child, err)
	}
	if l == nil || l.parent != parent || static {
		if b.links == nil {
			b.links = map[string]*link{}
		}
		l = &link{parent: parent}
		b.links[child] = l
	}
	// A localiser that has lost its sensor may go on repeating its last stamp.
	stamp := m.Header.Stamp.Duration()
	if _, repeated := l.search(stamp); b.Now != nil && (!repeated || stamp == 0) {
		l.renewed = b.Now()
	}
	l.static = static
	l.add(sample{stamp, t})
	return nil
}

func (l *link) add(s sample) {
	if n := len(l.samples); n > 0 && s.stamp < l.samples[n-1].stamp-history {
		l.samples = nil // The clock has gone back.
	}
	if i, found := l.search(s.stamp); found {
		l.samples[i] = s
	} else {
		l.samples = slices.Insert(l.samples, i, s)
	}
	oldest, _ := l.search(l.samples[len(l.samples)-1].stamp - history)
	l.samples = l.samples[max(oldest, len(l.samples)-maxSamples):]
}

func (l *link) search(stamp time.Duration) (int, bool) {
	return slices.BinarySearchFunc(l.samples, stamp, func(s sample, t time.Duration) int { return cmp.Compare(s.stamp, t) })
}

func (l *link) at(stamp time.Duration) Transform {
	i, found := l.search(stamp)
	switch {
	case stamp == 0 || i == len(l.samples):
		return l.samples[len(l.samples)-1].Transform
	case found || i == 0:
		return l.samples[i].Transform
	}
	before, after := l.samples[i-1], l.samples[i]
	return before.blend(after.Transform, float64(stamp-before.stamp)/float64(after.stamp-before.stamp))
}

// Lookup gives the transform from one frame to another at a time, or the latest for time zero.
// Where tf2 would refuse to extrapolate, it takes the nearest sample: a frame such as odom
// drifts slowly, and a slightly old position is better than none.
func (b *Buffer) Lookup(from, to string, stamp time.Duration) (t Transform, related bool) {
	from, to = name(from), name(to)
	if from == to {
		return Identity, true
	}
	ancestors := maps.Collect(b.climb(to, stamp))
	for frame, up := range b.climb(from, stamp) {
		if down, ok := ancestors[frame]; ok {
			return up.Then(down.inverse()), true
		}
	}
	return Identity, false
}

// Stale finds a transform between two related frames that has had no news for a timeout, and does not reach to a stamp.
func (b *Buffer) Stale(from, to string, stamp, timeout time.Duration) (child, parent string, found bool) {
	if from, to = name(from), name(to); from == to || b.Now == nil {
		return "", "", false
	}
	for _, ends := range [][2]string{{from, to}, {to, from}} {
		shared := maps.Collect(b.climb(ends[1], stamp))
		for frame := range b.climb(ends[0], stamp) {
			l := b.links[frame]
			if _, met := shared[frame]; met || l == nil {
				break
			}
			reaches := stamp > 0 && stamp <= l.samples[len(l.samples)-1].stamp
			if !l.static && !reaches && b.Now()-l.renewed > timeout {
				return frame, l.parent, true
			}
		}
	}
	return "", "", false
}

// climb yields a frame and its ancestors, each with the transform from that frame to it.
func (b *Buffer) climb(frame string, stamp time.Duration) iter.Seq2[string, Transform] {
	return func(yield func(string, Transform) bool) {
		t := Identity
		// A loop in the tree ends the climb once it has been round.
		for range min(maxDepth, len(b.links)+1) {
			l := b.links[frame]
			if !yield(frame, t) || l == nil {
				return
			}
			frame, t = l.parent, t.Then(l.at(stamp))
		}
	}
}
