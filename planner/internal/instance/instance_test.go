package instance

import (
	"cmp"
	"slices"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/orienteer/orienteer/planner/internal/testcase"
	"github.com/orienteer/orienteer/planner/internal/tuning"
	"github.com/orienteer/orienteer/planner/op"
)

func TestAPathFitsTheInstanceJustWhenItsRoutePassesTheCheck(t *testing.T) {
	for seed := range uint64(100) {
		p := testcase.Mixed(seed, 12)
		in := New(&p, testcase.All(&p))
		for length := range 8 {
			route := op.Route(testcase.All(&p)[:length])
			path, cost := in.Path(route), 0.0
			for i, v := range path[1:] {
				cost += in.Leg(path[i], v) + in.Visit[v]
			}
			_, err := p.Check(route)
			require.Equal(t, err == nil, cost <= in.Budget)
			require.Equal(t, route, in.Route(path))
		}
	}
}

func TestNeighboursAreTheCheapestSitesInOrder(t *testing.T) {
	for _, p := range []op.Problem{testcase.Plane(0, 60), testcase.Skewed(1, 60)} {
		in := New(&p, testcase.All(&p))
		for u := range in.Size {
			var want, got []float64
			for v := range in.Size {
				if v != u {
					want = append(want, in.Leg(u, v))
				}
			}
			slices.Sort(want)
			for _, near := range in.Near(u) {
				if near.Item < in.Size {
					got = append(got, near.Key)
				}
			}
			require.Equal(t, want[:nearest], got[:nearest])
		}
	}
}

func TestTriageFindsAWayThroughSitesWhenTheDirectLegIsDear(t *testing.T) {
	p := op.Problem{Sites: []op.Site{{Reward: 1}, {Reward: 1}}, End: op.End{Kind: op.EndAtPoint}, Budget: 3, Costs: &testcase.Matrix{
		Legs:   [][]float64{{0, 9, 9, 1}, {1, 0, 9, 9}, {9, 1, 0, 9}},
		Visits: []float64{0, 0},
	}}
	triage := NewTriage(&p)
	require.Equal(t, []int{0, 1}, triage.Candidates)
	require.Equal(t, op.Route{1, 0}, triage.Way)
}

func TestRequiredSitesDoNotDrownTheRewardInRounding(t *testing.T) {
	p := testcase.Plane(0, 5000)
	for i := range p.Sites {
		p.Sites[i].Required, p.Sites[i].Reward = i > 0, 1
	}
	p.Sites[0].Reward = 1e-6
	in := New(&p, testcase.All(&p))
	all, required := in.Sum(in.Path(testcase.All(&p))), in.Sum(in.Path(testcase.All(&p)[1:]))
	require.InDelta(t, 4999+1e-6, all.Reward, 1e-9)
	require.True(t, in.Better(all, required))
	require.True(t, in.Better(Totals{Required: 1, Cost: 9}, Totals{Reward: 1e15}))
}

// counted is straight lines times a scale, with no embedding. It counts the questions about neighbours.
type counted struct {
	plain op.Problem
	scale float64
	asked int
}

func (c *counted) Leg(from, to int) float64 { return c.scale * c.plain.Leg(from, to) }
func (c *counted) Visit(int) float64        { return 0 }

func (c *counted) Nearest(dst []int, site, k int) []int {
	c.asked++
	sites := testcase.All(&c.plain)
	slices.SortFunc(sites, func(a, b int) int { return cmp.Compare(c.Leg(site, a), c.Leg(site, b)) })
	return append(dst, sites[1:k+1]...)
}

func TestPositionsPlaceTheSitesOnlyIfTheCostsFollowThem(t *testing.T) {
	p := testcase.Plane(0, 200)
	p.Costs = &counted{plain: p, scale: 1}
	require.True(t, New(&p, testcase.All(&p)).Placed())
	p.Sites = testcase.Plane(1, 200).Sites
	require.False(t, New(&p, testcase.All(&p)).Placed())
}

func TestKeptNeighboursServeWhileSitesOnlyLeaveAndLegsStayAboutTheSame(t *testing.T) {
	whole := testcase.Plane(0, 200)
	// asked is how many of some sites' lists have to be made.
	asked := func(kept *Kept, sites []op.Site, scale float64) (int, *Kept) {
		p := whole
		p.Sites = sites
		costs := &counted{plain: p, scale: scale}
		p.Costs = costs
		in := New(&p, testcase.All(&p))
		in.Recall(kept)
		costs.asked = 0
		for u := range in.Size {
			near := in.Near(u)
			require.GreaterOrEqual(t, len(near), tuning.FewestNeighbours)
			for _, v := range near {
				require.Equal(t, in.Leg(u, v.Item), v.Key)
			}
		}
		return costs.asked, in.Keep()
	}
	count, kept := asked(nil, whole.Sites[1:], 1)
	require.Equal(t, 199, count)
	for name, c := range map[string]struct {
		sites []op.Site
		scale float64
		want  int
	}{
		"a few have left":    {whole.Sites[4:], 1, 0},
		"another current":    {whole.Sites[1:], 1.2, 0},
		"land is in the way": {whole.Sites[1:], 3, 199},
		"one is new":         {whole.Sites, 1, 200},
	} {
		count, _ = asked(kept, c.sites, c.scale)
		require.Equal(t, c.want, count, name)
	}
}
