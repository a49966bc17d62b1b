// Package multitour is the search for a team whose costs never change and that has no clock.
//
// The routes are linked lists with undo, so a step takes no longer on a long route. A step removes strings of visits
// that lie near each other and inserts sites beside their neighbours (after Christiaens and Vanden Berghe,
// Transp. Sci. 54, 2020). A route may go over its budget at a penalty, which adapts so that it often does not.
package multitour

import (
	"github.com/orienteer/orienteer/planner/internal/fleet"
	"github.com/orienteer/orienteer/planner/internal/instance"
)

// off is the route of a site that is on none.
const off = -1

// node is a site or, after those, each vehicle's start and end.
type node struct {
	prev, next int32
	route      int32
	saved      uint32  // the last step that wrote it to the journal
	leg        float64 // to next
}

// sums are what a route's links add up to.
type sums struct {
	cost  float64
	idle  float64 // the seconds of its visits, less those that its pace accounts for
	count int
}

type route struct {
	sums
	before sums   // at the start of the last step that changed it
	saved  uint32 // that step
	legs   *legs
	serves []bool
	idles  []float64 // by node; nil until they are needed
	terms
}

type journalEntry struct {
	index int32
	node
}

// tours are the routes of all vehicles.
type tours struct {
	*fleet.Instance
	nodes  []node
	routes []route
	totals instance.Totals // without cost
	work   int

	step    uint32
	journal []journalEntry
	changed []int32 // routes
	before  instance.Totals
}

func newTours(in *fleet.Instance) tours {
	t := tours{Instance: in, nodes: make([]node, int(in.Size)+2*len(in.Vehicles)), routes: make([]route, len(in.Vehicles))}
	kinds := 0
	for k, v := range in.Vehicles {
		if v.Like == k {
			kinds++
		}
	}
	for k, v := range in.Vehicles {
		if t.routes[k].legs = t.routes[v.Like].legs; v.Like == k {
			t.routes[k].legs = newLegs(in, k, kinds)
		}
		t.routes[k].serves = v.Serves
	}
	return t
}

func (t *tours) start(k int32) int32 { return t.Size + 2*k }
func (t *tours) end(k int32) int32   { return t.Size + 2*k + 1 }

// load makes the routes go through some sites, less those that their vehicle cannot take or that an earlier route has.
func (t *tours) load(routes [][]int32) {
	for u := range t.nodes {
		t.nodes[u].route = off
	}
	t.totals = instance.Totals{}
	t.begin()
	for k := range int32(len(t.routes)) {
		first, last := t.start(k), t.end(k)
		t.nodes[first].route, t.nodes[first].leg, t.nodes[last].route, t.routes[k].sums = k, 0, k, sums{}
		at := first
		if int(k) < len(routes) {
			for _, u := range routes[k] {
				if t.nodes[u].route == off && t.routes[k].serves[u] {
					t.enter(u, k)
					t.link(at, u)
					at = u
				}
			}
		}
		t.link(at, last)
	}
	t.work += len(t.nodes) / 4
	t.begin()
}

// sites appends those of a route.
func (t *tours) sites(dst []int32, k int32) []int32 {
	for u := t.nodes[t.start(k)].next; u < t.Size; u = t.nodes[u].next {
		dst = append(dst, u)
	}
	return dst
}

// begin makes what has been done so far final.
func (t *tours) begin() {
	t.step++
	t.journal, t.changed, t.before = t.journal[:0], t.changed[:0], t.totals
}

// undo goes back to the last begin.
func (t *tours) undo() {
	for _, e := range t.journal {
		t.nodes[e.index] = e.node
	}
	for _, k := range t.changed {
		t.routes[k].sums = t.routes[k].before
	}
	t.totals = t.before
	t.begin()
}

func (t *tours) touch(u int32) *node {
	n := &t.nodes[u]
	if n.saved != t.step {
		n.saved, t.journal = t.step, append(t.journal, journalEntry{u, *n})
	}
	return n
}

func (t *tours) touchRoute(k int32) *route {
	r := &t.routes[k]
	if r.saved != t.step {
		r.saved, r.before, t.changed = t.step, r.sums, append(t.changed, k)
	}
	return r
}

// link makes v follow u, which is on a route.
func (t *tours) link(u, v int32) {
	n := t.touch(u)
	r := t.touchRoute(n.route)
	leg := r.legs.cost(u, v)
	r.cost += leg - n.leg
	n.next, n.leg, t.touch(v).prev = v, leg, u
	t.work += 2
}

// enter counts a site on a route, where it has yet to be linked.
func (t *tours) enter(u, k int32) {
	n, r := t.touch(u), t.touchRoute(k)
	n.route, n.leg = k, 0
	if r.count++; r.idles != nil {
		r.idle += r.idles[u]
	}
	t.Add(&t.totals, u)
}

// leave undoes enter. The site keeps its links.
func (t *tours) leave(u int32) {
	n := t.touch(u)
	r := t.touchRoute(n.route)
	r.cost, n.route = r.cost-n.leg, off
	if r.count--; r.idles != nil {
		r.idle -= r.idles[u]
	}
	t.Take(&t.totals, u)
}

// insert puts a free site after a node.
func (t *tours) insert(u, after int32) {
	next := t.nodes[after].next
	t.enter(u, t.nodes[after].route)
	t.link(after, u)
	t.link(u, next)
}

// cut takes out the sites between two nodes of a route, and appends them.
func (t *tours) cut(dst []int32, after, before int32) []int32 {
	for u := t.nodes[after].next; u != before; u = t.nodes[u].next {
		t.leave(u)
		dst = append(dst, u)
	}
	t.link(after, before)
	return dst
}

// paste puts free sites after a node, less those that its vehicle cannot take.
func (t *tours) paste(sites []int32, after int32) {
	k, next := t.nodes[after].route, t.nodes[after].next
	for _, u := range sites {
		if t.routes[k].serves[u] {
			t.enter(u, k)
			t.link(after, u)
			after = u
		}
	}
	t.link(after, next)
}
