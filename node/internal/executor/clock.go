//go:build ros

package executor

import (
	"time"

	"github.com/orienteer/orienteer/node/internal/msg"
	"github.com/orienteer/orienteer/node/internal/rcl"
)

var processStart = time.Now()

type clock struct {
	wanted     bool // the parameter use_sim_time
	simulated  bool
	subscribed bool
	heard      bool          // since simulated became true
	reading    time.Duration // of /clock
	offset     time.Duration // from the clock's own reading to Elapsed
}

// Now is ROS time, since its epoch. Simulated time is zero until /clock is heard, and may go back.
func (e *Executor) Now() time.Duration {
	if e.clock.simulated {
		return e.clock.reading
	}
	return time.Duration(time.Now().UnixNano())
}

// Stamp is [Executor.Now] for a header.
func (e *Executor) Stamp() msg.Time { return msg.TimeAt(e.Now()) }

// Simulated says whether time comes from /clock.
func (e *Executor) Simulated() bool { return e.clock.simulated }

// HasTime is false while simulated time waits for its first message.
func (e *Executor) HasTime() bool { return !e.clock.simulated || e.clock.heard }

// Elapsed is the ROS time that has passed since the node started. It never goes back, and
// does not jump when the system clock is set, /clock is first heard, or use_sim_time changes.
func (e *Executor) Elapsed() time.Duration {
	if e.clock.simulated {
		return e.clock.offset + e.clock.reading
	}
	return e.clock.offset + time.Since(processStart)
}

// Wall is the monotonic clock, whatever use_sim_time says.
func (e *Executor) Wall() time.Time { return time.Now() }

// withoutElapsing changes the clock and keeps Elapsed where it is.
func (e *Executor) withoutElapsing(change func()) {
	before := e.Elapsed()
	change()
	e.clock.offset += before - e.Elapsed()
}

func (e *Executor) chooseClock() {
	c := &e.clock
	if c.wanted != c.simulated {
		e.withoutElapsing(func() { c.simulated, c.heard, c.reading = c.wanted, false, 0 })
	}
	if c.simulated && !c.subscribed {
		_, err := rcl.Subscribe(e.Node, "/clock", rcl.QoS{Depth: 1}, e.onClock)
		e.Complain("/clock", err)
		c.subscribed = err == nil
	}
}

func (e *Executor) onClock(m *msg.Clock) {
	c, reading := &e.clock, max(m.Clock.Duration(), 0)
	switch {
	case !c.simulated:
	case c.heard && reading >= c.reading:
		c.reading = reading
	default:
		e.withoutElapsing(func() { c.heard, c.reading = true, reading })
	}
}
