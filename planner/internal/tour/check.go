//go:build checked

package tour

import (
	"fmt"
	"math"
	"slices"

	"github.com/orienteer/orienteer/planner/internal/instance"
)

// Checked says whether this build verifies a tour after every move and undo. The tag "checked" turns it on.
const Checked = true

// checker panics at the first move that leaves a tour unsound, in time that grows with the move and
// not with the ring.
//
// It keeps a copy of the nodes as last verified, and reads only those that the move journalled and their
// old neighbours. That is a whole proof. If every link is mutual, the nodes form rings; the labels of each
// ring fall at least once; so if they fall once in all, there is one ring, and it is in order.
// A write that bypasses the journal is left to an audit of every node, which runs whenever the moves
// have touched as many nodes as there are.
type checker struct {
	verified, atCommit []Node
	totals             instance.Totals // the tour's, when last verified
	totalsAtCommit     instance.Totals
	totalsAtKeep       instance.Totals
	fixedLinks         int

	touched, uncommitted queue
	sinceAudit           int
	peak                 instance.Totals // the largest sums since Load, which set the scale of rounding
}

// tally is what some nodes add to the totals, and how many of their Next links are of each special kind.
type tally struct {
	instance.Totals
	falls, fixedLinks int
}

// The rounding allowed in a running total, as a share of its peak: for each node that a move touches, and since Load.
const moveEpsilon, driftEpsilon = 1e-14, 1e-9

// AssertOn panics, in the checked build, unless the nodes are in the ring. It catches a use of stale
// links even when no move comes of it.
func (t *Tour) AssertOn(nodes ...int32) {
	for _, u := range nodes {
		if t.Nodes[u].State != On {
			panic(fmt.Errorf("node %d is used as if it were in the ring", u))
		}
	}
}

func (c *checker) touch(u int32) {
	c.touched.Wake(u)
	c.uncommitted.Wake(u)
}

func (c *checker) loaded(t *Tour) {
	n := len(t.Nodes)
	*c = checker{
		verified: append(c.verified[:0], t.Nodes...), atCommit: append(c.atCommit[:0], t.Nodes...),
		totals: t.Totals, totalsAtCommit: t.Totals, peak: t.Totals,
		touched: queue{queued: make([]bool, n)}, uncommitted: queue{queued: make([]bool, n)},
	}
	for u := range t.Nodes {
		if t.Nodes[u].State == On && t.Nodes[u].Leg[Next] < 0 {
			c.fixedLinks++
		}
	}
	c.audit(t, "load")
}

func (c *checker) moved(t *Tour, move string) {
	for _, u := range c.touched.waiting {
		if old := &c.verified[u]; old.State == On {
			c.touched.Wake(old.Link[Next])
			c.touched.Wake(old.Link[Prev])
		}
	}
	var before, after tally
	for _, u := range c.touched.waiting {
		verifyLinks(t, u, move)
		before.add(t, c.verified, u)
		after.add(t, t.Nodes, u)
	}
	c.peak.Cost, c.peak.Reward = max(c.peak.Cost, c.totals.Cost+after.Cost), max(c.peak.Reward, c.totals.Reward+after.Reward)
	count := len(c.touched.waiting)
	c.verifyTally(t, move, moveEpsilon*float64(count+1), tally{
		c.totals.Changed(before.Totals, after.Totals),
		1 + after.falls - before.falls, c.fixedLinks + after.fixedLinks - before.fixedLinks,
	})
	for _, u := range c.touched.waiting {
		c.verified[u] = t.Nodes[u]
	}
	c.totals = t.Totals
	c.touched.ClearQueue()
	if c.sinceAudit += count; c.sinceAudit >= len(t.Nodes) {
		c.audit(t, move)
	}
}

func (c *checker) relabelled(t *Tour) {
	if len(c.uncommitted.waiting) > 0 {
		fail("relabel", "a change is under way, and its undo would bring back old labels")
	}
	for u := range t.Nodes {
		c.verified[u].label, c.atCommit[u].label = t.Nodes[u].label, t.Nodes[u].label
	}
	c.audit(t, "relabel")
}

