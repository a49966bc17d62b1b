package mission_test

import (
	"math/rand/v2"
	"testing"

	"github.com/paulmach/orb"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"gonum.org/v1/gonum/graph/simple"

	"github.com/orienteer/orienteer/internal/mission/notice"
	"github.com/orienteer/orienteer/internal/mission/sites"
	"github.com/orienteer/orienteer/planner/op"
	"github.com/orienteer/orienteer/planner/travel"
)

// chart gives the mission an island between the origin and 100,0.
func (r *rig) chart(clearance float64) {
	r.t.Helper()
	island := orb.Bound{Min: orb.Point{40, -30}, Max: orb.Point{60, 40}}.ToPolygon()
	r.area(travel.Area{Chart: &travel.Chart{Land: orb.MultiPolygon{island}, Clearance: clearance}})
	r.set(values{"clearance": clearance})
}

func (r *rig) area(area travel.Area) {
	r.t.Helper()
	model, err := travel.New(area, travel.Conditions{})
	require.NoError(r.t, err)
	require.NoError(r.t, r.SetChart(model))
}

func TestANewChartReroutesThePathBeforeAnySolve(t *testing.T) {
	r := start(t, nil, siteAt("A", 100, 0, 1))
	revision := r.Health().Revision
	r.chart(0)
	assert.NotEqual(t, revision, r.Health().Revision)
	assert.InDelta(t, 240, r.Plan().Cost, 0.5)

	r = start(t, values{"budget": 220}, siteAt("A", 100, 0, 1))
	r.chart(0)
	assert.Empty(t, r.Plan().Route)
}

func TestTheGoalNeverPointsAcrossLand(t *testing.T) {
	for seed := range uint64(12) {
		random := rand.New(rand.NewPCG(seed, 0))
		r := start(t, values{"budget": 2000, "replan_period": 10}, siteAt("A", 100, 0, 1), siteAt("B", 50, 60, 1))
		r.chart(float64(seed%3) * 4)
		r.sailBy(func() {
			next := r.towardsGoal(3)
			if random.IntN(40) == 0 { // a gust
				next = at(next.X+4*random.NormFloat64(), next.Y+4*random.NormFloat64())
			}
			if !r.Model().Crosses(r.position, next) {
				r.moveTo(step, next)
			}
			goal, _ := r.Goal()
			from := r.Health().Position // a strong gust is a jump, believed only at the next pose
			require.False(t, r.Model().Crosses(from, goal), "seed %d: from %v to %v", seed, from, goal)
		}, r.finished)
		assert.Len(t, r.Plan().Visited, 2)
	}
}

func TestAHelmThatStopsShortOfCornersStillGetsRound(t *testing.T) {
	for _, clearance := range []float64{0, 1, 5} {
		r := start(t, values{"replan_period": 1}, siteAt("A", 100, 0, 1))
		r.chart(clearance)
		r.sailBy(func() {
			next := r.towardsGoal(1.5)
			if goal, _ := r.Goal(); goal.Distance(r.position) < 2 {
				next = r.position
			}
			require.False(t, r.Model().Crosses(r.position, next))
			r.moveTo(step, next)
		}, r.finished)
		assert.Len(t, r.Plan().Visited, 1)
	}
}

func TestALargeVisitRadiusDoesNotCutIntoTheClearance(t *testing.T) {
	r := start(t, values{"budget": 1000, "visit_radius": 40}, siteAt("A", 200, 0, 1))
	r.chart(10)
	r.sailBy(func() {
		r.moveTo(step, r.towardsGoal(1.5))
		require.Greater(t, min(r.position.Distance(at(40, -30)), r.position.Distance(at(60, -30))), 5.0)
	}, r.finished)
}

func TestASiteJustAshoreIsServedFromTheWater(t *testing.T) {
	r := start(t, nil, siteAt("jetty", 42.9, 0, 1), siteAt("hill", 50, 0, 9))
	r.chart(0)
	r.solve()
	r.sailBy(func() {
		if goal, _ := r.Goal(); goal.Distance(r.position) > 1 {
			r.moveTo(step, r.towardsGoal(1.5))
		}
	}, r.finished)
	assert.Equal(t, []string{"jetty"}, r.Plan().Visited)
	assert.Equal(t, []sites.Skip{{ID: "hill", Reason: op.OnLand}}, r.Plan().Skipped)
}

func TestARouteRoundLandThatOnlyJustFitsIsSailedWhole(t *testing.T) {
	r := start(t, nil, siteAt("A", 100, 0, 1))
	r.chart(5)
	r.set(values{"budget": r.Plan().Cost})
	r.sail(r.finished)
	assert.Len(t, r.Plan().Visited, 1)
	assert.Empty(t, r.noticed(notice.OutOfReach))
}

func TestAMissionKeepsToAGraph(t *testing.T) {
	edges := simple.NewUndirectedGraph()
	for node := range 3 {
		edges.SetEdge(simple.Edge{F: simple.Node(node), T: simple.Node(node + 1)})
	}
	r := start(t, nil, siteAt("A", 0, 50, 1))
	r.area(travel.Area{Graph: &travel.Graph{Edges: edges, Places: map[int64]op.Point{0: {}, 1: at(50, 0), 2: at(50, 50), 3: at(0, 50)}}})
	assert.InDelta(t, 300, r.Plan().Cost, 1e-9)
	r.sail(r.finished)
	assert.Len(t, r.Plan().Visited, 1)
	assert.InDelta(t, 285, r.sailed, 15, "it may turn early by the visit radius")
}
