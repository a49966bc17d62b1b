package refine

import (
	"github.com/orienteer/orienteer/planner/internal/anneal"
	"github.com/orienteer/orienteer/planner/internal/cluster"
	"github.com/orienteer/orienteer/planner/internal/construct"
	"github.com/orienteer/orienteer/planner/internal/stop"
	"github.com/orienteer/orienteer/planner/internal/task"
	"github.com/orienteer/orienteer/planner/internal/tuning"
)

// tryStarts gives short runs to one start after another.
func (s *search) tryStarts(limit stop.Limit) []anneal.Outcome {
	return s.inLanes(func(lane int, c *anneal.Chain, report func(anneal.Outcome)) {
		begun := c.Work
		for try := lane; try == lane || limit.Progress(c.IterationsSince(begun)) < 0.9; try += s.Lanes {
			s.start(c, try)
			iterations := tuning.TryIterations * (c.Count + 10)
			if limit.Iterations() > 0 {
				iterations = min(iterations, limit.Iterations()-c.IterationsSince(begun))
			}
			o := anneal.Improve(c, limit.AtMost(iterations))
			if report(o); s.isComplete(o.Totals) {
				return
			}
		}
	})
}

func (s *search) start(c *anneal.Chain, try int) {
	in := s.Instance
	switch {
	case try == 0 && s.Warm != nil:
		construct.Resume(c, in.Path(s.Warm), s.Limit)
	case try == 5 && s.Rough != nil:
		construct.Resume(c, in.Path(s.Rough), s.Limit)
	case in.Size >= int32(tuning.ClusteredSites) && (try < 2 || c.Random.Chance(tuning.ClusteredChance)):
		construct.Enter(c, s.districts(c, 1), s.Limit)
	default:
		construct.Grow(c, s.Limit)
	}
}

// startTogether makes one start, with all lanes at work on it.
func (s *search) startTogether() anneal.Outcome {
	c, limit := s.chains[0], s.Limit
	var now anneal.Outcome
	if s.Warm != nil {
		c.Load(s.Instance.Path(s.Warm), anneal.RoughMultiplier(c.Instance))
		construct.AddRichest(c, limit)
		now = anneal.Outcome{Path: c.Path(nil), Totals: c.Totals, Multiplier: anneal.Plausible(c, c.Multiplier)}
	} else {
		hubs, byHub := construct.ChooseDistricts(c, s.districts(c, s.Workers), limit)
		c.Load(hubs, c.Multiplier)
		now = s.together(anneal.Outcome{Path: hubs, Totals: c.Totals, Multiplier: c.Multiplier}, max(1, min(s.Lanes, len(hubs)/8)), func(c *anneal.Chain, piece []int32) {
			construct.Expand(c, piece[:len(piece)-1], byHub, limit)
		})
	}
	if limit.Over() {
		return now
	}
	return s.together(now, s.pieces(now.Count), func(c *anneal.Chain, _ []int32) { anneal.Fit(c, limit) })
}

// districts are the clusters if there are enough of them, and otherwise smaller ones, of a random size.
func (s *search) districts(c *anneal.Chain, workers int) []construct.District {
	in, clusters := s.Instance, s.Clusters
	if count := c.Random.Scale(tuning.ClusterCount/2, tuning.ClusterCount*2); len(clusters) < tuning.ClusterCount {
		all := make([]int32, in.Size)
		for u := range all {
			all[u] = int32(u)
		}
		ctx, cancel := s.Limit.Share(0.04).Context(s.ctx)
		defer cancel()
		clusters = cluster.KMedians{}.Cluster(ctx, in.Problem, in.Route(all), max(3, int(in.Size)/count))
		c.Work += 8 * int(in.Size)
	}
	districts := make([]construct.District, len(clusters))
	task.Parallel(len(clusters), workers, func(i int) {
		if nodes := in.Nodes(clusters[i]); s.Limit.Over() {
			districts[i] = construct.NewDistrict(in, nodes[:1])
		} else {
			districts[i] = construct.NewDistrict(in, nodes)
		}
	})
	return districts
}