func (c *checker) committed(t *Tour) {
	for _, u := range c.uncommitted.waiting {
		c.atCommit[u] = t.Nodes[u]
	}
	c.totalsAtCommit = t.Totals
	c.uncommitted.ClearQueue()
}

func (c *checker) undone(t *Tour) {
	for _, u := range c.uncommitted.waiting {
		if !same(t.Nodes[u], c.atCommit[u]) {
			fail("undo", "node %d is %+v, but was %+v", u, t.Nodes[u], c.atCommit[u])
		}
		c.verified[u] = t.Nodes[u]
	}
	if t.Totals != c.totalsAtCommit {
		fail("undo", "the totals are %+v, but were %+v", t.Totals, c.totalsAtCommit)
	}
	c.totals = t.Totals
	c.uncommitted.ClearQueue()
}

func (c *checker) kept(t *Tour) { c.totalsAtKeep = t.Totals }

// recalled verifies the path that KeptPath gives.
func (c *checker) recalled(t *Tour, path []int32) {
	if sums := t.Sum(path); !c.near(sums, c.totalsAtKeep, driftEpsilon) {
		fail("keep", "the path adds up to %+v, but the ring had %+v", sums, c.totalsAtKeep)
	}
}

// audit verifies every node, and adds the totals up from nothing.
func (c *checker) audit(t *Tour, move string) {
	var whole tally
	for u := range int32(len(t.Nodes)) {
		if !same(t.Nodes[u], c.verified[u]) {
			fail(move, "node %d has changed without being journalled", u)
		}
		verifyLinks(t, u, move)
		whole.add(t, t.Nodes, u)
	}
	c.verifyTally(t, move, driftEpsilon, whole)
	c.sinceAudit = 0
}

func (c *checker) verifyTally(t *Tour, move string, epsilon float64, whole tally) {
	switch {
	case whole.falls != 1:
		fail(move, "the labels fall %d times, so they are out of order or the ring has split", whole.falls)
	case whole.fixedLinks != c.fixedLinks || !slices.Contains(t.Nodes[t.first].Link[:], t.last) || !t.Nodes[t.first].Fixed():
		fail(move, "a fixed link has moved")
	case !c.near(whole.Totals, t.Totals, epsilon):
		fail(move, "the totals are %+v, but the ring adds up to %+v", t.Totals, whole.Totals)
	}
}

func (c *checker) near(a, b instance.Totals, epsilon float64) bool {
	return a.Count == b.Count && a.Required == b.Required && math.Abs(a.Cost-b.Cost) <= epsilon*c.peak.Cost && math.Abs(a.Reward-b.Reward) <= epsilon*c.peak.Reward
}

// verifyLinks checks that a node of the ring and its neighbours agree, and that its leg is the instance's.
func verifyLinks(t *Tour, u int32, move string) {
	n := &t.Nodes[u]
	if n.State != On {
		if u == t.first || u == t.last {
			fail(move, "node %d, an end of the path, is off the ring", u)
		}
		return
	}
	for side, v := range n.Link {
		if other := &t.Nodes[v]; other.State != On || other.Link[side^1] != u || other.Leg[side^1] != n.Leg[side] {
			fail(move, "node %d is %+v, but its neighbour %d is %+v", u, *n, v, *other)
		}
	}
	if v, leg := n.Link[Next], n.Leg[Next]; !math.IsInf(leg, -1) && leg != t.Leg(u, v) {
		fail(move, "the leg from %d to %d is %g, not %g", u, v, leg, t.Leg(u, v))
	}
}

func (s *tally) add(t *Tour, nodes []Node, u int32) {
	n := &nodes[u]
	if n.State != On {
		return
	}
	if nodes[n.Link[Next]].label <= n.label {
		s.falls++
	}
	if n.Leg[Next] < 0 {
		s.fixedLinks++
	} else {
		s.Cost += n.Leg[Next]
	}
	if u != t.first && u != t.last {
		s.Cost += t.Visit[u]
		t.Add(&s.Totals, u)
	}
}

// same ignores the journal's own mark.
func same(a, b Node) bool {
	a.saved = b.saved
	return a == b
}

func fail(move, format string, args ...any) {
	panic(fmt.Errorf("%w after %s: %s", ErrBroken, move, fmt.Sprintf(format, args...)))
}
