// Package repair brings a route within its budget.
package repair

import (
	"container/heap"
	"errors"
	"math"

	"github.com/orienteer/orienteer/planner/internal/instance"
	"github.com/orienteer/orienteer/planner/op"
)

// Fit drops, while the route is over budget, the site that saves the most cost for the reward
// lost; required sites go last. It takes O(m log m) for m visits. It returns what
// [op.Problem.Check] says of the result: an error if the route is malformed or even the empty one is over budget.
func Fit(p *op.Problem, route op.Route) (op.Route, op.Score, error) {
	for {
		score, err := p.Check(route)
		if !errors.Is(err, op.ErrOverBudget) || len(route) == 0 {
			return route, score, err
		}
		// The running sum of the drops rounds otherwise than the check does, so check again.
		route = newChain(p, route).dropUntilFitting()
	}
}

// chain is a route as a linked list of ranks: 0 is the start, and the last is the end.
type chain struct {
	problem    *op.Problem
	nodes      []int
	next, prev []int
	legs       []float64 // from each rank to the next
	version    []int
	drops      drops
	budget     float64
	cost       float64
}

func newChain(p *op.Problem, route op.Route) *chain {
	nodes := append(append([]int{p.StartNode()}, route...), p.EndNode())
	n := len(nodes)
	c := &chain{
		problem: p, nodes: nodes, budget: instance.Budget(p), drops: make(drops, 0, n),
		next: make([]int, n), prev: make([]int, n), legs: make([]float64, n), version: make([]int, n),
	}
	for rank := range n - 1 {
		c.next[rank], c.prev[rank+1], c.legs[rank] = rank+1, rank, c.leg(rank, rank+1)
		c.cost += c.legs[rank]
	}
	for rank := 1; rank < n-1; rank++ {
		c.cost += c.visit(rank)
		c.drops = append(c.drops, c.rate(rank))
	}
	heap.Init(&c.drops)
	return c
}

// finite stands a cost well over the budget in for no way, so that savings are numbers.
func (c *chain) finite(cost float64) float64 {
	if !(cost <= math.MaxFloat32) {
		return float64(1e3*c.budget) + 1
	}
	return cost
}

func (c *chain) leg(from, to int) float64 {
	return c.finite(instance.Leg(c.problem, c.nodes[from], c.nodes[to]))
}

func (c *chain) visit(rank int) float64 { return c.finite(c.problem.Visit(c.nodes[rank])) }

func (c *chain) rate(rank int) drop {
	site := &c.problem.Sites[c.nodes[rank]]
	saving := c.legs[c.prev[rank]] + c.visit(rank) + c.legs[rank] - c.leg(c.prev[rank], c.next[rank])
	c.version[rank]++
	loss := max(site.Reward, 1e-100)
	if site.Required {
		loss = 1 // their number counts before their reward
	}
	return drop{saving / loss, saving, rank, c.version[rank], site.Required}
}

// dropUntilFitting drops one site at least.
func (c *chain) dropUntilFitting() op.Route {
	for fits := false; !fits && len(c.drops) > 0; {
		d := heap.Pop(&c.drops).(drop)
		if d.version != c.version[d.rank] {
			continue
		}
		before, after := c.prev[d.rank], c.next[d.rank]
		c.next[before], c.prev[after], c.legs[before] = after, before, c.leg(before, after)
		for _, rank := range [...]int{before, after} {
			if rank > 0 && rank < len(c.nodes)-1 {
				heap.Push(&c.drops, c.rate(rank))
			}
		}
		c.cost -= d.saving
		fits = c.cost <= c.budget
	}
	route := make(op.Route, 0, len(c.nodes))
	for rank := c.next[0]; rank < len(c.nodes)-1; rank = c.next[rank] {
		route = append(route, c.nodes[rank])
	}
	return route
}

type drop struct {
	ratio, saving float64
	rank, version int
	required      bool
}

// drops is a heap with the best drop on top.
type drops []drop

func (h drops) Len() int      { return len(h) }
func (h drops) Swap(i, j int) { h[i], h[j] = h[j], h[i] }

func (h drops) Less(i, j int) bool {
	if h[i].required != h[j].required {
		return h[j].required
	}
	return h[i].ratio > h[j].ratio
}

func (h *drops) Push(d any) { *h = append(*h, d.(drop)) }

func (h *drops) Pop() any {
	d := (*h)[len(*h)-1]
	*h = (*h)[:len(*h)-1]
	return d
}
