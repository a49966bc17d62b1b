package construct

import (
	"context"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/orienteer/orienteer/planner/internal/anneal"
	"github.com/orienteer/orienteer/planner/internal/cluster"
	"github.com/orienteer/orienteer/planner/internal/instance"
	"github.com/orienteer/orienteer/planner/internal/random"
	"github.com/orienteer/orienteer/planner/internal/stop"
	"github.com/orienteer/orienteer/planner/internal/testcase"
	"github.com/orienteer/orienteer/planner/op"
)

func prepared(p *op.Problem) *instance.Instance {
	return instance.New(p, instance.NewTriage(p).Candidates)
}

func TestAGreedyWalkIsFeasibleWheneverItStops(t *testing.T) {
	ended, cancel := context.WithCancel(t.Context())
	cancel()
	for seed := range uint64(60) {
		p := testcase.Mixed(seed, 5*int(seed))
		in := prepared(&p)
		for _, ctx := range []context.Context{t.Context(), ended} {
			_, err := p.Check(in.Route(Greedy(in, new(random.New(seed, 0)), 0.3, stop.Of(ctx, 0))))
			require.NoError(t, err, "seed %d", seed)
		}
	}
}

func TestAGreedyWalkEndsOnlyWhenNoSiteFitsAfterItsLast(t *testing.T) {
	for seed := range uint64(20) {
		p := testcase.Clumps(seed, 400)
		in := prepared(&p)
		route := in.Route(Greedy(in, new(random.New(seed, 0)), 0, stop.Of(t.Context(), 0)))
		for site := range p.Sites {
			_, err := p.Check(append(route, site))
			require.Error(t, err)
		}
	}
}

func TestAStartFromClustersBeatsOneThatIsGrownAmongClumps(t *testing.T) {
	var clustered, grown float64
	for seed := range uint64(6) {
		p := testcase.Clumps(seed, 3000)
		c, limit := anneal.New(prepared(&p), random.New(seed, 0)), stop.Of(t.Context(), 2000)
		coarse := SolveCoarse(c, Measure(c.Instance, cluster.Voronoi(c.Instance, 15, &c.Random), 2, limit), 2000, limit)
		coarse.Enter(c, limit)
		require.InDelta(t, c.Sum(c.Path(nil)).Cost, c.Cost, 1e-6)
		clustered += c.Outcome().Merit
		Grow(c, limit)
		grown += c.Outcome().Merit
	}
	require.Greater(t, clustered, 1.1*grown)
}
