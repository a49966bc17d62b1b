package mapping

import (
	"cmp"
	"context"
	"math"
	"math/rand/v2"
	"slices"

	"github.com/paulmach/orb"

	"github.com/orienteer/orienteer/internal/field"
	"github.com/orienteer/orienteer/internal/subset"
	"github.com/orienteer/orienteer/planner"
	"github.com/orienteer/orienteer/planner/op"
)

// A sketch's sites are about a swath apart, where one line of samples ceases to tell of the next.
const narrowestSwath, widestSwath = 1.8, 2.6

// sketch has the planner lay routes through a few sites, each of which stands for the variance round it.
func (s *scene) sketch(ctx context.Context, random *rand.Rand, options planner.Options) ([]op.Route, []string, error) {
	sites, rewards := s.representatives(random)
	team := op.Team{Vehicles: slices.Clone(s.team.Vehicles)}
	positions := make([]op.Point, len(sites))
	for i, site := range sites {
		positions[i], team.Sites = s.team.Sites[site].Position, append(team.Sites, s.team.Sites[site])
		team.Sites[i].Reward = rewards[site]
	}
	for k := range team.Vehicles {
		v := &team.Vehicles[k]
		if v.Costs, v.Serves = subset.Of(&s.vehicles[k].Problem, sites, positions).Costs, nil; s.vehicles[k].serves != nil {
			for _, site := range sites {
				v.Serves = append(v.Serves, s.vehicles[k].serves[site])
			}
		}
	}
	for _, r := range s.team.Rendezvous {
		r.Places = slices.Clone(r.Places)
		for i, place := range r.Places {
			r.Places[i], _ = slices.BinarySearch(sites, place)
			team.Sites[r.Places[i]].Reward = 0
		}
		team.Rendezvous = append(team.Rendezvous, r)
	}
	options.Seed = random.Uint64()
	result, err := solveAdditive(ctx, team, options)
	routes := make([]op.Route, len(result.Vehicles))
	for k, v := range result.Vehicles {
		for _, i := range v.Route {
			routes[k] = append(routes[k], sites[i])
		}
	}
	return routes, result.Warnings, err
}

// solveAdditive leaves a vehicle that is alone to the search for one.
func solveAdditive(ctx context.Context, team op.Team, options planner.Options) (planner.TeamResult, error) {
	if len(team.Vehicles) > 1 || len(team.Rendezvous) > 0 || team.Vehicles[0].Serves != nil {
		return planner.SolveTeam(ctx, team, planner.TeamOptions{Options: options})
	}
	r, err := planner.Solve(ctx, team.Problem(0), options)
	own := planner.VehicleResult{Route: r.Route, Shortfall: r.Shortfall, Late: r.Late}
	return planner.TeamResult{Vehicles: []planner.VehicleResult{own}, Skipped: r.Skipped, Warnings: r.Warnings}, err
}

// representatives are the fixed sites, and one for each cell of a grid, in rising order. The grid is finer if the budget would outlast it.
func (s *scene) representatives(random *rand.Rand) (sites []int, rewards map[int]float64) {
	const finer, surplus = 0.9, 1.1
	left, shift := newProxy(s), orb.Point{random.Float64() * widestSwath, random.Float64() * widestSwath}
	residues := make([]mass, len(s.residues.amounts))
	for rank, at := range s.residues.Points {
		residues[rank] = mass{orb.Point{at[0] + shift[0], at[1] + shift[1]}, s.residues.amounts[rank] * (1 - saturated(left.exposure[rank]))}
	}
	side := narrowestSwath + random.Float64()*(widestSwath-narrowestSwath)
	if s.pitch > 1 && random.IntN(2) == 0 { // Sites that are far apart can each stand for themselves.
		side = proxyCell
	}
	cells := gather(residues, side)
	for side > max(s.pitch, proxyCell) && float64(len(cells)) < surplus*s.reach(side) {
		side *= finer
		cells = gather(residues, side)
	}
	rewards = map[int]float64{}
	for _, cell := range cells {
		if site := s.representative(orb.Point{cell.at[0] - shift[0], cell.at[1] - shift[1]}, side); site >= 0 {
			rewards[site] += cell.amount
		}
	}
	for site, fixed := range s.fixed {
		if fixed || rewards[site] > 0 {
			sites = append(sites, site)
		}
	}
	return sites, rewards
}

// representative is the nearest site within a cell that some vehicle can come to, or -1.
func (s *scene) representative(at orb.Point, side float64) int {
	if site := s.sites.Nearest(at, s.pitch); site >= 0 && s.open[site] {
		return site
	}
	nearest, least := -1, math.Inf(1)
	for _, rank := range s.sites.Within(nil, at, side) {
		if site, d := int(s.sites.Order[rank]), field.Squared(at, s.sites.Points[rank]); s.open[site] && d < least {
			nearest, least = site, d
		}
	}
	return nearest
}

// reach is about how many cells of a side the vehicles can visit.
func (s *scene) reach(side float64) (cells float64) {
	for k := range s.vehicles {
		v := &s.vehicles[k]
		cells += min(v.Budget, cmp.Or(v.Horizon, v.Budget)) / (v.visit + side*v.rate)
	}
	return cells
}
