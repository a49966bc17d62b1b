package travel_test

import (
	"math"
	"slices"
	"testing"

	"github.com/paulmach/orb"
	"github.com/paulmach/orb/planar"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/orienteer/orienteer/planner/op"
	"github.com/orienteer/orienteer/planner/travel"
)

func TestLegsMatchAVisibilityGraph(t *testing.T) {
	t.Parallel()
	for _, tc := range []struct {
		clearance, tolerance      float64
		seeds, islands, perVertex int
	}{{0, 1e-4, 30, 12, 4}, {15, 0.01, 8, 5, 32}} {
		worst, legs := 0.0, 0
		for seed := range tc.seeds {
			r := seeded(seed)
			land := islands(r, tc.islands)
			points := afloat(r, land, 1.03*tc.clearance+0.01, 16)
			exact := visibilityGraph(land, tc.clearance, tc.perVertex, points)
			m := charted(t, travel.Chart{Land: land, Clearance: tc.clearance})
			for i, a := range points {
				for j, b := range points[:i] {
					way := m.Way(a, b)
					if math.IsInf(exact(i, j), 1) {
						require.Nil(t, way.Points, "seed %d", seed)
						continue
					}
					require.InEpsilon(t, exact(i, j), way.Cost, tc.tolerance, "seed %d, from %v to %v", seed, a, b)
					require.InDelta(t, way.Cost, pathLength(way.Points), 1e-6)
					for k := 1; k < len(way.Points); k++ {
						require.Greater(t, gap(land, flat(way.Points[k-1]), flat(way.Points[k])), tc.clearance, "seed %d", seed)
					}
					worst, legs = max(worst, way.Cost/exact(i, j)-1), legs+1
				}
			}
		}
		t.Logf("clearance %g: %d legs, the worst %.4f%% longer", tc.clearance, legs, 100*worst)
	}
}

// Rings on a coarse lattice cross, overlap, touch and double back in every way.
func TestTangledOutlinesAreNeverCrossed(t *testing.T) {
	t.Parallel()
	for seed := range 300 {
		r := seeded(seed)
		scribble := func(n int) (line orb.Ring) {
			for range n {
				line = append(line, orb.Point{float64(r.IntN(8)) * 1000 / 7, float64(r.IntN(8)) * 1000 / 7})
			}
			return line
		}
		chart := travel.Chart{Clearance: float64(seed % 3 * 20), Lines: orb.MultiLineString{orb.LineString(scribble(3))}}
		for range 2 {
			ring := scribble(r.IntN(8) + 1)
			chart.Land = append(chart.Land, orb.Polygon{append(ring, ring[0])})
		}
		m := charted(t, chart)
		walls := orb.MultiPolygon{{orb.Ring(chart.Lines[0])}}
		points := afloat(r, chart.Land, 0, 8)
		for i, b := range points {
			a := points[(i+1)%len(points)]
			way := m.Way(a, b)
			if m.Crosses(a, a) || m.Crosses(b, b) { // wound round twice
				continue
			}
			if chart.Clearance == 0 && !m.Crosses(a, b) {
				require.InDelta(t, a.Distance(b), way.Cost, 0.01, "seed %d", seed)
			}
			for k := 1; k < len(way.Points); k++ {
				p, q := flat(way.Points[k-1]), flat(way.Points[k])
				require.Positive(t, gap(walls, p, q), "seed %d", seed)
				for s := 0.01; s < 1; s += 0.02 {
					require.False(t, planar.MultiPolygonContains(chart.Land, orb.Point{p[0] + s*(q[0]-p[0]), p[1] + s*(q[1]-p[1])}), "seed %d", seed)
				}
			}
		}
	}
}

func TestGridLegsMatchThoseRoundItsCells(t *testing.T) {
	t.Parallel()
	for seed := range 20 {
		r := seeded(seed)
		grid := &travel.Grid{Width: 10, Height: 10, Resolution: 100, Blocked: make([]bool, 100), OpenBeyond: true}
		var cells orb.MultiPolygon
		for i := range grid.Blocked {
			if grid.Blocked[i] = r.IntN(4) == 0; grid.Blocked[i] {
				x, y := float64(i%10*100), float64(i/10*100)
				cells = append(cells, box(x-1e-4, y-1e-4, x+100+1e-4, y+100+1e-4))
			}
		}
		points := afloat(r, cells, 0.01, 12)
		exact := visibilityGraph(cells, 0, 4, points)
		m := charted(t, travel.Chart{Grid: grid})
		for i, a := range points {
			for j, b := range points[:i] {
				require.InDelta(t, min(exact(i, j), 1e9), min(m.Way(a, b).Cost, 1e9), 0.05, "seed %d", seed)
			}
		}
	}
}

