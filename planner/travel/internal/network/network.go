// Package network finds shortest ways along a graph.
package network

import (
	"cmp"
	"errors"
	"fmt"
	"math"
	"slices"

	"gonum.org/v1/gonum/graph"

	"github.com/orienteer/orienteer/planner/op"
	"github.com/orienteer/orienteer/planner/travel/internal/hub"
)

// Network is safe for use by several goroutines at once.
type Network struct {
	length   func(a, b op.Point) float64
	numbers  map[int64]int32 // of the nodes, by ID
	places   []*op.Point     // of the nodes, nil where there is none
	placed   map[op.Point]int32
	arcs     [][]hub.Arc // each node's, in the order of their far ends
	directed bool
	index    *hub.Index
}

// New copies and indexes a graph; travel.Graph describes it. length measures a straight line.
func New(g graph.Graph, places map[int64]op.Point, length func(a, b op.Point) float64) (*Network, error) {
	if g == nil {
		return nil, errors.New("it has no edges")
	}
	// gonum's graphs list nodes in no fixed order, and ties must fall the same way each time.
	nodes := graph.NodesOf(g.Nodes())
	slices.SortFunc(nodes, func(a, b graph.Node) int { return cmp.Compare(a.ID(), b.ID()) })
	n := &Network{
		length: length, numbers: make(map[int64]int32, len(nodes)), placed: map[op.Point]int32{},
		places: make([]*op.Point, len(nodes)), arcs: make([][]hub.Arc, len(nodes)),
	}
	for i, node := range slices.Backward(nodes) {
		n.numbers[node.ID()] = int32(i)
		if p, ok := places[node.ID()]; ok {
			if err := p.Validate(); err != nil {
				return nil, fmt.Errorf("node %d: %w", node.ID(), err)
			}
			n.places[i], n.placed[p] = &p, int32(i)
		}
	}
	for _, node := range nodes {
		if err := n.addArcs(g, node.ID()); err != nil {
			return nil, err
		}
	}
	for from, arcs := range n.arcs {
		n.directed = n.directed || slices.ContainsFunc(arcs, func(a hub.Arc) bool { return n.arc(a.To, int32(from)) != a.Length })
	}
	var err error
	n.index, err = hub.New(n.arcs, n.directed, nil)
	return n, err
}

func (n *Network) addArcs(g graph.Graph, id int64) error {
	from := n.numbers[id]
	for others := g.From(id); others.Next(); {
		other := others.Node().ID()
		arc := hub.Arc{To: n.numbers[other], Length: 1}
		if weighted, ok := g.(graph.Weighted); ok {
			arc.Length, _ = weighted.Weight(id, other)
		} else if a, b := n.places[from], n.places[arc.To]; a != nil && b != nil {
			arc.Length = n.length(*a, *b)
		}
		if !(arc.Length >= 0) {
			return fmt.Errorf("the edge from node %d to node %d weighs %g, not zero or more", id, other, arc.Length)
		}
		if arc.To != from && !math.IsInf(arc.Length, 1) {
			n.arcs[from] = append(n.arcs[from], arc)
		}
	}
	slices.SortFunc(n.arcs[from], func(a, b hub.Arc) int { return cmp.Compare(a.To, b.To) })
	return nil
}

// arc is the length of the edge between two nodes, or +Inf.
func (n *Network) arc(from, to int32) float64 {
	if i, ok := slices.BinarySearchFunc(n.arcs[from], to, func(a hub.Arc, to int32) int { return cmp.Compare(a.To, to) }); ok {
		return n.arcs[from][i].Length
	}
	return math.Inf(1)
}

// Directed says whether any edge is longer one way than the other.
func (n *Network) Directed() bool { return n.directed }

// Distance is the length of the shortest way, or +Inf.
func (n *Network) Distance(from, to *AccessPoint) float64 {
	return min(n.direct(from, to), hub.Distance(from.leaving, to.arriving))
}

// direct is the length of the way between access points at one node or on one edge, or +Inf.
func (n *Network) direct(from, to *AccessPoint) float64 {
	if from.ends != to.ends {
		return math.Inf(1)
	}
	if from.at == to.at {
		return 0
	}
	along := 0.0
	if from.share < to.share {
		along = (to.share - from.share) * n.arc(from.ends[0], from.ends[1])
	} else if from.share > to.share {
		along = (from.share - to.share) * n.arc(from.ends[1], from.ends[0])
	}
	return float64(along) + (from.off + to.off)
}

// Corners is the shortest way, with both its ends, between access points a finite distance apart.
// It leaves out the nodes that have no place.
func (n *Network) Corners(from, to *AccessPoint) []op.Point {
	way := []op.Point{from.at}
	if hub.Distance(from.leaving, to.arriving) < n.direct(from, to) {
		for _, node := range n.index.Path(from.leaving, to.arriving) {
			if p := n.places[node]; p != nil && *p != way[len(way)-1] {
				way = append(way, *p)
			}
		}
	}
	if len(way) > 1 && way[len(way)-1] == to.at {
		return way
	}
	return append(way, to.at)
}
