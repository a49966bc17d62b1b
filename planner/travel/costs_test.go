package travel_test

import (
	"math"
	"math/rand/v2"
	"sync"
	"testing"

	"github.com/paulmach/orb"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/orienteer/orienteer/planner"
	"github.com/orienteer/orienteer/planner/op"
	"github.com/orienteer/orienteer/planner/travel"
)

func solve(t *testing.T, m *travel.Model, problem op.Problem) planner.Result {
	t.Helper()
	problem.Costs = m.Bind(&problem)
	result, err := planner.Solve(t.Context(), problem, planner.Options{Iterations: 2000, Workers: 1})
	require.NoError(t, err)
	return result
}

func TestCurrentPutsASiteOutOfReach(t *testing.T) {
	t.Parallel()
	problem := op.Problem{Sites: sitesAt(xy(1000, 0)), Budget: 1500}
	still := model(t, travel.Area{}, travel.Conditions{Unit: travel.Seconds, Speed: 1.5})
	assert.InDelta(t, 1333.33, solve(t, still, problem).Cost, 0.01)

	flowing, err := still.With(travel.Conditions{Unit: travel.Seconds, Speed: 1.5, Current: travel.Current{East: 1}})
	require.NoError(t, err)
	costs := flowing.Bind(&problem)
	assert.InDelta(t, 400, costs.Leg(problem.StartNode(), 0), 1e-9)
	assert.InDelta(t, 2000, costs.Leg(0, problem.StartNode()), 1e-9)
	assert.False(t, costs.Symmetric())
	assert.Empty(t, solve(t, flowing, problem).Route)
}

func TestLegThatCannotBeStemmedIsForbidden(t *testing.T) {
	t.Parallel()
	for _, unit := range []travel.Unit{travel.Metres, travel.Seconds, travel.WattHours} {
		for _, flow := range []float64{1, 2} {
			m := model(t, travel.Area{}, travel.Conditions{Unit: unit, Speed: 1, HotelLoad: 5, Current: travel.Current{East: flow}})
			assert.InDelta(t, 100/(1+flow), m.Way(xy(0, 0), xy(100, 0)).Time, 1e-9)
			assert.Nil(t, m.Way(xy(0, 0), xy(-100, 0)).Points)
			assert.Nil(t, m.Way(xy(0, 0), xy(0, 100)).Points)
			problem := op.Problem{Sites: sitesAt(xy(100, 0))}
			costs := m.Bind(&problem)
			assert.True(t, math.IsInf(costs.Leg(0, problem.StartNode()), 1))
			assert.Equal(t, travel.AgainstCurrent, costs.Unreachable(0))
		}
	}
}

func TestCurrentKeepsItsBearingFarFromTheDatum(t *testing.T) {
	t.Parallel()
	datum := travel.Datum{Lat: 70}
	m := model(t, travel.Area{Datum: &datum}, travel.Conditions{Speed: 2, Current: travel.Current{North: 1}})
	way := m.Way(local(t, datum, 70, 60), local(t, datum, 72, 60))
	assert.InEpsilon(t, way.Distance/3, way.Time, 1e-6)
}

func TestFieldIsIntegratedAlongTheLeg(t *testing.T) {
	t.Parallel()
	datum := travel.Datum{Lon: 180}
	flow := []travel.Current{{}, {East: 1}}
	for _, tc := range []struct {
		area travel.Area
		a, b op.Point
	}{
		{travel.Area{Currents: &travel.CurrentField{X: []float64{0, 1000}, Y: []float64{0}, Flow: flow}}, xy(0, 5), xy(1000, 5)},
		{
			travel.Area{Datum: &datum, Currents: &travel.CurrentField{LonLat: true, X: []float64{179.9, 180.1}, Y: []float64{0}, Flow: flow}},
			local(t, datum, 0, 179.9), local(t, datum, 0, -179.9),
		},
	} {
		m := model(t, tc.area, travel.Conditions{Unit: travel.Seconds, Speed: 2})
		length := m.Way(tc.a, tc.b).Distance
		assert.InEpsilon(t, length*math.Log(1.5), m.Way(tc.a, tc.b).Cost, 0.001)
		assert.InEpsilon(t, length*math.Log(2), m.Way(tc.b, tc.a).Cost, 0.001)
		assert.InDelta(t, 1, m.CurrentAt(xy(50e3, 0)).East, 1e-9, "beyond the grid")
	}
}

func TestEnergyDepthAndServiceTime(t *testing.T) {
	t.Parallel()
	conditions := travel.Conditions{Unit: travel.WattHours, Speed: 2, PropulsionPower: 300, HotelLoad: 60}
	problem := op.Problem{Sites: []op.Site{{ID: "deep", Position: op.Point{X: 400, Z: -300}, ServiceTime: 600}}}
	costs := model(t, travel.Area{}, conditions).Bind(&problem)
	assert.Equal(t, travel.Way{Points: []op.Point{{}, {X: 400, Z: -300}}, Distance: 500, Time: 250, Cost: 25}, costs.Way(problem.StartNode(), 0))
	assert.Equal(t, 10.0, costs.Visit(0))

	conditions.VerticalSpeed = 0.5
	assert.Equal(t, 60.0, model(t, travel.Area{}, conditions).Bind(&problem).Leg(0, problem.StartNode()))

	way := charted(t, travel.Chart{Land: orb.MultiPolygon{box(100, -50, 300, 50)}}).Way(op.Point{}, problem.Sites[0].Position)
	require.Len(t, way.Points, 4)
	assert.InDelta(t, way.Distance, pathLength(way.Points), 1e-9, "the dive is shared among the pieces")
}