func TestLegsAmongSpecksMatchAVisibilityGraph(t *testing.T) {
	t.Parallel()
	r := seeded(1)
	var specks orb.MultiPolygon
	for _, p := range afloat(r, nil, 0, 80) {
		specks = append(specks, orb.Polygon{{{p.X, p.Y}, {p.X + 15, p.Y + 2}, {p.X + 5, p.Y + 15}, {p.X, p.Y}}})
	}
	points := afloat(r, specks, 0.01, 20)
	exact, m := visibilityGraph(specks, 0, 3, points), charted(t, travel.Chart{Land: specks})
	for i, a := range points {
		for j, b := range points[:i] {
			require.InDelta(t, exact(i, j), pathLength(m.Way(a, b).Points), 0.01)
		}
	}
}

func TestGridTurnsAboutItsOriginAndEndsAtItsEdge(t *testing.T) {
	t.Parallel()
	grid := &travel.Grid{Width: 3, Height: 1, Resolution: 10, Origin: xy(100, 0), Yaw: math.Pi / 2, Blocked: []bool{false, false, true}}
	m := charted(t, travel.Chart{Grid: grid})
	assert.False(t, m.Crosses(xy(95, 5), xy(95, 15)))
	assert.True(t, m.Crosses(xy(95, 5), xy(95, 25)))
	assert.True(t, m.Crosses(xy(95, 5), xy(105, 5)))
}

func TestWaterIsAUnionAndFencesAnIntersection(t *testing.T) {
	t.Parallel()
	shapes := []orb.Polygon{box(0, 0, 100, 100), box(50, 0, 150, 100), box(150, 0, 200, 50)}
	assert.False(t, charted(t, travel.Chart{Water: shapes}).Crosses(xy(10, 10), xy(190, 10)))
	fenced := charted(t, travel.Chart{Fences: shapes[:2]})
	assert.False(t, fenced.Crosses(xy(60, 10), xy(90, 10)))
	assert.True(t, fenced.Crosses(xy(60, 10), xy(110, 10)))
}

func TestBreakwaterOfNoWidthIsStillLand(t *testing.T) {
	t.Parallel()
	m := charted(t, travel.Chart{Land: orb.MultiPolygon{{{{-50, -90}, {50, -90}, {0, -80}, {0, 40}, {0, -80}}}}})
	assert.InDelta(t, 100, m.Way(xy(-30, 0), xy(30, 0)).Cost, 0.01)
}

func TestUnreachableSitesHaveAReason(t *testing.T) {
	t.Parallel()
	island := orb.Polygon{box(100, -100, 300, 100)[0], box(180, -20, 220, 20)[0]}
	problem := op.Problem{Sites: sitesAt(xy(104, 0), xy(150, 0), xy(200, 0))}
	m := model(t, travel.Area{Chart: &travel.Chart{Land: orb.MultiPolygon{island}}}, travel.Conditions{VisitRadius: 5})
	costs := m.Bind(&problem)

	assert.InDelta(t, 100, costs.Leg(problem.StartNode(), 0), 0.01, "a site just ashore is served from the water")
	assert.InDelta(t, 4, costs.Position(0).Distance(xy(104, 0)), 0.01)
	assert.Equal(t, costs.Way(problem.StartNode(), 0), m.Way(problem.Start, costs.Position(0)))
	for site, reason := range map[int]op.Reason{1: op.OnLand, 2: op.Unreachable} {
		assert.Nil(t, costs.Way(problem.StartNode(), site).Points)
		assert.Equal(t, reason, costs.Unreachable(site))
	}

	problem.Start = xy(190, 0)
	assert.InDelta(t, 10, m.Bind(&problem).Leg(problem.StartNode(), 2), 1e-9, "from the lake, its own site is in reach")
}

func TestSiteAtTheClearanceIsSailedTo(t *testing.T) {
	t.Parallel()
	problem := op.Problem{Sites: sitesAt(xy(90, 0), xy(90.1, 0))}
	costs := charted(t, travel.Chart{Land: orb.MultiPolygon{box(100, -100, 300, 100)}, Clearance: 10}).Bind(&problem)
	assert.InDelta(t, 90, costs.Leg(problem.StartNode(), 0), 0.01)
	assert.Equal(t, op.OnLand, costs.Unreachable(1))
}

func TestVehicleIsLedOutByTheShortestWay(t *testing.T) {
	t.Parallel()
	m := charted(t, travel.Chart{Land: orb.MultiPolygon{box(100, -100, 300, 100)}, Clearance: 10})
	for _, x := range []float64{95, 100, 120} {
		way := m.Way(xy(x, 0), xy(0, 50))
		require.Len(t, way.Points, 3)
		assert.InDelta(t, 0, way.Points[1].Distance(xy(90, 0)), 0.1)
		assert.InDelta(t, pathLength(way.Points), way.Cost, 1e-6)
	}
}

