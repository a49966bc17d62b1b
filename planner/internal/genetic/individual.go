package genetic

import (
	"math"

	"github.com/orienteer/orienteer/planner/internal/instance"
	"github.com/orienteer/orienteer/planner/internal/tour"
)

// node is a node's two links, and their costs. A node that is not visited is linked to itself, so every node has two
// links in every route. With asymmetric costs the sides are [tour.Next] and [tour.Prev]; otherwise they have no order.
type node struct {
	link [2]int32
	leg  [2]float64
}

func (n node) key(symmetric bool) uint64 {
	a, b := n.link[0], n.link[1]
	if symmetric {
		a, b = min(a, b), max(a, b)
	}
	return uint64(a)<<32 | uint64(b)
}

func loop(u int32) node { return node{link: [2]int32{u, u}} }

// graph is a route, closed into a ring by a link of cost -Inf from End to Start. It may for a time be several rings.
type graph []node

func newGraph(in *instance.Instance, path []int32) graph {
	g := make(graph, in.Size+2)
	for u := range g {
		g[u] = loop(int32(u))
	}
	g.join(end{in.End, tour.Next}, end{in.Start, tour.Prev}, math.Inf(-1))
	for i, v := range path[1:] {
		g.join(end{path[i], tour.Next}, end{v, tour.Prev}, in.Leg(path[i], v))
	}
	return g
}

// end is one end of a link: a node, and the side of it.
type end struct{ node, side int32 }

func (g graph) visits(u int32) bool { return g[u].link[0] != u }

func (g graph) join(a, b end, leg float64) {
	g[a.node].link[a.side], g[a.node].leg[a.side] = b.node, leg
	g[b.node].link[b.side], g[b.node].leg[b.side] = a.node, leg
}

// across is the other end of a link.
func (g graph) across(e end) end {
	v := g[e.node].link[e.side&1]
	if g[v].link[e.side&1^1] == e.node {
		return end{v, e.side ^ 1}
	}
	return end{v, e.side}
}

// onward is the end by which a walk that takes a link leaves the next node.
func (g graph) onward(e end) end {
	e = g.across(e)
	return end{e.node, e.side ^ 1}
}

// path appends the nodes from Start to End.
func (g graph) path(in *instance.Instance, path []int32) []int32 {
	e := end{in.Start, tour.Next}
	if g[in.Start].leg[tour.Next] < 0 {
		e.side = tour.Prev
	}
	for ; e.node != in.End; e = g.onward(e) {
		if path = append(path, e.node); len(path) > len(g) {
			panic(tour.ErrBroken)
		}
	}
	return append(path, in.End)
}

// individual is a member of the population.
type individual struct {
	graph
	instance.Totals
	keys []uint64 // by node, its links in one word, so that two members are quick to compare
}

func newIndividual(in *instance.Instance, path []int32, totals instance.Totals) individual {
	m := individual{newGraph(in, path), totals, make([]uint64, in.Size+2)}
	for u, n := range m.graph {
		m.keys[u] = n.key(in.Symmetric)
	}
	return m
}
