package tour

import (
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/orienteer/orienteer/planner/internal/instance"
	"github.com/orienteer/orienteer/planner/internal/testcase"
)

func shuffled(seed uint64, n int) (*Tour, *rand.Rand) {
	p, r := testcase.Plane(seed, n), rand.New(rand.NewPCG(seed, 0))
	if seed%2 == 1 {
		p = testcase.Skewed(seed, n)
	}
	in := instance.New(&p, testcase.All(&p))
	t := New(in)
	t.Load(in.Path(r.Perm(n)[:n/2]), nil)
	return t, r
}

// requireSound recomputes everything that the tour keeps up to date.
func requireSound(t *testing.T, ring *Tour) {
	t.Helper()
	path := ring.Path(nil)
	fresh := New(ring.Instance)
	fresh.Load(path, nil)
	require.Equal(t, fresh.Count, ring.Count)
	require.InDelta(t, fresh.Cost, ring.Cost, 1e-6)
	require.InDelta(t, fresh.Reward, ring.Reward, 1e-6)
	wraps := 0
	for _, u := range path {
		next := ring.Nodes[ring.Nodes[u].Link[Next]]
		if next.label <= ring.Nodes[u].label {
			wraps++
		}
		if next.Link[Prev] != u || next.Leg[Prev] != ring.Nodes[u].Leg[Next] || next.State != On {
			require.Failf(t, "broken link", "after node %d", u)
		}
	}
	require.Equal(t, 1, wraps, "labels rise round the ring")
}

func change(t *testing.T, ring *Tour, r *rand.Rand) {
	t.Helper()
	path := ring.Path(nil)
	pick := func() int32 { return path[r.IntN(len(path))] }
	u, a, b, c := r.Int32N(ring.Size), pick(), pick(), pick()
	switch roll := r.IntN(8); {
	case roll < 2 && ring.Nodes[u].State == Off && ring.Nodes[a].Leg[Next] >= 0:
		ring.Insert(u, a)
	case roll == 2 && !ring.Nodes[a].Fixed():
		ring.Remove(a, a)
	case roll == 3 && a != b && b != c && c != a:
		if swap, ok := Swap(ring, a, b, c); ok {
			swap.Turned = ring.Symmetric && r.IntN(2) == 0
			swap.Apply(ring)
		}
	case roll > 3:
		i, j := 1+r.IntN(len(path)), r.IntN(len(path)-1)
		if i <= j && !slices.ContainsFunc(path[i:j+1], func(u int32) bool { return ring.Nodes[u].Fixed() }) {
			side := slices.Index(ring.Nodes[path[i]].Link[:], path[i+1])
			Reversal{Along(path[i], path[j], side)}.Apply(ring)
		}
	}
}

func TestChangesMatchRecomputationAndCanBeUndoneOrKept(t *testing.T) {
	for seed := range uint64(24) {
		ring, r := shuffled(seed, 4+int(seed))
		committed, kept := ring.Path(nil), []int32(nil)
		for range 600 {
			change(t, ring, r)
			switch r.IntN(8) {
			case 0:
				ring.Undo()
				require.Equal(t, committed, ring.Path(nil))
			case 1, 2:
				ring.Commit()
				committed = ring.Path(nil)
			case 3:
				ring.Keep()
				kept = ring.Path(nil)
			}
			requireSound(t, ring)
			require.Equal(t, kept, ring.KeptPath())
		}
	}
}

func TestTheQueueGivesNoNodeThatHasLeftTheRing(t *testing.T) {
	for name, leave := range map[string]func(*Tour, int32){
		"removed": func(ring *Tour, u int32) { ring.Remove(u, u) },
		"undone":  func(ring *Tour, _ int32) { ring.Undo() },
	} {
		ring, _ := shuffled(0, 10)
		ring.Load(ring.Instance.Path(nil), nil)
		ring.Insert(3, ring.Start)
		leave(ring, 3)
		var awake []int32
		for u, ok := ring.Pop(); ok; u, ok = ring.Pop() {
			awake = append(awake, u)
		}
		require.ElementsMatch(t, []int32{ring.Start, ring.End}, awake, name)
	}
}

func TestAWalkRoundABrokenRingEnds(t *testing.T) {
	for name, walk := range map[string]func(*Tour, Segment){
		"path":    func(ring *Tour, _ Segment) { ring.Path(nil) },
		"remove":  func(ring *Tour, s Segment) { ring.Remove(s.First, s.Last) },
		"relabel": func(ring *Tour, s Segment) { s.relabel(ring) },
		"spread":  func(ring *Tour, s Segment) { ring.spread(s.First, s.Last, 1) },
		"turn":    func(ring *Tour, s Segment) { s.turn(ring) },
	} {
		ring, _ := shuffled(0, 20)
		path := ring.Path(nil)
		ring.Nodes[path[3]].Link = [2]int32{path[3], path[3]}
		require.PanicsWithValue(t, ErrBroken, func() { walk(ring, Segment{path[1], path[6]}) }, name)
	}
}

func TestLabelsMakeRoomWhenOneGapFills(t *testing.T) {
	ring, _ := shuffled(0, 400)
	for u := range ring.Size {
		if ring.Nodes[u].State == Off {
			ring.Insert(u, ring.Start)
			requireSound(t, ring)
		}
	}
}

func TestAPieceKeepsItsEndsAndTheLinkFromEndToStart(t *testing.T) {
	for seed := range uint64(6) {
		ring, r := shuffled(seed, 40)
		path := ring.Path(nil)
		piece := slices.Concat(path[12:], path[:8])
		ring.Load(piece, func(u int32) bool { return !slices.Contains(path, u) })
		for range 300 {
			change(t, ring, r)
		}
		requireSound(t, ring)
		got := ring.Path(nil)
		require.Equal(t, []int32{path[12], path[7]}, []int32{got[0], got[len(got)-1]})
		require.Contains(t, ring.Nodes[ring.End].Link, ring.Start)
	}
}
