//go:build ros

package node

import (
	"errors"
	"fmt"
	"math"
	"time"

	"github.com/orienteer/orienteer/internal/mission"
	"github.com/orienteer/orienteer/internal/mission/track"
	"github.com/orienteer/orienteer/node/internal/frames"
	"github.com/orienteer/orienteer/node/internal/msg"
	"github.com/orienteer/orienteer/node/internal/rcl"
	"github.com/orienteer/orienteer/planner/op"
	"github.com/orienteer/orienteer/planner/travel"
)

const (
	// handover is how long the topic that gives the position must be silent before another may.
	// Two at once would never quite agree, and the zigzag between them would be charged as travel.
	handover = time.Second
	// firstMessageWait is how long a publisher that has been discovered is given to send something.
	firstMessageWait = 3 * time.Second
	// restAfter is how long the vehicle must stay within its jitter to count as still.
	restAfter = 3 * time.Second
	// farApart is the distance, in metres, beyond which a fix and a pose cannot both be right.
	farApart = 20
)

// position decides which of pose, odom and fix is believed.
type position struct {
	topic string    // that gave the last position
	heard time.Time // when it did
	local bool      // it was not a fix
	at    op.Point

	restAt    op.Point
	restSince time.Time

	firstOffered, lastFix time.Time
	apart                 float64 // the last fix from the pose
}

func (n *node) onOdometry(topic string, m *msg.Odometry) error {
	return n.onPose(topic, &msg.PoseStamped{Header: m.Header, Pose: m.Pose.Pose})
}

func (n *node) onPose(topic string, m *msg.PoseStamped) error {
	p := &n.position
	if p.local && p.topic != topic && time.Since(p.heard) < handover {
		return m.Pose.Position.Validate()
	}
	at, err := n.frame.Position(m.Header, m.Pose.Position)
	if err != nil {
		return err
	}
	return n.move(topic, true, m.Header.Stamp, at)
}

// onFix gives the position if nothing else does. Beside a pose, a fix only ties the frame to the globe.
func (n *node) onFix(topic string, m *msg.NavSatFix) error {
	p, fix := &n.position, travel.LatLon{Lat: m.Latitude, Lon: m.Longitude}
	if m.Status.Status < 0 {
		return fmt.Errorf("the receiver has no lock (status %d)", m.Status.Status)
	}
	if err := fix.Validate(); err != nil {
		return err
	}
	if n.frame.Datum == nil {
		if err := n.anchor(fix); err != nil {
			return err
		}
	}
	at, err := n.frame.Datum.ToLocal(fix)
	switch {
	case err != nil:
		return err
	case !p.local:
		return n.move(topic, false, m.Header.Stamp, at)
	case time.Since(p.heard) < handover:
		p.apart, p.lastFix = math.Hypot(at.X-p.at.X, at.Y-p.at.Y), time.Now()
		n.Complain(topic, n.disagreement())
	}
	return nil
}

// anchor takes the datum from a fix: so that it lies at the pose, or at the origin if there is to be no pose.
func (n *node) anchor(fix travel.LatLon) error {
	p := &n.position
	posePublished := n.inputs.topics["pose"].HasPublisher() || n.inputs.topics["odom"].HasPublisher()
	if n.mission.Health().PoseStale || !p.local && (n.inputs.pose.try != nil || posePublished && n.newlyOffered()) {
		return frames.NotYetError("a pose, to tie the frame to the fix")
	}
	if err := n.frame.Anchor(fix, p.at); err != nil {
		return err
	}
	n.Logf(rcl.Info, "the datum is %v, from the first fix", travel.LatLon(*n.frame.Datum))
	n.chart.outdated = true
	return nil
}

// newlyOffered says whether the first position came only a moment ago.
func (n *node) newlyOffered() bool {
	if n.position.firstOffered.IsZero() {
		n.position.firstOffered = time.Now()
	}
	return time.Since(n.position.firstOffered) < firstMessageWait
}

func (n *node) disagreement() error {
	if p := &n.position; p.apart > farApart && time.Since(p.lastFix) < recent {
		return fmt.Errorf("the fix and %s are %.0f m apart: the datum is not the origin of frame %q, so geographic sites are misplaced",
			p.topic, p.apart, n.frame.ID)
	}
	return nil
}

// move gives the mission a position. The first is held back while a map is on its way, lest the first goal lie across land.
func (n *node) move(topic string, local bool, stamp msg.Time, at op.Point) error {
	p := &n.position
	if !n.HasTime() {
		return frames.NotYetError("/clock")
	}
	if p.topic == "" && (n.mapIsBeingPrepared() || n.chart.grid == nil && n.inputs.topics["map"].HasPublisher() && n.newlyOffered()) {
		return frames.NotYetError("the map on " + n.topic("map"))
	}
	if err := n.mission.Pose(stamp.Duration(), at); errors.Is(err, track.ErrLatePose) {
		return errors.New("it is out of order, being stamped before the last one")
	} else if err != nil {
		return err
	}
	if topic != p.topic {
		n.Logf(rcl.Info, "taking the position from %s", topic)
	}
	if n.chart.start == nil {
		n.chart.start = &at
	}
	p.topic, p.heard, p.local, p.at = topic, time.Now(), local, at
	return nil
}

// restIfStill takes the fast streams in batches, at the heartbeat, while the vehicle lies still.
// Waking for each message is most of what an idle node costs.
func (n *node) restIfStill() {
	p, standing := &n.position, n.mission.Health()
	if standing.Position.Distance(p.restAt) > standing.Jitter {
		p.restAt, p.restSince = standing.Position, time.Now()
	}
	still := standing.State != mission.Waiting && time.Since(p.restSince) > restAfter
	for _, name := range []string{"pose", "odom", "fix", "/tf"} {
		n.inputs.topics[name].SetQuiet(still)
	}
}
