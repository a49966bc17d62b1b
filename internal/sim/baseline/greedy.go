package baseline

import (
	"context"

	"github.com/orienteer/orienteer/planner"
	"github.com/orienteer/orienteer/planner/op"
)

// Greedy goes to the site with the most reward for the cost of getting there, among those from
// which the end is in reach. Required sites go first. It sees every change, just as replanning does.
func Greedy() Router {
	return func(ctx context.Context, problem *op.Problem, _ planner.Options) (op.Route, error) {
		w, taken := newWalk(problem), make([]bool, len(problem.Sites))
		for ctx.Err() == nil {
			next, cost := w.nearestBest(taken)
			if next < 0 {
				break
			}
			w.add(next, cost)
			taken[next] = true
		}
		return w.route, nil
	}
}

func (w *walk) nearestBest(taken []bool) (best int, bestCost float64) {
	best = -1
	var bestScore op.Score
	for i, site := range w.problem.Sites {
		if taken[i] || !worthwhile(site) {
			continue
		}
		cost := w.cost(i)
		score := op.Score{Reward: site.Reward / max(cost, 1e-9), Cost: cost}
		if site.Required {
			score.Required = 1
		}
		if (best < 0 || score.Better(bestScore)) && w.fits(i, cost) {
			best, bestCost, bestScore = i, cost, score
		}
	}
	return best, bestCost
}
