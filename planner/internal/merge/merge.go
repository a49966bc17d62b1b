// Package merge joins the clusters' paths into one route, which is a rural postman problem.
package merge

import (
	"context"
	"slices"

	"github.com/orienteer/orienteer/planner/internal/improve"
	"github.com/orienteer/orienteer/planner/internal/instance"
	"github.com/orienteer/orienteer/planner/internal/random"
	"github.com/orienteer/orienteer/planner/internal/stop"
	"github.com/orienteer/orienteer/planner/op"
)

// Paths joins the root path, which leaves the start and may be empty, and the others.
//
// It draws a direction for each path, orders them as an asymmetric travelling salesman problem, and
// gives that order its best directions. It keeps the cheapest of so many draws, or of those made before ctx ends.
func Paths(ctx context.Context, p *op.Problem, root op.Route, others []op.Route, draws int, seed uint64) op.Route {
	j := newJoiner(p, root, others)
	best := make(op.Route, len(j.paths))
	for i := range best {
		best[i] = i
	}
	least := j.direct(best)
	source, over := random.New(seed, 0), stop.Of(ctx, 0).Over
	for draw := 0; draw < draws && len(j.paths) > 1 && !over(); draw++ {
		// The first draw is the best directions for the order given.
		for i := 0; draw > 0 && i < len(j.paths); i++ {
			j.reversed[i] = source.Below(2)
		}
		order := improve.ThreeOpt{}.Improve(ctx, &j.salesman, best)
		if cost := j.direct(order); cost < least {
			best, least = order, cost
		}
	}
	j.direct(best)
	route := slices.Clone(root)
	for _, i := range best {
		if route = append(route, j.paths[i].sites...); j.reversed[i] == 1 {
			slices.Reverse(route[len(route)-len(j.paths[i].sites):])
		}
	}
	return route
}

// path is a cluster's path. Direction 0 is as it was solved, and 1 is reversed.
type path struct {
	sites op.Route
	entry [2]int     // by direction; the exit is the other direction's entry
	cost  [2]float64 // by direction
}

// joiner is the costs of the salesman problem whose sites are paths, in their present directions.
type joiner struct {
	problem  *op.Problem
	ceiling  instance.Ceiling
	origin   int // where the root path ends
	paths    []path
	reversed []int
	salesman op.Problem
}

func newJoiner(p *op.Problem, root op.Route, others []op.Route) *joiner {
	j := &joiner{problem: p, ceiling: instance.CeilingOf(p), origin: p.StartNode()}
	if len(root) > 0 {
		j.origin = root[len(root)-1]
	}
	symmetric := instance.Symmetric(p)
	for _, sites := range others {
		if len(sites) == 0 {
			continue
		}
		next := path{sites: sites, entry: [2]int{sites[0], sites[len(sites)-1]}}
		for i := 1; i < len(sites) && !symmetric; i++ {
			next.cost[0] += j.leg(sites[i-1], sites[i])
			next.cost[1] += j.leg(sites[i], sites[i-1])
		}
		j.paths = append(j.paths, next)
	}
	j.reversed = make([]int, len(j.paths))
	j.salesman = op.Problem{Sites: make([]op.Site, len(j.paths)), End: op.End{Kind: op.EndAtPoint}, Budget: p.Budget, Costs: j}
	return j
}

// leg is finite, so that a forbidden leg is avoided like any dear one.
func (j *joiner) leg(from, to int) float64 {
	return j.ceiling.Bound(instance.Leg(j.problem, from, to))
}

func (j *joiner) Visit(int) float64 { return 0 }

func (j *joiner) Leg(from, to int) float64 {
	exit, entry := j.origin, j.problem.EndNode()
	if from < len(j.paths) {
		exit = j.paths[from].entry[1-j.reversed[from]]
	}
	if to < len(j.paths) {
		entry = j.paths[to].entry[j.reversed[to]]
	}
	return j.leg(exit, entry)
}

func (j *joiner) Embedding() []op.Point {
	middles := make([]int, len(j.paths))
	for i, p := range j.paths {
		middles[i] = p.sites[len(p.sites)/2]
	}
	return instance.Embedding(j.problem, middles)
}

// direct sets the best directions for an order, by dynamic programming on the direction of the
// last path so far, and returns what they cost.
func (j *joiner) direct(order op.Route) float64 {
	exits, costs := [2]int{j.origin, j.origin}, [2]float64{}
	arrive := func(entry int) (cost float64, via int) {
		a, b := costs[0]+j.leg(exits[0], entry), costs[1]+j.leg(exits[1], entry)
		if b < a {
			return b, 1
		}
		return a, 0
	}
	before := make([][2]int, len(order))
	for rank, i := range order {
		p, next := &j.paths[i], [2]float64{}
		for direction, entry := range p.entry {
			next[direction], before[rank][direction] = arrive(entry)
			next[direction] += p.cost[direction]
		}
		exits, costs = [2]int{p.entry[1], p.entry[0]}, next
	}
	total, direction := arrive(j.problem.EndNode())
	for rank, i := range slices.Backward(order) {
		j.reversed[i], direction = direction, before[rank][direction]
	}
	return total
}
