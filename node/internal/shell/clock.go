//go:build ros

package shell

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
func (s *Shell) Now() time.Duration {
	if s.clock.simulated {
		return s.clock.reading
	}
	return time.Duration(time.Now().UnixNano())
}

// Stamp is [Shell.Now] for a header.
func (s *Shell) Stamp() msg.Time { return msg.TimeAt(s.Now()) }

// Simulated says whether time comes from /clock.
func (s *Shell) Simulated() bool { return s.clock.simulated }

// HasTime is false while simulated time waits for its first message.
func (s *Shell) HasTime() bool { return !s.clock.simulated || s.clock.heard }

// Elapsed is the ROS time that has passed since the node started. It never goes back, and
// does not jump when the system clock is set, /clock is first heard, or use_sim_time changes.
func (s *Shell) Elapsed() time.Duration {
	if s.clock.simulated {
		return s.clock.offset + s.clock.reading
	}
	return s.clock.offset + time.Since(processStart)
}

// withoutElapsing changes the clock and keeps Elapsed where it is.
func (s *Shell) withoutElapsing(change func()) {
	before := s.Elapsed()
	change()
	s.clock.offset += before - s.Elapsed()
}

func (s *Shell) chooseClock() {
	c := &s.clock
	if c.wanted != c.simulated {
		s.withoutElapsing(func() { c.simulated, c.heard, c.reading = c.wanted, false, 0 })
	}
	if c.simulated && !c.subscribed {
		_, err := rcl.Subscribe(s.Node, "/clock", rcl.QoS{Depth: 1}, s.onClock)
		s.Complain("/clock", err)
		c.subscribed = err == nil
	}
}

func (s *Shell) onClock(m *msg.Clock) {
	c, reading := &s.clock, max(m.Clock.Duration(), 0)
	switch {
	case !c.simulated:
	case c.heard && reading >= c.reading:
		c.reading = reading
	default:
		s.withoutElapsing(func() { c.heard, c.reading = true, reading })
	}
}
