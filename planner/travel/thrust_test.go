package travel_test

import (
	"math"
	"math/rand/v2"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"gonum.org/v1/gonum/graph/simple"
	"gonum.org/v1/gonum/spatial/r3"

	"github.com/orienteer/orienteer/planner/op"
	"github.com/orienteer/orienteer/planner/travel"
)

var overGround = travel.Conditions{Unit: travel.WattHours, Speed: 1.5, PropulsionPower: 70, HotelLoad: 12, OverGround: true}

// sailed steps along a line at Speed over the ground, and adds up the watt-hours.
func sailed(m *travel.Model, points []op.Point) (wattHours float64) {
	const steps = 1000
	v := m.Conditions()
	for i := 1; i < len(points); i++ {
		a, leg := r3.Vec(points[i-1]), r3.Sub(r3.Vec(points[i]), r3.Vec(points[i-1]))
		if r3.Norm(leg) == 0 {
			continue
		}
		for step := range steps {
			flow := m.CurrentAt(op.Point(r3.Add(a, r3.Scale((float64(step)+0.5)/steps, leg))))
			water := r3.Norm(r3.Sub(r3.Scale(v.Speed, r3.Unit(leg)), r3.Vec{X: flow.East, Y: flow.North})) / v.Speed
			wattHours += (v.PropulsionPower*water*water*water + v.HotelLoad) * r3.Norm(leg) / steps / v.Speed / 3600
		}
	}
	return wattHours
}

// ring joins the points one after another.
func ring(points []op.Point) *travel.Graph {
	edges := simple.NewUndirectedGraph()
	g := &travel.Graph{Edges: edges, Places: map[int64]op.Point{}}
	for i, p := range points {
		edges.SetEdge(simple.Edge{F: simple.Node(i), T: simple.Node((i + 1) % len(points))})
		g.Places[int64(i)] = p
	}
	return g
}

// waters draws each kind of area, with and without a datum and a field, and some sites in it.
func waters(r *rand.Rand, kind int) (travel.Area, op.Problem) {
	land := islands(r, 4)
	points := afloat(r, land, 10, 6)
	var area travel.Area
	switch kind % 3 {
	case 0:
		points[1].Z = -200
	case 1:
		area.Chart = &travel.Chart{Land: land, Clearance: 5}
	case 2:
		area.Graph = ring(points)
	}
	if kind/3%2 == 1 {
		area.Datum = &travel.Datum{Lat: 38.95, Lon: -76.4}
	}
	if kind/6%2 == 1 {
		area.Currents = randomField(r)
	}
	return area, op.Problem{Start: points[0], Sites: sitesAt(points[1:]...)}
}

func TestOverGroundMatchesSailingInSmallSteps(t *testing.T) {
	t.Parallel()
	for seed := range 24 {
		r := seeded(seed)
		area, problem := waters(r, seed)
		v := overGround
		v.Current = travel.Current{East: 4*r.Float64() - 2, North: 2*r.Float64() - 1}
		m := model(t, area, v)
		costs := m.Bind(&problem)
		assert.False(t, costs.Symmetric())
		for to := range problem.Sites {
			for _, leg := range [][2]int{{problem.StartNode(), to}, {to, problem.StartNode()}} {
				way := costs.Way(leg[0], leg[1])
				require.NotEmpty(t, way.Points, "seed %d", seed)
				assert.InEpsilon(t, sailed(m, way.Points), way.Cost, 0.005, "seed %d", seed)
				assert.InEpsilon(t, way.Distance/v.Speed, way.Time, 1e-9)
				assert.Equal(t, way.Cost, costs.Leg(leg[0], leg[1]))
				ends := []op.Point{way.Points[0], way.Points[len(way.Points)-1]}
				assert.InEpsilon(t, sailed(m, ends), m.Straight(ends[0], ends[1]).Cost, 0.005, "seed %d", seed)
			}
		}
	}
}

