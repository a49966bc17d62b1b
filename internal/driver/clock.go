package driver

import (
	"fmt"
	"time"
)

const (
	// A clock that leaves zero by more than firstStep was not yet running, as before the first /clock message.
	firstStep = 2 * time.Second
	// A step forward of more than longestStep is a clock being set, as on a computer that boots in 1970.
	longestStep = 24 * time.Hour
)

// Clock turns any clock's readings since its epoch into the steps of mission time. No time passes
// while the clock is held, or when it steps back. Zero is no time at all, as in ROS.
type Clock struct{ now time.Duration }

// Now is the last reading.
func (c *Clock) Now() time.Duration { return c.now }

// Read gives the step for a mission's Tick. The error tells of a jump, which is not counted.
func (c *Clock) Read(now time.Duration) (step time.Duration, jump error) {
	switch step = now - c.now; {
	case step == 0 || now <= 0:
		return 0, nil
	case c.now == 0 && step > firstStep:
		return c.Set(now), nil
	case step < 0 || step > longestStep:
		if step.Abs() > time.Second {
			jump = fmt.Errorf("the clock jumped by %.0f s, which is not counted", step.Seconds())
		}
		return c.Set(now), jump
	}
	c.now = now
	return step, nil
}

// Set is [Clock.Read] for a clock that is known to have been set or exchanged: the step is never positive.
func (c *Clock) Set(now time.Duration) (step time.Duration) {
	step, c.now = min(0, now-c.now), max(now, 0)
	return step
}
