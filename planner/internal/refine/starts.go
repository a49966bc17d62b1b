package refine

import (
	"context"
	"math"

	"github.com/orienteer/orienteer/planner/internal/anneal"
	"github.com/orienteer/orienteer/planner/internal/cluster"
	"github.com/orienteer/orienteer/planner/internal/construct"
	"github.com/orienteer/orienteer/planner/internal/random"
	"github.com/orienteer/orienteer/planner/internal/stop"
	"github.com/orienteer/orienteer/planner/internal/tuning"
)

// starter makes the routes that a search starts from. It lives for one call of [Run].
type starter struct {
	ctx context.Context
	*Job
	team *team
}

func (s *starter) clustered() bool {
	return !s.SkipClusters && s.Instance.Size >= tuning.ClusteredSites
}

// many makes one start after another, and improves each a little. Where the effort would make more than
// a population needs, each is improved for longer.
func (s *starter) many(limit stop.Limit) []anneal.Outcome {
	each := max(1, tuning.MostMembers/s.Workers)
	return s.team.each(func(worker int, c *anneal.Chain, report func(anneal.Outcome)) {
		var clusters []construct.Cluster
		begun := c.Work
		for turn := 0; turn == 0 || turn < each && limit.Progress(c.IterationsSince(begun)) < 1; turn++ {
			if turn%tuning.StartsPerClustering == 0 {
				clusters = nil
			}
			s.start(c, worker+turn*s.Workers, &clusters)
			left := limit.Rest(1).Expected()
			if limit.Iterations() > 0 {
				left = min(left, limit.Iterations()-c.IterationsSince(begun))
			}
			iterations := int(tuning.LeastStartIterations * float64(c.Count+10))
			iterations = min(left, max(iterations, min(left/(each-turn), int(tuning.MostStartIterations*float64(c.Count+10)))))
			o := anneal.Improve(c, limit.AtMost(iterations), tuning.ExploreShare)
			if report(o); isComplete(s.Instance, o.Totals) {
				return
			}
		}
	})
}

// start makes a start of the kind that its number calls for. It fills in the clusters if it needs them and they are nil.
func (s *starter) start(c *anneal.Chain, number int, clusters *[]construct.Cluster) {
	in := s.Instance
	switch {
	case number == 0 && len(s.Warm) > 0:
		construct.Resume(c, in.Path(s.Warm), s.Limit)
	case number == 0 && len(s.Greedy) > 0:
		construct.Rework(c, in.Path(s.Greedy), s.Limit)
	case number == 3 && len(s.Merged) > 0:
		construct.Resume(c, in.Path(s.Merged), s.Limit)
	case s.clustered() && (number < 3 || c.Random.Chance(tuning.ClusteredChance)):
		if *clusters == nil {
			*clusters = s.clusters(c, number == 1, 1)
		}
		coarse := construct.SolveCoarse(c, *clusters, int(tuning.CoarsePerSite*float64(in.Size)), s.Limit.Share(tuning.CoarseShare))
		coarse.Enter(c, s.Limit)
	case c.Random.Chance(tuning.GreedyChance):
		path := construct.Greedy(in, &c.Random, tuning.GreedyNoise, s.Limit)
		c.Work += 4 * len(path)
		construct.Rework(c, path, s.Limit)
	default:
		construct.Grow(c, s.Limit)
	}
}

// clusters are new ones of a random size. The first time they are those of the job, if there are enough of them.
func (s *starter) clusters(c *anneal.Chain, first bool, goroutines int) []construct.Cluster {
	in, root := s.Instance, math.Sqrt(float64(s.Instance.Size))
	count := random.Geometric(tuning.FewestClusters*root, tuning.MostClusters*root, c.Random.Between(0, 1))
	count = min(count, max(root, float64(s.Limit.Expected())/tuning.ClusterIterations))
	size := max(tuning.SmallestCluster, int(float64(in.Size)/count))
	c.Work += tuning.ClusteringWork * int(in.Size)
	lists := s.Clusters
	switch {
	case first && float64(len(lists)) >= tuning.FewestClusters*root:
	case in.Placed():
		return construct.Measure(in, cluster.Voronoi(in, size, &c.Random), goroutines, s.Limit)
	default:
		ctx, cancel := s.Limit.Share(tuning.ClusteringShare).Context(s.ctx)
		defer cancel()
		lists = cluster.KMedians{}.Cluster(ctx, in.Problem, in.Sites(), size)
	}
	nodes := make([][]int32, len(lists))
	for i, sites := range lists {
		nodes[i] = in.Nodes(sites)
	}
	return construct.Measure(in, nodes, goroutines, s.Limit)
}
