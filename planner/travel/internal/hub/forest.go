package hub

import "github.com/orienteer/orienteer/planner/travel/internal/queue"

// forest is a sample of the shortest paths that no hub covers yet. Labels stay short if the next
// hub is always the node on most of them. See Delling, Goldberg, Pajor and Werneck, "Robust
// distance queries on massive networks", ESA 2014.
type forest struct {
	twigs        []twig
	latest       []int32   // for each node, its last twig, or -1
	traffic      []float64 // for each node, the sampled paths through it
	busiest      queue.Min // by negated traffic, which may have fallen since
	nodes, trees int
	live         int // twigs that no hub covers
	sampled      int // twigs when the trees were grown
	entries      int // in the labels at that time
}

// twig is a node's place in one tree. Links are places in forest.twigs, or -1.
type twig struct {
	node, parent, child, sibling int32
	earlier                      int32 // the same node's place in an earlier tree
	size                         int32 // live twigs from here down, this one included
	weight                       int32
}

func newForest(nodes int) *forest {
	return &forest{latest: make([]int32, nodes), traffic: make([]float64, nodes)}
}

const (
	leastTrees   = 8
	twigsPerNode = 2
	wornOut      = 8 // a sample is renewed when all but one part in this many is covered
	// A node near a root is on many of that tree's paths by chance, so weight rises with depth up to this.
	fullWeight = 4
)

// wantsTrees says whether the sample is so used up that it no longer tells nodes apart.
func (f *forest) wantsTrees(entries int) bool {
	return f.entries == 0 || f.live*wornOut < f.sampled && entries-f.entries > f.nodes/2
}

func (f *forest) full() bool { return f.trees >= leastTrees && len(f.twigs) >= twigsPerNode*f.nodes }

func (f *forest) clear() {
	f.twigs, f.trees = f.twigs[:0], 0
	clear(f.traffic)
	for node := range f.latest {
		f.latest[node] = -1
	}
}

func (f *forest) add(tree []branch) {
	base := int32(len(f.twigs))
	for i, b := range tree {
		place := base + int32(i)
		t := twig{node: b.node, parent: -1, child: -1, sibling: -1, earlier: f.latest[b.node], size: 1, weight: 1}
		if i > 0 {
			parent := &f.twigs[base+b.parent]
			t.parent, t.sibling, t.weight, parent.child = base+b.parent, parent.child, min(parent.weight+1, fullWeight), place
		}
		f.twigs, f.latest[b.node] = append(f.twigs, t), place
	}
	for place := int32(len(f.twigs)) - 1; place >= base; place-- {
		t := f.twigs[place]
		f.traffic[t.node] += float64(t.size * t.weight)
		if t.parent >= 0 {
			f.twigs[t.parent].size += t.size
		}
	}
	f.trees++
}

// sort queues the nodes that are not hubs yet.
func (f *forest) sort(ranked []bool, entries int) {
	f.busiest, f.live, f.sampled, f.entries = f.busiest[:0], len(f.twigs), len(f.twigs), entries+1
	for node, done := range ranked {
		if !done {
			f.busiest.Push(int32(node), -f.traffic[node])
		}
	}
}

// takeBusiest removes the node with the most traffic, and the paths through it.
func (f *forest) takeBusiest() int32 {
	node, key := f.busiest.Pop()
	for ; -key != f.traffic[node]; node, key = f.busiest.Pop() {
		f.busiest.Push(node, -f.traffic[node])
	}
	for place := f.latest[node]; place >= 0; place = f.twigs[place].earlier {
		size := f.twigs[place].size
		for up := f.twigs[place].parent; up >= 0 && size > 0; up = f.twigs[up].parent {
			f.shrink(up, size)
		}
		f.live -= int(size)
		f.prune(place)
	}
	return node
}

func (f *forest) shrink(place, by int32) {
	t := &f.twigs[place]
	t.size -= by
	f.traffic[t.node] -= float64(by * t.weight)
}

func (f *forest) prune(place int32) {
	if size := f.twigs[place].size; size > 0 {
		f.shrink(place, size)
		for child := f.twigs[place].child; child >= 0; child = f.twigs[child].sibling {
			f.prune(child)
		}
	}
}
