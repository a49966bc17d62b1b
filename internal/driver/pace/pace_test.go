package pace

import (
	"math"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"

	"github.com/orienteer/orienteer/internal/driver/moment"
	"github.com/orienteer/orienteer/internal/mission"
	"github.com/orienteer/orienteer/planner/op"
)

var start = time.Unix(1000, 0)

// controller asks for the goal once a period of the mission's clock, with a radius of 2 m.
type controller struct {
	Goals
	now moment.Moment
}

func (h *controller) next(state mission.State, vehicle, at op.Point) (Goal, bool) {
	h.now.Elapsed += time.Second
	return h.Next(h.now, at, &mission.Health{State: state, Position: vehicle}, time.Second, 2)
}

func TestRepeatKeepsTheYawOfTheFirst(t *testing.T) {
	h, site := controller{now: moment.Moment{Wall: start}}, op.Point{Y: -50}
	first, _ := h.next(mission.Running, op.Point{}, site)
	assert.InDelta(t, -math.Pi/2, first.Yaw, 1e-12)

	again, due := h.next(mission.Running, op.Point{X: 30, Y: -60}, site)
	assert.True(t, due)
	assert.Equal(t, first, again)
	h.Forget()
	again, _ = h.next(mission.Running, op.Point{X: -30}, site)
	assert.Equal(t, first, again)
}

func TestPausedVehicleIsToldOnceUntilItLeavesItsGoal(t *testing.T) {
	h, hold := controller{now: moment.Moment{Wall: start}}, op.Point{Y: 10}
	h.next(mission.Running, op.Point{}, op.Point{Y: 11})
	goal, due := h.next(mission.Paused, hold, hold)
	assert.True(t, due)
	assert.Equal(t, Goal{At: hold, Yaw: math.Pi / 2}, goal, "it need not turn")

	_, due = h.next(mission.Paused, op.Point{X: 1, Y: 10}, hold)
	assert.False(t, due)
	again, due := h.next(mission.Paused, op.Point{X: 3, Y: 10}, hold)
	assert.True(t, due)
	assert.Equal(t, goal, again)
}

func TestFinishedVehicleIsLeftAloneThoughItsGoalJitters(t *testing.T) {
	h := controller{now: moment.Moment{Wall: start}}
	h.next(mission.Returning, op.Point{X: 9}, op.Point{})
	for _, at := range []op.Point{{}, {X: 0.1}, {Y: -0.2}} {
		_, due := h.next(mission.Finished, at, at)
		assert.False(t, due)
	}
}

func TestPlanIsDueAtOnceAfterASolveAndSeldomForProgress(t *testing.T) {
	var p Plans
	h := &mission.Health{State: mission.Running}
	assert.True(t, p.Due(start, h))
	p.Sent(start.Add(-10*time.Millisecond), start, h)
	assert.False(t, p.Due(start.Add(time.Hour), h))

	h.Position.X++
	assert.False(t, p.Due(start.Add(time.Second), h))
	assert.True(t, p.Due(start.Add(2*time.Second), h))
	h.Revision++
	assert.False(t, p.Due(start, h))
	assert.True(t, p.Due(start.Add(40*time.Millisecond), h))
	h.Solves++
	assert.True(t, p.Due(start, h))
}
