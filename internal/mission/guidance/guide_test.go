package guidance

import (
	"math"
	"testing"
	"time"

	"github.com/paulmach/orb"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/orienteer/orienteer/internal/mission/notice"
	"github.com/orienteer/orienteer/internal/mission/sites"
	"github.com/orienteer/orienteer/internal/mission/track"
	"github.com/orienteer/orienteer/planner/op"
	"github.com/orienteer/orienteer/planner/travel"
)

func TestATargetIsGivenUpByTheTimeOrTheBudgetThatAStallTakes(t *testing.T) {
	for name, c := range map[string]struct {
		speed   float64
		drained time.Duration // each second
		want    int           // seconds until it is given up; zero for never
	}{
		"slow progress":    {speed: 0.2, drained: time.Second},
		"stopped":          {drained: time.Second, want: 61},
		"swept back":       {speed: -0.5, want: 61},
		"at full throttle": {drained: 6 * time.Second, want: 21}, // until then it may be coming about
	} {
		list, log := sites.NewList(), &notice.Log{}
		site := op.Site{ID: "A", Position: op.Point{X: 500}}
		_, err := list.Replace([]op.Site{site}, 1)
		require.NoError(t, err)
		model, err := travel.New(travel.Area{}, travel.Conditions{Speed: 1.5})
		require.NoError(t, err)
		g := NewGuide(log, NewArrivals(log, list, alwaysOpen))
		g.Configure(Config{VisitRadius: 3, Speed: 1.5, StallTimeout: time.Minute})
		approach := NewApproach(model, Place{site.ID, site.Position}, model.Way(op.Point{}, site.Position))
		givenUp, at := 0, op.Point{}
		for second := 1; second < 600 && givenUp == 0; second++ {
			from := at
			at.X += c.speed
			g.Watch(&approach, Step{From: from, To: track.Fix{At: at}, Lasted: time.Second, Drained: c.drained, HasMoved: true})
			if list.Find("A").Done() {
				givenUp = second
			}
		}
		assert.Equal(t, c.want, givenUp, name)
	}
}

func TestACorrectionOfTheBudgetIsNoSignThatASlowVehicleIsBlocked(t *testing.T) {
	for _, period := range []time.Duration{time.Second / 10, time.Second / 2, time.Second, 3 * time.Second / 2, 2 * time.Second, 5 * time.Second} {
		for corrected := 10 * time.Second; corrected < 30*time.Second; corrected += max(period, time.Second/2) {
			model, end, log := beside(t, travel.Current{}), op.Point{X: 500}, &notice.Log{}
			g := NewGuide(log, NewArrivals(log, sites.NewList(), alwaysOpen))
			g.Configure(Config{VisitRadius: 4, Speed: 1.5, StallTimeout: time.Minute})
			approach, at := NewApproach(model, Place{Position: end}, model.Way(op.Point{}, end)), op.Point{}
			for now := time.Duration(0); now < 40*time.Second; now += period {
				step := Step{From: at, Lasted: period, Drained: period, HasMoved: true}
				if now <= corrected && corrected < now+period {
					step.Drained = time.Minute
				}
				at.X += 0.5 * period.Seconds()
				step.To = track.Fix{At: at, Tolerance: 4}
				g.Watch(&approach, step)
			}
			assert.Empty(t, log.Take(), "a pose every %v, corrected after %v", period, corrected)
		}
	}
}

func TestAVehicleThatScrapesAlongAnObstacleStepsAsideTheWayItSlides(t *testing.T) {
	for _, side := range []float64{1, -1} {
		g, approach, move := homing(t, op.Point{X: 500})
		at := op.Point{}
		for second := 1; !g.Stall().Home; second++ {
			require.LessOrEqual(t, second, 20)
			at.X, at.Y = at.X+0.45, at.Y+0.9*side
			if second%7 == 0 { // the gauge falls by whole per cents
				move(at, 49*time.Second)
			} else {
				move(at, 0)
			}
		}
		assert.Greater(t, (g.Goal(approach, at).Y-at.Y)*side, 40.0)
	}
}

// homing is a guide and its approach to an end in open water, and a function that puts the vehicle at a point for a second.
func homing(t *testing.T, end op.Point) (*Guide, *Approach, func(to op.Point, drained time.Duration)) {
	t.Helper()
	model, err := travel.New(travel.Area{}, travel.Conditions{Speed: 1.5})
	require.NoError(t, err)
	log, at := &notice.Log{}, op.Point{}
	g, approach := NewGuide(log, NewArrivals(log, sites.NewList(), alwaysOpen)), NewApproach(model, Place{Position: end}, model.Way(at, end))
	g.Configure(Config{VisitRadius: 4, Speed: 1.5, StallTimeout: time.Minute})
	return g, &approach, func(to op.Point, drained time.Duration) {
		g.Watch(&approach, Step{From: at, To: track.Fix{At: to, Tolerance: 1}, Lasted: time.Second, Drained: drained, HasMoved: true})
		at = to
	}
}

func TestJustShortOfTheEndOnlyAVehicleThatPushesStepsAside(t *testing.T) {
	for drained, aside := range map[time.Duration]bool{time.Second: false, 6 * time.Second: true} {
		end := op.Point{X: 10}
		g, approach, move := homing(t, end)
		for !g.Stall().Home {
			move(op.Point{}, drained)
		}
		assert.Equal(t, aside, g.Goal(approach, op.Point{}) != end)
	}
}