func randomField(r *rand.Rand) *travel.CurrentField {
	field := &travel.CurrentField{X: []float64{0, 500, 1000}, Y: []float64{0, 1000}}
	for range 6 {
		field.Flow = append(field.Flow, travel.Current{East: r.Float64() - 0.5, North: r.Float64() - 0.5})
	}
	return field
}

// One area is bound again and again, from several goroutines, in changing conditions and to changing
// sites. Whatever it has kept, it must agree with a new model, and its ways with its legs.
func TestKeptWorkNeverChangesAnAnswer(t *testing.T) {
	t.Parallel()
	land := islands(seeded(2), 10)
	points := afloat(seeded(3), nil, 0, 12)
	for _, area := range []travel.Area{
		{},
		{Datum: &travel.Datum{Lat: 50}},
		{Currents: randomField(seeded(4))},
		{Chart: &travel.Chart{Land: land, Clearance: 5}},
		{Graph: randomGraph(seeded(5), 30, true)},
	} {
		shared := model(t, area, travel.Conditions{Speed: 1})
		var group sync.WaitGroup
		for seed := range 24 {
			r := seeded(seed)
			conditions := travel.Conditions{
				Unit: []travel.Unit{travel.Metres, travel.Seconds, travel.WattHours}[seed%3], Speed: 1 + float64(r.IntN(2)),
				VerticalSpeed: float64(r.IntN(2)) / 50, HotelLoad: 1 + float64(r.IntN(2)), VisitRadius: float64(50 * r.IntN(2)),
				Current: travel.Current{North: 0.7 * float64(r.IntN(3))},
			}
			problem := op.Problem{Sites: sitesAt(points[2+r.IntN(3):]...), Start: points[r.IntN(2)], End: op.End{Kind: op.EndKind(r.IntN(3))}}
			problem.Sites[0].Position.Z = -20
			m, err := shared.With(conditions)
			require.NoError(t, err)
			fresh := model(t, area, conditions).Bind(&problem)
			group.Go(func() { assertSameCosts(t, problem, m.Bind(&problem), fresh) })
		}
		group.Wait()
	}
}

func assertSameCosts(t *testing.T, problem op.Problem, costs, fresh *travel.Costs) {
	t.Helper()
	problem.Costs = costs
	for from := range problem.EndNode() {
		for to := range problem.EndNode() + 1 {
			assert.Equal(t, fresh.Way(from, to).Cost, problem.Leg(from, to), "from %d to %d", from, to)
			if costs.Symmetric() && to < from {
				assert.Equal(t, costs.Leg(to, from), costs.Leg(from, to))
			}
		}
	}
}

func TestBadModelsAreRefused(t *testing.T) {
	t.Parallel()
	field := randomField(seeded(1))
	for message, tc := range map[string]struct {
		area       travel.Area
		conditions travel.Conditions
	}{
		"speed is NaN":        {conditions: travel.Conditions{Speed: math.NaN()}},
		"in s needs a speed":  {conditions: travel.Conditions{Unit: travel.Seconds}},
		"propulsion power or": {conditions: travel.Conditions{Unit: travel.WattHours, Speed: 1}},
		`unit is "km"`:        {conditions: travel.Conditions{Unit: "km"}},
		"current is +Inf":     {conditions: travel.Conditions{Speed: 1, Current: travel.Current{East: math.Inf(1)}}},
		"the vehicle's speed": {area: travel.Area{Currents: field}},
		"strictly rising":     {area: travel.Area{Currents: &travel.CurrentField{X: []float64{1, 1, 2}, Y: field.Y, Flow: field.Flow}}},
		"look swapped":        {area: travel.Area{Datum: &travel.Datum{Lat: 150, Lon: -33}}},
		"needs a datum":       {area: travel.Area{Chart: &travel.Chart{LonLat: true}}},
		"clearance is -1":     {area: travel.Area{Chart: &travel.Chart{Clearance: -1}}},
		"x is NaN":            {area: travel.Area{Chart: &travel.Chart{Lines: orb.MultiLineString{{{math.NaN(), 0}}}}}},
		"km from the origin":  {area: travel.Area{Chart: &travel.Chart{Land: orb.MultiPolygon{box(0, 0, 1e9, 1)}}}},
		"0 cells":             {area: travel.Area{Chart: &travel.Chart{Grid: &travel.Grid{Width: 2, Height: 2}}}},
		"not both":            {area: travel.Area{Chart: &travel.Chart{}, Graph: &travel.Graph{}}},
		"no edges":            {area: travel.Area{Graph: &travel.Graph{}}},
	} {
		_, err := travel.New(tc.area, tc.conditions)
		assert.ErrorContains(t, err, message)
	}
}

func TestASiteThatCanBeReachedHasNoReason(t *testing.T) {
	t.Parallel()
	problem := op.Problem{Sites: sitesAt(xy(1000, 0))}
	for flow, want := range map[float64]op.Reason{0: "", 0.5: "", 2: travel.AgainstCurrent} {
		m := model(t, travel.Area{}, travel.Conditions{Unit: travel.Seconds, Speed: 1, Current: travel.Current{East: flow}})
		assert.Equal(t, want, m.Bind(&problem).Unreachable(0))
	}
}