func TestOverGroundNoCurrentChangesATimeOrForbidsALeg(t *testing.T) {
	t.Parallel()
	for seed := range 24 {
		area, problem := waters(seeded(seed), seed)
		v := travel.Conditions{Unit: []travel.Unit{travel.Metres, travel.Seconds}[seed/12], Speed: 1.5, VerticalSpeed: 0.2}
		still := model(t, travel.Area{Datum: area.Datum, Chart: area.Chart, Graph: area.Graph}, v).Bind(&problem)
		v.OverGround, v.Current = true, travel.Current{East: 3}
		costs := model(t, area, v).Bind(&problem)
		assert.True(t, costs.Symmetric())
		for to := range problem.Sites {
			assert.Equal(t, still.Way(problem.StartNode(), to), costs.Way(problem.StartNode(), to))
			assert.Equal(t, still.Leg(to, problem.StartNode()), costs.Leg(problem.StartNode(), to))
		}
	}
}

func TestOverGroundTheCurrentKeepsItsBearingFarFromTheDatum(t *testing.T) {
	t.Parallel()
	datum, v := travel.Datum{Lat: 70}, overGround
	v.Current.North = v.Speed / 2
	way := model(t, travel.Area{Datum: &datum}, v).Way(local(t, datum, 72, 60), local(t, datum, 70, 60))
	assert.InEpsilon(t, way.Time*(70*1.5*1.5*1.5+12)/3600, way.Cost, 1e-6)
}

func TestOverGroundASlowDiveSavesNoPower(t *testing.T) {
	t.Parallel()
	v := overGround
	v.VerticalSpeed, v.Current.East = 0.1, 0.01
	assert.InDelta(t, 82, model(t, travel.Area{}, v).Way(op.Point{}, op.Point{X: 50, Z: -360}).Cost, 1e-9)
}

func TestRememberedLegsAreNotTakenForThoseOfAnotherVehicle(t *testing.T) {
	t.Parallel()
	area, problem := waters(seeded(1), 7)
	throughWater, samePowerInAll := overGround, overGround
	throughWater.OverGround = false
	samePowerInAll.PropulsionPower, samePowerInAll.HotelLoad = 12, 70
	shared := model(t, area, overGround)
	for _, v := range []travel.Conditions{overGround, throughWater, samePowerInAll} {
		m, err := shared.With(v)
		require.NoError(t, err)
		assert.Equal(t, model(t, area, v).Bind(&problem).Leg(0, 1), m.Bind(&problem).Leg(0, 1))
	}
}

// held is the watt-hours of a vehicle that drifts a metre off, runs back at Speed, and does so again.
func held(v travel.Conditions, current, seconds float64) (wattHours float64) {
	const tick = 0.01
	off, running := 0.0, false
	for range int(seconds / tick) {
		off, wattHours = off+current*tick, wattHours+v.HotelLoad*tick/3600
		if running = off > 1 || running && off > 0; running {
			off, wattHours = off-v.Speed*tick, wattHours+v.PropulsionPower*tick/3600
		}
	}
	return wattHours
}

func TestHoldingMatchesDriftingOffAndRunningBack(t *testing.T) {
	t.Parallel()
	for seed := range 20 {
		r := seeded(seed)
		v := overGround
		v.OverGround, v.Current.East = false, 2*r.Float64()
		m := model(t, travel.Area{Currents: randomField(r)}, v)
		problem := op.Problem{Sites: sitesAt(afloat(r, nil, 0, 1)...)}
		site := &problem.Sites[0]
		site.ServiceTime = 1200
		flow, cost := m.CurrentAt(site.Position), m.HoldingCost(site.Position, site.ServiceTime)
		assert.InEpsilon(t, held(v, math.Hypot(flow.East, flow.North), site.ServiceTime), cost, 0.005, "seed %d", seed)
		assert.Equal(t, cost, m.Bind(&problem).Visit(0))
	}
}

func TestHoldingForAnHour(t *testing.T) {
	t.Parallel()
	for _, c := range []struct {
		unit          travel.Unit
		overGround    bool
		current, want float64
	}{
		{travel.Metres, false, 0.6, 0}, {travel.Seconds, true, 3, 3600},
		{travel.WattHours, false, 0, 12}, {travel.WattHours, false, 0.6, 40}, {travel.WattHours, false, 3, 82},
		{travel.WattHours, true, 0.6, 40}, {travel.WattHours, true, 3, 572},
	} {
		v := overGround
		v.Unit, v.OverGround, v.Current.North = c.unit, c.overGround, -c.current
		assert.InDelta(t, c.want, model(t, travel.Area{}, v).HoldingCost(op.Point{}, 3600), 1e-9, "%+v", c)
	}
}
