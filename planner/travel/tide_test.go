package travel_test

import (
	"math"
	"math/rand/v2"
	"testing"

	"github.com/paulmach/orb"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/orienteer/orienteer/planner/op"
	"github.com/orienteer/orienteer/planner/travel"
)

// creep sails a line in steps of a second, on nothing but the model's current.
func creep(m *travel.Model, a, b op.Point, at float64) (wattHours, seconds float64) {
	c, length := m.Conditions(), a.Distance(b)
	east, north := (b.X-a.X)/length, (b.Y-a.Y)/length
	for done := 0.0; done < length; {
		current := m.Later(at + seconds + 0.5).CurrentAt(op.Point{X: a.X + east*(done+c.Speed/2), Y: a.Y + north*(done+c.Speed/2)})
		along, across := current.East*east+current.North*north, current.East*north-current.North*east
		speed, throttle := along+math.Sqrt(c.Speed*c.Speed-across*across), 1.0
		if c.OverGround {
			speed, throttle = c.Speed, math.Pow(math.Hypot(c.Speed-along, across)/c.Speed, 3)
		}
		step := min(1, (length-done)/speed+1e-12)
		done, seconds, wattHours = done+step*speed, seconds+step, wattHours+step*(throttle*c.PropulsionPower+c.HotelLoad)/3600
	}
	return wattHours, seconds
}

func TestALegIsPricedAtTheTimeWhenItIsSailed(t *testing.T) {
	for seed := range uint64(40) {
		r := rand.New(rand.NewPCG(seed, 0))
		flow := func() travel.Current { return travel.Current{East: r.Float64() - 0.5, North: r.Float64() - 0.5} }
		area := travel.Area{}
		conditions := travel.Conditions{Unit: travel.WattHours, Speed: 1.5, PropulsionPower: 60, HotelLoad: 10, OverGround: seed%2 == 0, Time: 5000}
		if seed%4 < 2 {
			conditions.Tide = travel.Tide{Flood: travel.Current{East: 0.8, North: 0.4}, Peak: 40_000 * r.Float64()}
		} else {
			area.Currents = &travel.CurrentField{X: []float64{0, 4000, 9000}, Y: []float64{0, 9000}, Times: []float64{0, 7200, 10_800, 30_000}}
			for range 24 {
				area.Currents.Flow = append(area.Currents.Flow, flow())
			}
		}
		m, err := travel.New(area, conditions)
		require.NoError(t, err)
		reach := math.Pow(10, 2+2*r.Float64())
		p := op.Problem{Start: op.Point{X: 500, Y: 500}, Sites: []op.Site{{ID: "A", Position: op.Point{X: reach * r.Float64(), Y: reach * r.Float64()}}}}
		at := 9000 * r.Float64()
		cost, seconds := m.Bind(&p).Sail(p.StartNode(), 0, at)
		wantCost, wantSeconds := creep(m, p.Start, p.Sites[0].Position, at)
		assert.InEpsilon(t, wantSeconds, seconds, 2e-4, "seed %d", seed)
		assert.InEpsilon(t, wantCost, cost, 2e-4, "seed %d", seed)
	}
}

func TestATideFloodsAtItsPeakAndAForecastIsInterpolatedInTime(t *testing.T) {
	field := &travel.CurrentField{X: []float64{0}, Y: []float64{0}, Times: []float64{100, 300}, Flow: []travel.Current{{North: 1}, {North: -1}}}
	m, err := travel.New(travel.Area{Currents: field}, travel.Conditions{Speed: 3, Time: 100, Tide: travel.Tide{Flood: travel.Current{East: 1}, Peak: 100, Period: 400}})
	require.NoError(t, err)
	for later, want := range map[float64]travel.Current{0: {East: 1, North: 1}, 50: {East: math.Sqrt2 / 2, North: 0.5}, 200: {East: -1, North: -1}, 400: {East: 1, North: -1}} {
		got := m.Later(later).CurrentAt(op.Point{})
		assert.InDelta(t, 0, math.Hypot(got.East-want.East, got.North-want.North), 1e-8, later)
	}
	assert.Equal(t, 2.0, m.Strongest())
}

func TestHoldingStationCostsMostAtFullFlood(t *testing.T) {
	const period = 40_000
	m, err := travel.New(travel.Area{}, travel.Conditions{Unit: travel.WattHours, Speed: 2, PropulsionPower: 36, Tide: travel.Tide{Flood: travel.Current{East: 1}, Period: period}})
	require.NoError(t, err)
	assert.InEpsilon(t, 0.5*2/math.Pi*period/100, m.HoldingCost(op.Point{}, period), 1e-4)
	assert.InEpsilon(t, 0.5*20/100, m.HoldingCost(op.Point{}, 20), 1e-4)
	assert.Less(t, m.Later(period/4-10).HoldingCost(op.Point{}, 20), 1e-3)
}

func TestATideThatCannotBeStemmedForbidsALegOnlyWhileItRuns(t *testing.T) {
	chart := &travel.Chart{Land: orb.MultiPolygon{{{{400, -50}, {500, -50}, {500, 50}, {400, 50}}}}}
	m, err := travel.New(travel.Area{Chart: chart}, travel.Conditions{Unit: travel.Seconds, Speed: 1, Tide: travel.Tide{Flood: travel.Current{East: -1.2}, Period: 40_000}})
	require.NoError(t, err)
	p := op.Problem{Sites: []op.Site{{ID: "A", Position: op.Point{X: 1000}}}}
	costs := m.Bind(&p)
	assert.Equal(t, math.Inf(1), costs.WayAt(p.StartNode(), 0, 0).Time)
	assert.Equal(t, travel.AgainstCurrent, costs.Unreachable(0))
	fair := costs.WayAt(p.StartNode(), 0, 20_000)
	assert.Len(t, fair.Points, 4)
	assert.InDelta(t, 1000/2.2, fair.Time, 10)
}
