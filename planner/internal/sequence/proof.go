package sequence

import (
	"math"

	"github.com/orienteer/orienteer/internal/voyage"
	"github.com/orienteer/orienteer/planner/internal/instance"
	"github.com/orienteer/orienteer/planner/internal/stop"
	"github.com/orienteer/orienteer/planner/op"
)

// Prove tries every order of some sites that could beat a route, on the problem's own prices, and offers each better one.
// It says whether it came to the end of them within the limit. It is for a dozen sites at most.
func Prove(p *op.Problem, sites []int, known op.Route, limit stop.Limit, offer func(op.Route)) bool {
	score, err := p.Check(known)
	if err != nil {
		score = op.Score{Required: -1}
	}
	s := proof{problem: p, sites: sites, visited: make([]bool, len(sites)), best: score, limit: limit, offer: offer}
	return s.extend(p.StartNode(), voyage.Progress{Reward: p.BaseReward})
}

type proof struct {
	problem *op.Problem
	sites   []int
	visited []bool
	route   op.Route
	best    op.Score
	limit   stop.Limit
	steps   int
	offer   func(op.Route)
}

// extend is false if the limit has cut it short.
func (s *proof) extend(at int, progress voyage.Progress) bool {
	const stepsPerIteration = 16
	p := s.problem
	if s.steps++; s.steps%stepsPerIteration == 0 && s.limit.Progress(s.steps/stepsPerIteration) >= 1 {
		return false
	}
	if !s.bound(progress).Better(s.best) {
		return true
	}
	if (op.Score{Reward: progress.Reward, Cost: progress.Cost, Required: progress.Required}).Better(s.best) {
		s.try(at, progress)
	}
	for i, site := range s.sites {
		if s.visited[i] || progress.Clock > voyage.Latest(p.Sites[site].Close) {
			continue
		}
		step := voyage.Call(p, at, site, progress.Clock, instance.Service(&p.Sites[site]))
		step.Reward, step.Required = p.Sites[site].Reward, p.Sites[site].Required
		next := progress.After(step)
		if step.Late > 0 || !(next.Cost <= instance.Budget(p)) || next.Clock > min(voyage.Latest(p.ReturnBy), math.MaxFloat64) {
			continue
		}
		s.visited[i], s.route = true, append(s.route, site)
		ended := s.extend(site, next)
		if s.visited[i], s.route = false, s.route[:len(s.route)-1]; !ended {
			return false
		}
	}
	return true
}

// bound is the score if every site that is still open came free.
func (s *proof) bound(progress voyage.Progress) op.Score {
	for i, site := range s.sites {
		if at := &s.problem.Sites[site]; !s.visited[i] && progress.Clock <= voyage.Latest(at.Close) {
			progress = progress.After(voyage.Step{Reward: at.Reward, Required: at.Required})
		}
	}
	return op.Score{Reward: progress.Reward, Cost: progress.Cost, Required: progress.Required}
}

// try ends the route here.
func (s *proof) try(at int, progress voyage.Progress) {
	p := s.problem
	home, _ := p.Sail(at, p.EndNode(), progress.Clock)
	if cost := progress.Cost + home; cost > p.Budget || !(op.Score{Reward: progress.Reward, Cost: cost, Required: progress.Required}).Better(s.best) {
		return
	}
	if score, err := p.Check(s.route); err == nil {
		s.best = score
		s.offer(append(op.Route{}, s.route...))
	}
}
