package tour

import "github.com/orienteer/orienteer/planner/internal/instance"

// journal holds what is needed to undo the change under way, and to remember one earlier ring.
type journal struct {
	change  uint32
	entries []entry
	before  instance.Totals

	kept  [][2]int32 // the links of the ring that Keep last saw
	stale []int32    // nodes whose links may differ from kept
	// isStale is meaningless until the first Keep after a Load, which copies everything.
	isStale []bool
	hasKept bool
}

type entry struct {
	node Node
	u    int32
}

func newJournal(n int32) journal {
	return journal{kept: make([][2]int32, n), isStale: make([]bool, n)}
}

func (j *journal) restart(totals instance.Totals) {
	j.change, j.entries, j.before, j.hasKept = 1, j.entries[:0], totals, false
}

func (t *Tour) save(u int32) {
	t.check.touch(u)
	if n := &t.Nodes[u]; n.saved != t.change {
		t.entries = append(t.entries, entry{*n, u})
		n.saved = t.change
	}
}

// Undo takes back all changes since the last Commit or Load.
func (t *Tour) Undo() {
	for i := range t.entries {
		t.Nodes[t.entries[i].u] = t.entries[i].node
	}
	t.entries, t.Totals = t.entries[:0], t.before
	t.check.undone(t)
}

// Commit makes the changes so far final.
func (t *Tour) Commit() {
	t.markStale()
	t.entries, t.before = t.entries[:0], t.Totals
	if t.change++; t.change == 0 {
		for u := range t.Nodes {
			t.Nodes[u].saved = 0
		}
		t.change = 1
	}
	t.check.committed(t)
}

func (t *Tour) markStale() {
	for i := range t.entries {
		if u := t.entries[i].u; !t.isStale[u] {
			t.isStale[u], t.stale = true, append(t.stale, u)
		}
	}
}

// Keep remembers the ring as it is, committed or not. It copies only what has changed since it last ran.
func (t *Tour) Keep() {
	if !t.hasKept {
		for u := range t.Nodes {
			t.kept[u] = t.Nodes[u].Link
		}
		t.hasKept = true
	}
	t.markStale()
	for _, u := range t.stale {
		t.kept[u], t.isStale[u] = t.Nodes[u].Link, false
	}
	t.stale = t.stale[:0]
	t.markStale() // an Undo would change these again
	t.check.kept(t)
}

// KeptPath is the path that Keep last saw, or nil if it has not run since Load.
func (t *Tour) KeptPath() []int32 {
	if !t.hasKept {
		return nil
	}
	path := t.walk(nil, func(u int32) [2]int32 { return t.kept[u] })
	t.check.recalled(t, path)
	return path
}
