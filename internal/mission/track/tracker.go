// Package track answers where the vehicle is, and what the water is doing. It tells travel from
// the faults of a position sensor: jitter, jumps and late messages.
package track

import (
	"errors"
	"fmt"
	"time"

	"github.com/orienteer/orienteer/internal/mission/notice"
	"github.com/orienteer/orienteer/planner/op"
)

// ErrLatePose is the error for a pose that is stamped before one already taken.
var ErrLatePose = errors.New("the pose is stamped before the last one")

// An outlying pose is believed after doubt, if no other has come to contradict it.
const doubt = 500 * time.Millisecond

// Config is what a tracker is told of the vehicle.
type Config struct {
	Speed    float64       // cruising speed, m/s
	MaxSpeed float64       // over the ground; zero if unknown
	Noise    float64       // see [Odometer.Noise]
	Timeout  time.Duration // after which a pose is stale; zero for never
}

// Tracker follows one vehicle from its poses.
type Tracker struct {
	log      *notice.Log
	timeout  time.Duration
	onCourse func(from, to op.Point) bool

	known bool // it has a position, if only from a state file
	seen  bool // it has sent a pose
	dives bool // heights count

	home       home
	raw        op.Point // as reported
	before, at op.Point // the last step, levelled
	age        time.Duration
	stale      bool

	odometer Odometer
	gate     Gate
	stamps   Stamps
}

// Fix is where the vehicle is, and how far it has come.
type Fix struct {
	At        op.Point
	Metres    float64 // on the odometer
	Tolerance float64 // by which both may be off through jitter alone
}

// Move is one step of the vehicle, which ends at [Tracker.Fix].
type Move struct {
	From    Fix
	Placed  bool // it came to From without travel: by a jump, or as its first pose
	Seconds float64
}

// NewTracker takes the way to measure a line, in metres, and a test of whether a long step follows the planned path.
func NewTracker(log *notice.Log, length func(a, b op.Point) float64, onCourse func(from, to op.Point) bool) *Tracker {
	return &Tracker{log: log, onCourse: onCourse, odometer: Odometer{Length: length}}
}

// Configure takes effect at the next pose.
func (t *Tracker) Configure(c Config) {
	t.timeout, t.odometer.Noise, t.gate.Speed, t.gate.MaxSpeed = c.Timeout, c.Noise, c.Speed, c.MaxSpeed
}

// Pose takes a position. The first is home. The stamp only orders poses and spaces them in time; it may be on
// any clock, or zero. There is no move for a lone outlier.
func (t *Tracker) Pose(stamp time.Duration, position op.Point) (_ Move, moved bool, _ error) {
	if err := position.Validate(); err != nil {
		return Move{}, false, fmt.Errorf("position: %w", err)
	}
	gap, ok := t.stamps.Admit(stamp)
	if !ok {
		return Move{}, false, ErrLatePose
	}
	first := !t.known
	if first {
		t.Begin(position, position, 0)
	}
	if t.stale {
		t.log.Tell(notice.StalePose, "the pose is back")
	}
	gap = max(gap, t.age)
	t.seen, t.stale, t.age = true, false, 0
	move, moved := t.judge(position, gap)
	move.Placed = move.Placed || first
	return move, moved, nil
}

// Elapse lets time pass. An outlier that has stood for long enough becomes a move.
func (t *Tracker) Elapse(step time.Duration) (move Move, moved bool) {
	if !t.known {
		return Move{}, false
	}
	if t.age += step; !t.seen {
		return Move{}, false
	}
	if _, held := t.gate.Held(); held && t.age >= doubt {
		move, moved = t.judge(t.raw, 0)
	}
	if t.timeout > 0 && t.age > t.timeout && !t.stale {
		t.stale = true
		t.log.Warn(notice.StalePose, "no pose for %.1f s; planning from the last one, while time and energy keep counting", t.age.Seconds())
	}
	return move, moved
}

