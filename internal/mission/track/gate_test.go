package track

import (
	"math"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"

	"github.com/orienteer/orienteer/planner/op"
)

func TestTheGateChargesTravelAndNotJumps(t *testing.T) {
	for name, c := range map[string]struct {
		maxSpeed float64
		seconds  float64
		course   float64 // the planned path runs east this far
		poses    []float64
		want     float64
	}{
		"steady travel":                 {seconds: 1, poses: []float64{1, 2, 3}, want: 3},
		"an outlier":                    {seconds: 1, poses: []float64{1, 500, 2}, want: 2},
		"an outlier that lasts":         {seconds: 1, poses: []float64{1, 500, 500, 500, 2, 3}, want: 2},
		"wild outliers":                 {seconds: 1, poses: []float64{1, 500, -900, 4000, 1, 2}, want: 2},
		"a jump":                        {seconds: 1, poses: []float64{1, 500, 501, 502}, want: 3},
		"a long silence":                {seconds: 300, poses: []float64{400}, want: 400},
		"a replay along the path":       {course: 1000, poses: []float64{100, 200}, want: 200},
		"an outlier along the path":     {seconds: 1, course: 1000, poses: []float64{1, 300, 1, 2}, want: 2},
		"a vehicle faster than was set": {seconds: 1, poses: []float64{-50, -100, -150, -200, -250}, want: 250},
		"a small jump, with a limit":    {maxSpeed: 3, seconds: 0.1, course: 1000, poses: []float64{0.2, 10, 10.2}, want: 0.4},
	} {
		g := Gate{Speed: 1.5, MaxSpeed: c.maxSpeed}
		charged, at := 0.0, 0.0
		for _, x := range c.poses {
			step := g.Judge(op.Point{X: x}, c.seconds, exact, func() bool { return x > at && x <= c.course })
			if !step.Held {
				charged, at = charged+step.Adjust+math.Abs(x-step.From.X), x
			}
		}
		assert.InDelta(t, c.want, charged, 1e-9, name)
	}
}

func TestLatePosesAreRefusedUntilTheyAreTheNewOrder(t *testing.T) {
	var s Stamps
	var admitted []time.Duration
	for _, stamp := range []time.Duration{10, 12, 11, 0, 12, 999, 13, 14, 15, 16, 17, 18} {
		if _, ok := s.Admit(stamp); ok {
			admitted = append(admitted, stamp)
		}
	}
	assert.Equal(t, []time.Duration{10, 12, 0, 12, 999, 17, 18}, admitted)
}

func TestASilenceDoesNotWidenTheGate(t *testing.T) {
	g, x := Gate{Speed: 1.5}, 0.0
	judge := func(metres, seconds float64) Step {
		x += metres
		return g.Judge(op.Point{X: x}, seconds, 4, func() bool { return true })
	}
	for range 10 {
		judge(0.75, 0.5)
	}
	assert.False(t, judge(90, 60).Held)
	assert.True(t, judge(40, 0.5).Held)
}
