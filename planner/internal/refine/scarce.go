package refine

import (
	"github.com/orienteer/orienteer/planner/internal/anneal"
	"github.com/orienteer/orienteer/planner/internal/construct"
	"github.com/orienteer/orienteer/planner/internal/local"
	"github.com/orienteer/orienteer/planner/internal/stop"
	"github.com/orienteer/orienteer/planner/internal/tuning"
)

// scarce says whether there is too little effort for a population. A warm start needs more, since the others would first have to catch up with it.
func (j *Job) scarce() bool {
	needed := max(tuning.ScarceIterations*float64(len(j.Greedy)), tuning.ScarceWarmIterations*float64(len(j.Warm)))
	needed += float64(tuning.ScarceSiteIterations*float64(j.Instance.Size)) + tuning.ScarceSetUp
	return float64(j.Limit.Expected()*j.Workers) < needed && j.Instance.Size > tuning.ScarceSites
}

// affordsClusters says whether so many workers have the effort left for one start from clusters.
func (s *starter) affordsClusters(workers int) bool {
	return s.clustered() && float64(s.Limit.Rest(1).Expected()*workers) > tuning.OneClusterIterations*float64(s.Instance.Size)
}

// one makes a single start, with all the workers at work on it.
func (s *starter) one() anneal.Outcome {
	in, t, c, limit := s.Instance, s.team, s.team.chains[0], s.Limit
	var now anneal.Outcome
	if s.affordsClusters(s.Workers) {
		coarse := s.onlyCoarse(c, s.Goroutines)
		now = anneal.Outcome{Path: coarse.Path, Totals: in.Sum(coarse.Path), Multiplier: coarse.Price}
		now = inPieces(t, now, max(1, min(s.Workers, now.Count/tuning.PieceClusters)), func(c *anneal.Chain, piece []int32) {
			coarse.Expand(c, piece[:len(piece)-1], limit)
		})
	} else {
		path := in.Path(s.Greedy)
		now = anneal.Outcome{Path: path, Totals: in.Sum(path), Multiplier: anneal.RoughMultiplier(in)}
		now = inPieces(t, now, t.pieces(now.Count), func(c *anneal.Chain, _ []int32) {
			local.ShortenAll(c.Tour, local.Usual, limit.Over)
			c.Note()
		})
	}
	if limit.Over() {
		return now
	}
	c.Load(now.Path, now.Multiplier)
	construct.Complete(c, limit)
	now = anneal.Outcome{Path: c.Path(nil), Totals: c.Totals, Multiplier: anneal.Plausible(c, c.Multiplier)}
	return inPieces(t, now, t.pieces(now.Count), func(c *anneal.Chain, _ []int32) { anneal.Fit(c, limit) })
}

// rivals resumes the warm route, and looks for a richer part of the map than it has. Workers take turns, from one
// seed to the next, to prospect from that route, and to make a start from clusters, which need share nothing with it.
func (s *starter) rivals(limit stop.Limit) []anneal.Outcome {
	afresh := s.affordsClusters(1)
	return s.team.each(func(worker int, c *anneal.Chain, report func(anneal.Outcome)) {
		if afresh && (worker+int(s.Seed%2))%2 == 1 {
			coarse := s.onlyCoarse(c, 1)
			coarse.Enter(c, s.Limit)
			if report(c.Outcome()); s.Workers > 1 || s.Limit.Over() {
				return
			}
		}
		construct.Resume(c, s.Instance.Path(s.Warm), s.Limit)
		anneal.Prospect(c, limit)
		report(c.Outcome())
	})
}

// onlyCoarse chooses the clusters of a start that will have no other to make up for a poor choice.
func (s *starter) onlyCoarse(c *anneal.Chain, goroutines int) construct.Coarse {
	effort := float64(s.Limit.Expected() + 1)
	share := min(tuning.MostCoarseShare, max(tuning.OnlyCoarseShare, tuning.LeastCoarseIterations/effort))
	return construct.SolveCoarse(c, s.clusters(c, true, goroutines), int(share*effort), s.Limit.Share(2*share))
}
