// Package instance is a problem as the search wants it: only the sites worth considering,
// renumbered so that near sites are near in memory, with neighbour lists and finite costs.
package instance

import (
	"github.com/orienteer/orienteer/planner/internal/spatial"
	"github.com/orienteer/orienteer/planner/op"
)

// Instance has nodes 0 to Size-1 for sites, then Start and End. It is safe for concurrent use.
type Instance struct {
	Problem    *op.Problem
	Size       int32
	Start, End int32
	Budget     float64 // the horizon, where that is less
	Symmetric  bool

	Objective
	Visit []float64

	site      []int32 // the problem's node for each of ours
	node      []int32 // our node for each of the problem's sites, or -1
	costs     op.Costs
	fromStart []float64
	toEnd     []float64
	ceiling   Ceiling
	tree      *spatial.Tree // nil without an embedding
	near      []neighbourList
}

// New prepares the given sites of a problem.
func New(p *op.Problem, sites []int) *Instance {
	n := int32(len(sites))
	in := &Instance{
		Problem: p, Size: n, Start: n, End: n + 1, Budget: Budget(p), Symmetric: Symmetric(p), costs: p.Costs,
		Visit:     make([]float64, n+2),
		fromStart: make([]float64, n+2), toEnd: make([]float64, n+2),
		near: make([]neighbourList, n+2), ceiling: CeilingOf(p),
	}
	in.number(sites)
	in.Objective = newObjective(p.Sites, in.site)
	for u, site := range in.site[:n] {
		in.Visit[u] = in.ceiling.Bound(p.Visit(int(site)))
		in.fromStart[u] = in.ceiling.Bound(p.Leg(p.StartNode(), int(site)))
		in.toEnd[u] = in.ceiling.Bound(EndLeg(p, int(site)))
	}
	in.toEnd[in.Start] = in.ceiling.Bound(EndLeg(p, p.StartNode()))
	in.fromStart[in.End] = in.toEnd[in.Start]
	return in
}

func (in *Instance) number(sites []int) {
	p := in.Problem
	in.site, in.node = make([]int32, len(sites)), make([]int32, len(p.Sites))
	if points := Embedding(p, sites); points != nil {
		in.tree = spatial.New(points)
	}
	for site := range in.node {
		in.node[site] = -1
	}
	for u := range sites {
		site := sites[u]
		if in.tree != nil {
			site = sites[in.tree.Order[u]]
		}
		in.site[u], in.node[site] = int32(site), int32(u)
	}
}

// Leg is the cost from u to v. Legs to the start and from the end cost what the opposite
// legs do, so that a symmetric route can be held either way round.
func (in *Instance) Leg(u, v int32) float64 {
	if u >= in.Size || v >= in.Size {
		if max(u, v) == in.End {
			return in.toEnd[min(u, v)]
		}
		return in.fromStart[min(u, v)]
	}
	if in.Symmetric { // to the last bit, whatever the costs' own rounding
		u, v = min(u, v), max(u, v)
	}
	switch {
	case u == v:
		return 0
	case in.costs == nil:
		return in.ceiling.Bound(in.tree.Point(u).Distance(in.tree.Point(v)))
	}
	return in.ceiling.Bound(in.costs.Leg(int(in.site[u]), int(in.site[v])))
}

// Route turns nodes into the problem's sites, leaving out the start and the end.
func (in *Instance) Route(nodes []int32) op.Route {
	route := make(op.Route, 0, len(nodes))
	for _, u := range nodes {
		if u < in.Size {
			route = append(route, int(in.site[u]))
		}
	}
	return route
}

// Nodes turns sites into nodes, leaving out those that the instance lacks.
func (in *Instance) Nodes(sites []int) []int32 {
	return in.appendNodes(make([]int32, 0, len(sites)), sites)
}

// Path is the nodes of a route, from Start to End.
func (in *Instance) Path(route op.Route) []int32 {
	return append(in.appendNodes(append(make([]int32, 0, len(route)+2), in.Start), route), in.End)
}

func (in *Instance) appendNodes(nodes []int32, sites []int) []int32 {
	for _, site := range sites {
		if u := in.node[site]; u >= 0 {
			nodes = append(nodes, u)
		}
	}
	return nodes
}
