package hub

import (
	"errors"
	"fmt"
	"math"
	"math/rand/v2"
	"slices"

	"github.com/orienteer/orienteer/planner/travel/internal/queue"
)

// maxEntries bounds the labels' memory to about a gigabyte.
const maxEntries = 50_000_000

// Turns says whether a path that matters can go through three nodes in a row. It must not depend
// on the direction. The fewer turns it allows, the shorter the labels.
type Turns func(before, at, after int32) bool

// New labels a graph, given the arcs that leave each node.
// If it is not directed, each edge is listed at both its ends. Nil turns allow all.
// A node with no arc gets an empty label, and so no path even to itself.
func New(arcs [][]Arc, directed bool, turns Turns) (*Index, error) {
	return NewWithin(arcs, directed, turns, math.MaxInt64)
}

// ErrEffort says that an index would take more effort than was allowed.
var ErrEffort = errors.New("the index takes too long to build")

// NewWithin is [New], but gives up once it has looked at so many arcs and entries. A second is some 80 million.
func NewWithin(arcs [][]Arc, directed bool, turns Turns, effort int64) (*Index, error) {
	b := newBuilder(arcs, directed)
	b.turns = turns
	sample := newForest(len(arcs))
	roots := rand.New(rand.NewPCG(1, 1)).Perm(len(arcs))
	ranked := make([]bool, len(arcs))
	entries, joined := 0, int32(0)
	for node := range ranked {
		if ranked[node] = len(arcs[node])+len(b.arcs[inward][node]) == 0; !ranked[node] {
			joined++
		}
	}
	sample.nodes = int(joined)
	for rank := range joined {
		if sample.wantsTrees(entries) {
			for sample.clear(); len(roots) > 0 && !sample.full(); roots = roots[1:] {
				if !ranked[roots[0]] {
					sample.add(b.search(int32(roots[0]), len(roots)%b.directions))
				}
			}
			sample.sort(ranked, entries)
		}
		hub := sample.takeBusiest()
		ranked[hub] = true
		if entries += b.addHub(hub, rank); entries > maxEntries {
			return nil, fmt.Errorf("its %d nodes are too many to index", len(arcs))
		}
		if b.effort > effort {
			return nil, ErrEffort
		}
	}
	return &Index{labels: b.labels}, nil
}

type builder struct {
	directions int
	turns      Turns
	arcs       [2][][]Arc
	labels     [2][]Label
	effort     int64

	// Between searches, both of these hold +Inf throughout.
	toHub, length []float64
	parent        []int32 // for each node reached, its parent's place in tree
	touched       []int32
	queue         queue.Min
	tree          []branch
}

// branch is a node of a search tree, which lists parents before their children.
type branch struct {
	node, parent int32 // the root is its own parent, at place 0
	length       float64
}

func newBuilder(arcs [][]Arc, directed bool) *builder {
	n := len(arcs)
	b := &builder{directions: 1, arcs: [2][][]Arc{arcs, arcs}, parent: make([]int32, n)}
	b.toHub, b.length = slices.Repeat([]float64{math.Inf(1)}, n), slices.Repeat([]float64{math.Inf(1)}, n)
	b.labels[outward] = make([]Label, n)
	b.labels[inward] = b.labels[outward]
	if directed {
		b.directions, b.arcs[inward], b.labels[inward] = 2, make([][]Arc, n), make([]Label, n)
		for from, leaving := range arcs {
			for _, arc := range leaving {
				b.arcs[inward][arc.To] = append(b.arcs[inward][arc.To], Arc{int32(from), arc.Length})
			}
		}
	}
	return b
}

// addHub lists a hub at every node whose path to or from it no earlier hub covers, and counts them.
func (b *builder) addHub(hub, rank int32) (entries int) {
	for direction := range b.directions {
		labels := b.labels[1-direction]
		for _, at := range b.search(hub, direction) {
			labels[at.node] = append(labels[at.node], entry{rank, b.tree[at.parent].node, at.length})
		}
		entries += len(b.tree)
	}
	return entries
}

// nodeEffort is what the queue takes for each node, in arcs.
const nodeEffort = 50

// search is Dijkstra's, cut off wherever the labels already know a path that is as short.
// Its result lasts until the next search.
func (b *builder) search(root int32, direction int) []branch {
	for _, e := range b.labels[direction][root] {
		b.toHub[e.hub] = e.length
	}
	b.tree, b.touched = b.tree[:0], append(b.touched[:0], root)
	b.length[root], b.parent[root] = 0, 0
	for b.queue.Push(root, 0); len(b.queue) > 0; {
		node, length := b.queue.Pop()
		if length > b.length[node] || b.covered(b.labels[1-direction][node], length) {
			continue
		}
		b.effort += int64(len(b.arcs[direction][node]) + len(b.labels[1-direction][node]) + nodeEffort)
		place := int32(len(b.tree))
		b.tree = append(b.tree, branch{node, b.parent[node], length})
		before := b.tree[b.parent[node]].node
		for _, arc := range b.arcs[direction][node] {
			if further := length + arc.Length; further < b.length[arc.To] &&
				(b.turns == nil || node == root || b.turns(before, node, arc.To)) {
				b.length[arc.To], b.parent[arc.To], b.touched = further, place, append(b.touched, arc.To)
				b.queue.Push(arc.To, further)
			}
		}
	}
	for _, node := range b.touched {
		b.length[node] = math.Inf(1)
	}
	for _, e := range b.labels[direction][root] {
		b.toHub[e.hub] = math.Inf(1)
	}
	return b.tree
}

func (b *builder) covered(label Label, length float64) bool {
	length *= 1 + 1e-13 // sums in another order differ in their last bits
	for i := len(label) - 1; i >= 0; i-- {
		if b.toHub[label[i].hub]+label[i].length <= length {
			return true
		}
	}
	return false
}
