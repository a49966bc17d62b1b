// Package hub answers shortest-path questions on a fixed graph in well under a microsecond.
//
// Each node has a short list of hubs and its distance to each, such that any shortest path
// passes through a hub that both its ends list. See Akiba, Iwata and Yoshida, "Fast exact
// shortest-path distance queries on large networks by pruned landmark labeling", SIGMOD 2013.
package hub

import (
	"math"
	"slices"
	"sync"
)

// Arc leads to a node. Its length is zero or more.
type Arc struct {
	To     int32
	Length float64
}

// Label lists the hubs that are reached from a place, or from which it is reached.
type Label []entry

type entry struct {
	hub    int32 // by rank, which rises along a label
	via    int32 // the next node on the way to the hub, or the hub itself on arrival
	length float64
}

// Index is safe for use by several goroutines at once.
type Index struct {
	labels  [2][]Label // for each direction and node
	scratch sync.Pool  // of *[]entry, one for each hub, all unused
}

// The directions of a search or a label.
const (
	outward = iota
	inward
)

// Leaving is the label of a place from which the given arcs lead.
// If goesOn is not nil, it says whether a path from the place can go through at to after.
func (x *Index) Leaving(arcs []Arc, goesOn func(at, after int32) bool) Label {
	return x.merge(x.labels[outward], arcs, goesOn)
}

// Arriving is the label of a place that is reached by the given arcs, backwards.
// In an undirected graph it is the same as Leaving.
func (x *Index) Arriving(arcs []Arc) Label { return x.merge(x.labels[inward], arcs, nil) }

func (x *Index) merge(labels []Label, arcs []Arc, goesOn func(at, after int32) bool) Label {
	pooled, _ := x.scratch.Get().(*[]entry)
	if pooled == nil {
		pooled = new(slices.Repeat([]entry{{length: math.Inf(1)}}, len(labels)))
	}
	defer x.scratch.Put(pooled)
	best := *pooled
	hubs := make([]int32, 0, 512)
	for _, arc := range arcs {
		for _, e := range labels[arc.To] {
			if length := arc.Length + e.length; length < best[e.hub].length &&
				(goesOn == nil || e.via == arc.To || goesOn(arc.To, e.via)) {
				if math.IsInf(best[e.hub].length, 1) {
					hubs = append(hubs, e.hub)
				}
				best[e.hub] = entry{e.hub, arc.To, length}
			}
		}
	}
	slices.Sort(hubs)
	label := make(Label, len(hubs))
	for i, hub := range hubs {
		label[i], best[hub].length = best[hub], math.Inf(1)
	}
	return label
}

// Distance is the length of the shortest path, or +Inf.
func Distance(from, to Label) float64 {
	_, _, length := meet(from, to)
	return length
}

func meet(from, to Label) (bestFrom, bestTo int, length float64) {
	length = math.Inf(1)
	for i, j := 0, 0; i < len(from) && j < len(to); {
		switch a, b := &from[i], &to[j]; {
		case a.hub < b.hub:
			i++
		case a.hub > b.hub:
			j++
		default:
			if a.length+b.length < length {
				bestFrom, bestTo, length = i, j, a.length+b.length
			}
			i, j = i+1, j+1
		}
	}
	return bestFrom, bestTo, length
}

// Path lists the nodes of the shortest path. It is nil if there is none.
func (x *Index) Path(from, to Label) []int32 {
	i, j, length := meet(from, to)
	if math.IsInf(length, 1) {
		return nil
	}
	nodes := climb(make([]int32, 0, 32), x.labels[outward], from[i])
	turn := len(nodes) - 1
	nodes = climb(nodes[:turn], x.labels[inward], to[j])
	slices.Reverse(nodes[turn:])
	return nodes
}

// climb appends the nodes on the way to a hub, and the hub.
func climb(nodes []int32, labels []Label, e entry) []int32 {
	for at := int32(-1); at != e.via; {
		at = e.via
		nodes = append(nodes, at)
		i, _ := slices.BinarySearchFunc(labels[at], e.hub, func(e entry, hub int32) int { return int(e.hub - hub) })
		e = labels[at][i]
	}
	return nodes
}
