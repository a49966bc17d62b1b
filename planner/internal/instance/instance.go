// Package instance is a problem as the search wants it: only the sites worth considering,
// renumbered so that near sites are near in memory, with neighbour lists and finite costs.
package instance

import (
	"cmp"

	"github.com/orienteer/orienteer/planner/internal/spatial"
	"github.com/orienteer/orienteer/planner/internal/tuning"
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
	tree      *spatial.Tree // nil if no points follow the costs
	embedded  bool          // the tree has the costs' own points, and not merely the positions
	near      []neighbourList
	recalled  *recalled // nil unless there are earlier lists to go by
}

// New prepares the given sites of a problem.
func New(p *op.Problem, sites []int) *Instance {
	n := int32(len(sites))
	in := &Instance{Problem: p, Size: n, Start: n, End: n + 1}
	in.number(sites)
	in.Objective = newObjective(p.Sites, in.site)
	in.price(p.Costs)
	return in
}

// Sibling is the same nodes in the problem of another vehicle, which must have the same sites.
func (in *Instance) Sibling(p *op.Problem) *Instance {
	sibling := *in
	sibling.Problem, sibling.recalled = p, nil
	sibling.price(cmp.Or(p.Costs, op.Costs(p))) // Its straight lines need not be those of the tree.
	return &sibling
}

func (in *Instance) price(costs op.Costs) {
	p, n := in.Problem, in.Size
	in.Budget, in.Symmetric, in.costs, in.ceiling = Budget(p), Symmetric(p), costs, CeilingOf(p)
	in.Visit, in.fromStart, in.toEnd, in.near = make([]float64, n+2), make([]float64, n+2), make([]float64, n+2), make([]neighbourList, n+2)
	for u, site := range in.site[:n] {
		in.Visit[u] = in.ceiling.Bound(p.Visit(int(site)))
		in.fromStart[u] = in.ceiling.Bound(p.Leg(p.StartNode(), int(site)))
		in.toEnd[u] = in.ceiling.Bound(EndLeg(p, int(site)))
	}
	in.toEnd[in.Start] = in.ceiling.Bound(EndLeg(p, p.StartNode()))
	in.fromStart[in.End] = in.toEnd[in.Start]
}

func (in *Instance) number(sites []int) {
	p := in.Problem
	in.site, in.node = make([]int32, len(sites)), make([]int32, len(p.Sites))
	points := Embedding(p, sites)
	if in.embedded = points != nil; !in.embedded && positionsGuide(p, sites) {
		points = Positions(p, sites)
	}
	if points != nil {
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

// positionsGuide says whether, for a sample of the sites, the neighbour that the costs name lies far nearer
// than the others of the sample do. With land in the way it does; on a graph it may.
func positionsGuide(p *op.Problem, sites []int) bool {
	costs, ok := p.Costs.(op.Neighbourly)
	if !ok || len(sites) < tuning.GuideSamples {
		return false
	}
	near, far := 0.0, 0.0
	for i := range tuning.GuideSamples {
		site, other := sites[i*len(sites)/tuning.GuideSamples], sites[(i+tuning.GuideSamples/2)%tuning.GuideSamples*len(sites)/tuning.GuideSamples]
		for _, neighbour := range costs.Nearest(nil, site, 1) {
			near += p.Position(site).Distance(p.Position(neighbour))
			far += p.Position(site).Distance(p.Position(other))
		}
	}
	return near < tuning.GuideRatio*far
}

// Placed says whether [Instance.Points] has any.
func (in *Instance) Placed() bool { return in.tree != nil }

// Point is one of [Instance.Points], which there must be.
func (in *Instance) Point(u int32) op.Point { return in.tree.Point(u) }

// Points places some nodes so that near points have cheap legs, at least roughly. It is nil if no placement does.
func (in *Instance) Points(nodes []int32) []op.Point {
	if in.tree == nil {
		return nil
	}
	points := make([]op.Point, len(nodes))
	for i, u := range nodes {
		points[i] = in.tree.Point(u)
	}
	return points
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

// Node is the problem's number for one of ours.
func (in *Instance) Node(u int32) int {
	if u >= in.Size {
		return in.Problem.StartNode() + int(u-in.Start)
	}
	return int(in.site[u])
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

// Sites lists all of the instance's sites.
func (in *Instance) Sites() []int {
	sites := make([]int, in.Size)
	for u := range sites {
		sites[u] = int(in.site[u])
	}
	return sites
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
