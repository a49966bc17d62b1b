package mission

import (
	"cmp"
	"errors"
	"math"
	"slices"

	"github.com/orienteer/orienteer/planner"
	"github.com/orienteer/orienteer/planner/op"
)

const (
	// A prize is a site worth more than so many of the route's average site.
	sitesPerPrize = 20
	mostPrizes    = 4
)

// withPrizes works into a route each site of outstanding reward that pays for the sites it displaces.
// The search moves by small steps near the route, and may take several solves to find one far from it.
func withPrizes(problem *op.Problem, route op.Route) op.Route {
	score, err := problem.Check(route)
	if len(route) == 0 || err != nil && !errors.Is(err, op.ErrOverBudget) {
		return route
	}
	prizes := prizesBeside(problem, route, sitesPerPrize*score.Reward/float64(len(route)))
	if len(prizes) > 0 && err != nil {
		score, _ = problem.Check(planner.Repair(*problem, route))
	}
	for _, prize := range prizes {
		tried := planner.Repair(*problem, slices.Insert(slices.Clone(route), cheapestRank(problem, route, prize), prize))
		if s, err := problem.Check(tried); err == nil && s.Better(score) {
			route, score = tried, s
		}
	}
	return route
}

// prizesBeside lists the richest sites that are off the route and worth more than least.
func prizesBeside(problem *op.Problem, route op.Route, least float64) []int {
	planned := make([]bool, len(problem.Sites))
	for _, site := range route {
		planned[site] = true
	}
	var prizes []int
	for site := range problem.Sites {
		if !planned[site] && problem.Sites[site].Reward > least {
			prizes = append(prizes, site)
		}
	}
	slices.SortStableFunc(prizes, func(a, b int) int { return cmp.Compare(problem.Sites[b].Reward, problem.Sites[a].Reward) })
	return prizes[:min(len(prizes), mostPrizes)]
}

func cheapestRank(problem *op.Problem, route op.Route, site int) (best int) {
	least, from := math.Inf(1), problem.StartNode()
	for rank, to := range append(slices.Clip(route), problem.EndNode()) {
		if detour := problem.Leg(from, site) + problem.Leg(site, to) - problem.Leg(from, to); detour < least {
			best, least = rank, detour
		}
		from = to
	}
	return best
}
