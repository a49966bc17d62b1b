package mavlink

import "time"

const (
	// fastest is how many times faster than real time a simulator may run. A longer step of its clock is not time passing.
	fastest = 200
	// rebootStamps is how many stamps in a row must lie in the past to show a reboot, rather than messages out of order.
	rebootStamps = 3
)

// clock is a [driver.Time] that runs with the computer's, or with the autopilot's where that is faster, as in a simulator.
type clock struct {
	wall  func() time.Time
	began time.Time
	lead  time.Duration // of the autopilot's clock over the computer's
	epoch time.Duration // the date at the beginning

	uptime time.Duration // the autopilot's, at its last stamp
	booted time.Duration // when that was zero
	heard  time.Time
	behind int
}

func newClock(wall func() time.Time) *clock {
	now := wall()
	return &clock{wall: wall, began: now, epoch: time.Duration(now.UnixNano())}
}

func (*clock) HasTime() bool { return true }

func (c *clock) Now() time.Duration { return c.epoch + c.Elapsed() }

func (c *clock) Elapsed() time.Duration { return c.wall().Sub(c.began) + c.lead }

func (c *clock) Wall() time.Time { return c.wall() }

// setDate is for the date from the satellites. A companion computer seldom has a clock that runs while it is off.
func (c *clock) setDate(sinceEpoch time.Duration) { c.epoch = sinceEpoch - c.Elapsed() }

// order is how a stamp stands to those before it.
type order int

const (
	inOrder order = iota
	late
	rebooted
)

// stamp takes the autopilot's uptime, and gives it as a time that carries on through a reboot.
func (c *clock) stamp(uptime time.Duration) (_ time.Duration, o order) {
	now := c.Elapsed()
	switch ahead := c.booted + uptime - now; {
	case uptime < c.uptime:
		if c.behind++; c.behind < rebootStamps {
			return 0, late
		}
		c.booted, o = now-uptime, rebooted
	case c.heard.IsZero() || uptime == c.uptime || ahead > fastest*(c.wall().Sub(c.heard)+time.Second/10):
		c.booted = now - uptime
	case ahead > 0:
		c.lead += ahead
	}
	c.uptime, c.heard, c.behind = uptime, c.wall(), 0
	return c.epoch + c.booted + uptime, o
}
