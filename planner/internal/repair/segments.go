package repair

import (
	"slices"

	"github.com/orienteer/orienteer/internal/voyage"
	"github.com/orienteer/orienteer/planner/op"
)

// FitClustered is the best of several repairs, in which dropping whole segments of one cluster first
// sheds none, an eighth, two eighths and so on of the excess. Single drops alone thin every clump
// and still pay for the way to each. It makes the first repair whatever over says.
func FitClustered(p *op.Problem, route op.Route, clusters [][]int, over func() bool) (op.Route, op.Score) {
	const parts = 8
	best := NewIncumbent(p)
	best.Offer(route)
	whole, err := p.Check(route)
	if err == nil || over() {
		return best.Route, best.Score
	}
	s := newSegments(p, route, clusters)
	coarse, kept := s.asProblem(), make(op.Route, len(s.sites))
	for i := range kept {
		kept[i] = i
	}
	excess := min(max(0, whole.Cost-p.Budget), float64(parts*p.Budget))
	for part := parts - 1; part >= 0 && !over(); part-- {
		coarse.Budget = p.Budget + excess*float64(part)/parts
		kept, _, _ = Fit(coarse, kept)
		route = nil
		for _, i := range kept {
			route = append(route, s.sites[i]...)
		}
		best.Offer(route)
	}
	return best.Route, best.Score
}

// segments is the costs of a problem whose sites are segments of a route.
type segments struct {
	problem *op.Problem
	sites   []op.Route
	within  []float64
}

func newSegments(p *op.Problem, route op.Route, clusters [][]int) *segments {
	clusterOf := make([]int, len(p.Sites))
	for c, sites := range clusters {
		for _, site := range sites {
			clusterOf[site] = c
		}
	}
	s := &segments{problem: p}
	for first := 0; first < len(route); {
		progress, next := voyage.Progress{Cost: p.Visit(route[first])}, first+1
		for ; next < len(route) && clusterOf[route[next]] == clusterOf[route[first]]; next++ {
			progress = progress.After(voyage.To(p, route[next-1], route[next]))
		}
		s.sites, s.within = append(s.sites, route[first:next]), append(s.within, progress.Cost)
		first = next
	}
	return s
}

func (s *segments) asProblem() *op.Problem {
	p := &op.Problem{Sites: make([]op.Site, len(s.sites)), End: op.End{Kind: op.EndAtPoint}, Costs: s}
	for i, sites := range s.sites {
		for _, site := range sites {
			p.Sites[i].Reward += s.problem.Sites[site].Reward
		}
		p.Sites[i].Required = slices.ContainsFunc(sites, func(site int) bool { return s.problem.Sites[site].Required })
	}
	return p
}

func (s *segments) Visit(i int) float64 { return s.within[i] }

func (s *segments) Leg(from, to int) float64 {
	exit, entry := s.problem.StartNode(), s.problem.EndNode()
	if from < len(s.sites) {
		exit = s.sites[from][len(s.sites[from])-1]
	}
	if to < len(s.sites) {
		entry = s.sites[to][0]
	}
	return s.problem.Leg(exit, entry)
}
