package refine

import (
	"github.com/orienteer/orienteer/planner/internal/cluster"
	"github.com/orienteer/orienteer/planner/internal/effort"
)

// tryStarts gives short runs to one start after another.
func (s *search) tryStarts(limit effort.Limit) []outcome {
	return s.inLanes(func(lane int, w *walker, report func(outcome)) {
		begun := w.Work
		for try := lane; try == lane || limit.Progress(w.iterationsSince(begun)) < 0.9; try += s.Lanes {
			s.start(w, try)
			iterations := tryIterations * (w.Count + 10)
			if limit.Iterations() > 0 {
				iterations = min(iterations, limit.Iterations()-w.iterationsSince(begun))
			}
			o := w.improve(limit.AtMost(iterations))
			if report(o); s.isComplete(o.Totals) {
				return
			}
		}
	})
}

func (s *search) start(w *walker, try int) {
	in := s.Instance
	switch {
	case try == 0 && s.Warm != nil:
		w.resume(in.Path(s.Warm), s.Limit)
	case try == 5 && s.Rough != nil:
		w.resume(in.Path(s.Rough), s.Limit)
	case in.Size >= districtSites && (try < 2 || w.random.Chance(districtChance)):
		w.enter(s.districts(w, 1), s.Limit)
	default:
		w.grow(s.Limit)
	}
}

// startTogether makes one start, with all lanes at work on it.
func (s *search) startTogether() outcome {
	w, limit := s.walkers[0], s.Limit
	var now outcome
	if s.Warm != nil {
		w.load(s.Instance.Path(s.Warm), w.roughRate())
		w.addRichest(limit)
		now = outcome{path: w.Path(nil), Totals: w.Totals, rate: w.plausible(w.rate)}
	} else {
		hubs, byHub := w.chooseDistricts(s.districts(w, s.Workers), limit)
		w.load(hubs, w.rate)
		now = s.together(outcome{path: hubs, Totals: w.Totals, rate: w.rate}, max(1, min(s.Lanes, len(hubs)/8)), func(w *walker, piece []int32) {
			w.expand(piece[:len(piece)-1], byHub, limit)
		})
	}
	if limit.Over() {
		return now
	}
	return s.together(now, s.pieces(now.Count), func(w *walker, _ []int32) { w.level(limit) })
}

// districts are the clusters if there are enough of them, and otherwise smaller ones, of a random size.
func (s *search) districts(w *walker, workers int) []district {
	in, clusters := s.Instance, s.Clusters
	if count := w.random.Scale(districtCount/2, districtCount*2); len(clusters) < districtCount {
		all := make([]int32, in.Size)
		for u := range all {
			all[u] = int32(u)
		}
		ctx, cancel := s.Limit.Share(0.04).Context(s.ctx)
		defer cancel()
		clusters = cluster.KMedians{}.Cluster(ctx, in.Problem, in.Route(all), max(3, int(in.Size)/count))
		w.Work += 8 * int(in.Size)
	}
	districts := make([]district, len(clusters))
	effort.Parallel(len(clusters), workers, func(i int) {
		if nodes := in.Nodes(clusters[i]); s.Limit.Over() {
			districts[i] = district{nodes: nodes[:1], hub: nodes[0]}
		} else {
			districts[i] = newDistrict(in, nodes)
		}
	})
	return districts
}
