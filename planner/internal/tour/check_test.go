//go:build checked

package tour

import (
	"testing"

	"github.com/stretchr/testify/require"
)

func panicOf(call func()) (cause any) {
	defer func() { cause = recover() }()
	call()
	return nil
}

// The ring is long, so that no audit comes to the help of the check of one move.
func TestEachKindOfFaultIsCaughtAtItsMove(t *testing.T) {
	for name, c := range map[string]struct {
		fault func(ring *Tour, path []int32)
		want  string
	}{
		"cost":     {func(ring *Tour, _ []int32) { ring.Cost += 1e-6 }, "the totals are"},
		"reward":   {func(ring *Tour, _ []int32) { ring.Reward++ }, "the totals are"},
		"required": {func(ring *Tour, _ []int32) { ring.Required++ }, "the totals are"},
		"count":    {func(ring *Tour, _ []int32) { ring.Count-- }, "the totals are"},
		"a one-way link": {func(ring *Tour, path []int32) {
			ring.save(path[5])
			ring.Nodes[path[5]].Link[Next] = path[9]
		}, "its neighbour"},
		"a node left behind": {func(ring *Tour, path []int32) { ring.relink(path[5], path[7]) }, "its neighbour"},
		"a wrong leg":        {func(ring *Tour, path []int32) { ring.save(path[5]); ring.join(path[5], path[6], 1) }, "the leg from"},
		"a label out of order": {func(ring *Tour, path []int32) {
			ring.save(path[5])
			ring.Nodes[path[5]].label = ring.Nodes[path[9]].label
		}, "the labels fall 2 times"},
		"two rings": {func(ring *Tour, path []int32) {
			ring.relink(path[5], path[500])
			ring.relink(path[499], path[6])
		}, "the labels fall 2 times"},
		"a broken fixed link": {func(ring *Tour, _ []int32) { ring.relink(ring.End, ring.Start) }, "a fixed link"},
		"a relabel in a change": {func(ring *Tour, path []int32) {
			ring.Remove(path[5], path[5])
			ring.Relabel()
		}, "a change is under way"},
		"a short undo": {func(ring *Tour, path []int32) {
			ring.Remove(path[5], path[5])
			ring.entries = ring.entries[1:]
			ring.Undo()
		}, "after undo"},
		"a write past the journal": {func(ring *Tour, path []int32) {
			ring.Nodes[path[5]].label++
			for range len(ring.Nodes) {
				ring.Remove(path[99], path[99])
				ring.Undo()
			}
		}, "without being journalled"},
		"a move from off the ring": {func(ring *Tour, path []int32) {
			ring.Remove(path[5], path[5])
			ring.Insert(path[5], path[5])
		}, "as if it were in the ring"},
	} {
		ring, _ := shuffled(0, 2000)
		err, _ := panicOf(func() {
			c.fault(ring, ring.Path(nil))
			ring.check.moved(ring, "the fault")
		}).(error)
		require.ErrorContains(t, err, c.want, name)
	}
}

func TestRandomMovesAndUndosPassAtAllSizes(t *testing.T) {
	for seed, n := range []int{2, 3, 5, 9, 40, 300, 20_000} {
		ring, r := shuffled(uint64(seed), n)
		for range 2000 {
			if change(t, ring, r); r.IntN(3) == 0 {
				ring.Undo()
			} else if r.IntN(3) == 0 {
				ring.Commit()
			}
		}
		requireSound(t, ring)
	}
}