func TestVehicleFollowsACreekThatTheClearanceCloses(t *testing.T) {
	t.Parallel()
	// The creek runs east and then north, and ends 2 m from the bay's northern arm.
	water := orb.MultiPolygon{box(-500, -500, 0, 500), box(0, 0, 200, 4), box(196, 0, 200, 98), box(0, 100, 500, 500)}
	m := charted(t, travel.Chart{Water: water, Clearance: 10})
	way := m.Way(xy(198, 96), xy(-100, 0))
	assert.InDelta(t, 92+296, way.Cost, 1)
	for i := 1; i < len(way.Points); i++ {
		assert.False(t, m.Crosses(way.Points[i-1], way.Points[i]))
	}
}

func TestVehicleAshorePassesOverAPuddle(t *testing.T) {
	t.Parallel()
	m := charted(t, travel.Chart{Water: orb.MultiPolygon{box(-500, -500, 0, 500), box(18, -1, 20, 1)}})
	problem := op.Problem{Start: xy(10, 0), Sites: sitesAt(xy(-100, 0))}
	assert.InDelta(t, 110, m.Bind(&problem).Leg(problem.StartNode(), 0), 0.01)
}

func TestNeighboursFollowTheWater(t *testing.T) {
	t.Parallel()
	r := seeded(1)
	land := append(islands(r, 10), box(499, 0, 501, 2000))
	problem := op.Problem{Start: xy(-300, 0), Sites: sitesAt(append(afloat(r, land, 0.01, 150), xy(500, 500))...)}
	costs := charted(t, travel.Chart{Land: land}).Bind(&problem)
	require.Nil(t, costs.Embedding())
	requireNearest(t, costs, len(problem.Sites), 6)
}

func TestNeighboursAreFoundAmongSitesThatShareASpot(t *testing.T) {
	t.Parallel()
	problem := op.Problem{Start: xy(-300, 0), Sites: sitesAt(slices.Repeat([]op.Point{xy(490, 50), xy(510, 50), xy(0, 0)}, 40)...)}
	costs := charted(t, travel.Chart{Land: orb.MultiPolygon{box(499, 0, 501, 2000)}}).Bind(&problem)
	requireNearest(t, costs, len(problem.Sites), 6)
	requireNearest(t, costs, len(problem.Sites), 45)
}

func requireNearest(t *testing.T, costs *travel.Costs, sites, k int) {
	t.Helper()
	for site := range sites {
		var want, got []float64
		for other := range sites {
			if leg := costs.Leg(site, other); other != site && !math.IsInf(leg, 1) {
				want = append(want, leg)
			}
		}
		slices.Sort(want)
		for _, other := range costs.Nearest(nil, site, k) {
			got = append(got, costs.Leg(site, other))
		}
		require.InDeltaSlice(t, want[:min(k, len(want))], got, 1e-9)
	}
}

func TestOutlineIsTheUnionOfTheShapes(t *testing.T) {
	t.Parallel()
	outline := charted(t, travel.Chart{
		Land: orb.MultiPolygon{box(0, 0, 10, 10), box(5, 0, 20, 10)}, Lines: orb.MultiLineString{{{15, 5}, {30, 5}}}, Clearance: 3,
	}).Outline()
	require.Len(t, outline.Shores, 1)
	var ring orb.Ring
	for _, p := range outline.Shores[0] {
		ring = append(ring, flat(p))
	}
	assert.True(t, ring.Closed())
	assert.InDelta(t, 200, planar.Area(ring), 1e-9)
	assert.Equal(t, orb.CCW, ring.Orientation())
	require.Len(t, outline.Lines, 1)
	assert.ElementsMatch(t, []op.Point{xy(20, 5), xy(30, 5)}, outline.Lines[0])
	assert.False(t, outline.LandBeyond)
}

func TestChartWithNoLandOrNoWater(t *testing.T) {
	t.Parallel()
	assert.InDelta(t, 5, charted(t, travel.Chart{Land: orb.MultiPolygon{{}, {{}}}}).Way(xy(0, 0), xy(3, 4)).Cost, 1e-9)
	assert.Nil(t, charted(t, travel.Chart{Water: orb.MultiPolygon{box(0, 0, 5, 5)}, Clearance: 9}).Way(xy(1, 1), xy(3, 4)).Points)
}

func TestEachRegionIsAUnionOfItsOwn(t *testing.T) {
	m := charted(t, travel.Chart{
		Water:   orb.MultiPolygon{box(-10, -10, 100, 10)},
		Regions: []orb.MultiPolygon{{box(-10, -50, 30, 50), box(20, -50, 60, 50)}},
	})
	assert.False(t, m.Crosses(xy(0, 0), xy(55, 0)))
	assert.True(t, m.Crosses(xy(0, 0), xy(65, 0)))
	assert.True(t, m.Crosses(xy(0, 0), xy(0, 20)))
}
