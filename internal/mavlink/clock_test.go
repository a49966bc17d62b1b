package mavlink

import (
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
)

const second = time.Second

func TestTheClockRunsWithTheFasterOfTheComputerAndTheAutopilot(t *testing.T) {
	for rate, want := range map[int]time.Duration{0: 10 * second, 1: 10 * second, 30: 300 * second} {
		now := time.Unix(1e9, 0)
		c := newClock(func() time.Time { return now })
		c.stamp(time.Hour)
		for i := range 10 {
			now = now.Add(second)
			stamp, order := c.stamp(time.Hour + time.Duration(rate*(i+1))*second)
			assert.Equal(t, []any{c.Now(), inOrder}, []any{stamp, order})
		}
		assert.Equal(t, want, c.Elapsed())
	}
}

func TestARebootIsToldFromALateOrAWildStamp(t *testing.T) {
	now := time.Unix(1e9, 0)
	c := newClock(func() time.Time { return now })
	var orders []order
	for _, uptime := range []int{100, 101, 90, 103, 1, 2, 3, 4, 1e6} {
		now = now.Add(second)
		_, o := c.stamp(time.Duration(uptime) * second)
		orders = append(orders, o)
	}
	assert.Equal(t, []order{inOrder, inOrder, late, inOrder, late, late, rebooted, inOrder, inOrder}, orders)
	assert.Equal(t, 9*second, c.Elapsed())
}
