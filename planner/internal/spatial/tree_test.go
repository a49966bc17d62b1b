package spatial

import (
	"cmp"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/stretchr/testify/require"
	"gonum.org/v1/gonum/spatial/kdtree"

	"github.com/orienteer/orienteer/planner/internal/testcase"
	"github.com/orienteer/orienteer/planner/op"
)

// scatter has whole coordinates, so that a small side makes ties and repeated points.
func scatter(seed uint64, n, side int) []op.Point {
	r, points := rand.New(rand.NewPCG(seed, 0)), make([]op.Point, n)
	for i := range points {
		points[i] = op.Point{X: float64(r.IntN(side)), Y: float64(r.IntN(side)), Z: float64(r.IntN(2))}
	}
	return points
}

func TestSearchesEqualALinearScan(t *testing.T) {
	for seed := range uint64(20) {
		n := 1 + int(seed*11)
		tree := New(scatter(seed, n, 3+int(seed%4)*30))
		for rank := range int32(n) {
			for quadrant := anyQuadrant; quadrant < 4; quadrant++ {
				var want, got []float64
				for other := range int32(n) {
					p, q := tree.Point(rank), tree.Point(other)
					if other != rank && (quadrant == anyQuadrant || tree.Quadrant(rank, other) == quadrant) {
						want = append(want, (p.X-q.X)*(p.X-q.X)+(p.Y-q.Y)*(p.Y-q.Y)+(p.Z-q.Z)*(p.Z-q.Z))
					}
				}
				slices.Sort(want)
				for _, found := range tree.NearestIn(make([]Keyed, 5), rank, quadrant) {
					got = append(got, found.Key)
				}
				require.True(t, slices.Equal(want[:min(5, len(want))], got), "seed %d, rank %d", seed, rank)
			}
		}
	}
}

func TestSelectAgreesWithSorting(t *testing.T) {
	r := rand.New(rand.NewPCG(1, 1))
	for n := 1; n < 80; n++ {
		items, sorted, k := make([]Keyed, n), make([]float64, n), r.IntN(n)
		for i := range items {
			sorted[i] = float64(r.IntN(12))
			items[i].Key = sorted[i]
		}
		slices.Sort(sorted)
		Select(items, k)
		for i, item := range items {
			require.True(t, i <= k && item.Key <= sorted[k] || i >= k && item.Key >= sorted[k])
		}
		require.InDelta(t, sorted[k], items[k].Key, 0)
	}
}

func BenchmarkAllNeighbours(b *testing.B) {
	points := scatter(0, 10_000, 1e6)
	b.Run("ours", func(b *testing.B) {
		found := make([]Keyed, 10)
		for b.Loop() {
			tree := New(points)
			for rank := range int32(len(points)) {
				tree.Nearest(found, rank)
			}
		}
	})
	b.Run("gonum", func(b *testing.B) {
		theirs := make(kdtree.Points, len(points))
		for i, p := range points {
			theirs[i] = kdtree.Point{p.X, p.Y}
		}
		for b.Loop() {
			tree := kdtree.New(theirs, false)
			for _, p := range theirs {
				tree.NearestSet(kdtree.NewNKeeper(11), p)
			}
		}
	})
}

func TestNearestToAnyPointEqualsAScan(t *testing.T) {
	p, others := testcase.Plane(0, 300), testcase.Plane(1, 300).Sites
	points := make([]op.Point, len(p.Sites))
	for i := range points {
		points[i] = p.Sites[i].Position
	}
	tree := New(points)
	for guess, other := range others {
		want := slices.MinFunc(points, func(a, b op.Point) int { return cmp.Compare(a.Distance(other.Position), b.Distance(other.Position)) })
		require.Equal(t, want, tree.Point(tree.NearestTo(other.Position, int32(guess)).Item))
	}
}
