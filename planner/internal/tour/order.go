package tour

import "math"

// Labels answer "does b lie between a and c?" in constant time, and estimate how many nodes a
// segment has (Dietz and Sleator, "Two algorithms for maintaining order in a list", 1987).

// roomyGap is the spacing that spread restores when it finds no room.
const roomyGap = 1 << 24

// Relabel spaces the labels evenly again, which keeps the estimates good. It takes time in
// proportion to the ring, and must not be called during a change.
func (t *Tour) Relabel() {
	t.spaceLabels()
	t.check.relabelled(t)
}

func (t *Tour) spaceLabels() {
	gap, u := math.MaxUint64/uint64(t.Count+2), t.first
	for i := range uint64(t.Count + 2) {
		t.Nodes[u].label, u = i*gap, t.Nodes[u].Link[Next]
	}
}

// spread labels the count nodes that lie between from and to, taking in more if there is no room.
func (t *Tour) spread(from, to int32, count uint64) {
	base := t.Nodes[from].label
	room := t.Nodes[to].label - base - 1
	if room <= count {
		for to != from && room/(count+1) < roomyGap {
			t.Bound(int(count))
			to, count = t.Nodes[to].Link[Next], count+1
			room = t.Nodes[to].label - base - 1
		}
	}
	gap := room >> 1
	if count > 1 {
		gap = room / (count + 1)
	}
	for u, steps := t.Nodes[from].Link[Next], 0; u != to; u, steps = t.Nodes[u].Link[Next], steps+1 {
		t.Bound(steps)
		t.save(u)
		base += gap
		t.Nodes[u].label = base
	}
}

// Between says whether b is met on the way from a to c, both included, along the given side.
func (t *Tour) Between(a, b, c int32, side int) bool {
	if side == Prev {
		a, c = c, a
	}
	base := t.Nodes[a].label
	return t.Nodes[b].label-base <= t.Nodes[c].label-base
}
