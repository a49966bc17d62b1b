package driver

import (
	"cmp"
	"errors"
	"fmt"
	"math"
	"time"

	"github.com/orienteer/orienteer/internal/driver/chart"
	"github.com/orienteer/orienteer/internal/driver/journal"
	"github.com/orienteer/orienteer/internal/driver/moment"
	"github.com/orienteer/orienteer/internal/driver/place"
	"github.com/orienteer/orienteer/internal/mission"
	"github.com/orienteer/orienteer/planner/op"
	"github.com/orienteer/orienteer/planner/travel"
)

const (
	// farApart is the distance, in metres, beyond which a fix and a pose cannot both be right.
	farApart = 20
	// leastMove is the shortest move of the datum, in metres, that is worth a new chart.
	leastMove = 1
	// A jump is believed once it has stood for so many fixes, and so long. By then a fix and a pose
	// that jump together have both done so, and the mission has seen whether it was travel after all.
	settleFixes, settleTime = 3, 500 * time.Millisecond
)

// Disagreement is a fix and a pose that are more than visit_radius apart.
type Disagreement struct {
	Text  string // empty if they agree
	Grave bool   // they cannot both be right
}

// anchor owns the datum, and decides when one that came from a fix is to move.
//
// A move takes effect together with the chart that is prepared for it, so that the
// mission never has its sites in one frame and its land or its end in another.
type anchor struct {
	time    Time
	journal *journal.Journal
	chart   *chart.Preparer
	frameID string
	radius  float64 // visit_radius

	datum *travel.Datum // in force; nil until it is known
	given bool          // by the setting, so that it never moves
	anew  bool          // it is left from the mission before a reset

	next   *travel.Datum // that waits for its chart
	moving bool          // the mission's chart is still that of the old datum
	failed time.Time     // when a move last had to be given up

	rough  bool // it came from a fix and a pose of different times
	leapt  bool // the pose has leapt since it last agreed with the fix, as when its frame moves
	astray bool // and it is now far from the fix

	home   op.Point // where it is settling
	doubts int      // fixes in a row that ask for a move
	since  moment.Moment

	gap          place.Gap
	disagreement Disagreement
	disagreed    time.Time
	corrected    bool // the disagreement has been ended by a move, and is only remembered
}

// when goes by a message's own stamp, if it has one, since messages may be taken in batches.
func (a *anchor) when(stamp time.Duration) moment.Moment {
	return moment.Moment{Wall: a.time.Wall(), Elapsed: cmp.Or(stamp, a.time.Elapsed())}
}

func (a *anchor) set(datum *travel.Datum) {
	a.datum, a.anew = datum, false
	a.chart.SetDatum(datum)
}

// trusted is false while the frame is known to be wrong, or is being put right.
func (a *anchor) trusted() bool { return !a.moving && !a.astray }

// check refuses what cannot be a fix. Only a simulated world has its origin where the equator meets the prime meridian.
func (a *anchor) check(fix travel.LatLon) error {
	const degrees = 0.1
	if fix == (travel.LatLon{}) && (!a.given || math.Hypot(a.datum.Lat, a.datum.Lon) > degrees) {
		return errNullFix
	}
	return fix.Validate()
}

func (a *anchor) tolerance(h *mission.Health) float64 { return max(a.radius, h.Jitter, leastMove) }

// settled counts a fix that asks for a move, and says whether enough have.
func (a *anchor) settled(wait time.Duration) bool {
	now := a.when(0)
	if a.doubts++; a.doubts == 1 {
		a.since = now
	}
	return a.doubts >= settleFixes && now.Since(a.since) >= wait && now.Wall.Sub(a.failed) >= journal.Recent
}

// alone is for a fix that gives the position. It says where the datum should be, if not where it is: at home, until
// the vehicle has departed. A fix that the datum cannot place is a jump like any other.
func (a *anchor) alone(fix travel.LatLon, placed bool, h *mission.Health) *travel.Datum {
	home := op.Point{X: h.Home.X, Y: h.Home.Y}
	if home.Distance(a.home) > a.tolerance(h) {
		a.home, a.doubts = home, 0
	}
	switch {
	case a.given || h.Departed || placed && home.Distance(op.Point{}) <= a.tolerance(h):
		a.doubts = 0
		return nil
	case !a.settled(settleTime):
		return nil
	case placed:
		fix = a.datum.ToGeo(home)
	}
	return new(travel.Datum(fix))
}

