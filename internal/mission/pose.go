package mission

import (
	"errors"
	"fmt"
	"math"
	"time"

	"github.com/orienteer/orienteer/internal/mission/track"
	"github.com/orienteer/orienteer/planner/op"
	"github.com/orienteer/orienteer/planner/travel"
)

// ErrLatePose is the error for a pose that is stamped before one already taken.
var ErrLatePose = errors.New("the pose is stamped before the last one")

type vehicle struct {
	known bool // it has a position, if only from a state file
	seen  bool // it has sent a pose
	dives bool // heights count, because a site or the end has one

	home, raw  op.Point // as reported
	before, at op.Point // the last step, levelled
	heard      time.Duration
	unheard    float64       // seconds since then in which it was meant to be under way
	unserved   time.Duration // see [Mission.serve]
	stale      bool
	turning    bool // it has just reached a site or a corner
	homeward   *homeward

	odometer track.Odometer
	gate     track.Gate
	stamps   track.Stamps
}

// levelled drops the height of a vehicle that works at the surface. The tide and a
// receiver's poor altitude would otherwise keep it from ever reaching a site.
func (v *vehicle) levelled(p op.Point) op.Point {
	if !v.dives {
		p.Z = 0
	}
	return p
}

// Pose gives the vehicle's position. The first is the start. The stamp only orders poses and
// spaces them in time; it may be on any clock, or zero.
func (m *Mission) Pose(stamp time.Duration, position op.Point) error {
	v := &m.vehicle
	if err := position.Validate(); err != nil {
		return fmt.Errorf("position: %w", err)
	}
	gap, ok := v.stamps.Admit(stamp)
	if !ok {
		return ErrLatePose
	}
	if !v.known {
		v.known, v.home, v.raw = true, position, position
		m.place(v.levelled(position))
		v.gate.Place(v.at)
		m.saved.urgent = true
	}
	if v.stale {
		m.tell(StalePose, "the pose is back")
		m.serve()
	}
	gap = max(gap, m.clock.elapsed-v.heard)
	v.seen, v.stale, v.heard, v.unheard = true, false, m.clock.elapsed, 0
	m.judge(position, gap)
	m.review()
	return nil
}

// judge moves the vehicle to a position, by travel or by a jump, unless it is a lone outlier.
func (m *Mission) judge(position op.Point, gap time.Duration) {
	v := &m.vehicle
	v.raw = position
	to := v.levelled(position)
	outlier, doubted := v.gate.Held()
	step := v.gate.Judge(to, gap.Seconds(), v.odometer.Tolerance(), func() bool { return m.onCourse(to) })
	if step.Held {
		return
	}
	if doubted && step.From == v.at {
		m.warn(PositionJump, "one pose jumped by %.0f m and back, and is ignored", v.at.Distance(outlier))
	}
	if step.From != v.at {
		if step.Adjust > 0 {
			m.warn(PositionJump, "the vehicle keeps moving faster than speed and max_speed allow; counting that as travel")
		} else {
			m.warn(PositionJump, "the position jumped by %.0f m, which is not counted as travel", v.at.Distance(step.From))
		}
		m.closeStretch()
		v.odometer.Adjust(step.Adjust)
		m.place(step.From)
		m.solver.ask(urgently)
	}
	m.travel(to, gap)
}

// place puts the vehicle somewhere without travel.
func (m *Mission) place(p op.Point) {
	v := &m.vehicle
	v.before, v.at = p, p
	v.odometer.Place(p)
	m.route.approach, m.relink = approach{}, true
	m.openStretch()
}

func (m *Mission) travel(to op.Point, gap time.Duration) {
	v := &m.vehicle
	planned := m.state != Waiting && !m.relink
	toGo := m.route.cost()
	v.before, v.at = v.at, to
	v.odometer.Travel(to)
	if to != v.before && !m.serving() {
		m.account.stretch.moving += gap.Seconds()
	}
	m.visitAlong(v.before, to)
	if m.ready() {
		m.advance()
	}
	if planned {
		// What turning short of a site saves is no sign of a cheap vehicle.
		m.account.stretch.progress += min(toGo-m.route.cost(), m.straight(v.before, to).Cost)
	}
	if v.turning {
		v.odometer.Turn()
	}
	if v.turning || m.stretchIsFull() {
		m.closeStretch()
	}
	v.turning = false
}

// onCourse says whether p lies on the part of the path that a step to it could have covered.
func (m *Mission) onCourse(p op.Point) bool {
	from := m.vehicle.at
	step := from.Distance(p)
	covered := 0.0
	for corner := range m.route.corners() {
		if track.Offset(p, from, corner) <= max(m.settings.VisitRadius, step/10) {
			return true
		}
		if covered += from.Distance(corner); covered > 3*step {
			break
		}
		from = corner
	}
	return false
}

// level decides whether heights count, and moves the vehicle to suit.
func (m *Mission) level() {
	v := &m.vehicle
	end := m.settings.End.At
	if dives := m.sites.deep > 0 || len(end) > 2 && end[2] != 0; dives != v.dives {
		v.dives = dives
		if v.known {
			m.closeStretch()
			m.place(v.levelled(op.Point{X: v.at.X, Y: v.at.Y, Z: v.raw.Z}))
			v.gate.Place(v.at)
		}
	}
}

// straight prices a move that did happen, so it is finite even where the model forbids it.
func (m *Mission) straight(a, b op.Point) travel.Way {
	way := m.model.Straight(a, b)
	if !(way.Cost < math.Inf(1) && way.Time < math.Inf(1) && way.Distance < math.Inf(1)) {
		way.Distance = a.Distance(b)
		way.Time = way.Distance / m.settings.Speed
		way.Cost = m.model.Conditions().MovingCost(way.Distance, way.Time)
	}
	return way
}
