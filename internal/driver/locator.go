package driver

import (
	"errors"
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
	// silence is how long the source that gives the position must be silent before another may.
	// Two at once would never quite agree, and the zigzag between them would be charged as travel.
	silence = time.Second
	// firstMessageWait is how long an input that is advertised is given to come.
	firstMessageWait = 3 * time.Second
)

// Why a position cannot be taken yet.
const (
	ErrAwaitingClock place.NotYetError = "the clock"
	// ErrAwaitingMap holds back the first while a map is on its way, lest the first goal lie across land.
	ErrAwaitingMap place.NotYetError = "the map"
)

var errNullFix = errors.New("latitude and longitude are both 0, as from a receiver that has no fix")

// locator decides which source of positions is believed, and gives the mission its positions by the anchor's datum.
type locator struct {
	time    Time
	mission *mission.Mission
	journal *journal.Journal
	chart   *chart.Preparer
	expects func(Input) Expectation
	anchor  *anchor
	moved   func(*travel.Datum) // places the sites again

	source string    // that gave the last position
	heard  time.Time // when it did
	local  bool      // it was not a fix
	at     op.Point
	stamp  time.Duration

	shifted      bool // the datum is moving because the frame has, so home is to move too
	lastFix      heardFix
	firstOffered time.Time
}

type heardFix struct {
	source string
	stamp  time.Duration
	at     travel.LatLon
	heard  time.Time
}

func (l *locator) since(t time.Time) time.Duration { return l.time.Wall().Sub(t) }

func (l *locator) follows(source string) bool {
	return !l.local || l.source == source || l.since(l.heard) >= silence
}

func (l *locator) pose(source string, stamp time.Duration, at op.Point) error {
	if !l.follows(source) {
		return at.Validate()
	}
	return l.move(source, true, stamp, at)
}

func (l *locator) fix(source string, stamp time.Duration, fix travel.LatLon) error {
	if err := l.anchor.check(fix); err != nil {
		return err
	}
	l.lastFix = heardFix{source, stamp, fix, l.time.Wall()}
	return l.takeFix()
}

// takeFix uses the last fix, unless the datum is on the move.
func (l *locator) takeFix() error {
	a, fix := l.anchor, l.lastFix
	if a.datum == nil {
		if err := l.firstDatum(fix.at); err != nil {
			return err
		}
	}
	switch {
	case a.next != nil || l.local && l.since(l.heard) >= silence:
		return nil
	case a.anew && (l.local || !l.awaits(PoseInput)):
		return l.tie(fix.at)
	}
	at, err := a.datum.ToLocal(fix.at)
	if l.local {
		if h := l.mission.Health(); a.beside(fix, l.at, l.source, &h) || err == nil && l.refines(at) {
			return l.tie(fix.at)
		}
		return err
	}
	if err == nil {
		if err := l.move(fix.source, false, fix.stamp, at); err != nil {
			return err
		}
	}
	h := l.mission.Health()
	if datum := a.alone(fix.at, err == nil, &h); datum != nil && !l.awaits(PoseInput) {
		l.moveDatum(datum)
		return nil
	}
	return err
}

// poseAtFix is where the pose was at the time of the last fix or, if that cannot be told, where it is now.
func (l *locator) poseAtFix() (_ op.Point, matched bool) {
	if at, ok := l.anchor.gap.PoseAt(l.lastFix.stamp); ok && l.stamp != 0 {
		return at, true
	}
	return l.at, false
}

// refines says whether the last fix, which the datum puts at a point, is the first to give a better one than a rough datum.
func (l *locator) refines(fix op.Point) bool {
	const worthAChart = 0.3 // metres
	pose, matched := l.poseAtFix()
	if !l.anchor.rough || !matched {
		return false
	}
	l.anchor.rough = false
	off := track.Flat(pose).Distance(fix)
	return off > worthAChart && off < farApart
}

// datumFor puts a fix at the pose, or at the origin if there is no pose.
func (l *locator) datumFor(fix travel.LatLon) (*travel.Datum, error) {
	if l.local {
		pose, _ := l.poseAtFix()
		return place.Anchor(fix, pose)
	}
	return new(travel.Datum(fix)), nil
}

func (l *locator) firstDatum(fix travel.LatLon) error {
	if l.mission.Health().PoseStale || !l.local && l.awaits(PoseInput) {
		return place.NotYetError("a pose, to tie the frame to the fix")
	}
	datum, err := l.datumFor(fix)
	if err == nil {
		l.journal.Logf(journal.Info, "the datum is %v, from the first fix", travel.LatLon(*datum))
		l.anchor.set(datum)
		_, matched := l.poseAtFix()
		l.anchor.rough = l.local && !matched
	}
	return err
}

// tie takes the datum from a fix again.
func (l *locator) tie(fix travel.LatLon) error {
	datum, err := l.datumFor(fix)
	if err == nil {
		l.moveDatum(datum)
	}
	return err
}

// moveDatum commits at once if the chart is a graph, which is made from the sites as they are placed.
func (l *locator) moveDatum(datum *travel.Datum) {
	l.shifted = l.anchor.astray
	if l.anchor.begin(datum); l.chart.IsGraph() {
		l.commitDatum()
	}
}

// charted follows the mission's taking a chart for the newest datum.
func (l *locator) charted() {
	l.anchor.moving = false
	l.commitDatum()
}

func (l *locator) commitDatum() {
	old, shifted := l.anchor.datum, l.shifted
	if !l.anchor.commit() {
		return
	}
	if l.shifted = false; shifted || !l.local {
		l.mission.Field().Samples().Shift(shifter(old, l.anchor.datum))
	}
	if !l.local {
		l.mission.Relocate(op.Point{})
		l.chart.MoveStart(op.Point{})
	} else if home, err := l.anchor.datum.ToLocal(old.ToGeo(l.mission.Health().Home)); shifted && err == nil {
		l.mission.MoveHome(home)
		l.chart.MoveStart(home)
	}
	l.moved(l.anchor.datum)
	l.retakeFix()
}

// reset lets go of a datum that came from a fix. It serves until there is another.
func (l *locator) reset() {
	l.anchor.anew = l.anchor.datum != nil && !l.anchor.given
	l.retakeFix()
}

func (l *locator) retakeFix() {
	if l.since(l.lastFix.heard) < silence {
		_ = l.takeFix() // Whatever is wrong is told of the next fix.
	}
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

// move gives the mission a position.
func (l *locator) move(source string, local bool, stamp time.Duration, at op.Point) error {
	if !l.time.HasTime() {
		return ErrAwaitingClock
	}
	if l.source == "" && (l.chart.MapIsComing() || !l.chart.HasMap() && l.awaits(MapInput)) {
		return ErrAwaitingMap
	}
	before := l.at
	if l.source == "" {
		before = l.mission.Health().Position // of a resumed mission
	}
	if err := l.mission.Pose(stamp, at); errors.Is(err, track.ErrLatePose) {
		return errors.New("it is out of order, being stamped before the last one")
	} else if err != nil {
		return err
	}
	if source != l.source {
		l.journal.Logf(journal.Info, "taking the position from %s", source)
	}
	if l.chart.Begin(at); local {
		l.anchor.gap.Pose(l.anchor.when(stamp), at)
		l.anchor.leapt = l.anchor.leapt || track.Flat(before).Distance(track.Flat(at)) > farApart
	}
	l.source, l.heard, l.local, l.at, l.stamp = source, l.time.Wall(), local, at, stamp
	return nil
}
