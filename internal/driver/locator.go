package driver

import (
	"errors"
	"fmt"
	"math"
	"time"

	"github.com/orienteer/orienteer/internal/driver/chart"
	"github.com/orienteer/orienteer/internal/driver/journal"
	"github.com/orienteer/orienteer/internal/driver/place"
	"github.com/orienteer/orienteer/internal/mission"
	"github.com/orienteer/orienteer/internal/mission/track"
	"github.com/orienteer/orienteer/planner/op"
	"github.com/orienteer/orienteer/planner/travel"
)

const (
	// handover is how long the source that gives the position must be silent before another may.
	// Two at once would never quite agree, and the zigzag between them would be charged as travel.
	handover = time.Second
	// firstMessageWait is how long an input that is advertised is given to come.
	firstMessageWait = 3 * time.Second
	// farApart is the distance, in metres, beyond which a fix and a pose cannot both be right.
	farApart = 20
)

// Why a position cannot be taken yet.
const (
	ErrAwaitingClock place.NotYetError = "the clock"
	// ErrAwaitingMap holds back the first while a map is on its way, lest the first goal lie across land.
	ErrAwaitingMap place.NotYetError = "the map"
)

// locator decides which source of positions is believed, and ties the frame to the globe.
type locator struct {
	time    Time
	mission *mission.Mission
	journal *journal.Journal
	chart   *chart.Preparer
	expects func(Input) Expectation
	frameID string

	source string    // that gave the last position
	heard  time.Time // when it did
	local  bool      // it was not a fix
	at     op.Point

	datum                 *travel.Datum // nil until it is known
	firstOffered, lastFix time.Time
	apart                 float64 // the last fix from the pose
}

func (l *locator) since(t time.Time) time.Duration { return l.time.Wall().Sub(t) }

func (l *locator) follows(source string) bool {
	return !l.local || l.source == source || l.since(l.heard) >= handover
}

func (l *locator) pose(source string, stamp time.Duration, at op.Point) error {
	if !l.follows(source) {
		return at.Validate()
	}
	return l.move(source, true, stamp, at)
}

func (l *locator) fix(source string, stamp time.Duration, fix travel.LatLon) error {
	if err := fix.Validate(); err != nil {
		return err
	}
	if l.datum == nil {
		if err := l.anchor(fix); err != nil {
			return err
		}
	}
	at, err := l.datum.ToLocal(fix)
	switch {
	case err != nil:
		return err
	case !l.local:
		return l.move(source, false, stamp, at)
	case l.since(l.heard) < handover:
		l.apart, l.lastFix = math.Hypot(at.X-l.at.X, at.Y-l.at.Y), l.time.Wall()
		l.journal.Complain(journal.Datum, source, l.disagreement())
	}
	return nil
}

// anchor takes the datum from a fix: so that it lies at the pose, or at the origin if there is to be no pose.
func (l *locator) anchor(fix travel.LatLon) error {
	if l.mission.Health().PoseStale || !l.local && l.awaits(PoseInput) {
		return place.NotYetError("a pose, to tie the frame to the fix")
	}
	datum, err := place.Anchor(fix, l.at)
	if err != nil {
		return err
	}
	l.journal.Logf(journal.Info, "the datum is %v, from the first fix", travel.LatLon(*datum))
	l.setDatum(datum)
	return nil
}

func (l *locator) setDatum(datum *travel.Datum) {
	l.datum = datum
	l.chart.SetDatum(datum)
}

// awaits says whether an input is worth waiting for. One that is only advertised has a moment from the first position.
func (l *locator) awaits(input Input) bool {
	if l.expects == nil {
		return false
	}
	if e := l.expects(input); e != Advertised {
		return e == Received
	}
	if l.firstOffered.IsZero() {
		l.firstOffered = l.time.Wall()
	}
	return l.since(l.firstOffered) < firstMessageWait
}

func (l *locator) disagreement() error {
	if l.apart > farApart && l.since(l.lastFix) < journal.Recent {
		return fmt.Errorf("the fix and %s are %.0f m apart: the datum is not the origin of frame %q, so geographic sites are misplaced",
			l.source, l.apart, l.frameID)
	}
	return nil
}

// move gives the mission a position.
func (l *locator) move(source string, local bool, stamp time.Duration, at op.Point) error {
	if !l.time.HasTime() {
		return ErrAwaitingClock
	}
	if l.source == "" && (l.chart.MapIsComing() || !l.chart.HasMap() && l.awaits(MapInput)) {
		return ErrAwaitingMap
	}
	if err := l.mission.Pose(stamp, at); errors.Is(err, track.ErrLatePose) {
		return errors.New("it is out of order, being stamped before the last one")
	} else if err != nil {
		return err
	}
	if source != l.source {
		l.journal.Logf(journal.Info, "taking the position from %s", source)
	}
	l.chart.Begin(at)
	l.source, l.heard, l.local, l.at = source, l.time.Wall(), local, at
	return nil
}