// judge moves the vehicle to a position, by travel or by a jump, unless it is a lone outlier.
func (t *Tracker) judge(position op.Point, gap time.Duration) (Move, bool) {
	t.raw = position
	to := t.levelled(position)
	outlier, doubted := t.gate.Held()
	t.gate.AtHome = !t.home.departed
	step := t.gate.Judge(to, gap.Seconds(), t.odometer.Tolerance(), func() bool { return t.onCourse(t.at, to) })
	if step.Held {
		return Move{}, false
	}
	jumped := step.From != t.at
	switch {
	case jumped && step.Adjust > 0:
		t.home.sped()
		t.log.Warn(notice.PositionJump, "the vehicle keeps moving faster than speed and max_speed allow; counting that as travel")
	case jumped:
		t.home.jumped(t.at, step.From, t.odometer.Tolerance())
		t.log.Warn(notice.PositionJump, "the position jumped by %.0f m, which is not counted as travel", t.at.Distance(step.From))
	case doubted:
		t.log.Warn(notice.PositionJump, "one pose jumped by %.0f m and back, and is ignored", t.at.Distance(outlier))
	}
	if jumped {
		t.odometer.Adjust(step.Adjust)
		t.place(step.From)
	}
	move := Move{From: t.Fix(), Placed: jumped, Seconds: gap.Seconds()}
	t.before, t.at = t.at, to
	t.odometer.Travel(to)
	t.home.travelled(Flat(t.home.at).Distance(Flat(to)), t.odometer.Tolerance(), t.gate.Speed)
	return move, true
}

func (t *Tracker) place(p op.Point) {
	t.before, t.at = p, p
	t.odometer.Place(p)
}

// Begin puts the vehicle at a position without travel, with a home and a reading of the odometer.
func (t *Tracker) Begin(start, position op.Point, metres float64) {
	t.known, t.home, t.raw = true, home{at: start}, position
	t.home.travelled(metres, t.odometer.Tolerance(), t.gate.Speed)
	t.odometer.Adjust(metres - t.odometer.Metres())
	t.place(t.levelled(position))
	t.gate.Place(t.at)
}

// Reset makes the latest pose home, with nothing travelled. A position from a state file is forgotten.
func (t *Tracker) Reset() {
	t.Begin(t.raw, t.raw, 0)
	t.known = t.seen
}

// Relocate puts the vehicle at a position without travel, and home too unless the vehicle has departed.
func (t *Tracker) Relocate(position op.Point) {
	start := t.home
	if !start.departed {
		start = home{at: position}
	}
	t.Begin(position, position, t.odometer.Metres())
	t.home = start
}

// MoveHome puts home somewhere else, and forgets the jumps that it might have followed.
func (t *Tracker) MoveHome(at op.Point) {
	at.Z = t.home.at.Z
	t.home = home{at: at, moved: t.home.moved, departed: t.home.departed}
}

// Moved says whether the vehicle has moved at all.
func (t *Tracker) Moved() bool { return t.home.moved }

// Departed says whether the vehicle has left home, which is then fixed.
func (t *Tracker) Departed() bool { return t.home.departed }

// SetDives says whether heights count, and whether that has moved the vehicle.
func (t *Tracker) SetDives(dives bool) (placed bool) {
	placed, t.dives = t.known && dives != t.dives, dives
	if placed {
		t.place(t.levelled(op.Point{X: t.at.X, Y: t.at.Y, Z: t.raw.Z}))
		t.gate.Place(t.at)
	}
	return placed
}

// levelled drops the height of a vehicle that works at the surface. The tide and a
// receiver's poor altitude would otherwise keep it from ever reaching a site.
func (t *Tracker) levelled(p op.Point) op.Point {
	if !t.dives {
		p.Z = 0
	}
	return p
}

// Turn says that the vehicle is due to turn here, so that even a slight bend is real.
func (t *Tracker) Turn() { t.odometer.Turn() }

// ForgetStamps is for a clock that has been set back.
func (t *Tracker) ForgetStamps() { t.stamps = Stamps{} }

// Fix is the vehicle now.
func (t *Tracker) Fix() Fix { return Fix{t.at, t.odometer.Metres(), t.odometer.Tolerance()} }

// Before is where the last step began.
func (t *Tracker) Before() op.Point { return t.before }

// Home is where the mission began, without its height unless heights count.
func (t *Tracker) Home() op.Point { return t.levelled(t.home.at) }

// Stored is home as it was reported, and the position, if there is one.
func (t *Tracker) Stored() (start, position op.Point, known bool) { return t.home.at, t.at, t.known }

// Seen says whether there has been a pose.
func (t *Tracker) Seen() bool { return t.seen }

// Age is the time since the last pose, and zero before the first.
func (t *Tracker) Age() time.Duration {
	if !t.seen {
		return 0
	}
	return t.age
}

// Stale says whether the last pose is older than the timeout.
func (t *Tracker) Stale() bool { return t.stale }
