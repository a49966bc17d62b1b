package network

import (
	"math"

	"github.com/orienteer/orienteer/planner/op"
	"github.com/orienteer/orienteer/planner/travel/internal/hub"
	"github.com/orienteer/orienteer/planner/travel/internal/queue"
)

// AccessPoint is where ways begin and end: a node, or a point by an edge.
type AccessPoint struct {
	at    op.Point
	ends  [2]int32 // of the edge, in rising order, or the node twice
	share float64  // of the way along the edge
	off   float64  // the distance from there to at

	out, in           []hub.Arc
	leaving, arriving hub.Label
}

// Key is numbers that, with its point, tell an access point from any other.
func (p *AccessPoint) Key() []float64 {
	return []float64{float64(p.ends[0]), float64(p.ends[1]), p.share, p.off}
}

// Node is the access point at a node, taken to lie at a point. It is nil if there is no such node.
func (n *Network) Node(id int64, at op.Point) *AccessPoint {
	node, ok := n.numbers[id]
	if !ok {
		return nil
	}
	return n.accessPoint(AccessPoint{at: at, ends: [2]int32{node, node}})
}

// Near joins a point to the nearest placed node, or edge between two of them, so that a vehicle
// halfway along an edge is not sent back. It is nil if no node is placed.
func (n *Network) Near(p op.Point) *AccessPoint {
	if node, ok := n.placed[p]; ok {
		return n.accessPoint(AccessPoint{at: p, ends: [2]int32{node, node}})
	}
	best, foot, least := AccessPoint{at: p}, p, math.Inf(1)
	try := func(a, b int32) {
		share, q := nearest(p, *n.places[a], *n.places[b])
		if d := p.Distance(q); d < least {
			best.ends, best.share, foot, least = [2]int32{a, b}, share, q, d
		}
	}
	for from, arcs := range n.arcs {
		if n.places[from] == nil {
			continue
		}
		try(int32(from), int32(from))
		for _, arc := range arcs {
			if n.places[arc.To] != nil {
				try(min(int32(from), arc.To), max(int32(from), arc.To))
			}
		}
	}
	if math.IsInf(least, 1) {
		return nil
	}
	if best.share == 0 || best.share == 1 {
		node := best.ends[int(best.share)]
		best.ends, best.share = [2]int32{node, node}, 0
	}
	best.off = n.length(p, foot)
	return n.accessPoint(best)
}

func nearest(p, a, b op.Point) (share float64, q op.Point) {
	x, y, z := b.X-a.X, b.Y-a.Y, b.Z-a.Z
	if a != b {
		along := float64((p.X-a.X)*x) + float64((p.Y-a.Y)*y) + float64((p.Z-a.Z)*z)
		share = min(1, max(0, along/(float64(x*x)+float64(y*y)+float64(z*z))))
	}
	return share, op.Point{X: a.X + float64(share*x), Y: a.Y + float64(share*y), Z: a.Z + float64(share*z)}
}

func (n *Network) accessPoint(p AccessPoint) *AccessPoint {
	a, b := p.ends[0], p.ends[1]
	if a == b {
		p.out = []hub.Arc{{To: a, Length: p.off}}
		p.in = p.out
	} else {
		forth, back := n.arc(a, b), n.arc(b, a)
		p.out = []hub.Arc{{To: a, Length: p.off + float64(p.share*back)}, {To: b, Length: p.off + float64((1-p.share)*forth)}}
		p.in = []hub.Arc{{To: a, Length: p.off + float64(p.share*forth)}, {To: b, Length: p.off + float64((1-p.share)*back)}}
	}
	p.leaving = n.index.Leaving(p.out, nil)
	if p.arriving = p.leaving; n.directed {
		p.arriving = n.index.Arriving(p.in)
	}
	return &p
}

// Nearby gives a function that lists access points near one of them: among them are the k nearest
// others, and it may list one twice. Access points may be nil.
func (n *Network) Nearby(access []*AccessPoint) func(accessPoint, k int) []int {
	residents := map[int32][]hub.Arc{} // for each node, the arcs to access points
	for i, p := range access {
		if p == nil {
			continue
		}
		for _, arc := range p.in {
			residents[arc.To] = append(residents[arc.To], hub.Arc{To: int32(len(n.arcs) + i), Length: arc.Length})
		}
	}
	return func(accessPoint, k int) (found []int) {
		var open queue.Min
		for _, arc := range access[accessPoint].out {
			open.Push(arc.To, arc.Length)
		}
		for settled := map[int32]bool{}; len(open) > 0 && len(found) <= k; {
			node, length := open.Pop()
			switch {
			case settled[node] || math.IsInf(length, 1):
			case int(node) >= len(n.arcs):
				found = append(found, int(node)-len(n.arcs))
			default:
				for _, arcs := range [...][]hub.Arc{n.arcs[node], residents[node]} {
					for _, arc := range arcs {
						open.Push(arc.To, length+arc.Length)
					}
				}
			}
			settled[node] = true
		}
		for _, arc := range residents[access[accessPoint].ends[0]] { // those on the same edge are reached through no node
			found = append(found, int(arc.To)-len(n.arcs))
		}
		return found
	}
}
