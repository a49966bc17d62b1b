// Package tour is a route that can be changed, and changed back, in time that does not
// grow with its length.
//
// The path is closed into a ring by a fixed link, whose cost of -Inf makes breaking it the
// worst of all moves. With symmetric costs the ring may come to run either way round.
package tour

import (
	"errors"
	"math"

	"github.com/orienteer/orienteer/planner/internal/instance"
)

// The two sides of a node. The other side of s is s^1.
const (
	Next = 0
	Prev = 1
)

// State says whether a node is in the ring.
type State uint8

// The states of a node.
const (
	Off    State = iota // free to be inserted
	On                  // in the ring
	Barred              // another worker's, or kept out for now
)

// Node is a node's place in the ring. Off the ring, its links, legs and label are stale and must not be followed.
type Node struct {
	Link  [2]int32   // by side
	Leg   [2]float64 // the cost of each link
	label uint64     // rises, and wraps round once, along the Next links
	saved uint32     // the change in which the node was last journalled
	State State
}

// Fixed says whether the node is an end of a fixed link, and so cannot be removed.
func (n *Node) Fixed() bool { return n.Leg[Next]+n.Leg[Prev] < 0 }

// Tour is a ring of some of an instance's nodes. Callers read Nodes and Totals, and never write them.
type Tour struct {
	*instance.Instance
	// Totals are kept up to date by every change. They leave out the path's two ends.
	instance.Totals
	Nodes []Node
	// Work counts elementary operations, as a clock that reads the same on every machine.
	Work int
	// Epsilon is a gain too small to tell from rounding. It follows the longest leg that the ring has had,
	// or two equal moves could each seem to gain on the other for ever.
	Epsilon float64

	first, last int32
	legs        legCache
	check       checker
	journal
	queue
}

// New makes a tour on which Load must be called first.
func New(in *instance.Instance) *Tour {
	n := in.Size + 2
	return &Tour{Instance: in, Nodes: make([]Node, n), legs: newLegCache(n), journal: newJournal(n), queue: queue{queued: make([]bool, n)}}
}

// Load makes a ring of a path, whose two ends stay fixed. The path runs from Start to End, or is
// a piece of such a path closed into a ring; a link between End and Start inside it is fixed too.
// If free is not nil, nodes for which it is false are barred. Load takes O(n).
func (t *Tour) Load(path []int32, free func(u int32) bool) {
	for u := range t.Nodes {
		t.Nodes[u] = Node{}
		if int32(u) >= t.Size || free != nil && !free(int32(u)) {
			t.Nodes[u].State = Barred
		}
	}
	t.first, t.last, t.Totals, t.Epsilon = path[0], path[len(path)-1], instance.Totals{}, 1e-12
	t.join(t.last, t.first, math.Inf(-1))
	for i, v := range path {
		t.Nodes[v].State = On
		if i == 0 {
			continue
		}
		if u := path[i-1]; u >= t.Size && v >= t.Size && len(path) > 2 {
			t.join(u, v, math.Inf(-1))
		} else {
			t.join(u, v, t.Leg(u, v))
			t.Cost += t.Nodes[u].Leg[Next]
		}
		if v != t.last {
			t.Cost += t.Visit[v]
			t.Add(&t.Totals, v)
		}
	}
	t.Work += len(t.Nodes) / 8
	t.spaceLabels()
	t.restart(t.Totals)
	t.ClearQueue()
	t.check.loaded(t)
}

// Path appends the nodes from the first to the last.
func (t *Tour) Path(path []int32) []int32 {
	return t.walk(path, func(u int32) [2]int32 { return t.Nodes[u].Link })
}

func (t *Tour) walk(path []int32, links func(u int32) [2]int32) []int32 {
	side := Next
	if links(t.first)[Next] == t.last {
		side = Prev
	}
	for u, steps := t.first, 0; u != t.last; u, steps = links(u)[side], steps+1 {
		t.Bound(steps)
		path = append(path, u)
	}
	t.Work += len(path) / 8
	return append(path, t.last)
}

// ErrBroken is what a tour panics with when it finds itself unsound.
var ErrBroken = errors.New("the ring is broken")

// Bound panics once a walk has taken more steps than there are nodes, as it would then never end.
// Every loop that follows links until it meets a node calls it.
func (t *Tour) Bound(steps int) {
	if steps > len(t.Nodes) {
		panic(ErrBroken)
	}
}

// First is the fixed node at which the path begins.
func (t *Tour) First() int32 { return t.first }

func (t *Tour) join(u, v int32, leg float64) {
	if epsilon := 1e-12 * leg; epsilon > t.Epsilon {
		t.Epsilon = epsilon
	}
	t.Nodes[u].Link[Next], t.Nodes[u].Leg[Next] = v, leg
	t.Nodes[v].Link[Prev], t.Nodes[v].Leg[Prev] = u, leg
}

// relink journals and wakes u and v, makes v follow u, and adds the leg to the cost.
func (t *Tour) relink(u, v int32) {
	t.save(u)
	t.save(v)
	leg := t.Leg(u, v)
	t.join(u, v, leg)
	t.Cost += leg
	t.Wake(u)
	t.Wake(v)
}

// Toward is the cost of a link from u that would lie on the given side of it.
func (t *Tour) Toward(u, v int32, side int) float64 {
	if side == Prev && !t.Symmetric {
		u, v = v, u
	}
	return t.Leg(u, v)
}

// Insert puts u, which is off the ring, on the Next side of a node. That link must not be fixed.
func (t *Tour) Insert(u, after int32) {
	t.AssertOn(after)
	before := t.Nodes[after].Link[Next]
	t.Cost = t.Cost + t.Visit[u] - t.Nodes[after].Leg[Next]
	t.Add(&t.Totals, u)
	t.relink(after, u)
	t.relink(u, before)
	t.Nodes[u].State = On
	t.spread(after, before, 1)
	t.Work += 2
	t.check.moved(t, "insert")
}

// Remove takes the nodes from first to last, along Next, off the ring. None may be fixed.
func (t *Tour) Remove(first, last int32) {
	t.AssertOn(first, last)
	after, before := t.Nodes[first].Link[Prev], t.Nodes[last].Link[Next]
	t.Cost -= t.Nodes[after].Leg[Next]
	for u, steps := first, 0; u != before; u, steps = t.Nodes[u].Link[Next], steps+1 {
		t.Bound(steps)
		t.save(u)
		t.Nodes[u].State = Off
		t.Cost = t.Cost - t.Visit[u] - t.Nodes[u].Leg[Next]
		t.Take(&t.Totals, u)
		t.Work++
	}
	t.relink(after, before)
	t.check.moved(t, "remove")
}

// Bar keeps a node that is off the ring from being inserted, or frees it again.
func (t *Tour) Bar(u int32, barred bool) {
	t.save(u)
	t.Nodes[u].State = Off
	if barred {
		t.Nodes[u].State = Barred
	}
	t.check.moved(t, "bar")
}
