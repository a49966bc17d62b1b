// Package genetic recombines routes by edge assembly crossover (Nagata and Kobayashi, 1997).
//
// A site that a route leaves out is linked to itself, so a child takes from its other parent both orders
// of visits and choices of sites. The budget is a price, as it is in annealing.
package genetic

import (
	"cmp"
	"slices"

	"github.com/orienteer/orienteer/planner/internal/anneal"
	"github.com/orienteer/orienteer/planner/internal/instance"
	"github.com/orienteer/orienteer/planner/internal/stop"
	"github.com/orienteer/orienteer/planner/internal/task"
	"github.com/orienteer/orienteer/planner/internal/tuning"
)

// LeastVisits is the fewest that a member has, so that no two nodes are linked twice.
const LeastVisits = 2

// Population is routes that improve each other.
type Population struct {
	// Multiplier is the cost that one unit of value is worth.
	Multiplier float64

	in       *instance.Instance
	penalty  anneal.Penalty
	members  []individual
	census   census
	breeders []*breeder
	mates    []int32
	born     []offspring // by member
}

// New takes two or more routes, and a chain for each worker.
func New(routes []anneal.Outcome, chains []*anneal.Chain) *Population {
	in := chains[0].Instance
	p := &Population{in: in, members: make([]individual, len(routes)), born: make([]offspring, len(routes))}
	multipliers := make([]float64, len(routes))
	for i, r := range routes {
		p.members[i], multipliers[i] = newIndividual(in, r.Path, r.Totals), r.Multiplier
		p.mates = append(p.mates, int32(i))
	}
	slices.Sort(multipliers)
	p.Multiplier, p.census = multipliers[len(routes)/2], newCensus(p.members)
	// Two mean legs keep the penalty from blocking every change to a short route.
	p.penalty = anneal.Penalty{Budget: in.Budget, Width: max(in.Budget, 1e-9) * (tuning.BreedSoftness + 2/float64(routes[0].Count))}
	for _, c := range chains {
		p.breeders = append(p.breeders, newBreeder(c))
	}
	return p
}

func (p *Population) fitness(t instance.Totals) float64 {
	return float64(p.in.Value(t)*p.Multiplier) - p.penalty.Charge(t.Cost)
}

// Breed makes one generation on so many goroutines, on which the result does not depend. Each member mates with
// the next in a random ring, and gives way to the child of up to so many exchanges if that is fitter.
// It returns how many did, and the mean number of links in which mates differed.
func (p *Population) Breed(goroutines, exchanges int, limit stop.Limit) (replaced, distance int) {
	p.breeders[0].Random.Shuffle(p.mates)
	task.Parallel(len(p.breeders), goroutines, func(worker int) {
		for i := worker; i < len(p.mates); i += len(p.breeders) {
			own, other := p.mates[i], p.mates[(i+1)%len(p.mates)]
			if p.born[own].nodes = p.born[own].nodes[:0]; !limit.Over() {
				p.breeders[worker].breed(p, &p.members[own], &p.members[other], exchanges, &p.born[own])
			}
		}
	})
	weight := 0.0
	for _, i := range p.mates {
		member, child := &p.members[i], &p.born[i]
		for j, u := range child.nodes {
			p.census.add(u, member.graph[u].link, -1)
			p.census.add(u, child.links[j].link, 1)
			member.graph[u], member.keys[u] = child.links[j], child.links[j].key(p.in.Symmetric)
		}
		if len(child.nodes) > 0 {
			member.Totals, replaced = child.Totals, replaced+1
		}
		distance += child.distance
		weight += min(p.penalty.Weight(member.Cost), 4) / float64(len(p.mates))
	}
	p.Multiplier /= 1 + float64(tuning.BreedSteering*(weight-1))
	return replaced, distance / len(p.mates)
}

// Totals are those of a member.
func (p *Population) Totals(member int) instance.Totals { return p.members[member].Totals }

// Path is a member's path.
func (p *Population) Path(member int) []int32 { return p.members[member].path(p.in, nil) }

// BestWithinBudget is the best member that keeps to the budget, if any does.
func (p *Population) BestWithinBudget() (best int, ok bool) {
	for i := range p.members {
		if t := p.Totals(i); t.Cost <= p.in.Budget && (!ok || p.in.Better(t, p.Totals(best))) {
			best, ok = i, true
		}
	}
	return best, ok
}

// Ranking lists the members, fittest first.
func (p *Population) Ranking() []int {
	ranking := make([]int, len(p.members))
	for i := range ranking {
		ranking[i] = i
	}
	slices.SortStableFunc(ranking, func(a, b int) int { return cmp.Compare(p.fitness(p.Totals(b)), p.fitness(p.Totals(a))) })
	return ranking
}
