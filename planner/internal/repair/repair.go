// Package repair brings a route within its budget.
package repair

import (
	"container/heap"
	"errors"

	"github.com/orienteer/orienteer/internal/voyage"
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
		if p.HasClock() {
			route = fitTimed(p, route)
			continue
		}
		// The running sum of the drops rounds otherwise than the check does, so check again.
		route = newList(p, route).dropUntilFitting()
	}
}

// list is a route as a linked list of ranks: 0 is the start, and the last is the end.
type list struct {
	problem    *op.Problem
	nodes      []int
	next, prev []int
	legs       []float64 // from each rank to the next
	version    []int
	drops      drops
	ceiling    instance.Ceiling
	budget     float64
	cost       float64
}

func newList(p *op.Problem, route op.Route) *list {
	nodes := append(append([]int{p.StartNode()}, route...), p.EndNode())
	n := len(nodes)
	c := &list{
		problem: p, nodes: nodes, ceiling: instance.CeilingOf(p), budget: instance.Budget(p), drops: make(drops, 0, n),
		next: make([]int, n), prev: make([]int, n), legs: make([]float64, n), version: make([]int, n),
	}
	for rank := range n - 1 {
		c.next[rank], c.prev[rank+1], c.legs[rank] = rank+1, rank, c.leg(rank, rank+1)
	}
	var progress voyage.Progress
	for rank := 1; rank < n-1; rank++ {
		progress = progress.After(voyage.Step{Leg: voyage.Spend{Cost: c.legs[rank-1]}, Stay: voyage.Spend{Cost: c.visit(rank)}})
		c.drops = append(c.drops, c.drop(rank))
	}
	c.cost = progress.After(voyage.Sail(c.legs[n-2])).Cost
	heap.Init(&c.drops)
	return c
}

func (c *list) leg(from, to int) float64 {
	return c.ceiling.Bound(instance.Leg(c.problem, c.nodes[from], c.nodes[to]))
}

func (c *list) visit(rank int) float64 { return c.ceiling.Bound(c.problem.Visit(c.nodes[rank])) }

func (c *list) drop(rank int) drop {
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
func (c *list) dropUntilFitting() op.Route {
	for fits := false; !fits && len(c.drops) > 0; {
		d := heap.Pop(&c.drops).(drop)
		if d.version != c.version[d.rank] {
			continue
		}
		before, after := c.prev[d.rank], c.next[d.rank]
		c.next[before], c.prev[after], c.legs[before] = after, before, c.leg(before, after)
		for _, rank := range [...]int{before, after} {
			if rank > 0 && rank < len(c.nodes)-1 {
				heap.Push(&c.drops, c.drop(rank))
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