// beside is for a fix that comes beside a pose. It reports how they differ, and says whether the datum should make them agree.
func (a *anchor) beside(fix heardFix, pose op.Point, poseSource string, h *mission.Health) bool {
	step, apart := math.Inf(1), math.Inf(1)
	if at, err := a.datum.ToLocal(fix.at); err == nil {
		a.gap.Fix(a.when(fix.stamp), at)
		step, apart = math.Hypot(at.X-pose.X, at.Y-pose.Y), a.gap.Metres()
	}
	// A vehicle that is about to leave lies still, so no lag need be allowed for. One that awaits its start may be on a trailer.
	jumped := step > max(farApart, a.tolerance(h)) && h.State != mission.Ready
	a.leapt = a.leapt && jumped
	a.astray = a.leapt && h.Departed && !a.given && a.time.Wall().Sub(a.failed) >= journal.Recent
	switch {
	case a.astray: // A fix that is about to make the same leap is given the time to.
		if a.settled(place.Lag) && apart > farApart {
			a.disagree(fix.source, true, "the origin of frame %q has moved by %s, so the datum and home are moved with it", a.frameID, distance(step))
			a.corrected = true
			return true
		}
	case a.given || h.Departed && a.doubts == 0 || !jumped && apart <= a.tolerance(h):
		a.doubts = 0
	case a.settled(settleTime):
		a.disagree(fix.source, step > farApart, "the fix and %s came %s apart before any travel, so the datum is moved to agree", poseSource, distance(step))
		a.corrected = true
		return true
	}
	switch {
	case a.doubts > 0 || math.IsInf(apart, 1):
	case apart > farApart:
		a.disagree(fix.source, true, "the fix and %s are %s apart: the datum is not the origin of frame %q, so geographic sites are misplaced",
			poseSource, distance(apart), a.frameID)
	case apart > a.radius:
		a.disagree(fix.source, false, "the fix and %s are %s apart, more than visit_radius, so geographic sites will be missed: check the datum, and that frame %q points east and north",
			poseSource, distance(apart), a.frameID)
	case !a.corrected:
		a.disagreement = Disagreement{}
	}
	return false
}

func distance(metres float64) string {
	switch {
	case math.IsInf(metres, 1):
		return "very far"
	case metres > farApart:
		return fmt.Sprintf("%.0f m", metres)
	}
	return fmt.Sprintf("%.1f m", metres)
}

func (a *anchor) disagree(source string, grave bool, format string, args ...any) {
	a.disagreement, a.disagreed, a.corrected = Disagreement{fmt.Sprintf(format, args...), grave}, a.time.Wall(), false
	a.journal.Complain(journal.Datum, source, errors.New(a.disagreement.Text))
}

func (a *anchor) recentDisagreement() Disagreement {
	if a.time.Wall().Sub(a.disagreed) < journal.Recent {
		return a.disagreement
	}
	return Disagreement{}
}

// begin starts a move.
func (a *anchor) begin(datum *travel.Datum) {
	a.next, a.moving, a.anew, a.doubts = datum, true, false, 0
	a.rough, a.leapt, a.astray = false, false, false
	a.chart.SetDatum(datum)
}

// commit puts the next datum in force, and says whether there was one.
func (a *anchor) commit() bool {
	if a.next == nil {
		return false
	}
	a.datum, a.next = a.next, nil
	a.gap.ForgetFixes()
	a.journal.Announce(journal.Info, journal.Datum, "the datum is now %v", travel.LatLon(*a.datum))
	return true
}

// review gives up a move for which no chart is coming, or which the fixes have not borne out.
func (a *anchor) review() {
	if a.astray && a.when(0).Since(a.since) > 3*place.Lag {
		a.leapt, a.astray, a.doubts = false, false, 0
	}
	if !a.moving || a.chart.Coming() {
		return
	}
	if a.moving = false; a.next != nil {
		a.journal.Complain(journal.Datum, "datum", fmt.Errorf("it stays, since no chart can be made for %v", travel.LatLon(*a.next)))
		a.next, a.failed = nil, a.time.Wall()
		a.chart.SetDatum(a.datum)
	}
}