func TestAVehicleThatSlidesBackAndThenLiesStillTriesAgain(t *testing.T) {
	end := op.Point{X: 500}
	g, approach, move := homing(t, end)
	for !g.Stall().Home {
		move(op.Point{}, time.Second)
	}
	at := op.Point{}
	for g.Goal(approach, at) != end {
		at.X--
		move(at, time.Second)
	}
	for range 15 {
		move(at, time.Second)
	}
	assert.NotEqual(t, end, g.Goal(approach, at))
}

// beside has land north of y = 30, and 10 m of clearance.
func beside(t *testing.T, current travel.Current) *travel.Model {
	t.Helper()
	land := orb.Bound{Min: orb.Point{-900, 30}, Max: orb.Point{900, 900}}.ToPolygon()
	model, err := travel.New(travel.Area{Chart: &travel.Chart{Land: orb.MultiPolygon{land}, Clearance: 10}}, travel.Conditions{Speed: 1.5, Current: current})
	require.NoError(t, err)
	return model
}

func TestASidestepKeepsToOpenWater(t *testing.T) {
	var s sidestep
	for range 12 {
		s.try(beside(t, travel.Current{}), op.Point{}, op.Point{X: 500}, 1.5)
		require.NotEmpty(t, s.ahead)
		for _, p := range s.ahead {
			assert.Less(t, p.Y, 20.0)
		}
		s.right = !s.right
	}
}

func TestAVehicleThatLiesStillStepsAsideWhateverTheCurrentIsThoughtToBe(t *testing.T) {
	model, end, log := beside(t, travel.Current{East: -1.35}), op.Point{X: 500}, &notice.Log{}
	g := NewGuide(log, NewArrivals(log, sites.NewList(), alwaysOpen))
	g.Configure(Config{VisitRadius: 3, Speed: 1.5, StallTimeout: time.Minute})
	approach := NewApproach(model, Place{Position: end}, model.Way(op.Point{}, end))
	for range 35 {
		g.Watch(&approach, Step{Lasted: time.Second, Drained: time.Second, HasMoved: true})
	}
	assert.True(t, g.Stall().Home)
	assert.Less(t, g.Goal(&approach, op.Point{}).Y, -20.0)
}

func TestHoldingLeadsUpstreamButNeverOntoLand(t *testing.T) {
	assert.Equal(t, op.Point{}, Hold(beside(t, travel.Current{East: 1}), op.Point{}, op.Point{X: 2}))
	assert.Equal(t, op.Point{X: -40}, Hold(beside(t, travel.Current{East: 2}), op.Point{}, op.Point{X: 2}))
	assert.Equal(t, op.Point{Y: 20}, Hold(beside(t, travel.Current{North: -2}), op.Point{}, op.Point{}))
}

// pivoter stops for a goal that is well off its heading, and turns on the spot at 15 degrees a second.
type pivoter struct {
	at       op.Point
	heading  float64
	pivoting bool
}

// steer sails for half a second at 1 m/s. It is stopped by a boom, 20 m long, across the x axis at 50 m.
func (b *pivoter) steer(goal op.Point, boom bool) (moved bool) {
	const rate = 7.5 * math.Pi / 180
	off := math.Remainder(math.Atan2(goal.Y-b.at.Y, goal.X-b.at.X)-b.heading, 2*math.Pi)
	b.heading += max(-rate, min(rate, off))
	b.pivoting = math.Abs(off) > math.Pi/4 || b.pivoting && math.Abs(off) > rate
	next := op.Point{X: b.at.X + math.Cos(b.heading)/2, Y: b.at.Y + math.Sin(b.heading)/2}
	if moved = !b.pivoting && (!boom || b.at.X >= 50 || next.X < 50 || math.Abs(next.Y) > 10); moved {
		b.at = next
	}
	return moved
}

func TestABoatThatPivotsSlowlyIsNotBlockedByItsOwnTurnsAndGetsRoundABoom(t *testing.T) {
	for _, boom := range []bool{false, true} {
		// With no gauge, a boat that lies still is counted as at full throttle.
		for _, stillDrain := range []time.Duration{time.Second / 4, 4 * time.Second} {
			model, end, log := beside(t, travel.Current{}), op.Point{X: 100}, &notice.Log{}
			g := NewGuide(log, NewArrivals(log, sites.NewList(), alwaysOpen))
			g.Configure(Config{VisitRadius: 3, Speed: 1, StallTimeout: time.Minute})
			approach, boat := NewApproach(model, Place{Position: end}, model.Way(op.Point{}, end)), pivoter{heading: math.Pi}
			for steps := 0; boat.at.Distance(end) > 3; steps++ {
				require.Less(t, steps, 2000, "boom %v, %v", boom, stillDrain)
				step := Step{From: boat.at, Lasted: time.Second / 2, Drained: stillDrain, HasMoved: true}
				if boat.steer(g.Goal(&approach, boat.at), boom) {
					step.Drained = step.Lasted
				}
				step.To = track.Fix{At: boat.at, Tolerance: 4}
				g.Watch(&approach, step)
			}
			assert.Equal(t, boom, len(log.Take()) > 0)
		}
	}
}

func alwaysOpen(s op.Site) op.Site { return s }
