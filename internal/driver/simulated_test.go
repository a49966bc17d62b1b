package driver_test

import (
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/orienteer/orienteer/internal/driver"
	"github.com/orienteer/orienteer/internal/mission"
	"github.com/orienteer/orienteer/internal/mission/notice"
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
		battery := func(level float64) { require.NoError(t, r.Battery(0, mission.BatteryReading{Percentage: level})) }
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

func TestTheMessagesOfAResetMayComeInAnyOrder(t *testing.T) {
	// c is the clock going back, p the first pose after that, b the first battery reading, and o the last one from before.
	for _, order := range []string{"ocpb", "ocbp", "obcp", "obpc", "opbc", "opcb", "cpob", "copb", "cobp"} {
		t.Run(order, func(t *testing.T) {
			clock := &rewindable{}
			r := newRig(t, values{"reset_with_clock": true}, func(o *driver.Options) { clock.Time, o.Time = o.Time, clock })
			r.sites(site("A", 30, 0), site("B", 90, 0))
			battery := func(stamp time.Duration, level float64) {
				require.NoError(t, r.Battery(stamp, mission.BatteryReading{Percentage: level}))
			}
			r.sail(origin, op.Point{X: 60}, func(at op.Point) {
				require.NoError(t, r.Pose("pose", clock.Now(), at))
				battery(clock.Now(), 0.9)
			})

			const back = 40 * time.Second
			then := clock.Now()
			for _, message := range order {
				map[rune]func(){
					'c': func() { clock.back = back },
					'p': func() { _ = r.Pose("pose", then-back, origin) }, // Before the clock, it is out of order.
					'b': func() { battery(then-back, 1) },
					'o': func() { battery(then, 0.9) },
				}[message]()
			}
			r.run(6*time.Second, func() {
				require.NoError(t, r.Pose("pose", clock.Now(), origin))
				battery(clock.Now(), 1)
			})

			require.NotEmpty(t, r.told(notice.Gauge), "it follows the battery")
			for _, event := range r.told(notice.Gauge) {
				assert.False(t, event.Warning, event.Text)
			}
			assert.Empty(t, r.plan().Visited)
			assert.InDelta(t, 10000, r.Mission().Health().Remaining, 1)
		})
	}
}
