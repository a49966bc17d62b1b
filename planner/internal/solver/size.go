package solver

import (
	"context"
	"math"
	"sort"
	"sync"
	"time"

	"github.com/orienteer/orienteer/planner/internal/random"
	"github.com/orienteer/orienteer/planner/op"
)

const (
	// publishedSize is the paper's Nmax, which stands for a solver of which nothing is known.
	publishedSize = 25
	leastSize     = 12
)

// MaxSize is the method's Nmax: the most sites that a solver handles nearly optimally in so many iterations.
func MaxSize(s op.Solver, iterations float64) int {
	needed := map[op.Solver]func(int) int{Search{}: SearchIterations, Exact{}: exactIterations}
	switch s.(type) {
	case Search, Exact:
		return max(leastSize, sort.Search(1<<20, func(n int) bool { return float64(needed[s](n+1)) > iterations }))
	}
	return publishedSize
}

// exactIterations is about what Exact takes to come within 1% on n sites.
// It is fitted to what `orienteer calibrate` measures.
func exactIterations(n int) int { return int(random.Geometric(2000, 3500, float64(min(n, 60)-22))) }

// Speed is how many iterations of the search one core does in a second. It is measured once, in about a millisecond.
var Speed = sync.OnceValue(func() float64 {
	const sites, iterations, repeats = 40, 80, 2
	source := random.New(0, 0)
	p := &op.Problem{Budget: 2.5, Sites: make([]op.Site, sites)}
	for i := range p.Sites {
		p.Sites[i] = op.Site{Position: op.Point{X: source.Between(0, 1), Y: source.Between(0, 1)}, Reward: source.Between(1, 2)}
	}
	least := math.Inf(1)
	for range repeats {
		begun := time.Now()
		_, _ = Search{}.Solve(context.Background(), p, op.Effort{Iterations: iterations})
		least = min(least, time.Since(begun).Seconds())
	}
	return iterations / max(least, 1e-4) // some clocks tick too slowly to see it
})
