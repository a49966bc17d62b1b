package driver_test

import (
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/orienteer/orienteer/internal/driver"
	"github.com/orienteer/orienteer/internal/mission"
	"github.com/orienteer/orienteer/planner/op"
)

// rewindable is a simulator's clock.
type rewindable struct {
	driver.Time
	back time.Duration
}

func (c *rewindable) Now() time.Duration { return c.Time.Now() - c.back }

func TestOnlyARewoundClockStartsANewMissionAndOnlyIfAsked(t *testing.T) {
	for _, c := range []struct{ asked, rewound bool }{{true, true}, {true, false}, {false, true}} {
		clock := &rewindable{}
		r := newRig(t, values{"reset_with_clock": c.asked}, func(o *driver.Options) { clock.Time, o.Time = o.Time, clock })
		r.sites(site("A", 30, 0), site("B", 90, 0))
		late := time.Duration(0)
		pose := func(at op.Point) { _ = r.Pose("pose", clock.Now()-late, at) } // A late one is refused.
		battery := func(level float64) { require.NoError(t, r.Battery(mission.BatteryReading{Percentage: level})) }
		battery(0.3)
		r.sail(origin, op.Point{X: 60}, pose)

		if late = 40 * time.Second; c.rewound {
			clock.back, late = late, 0
		}
		r.run(6*time.Second, func() { pose(origin); battery(1) })

		if plan := r.plan(); c.asked && c.rewound {
			assert.Empty(t, plan.Visited)
			assert.Zero(t, plan.Spent)
			assert.InDelta(t, 10000, r.Mission().Health().Remaining, 1)
			assert.Equal(t, origin, plan.Path[len(plan.Path)-1])
		} else {
			assert.Equal(t, []string{"A"}, plan.Visited, c)
		}
	}
}
