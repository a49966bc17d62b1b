package mesh

import (
	"math"
	"math/rand/v2"
	"testing"

	"github.com/stretchr/testify/require"
)

func winding(ring []Point, p Point) (turns int32) {
	for i, a := range ring {
		switch b := ring[(i+1)%len(ring)]; {
		case a.Y <= p.Y && b.Y > p.Y && Turn(a, b, p) > 0:
			turns++
		case a.Y > p.Y && b.Y <= p.Y && Turn(a, b, p) < 0:
			turns--
		}
	}
	return turns
}

// The rings keep coming back to a few points, give or take a few steps of the lattice,
// so that their edges overlap and cross at the smallest angles.
func TestNearlyCoincidentEdgesGiveASoundMesh(t *testing.T) {
	t.Parallel()
	for seed := range uint64(300) {
		r := rand.New(rand.NewPCG(seed, 1))
		jitter := Step * math.Pow(4, float64(seed%5)) / 4
		ring := make([]Point, 30)
		for i := range ring {
			ring[i] = Point{float64(r.IntN(4)) * 31.7, float64(r.IntN(3)) * 47.3}.Along(Point{r.NormFloat64(), r.NormFloat64()}, jitter)
		}
		m, err := New([]Outline{{Points: ring, Ring: 1}}, func(w []Winding) bool { return len(w) > 0 && w[0].Turns > 0 })
		require.NoError(t, err, "seed %d", seed)
		for h := range int32(len(m.origin)) {
			sound := Turn(m.from(h), m.to(h), m.from(previous(h))) > 0 && (m.twin[h] == none || m.twin[m.twin[h]] == h && m.from(m.twin[h]) == m.to(h))
			require.True(t, sound, "seed %d", seed)
		}
		for range 50 {
			p := Point{100 * r.Float64(), 100 * r.Float64()}
			require.Equal(t, winding(ring, p) > 0, m.Locate(p).Region != Land, "seed %d", seed)
		}
	}
}

func TestTurnIsExactWhereProductsRoundAlike(t *testing.T) {
	t.Parallel()
	const n = 1 << 26
	require.Negative(t, Turn(Point{}, Point{n + Step, n}, Point{n, n - Step}))
	require.Zero(t, Turn(Point{}, Point{n + Step, n}, Point{2 * (n + Step), 2 * n}))
}
