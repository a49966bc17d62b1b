package mission

import (
	"time"

	"github.com/orienteer/orienteer/internal/mission/track"
)

const (
	// A clock that leaves zero by more than firstStep was not yet running, as before the first /clock message.
	firstStep = 2 * time.Second
	// A step forward of more than longestStep is a clock being set, as on a computer that boots in 1970.
	longestStep = 24 * time.Hour
	// An outlying pose is believed after doubt, if no other has come to contradict it.
	doubt = 500 * time.Millisecond
)

type clock struct {
	now     time.Duration // the driver's reading
	elapsed time.Duration // mission time, which never runs backwards
}

// Tick gives the time, as any clock's reading since its epoch. Other events happen at the last
// time given. Call it a few times a second even when nothing arrives. No time passes while the
// clock is held, or when it steps back. Zero is no time at all, as in ROS.
func (m *Mission) Tick(now time.Duration) {
	step := now - m.clock.now
	switch {
	case step == 0 || now <= 0:
		return
	case m.clock.now == 0 && step > firstStep:
		m.SetClock(now)
		return
	case step < 0 || step > longestStep:
		if step.Abs() > time.Second {
			m.warn(ClockJump, "the clock jumped by %.0f s, which is not counted", step.Seconds())
		}
		m.SetClock(now)
		return
	}
	m.clock.now = now
	m.clock.elapsed += step
	m.chargeTime(step.Seconds())
	m.watchPose(step)
	m.review()
	m.replanIfDue()
}

// SetClock is [Mission.Tick] for a clock that is known to have been set or exchanged: no time passes.
func (m *Mission) SetClock(now time.Duration) {
	if now < m.clock.now {
		m.vehicle.stamps = track.Stamps{}
	}
	m.clock.now = max(now, 0)
}

// watchPose does what time alone does to the vehicle.
func (m *Mission) watchPose(step time.Duration) {
	v := &m.vehicle
	if !v.seen {
		return
	}
	if m.underWay() && !m.serving() {
		v.unheard += step.Seconds()
	} else {
		m.account.stretch.held = true
	}
	age := m.poseAge()
	if _, held := v.gate.Held(); held && age >= doubt {
		m.judge(v.raw, 0)
	}
	if timeout := m.settings.PoseTimeout; timeout > 0 && age > timeout && !v.stale {
		v.stale = true
		m.warn(StalePose, "no pose for %.1f s; planning from the last one, while time and energy keep counting", age.Seconds())
	}
	if v.unserved += step; !v.stale {
		m.serve()
		m.finishServices()
	}
}

func (m *Mission) poseAge() time.Duration { return m.clock.elapsed - m.vehicle.heard }
