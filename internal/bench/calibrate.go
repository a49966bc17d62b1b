package bench

import (
	"cmp"
	"context"
	"fmt"
	"math"
	"math/rand/v2"
	"runtime"
	"strconv"
	"sync"
	"time"

	"github.com/orienteer/orienteer/planner"
	"github.com/orienteer/orienteer/planner/op"
)

const (
	smallestCluster = 4
	largestCluster  = 1 << 14
	// The yardstick is the search, given so many times the solver's time, and at least leastYardstick.
	yardstickFactor = 10
	leastYardstick  = 50 * time.Millisecond
)

// Calibration measures the method's Nmax: the most sites that a solver handles nearly optimally in a time.
type Calibration struct {
	Options   planner.Options // its Solver, ClusterTime, Workers and Seed count
	Problems  int             // of each size
	Tolerance float64         // the mean gap allowed, in per cent
	OnTrial   func(Trial)     // if set, is told of each size as it ends
}

// Trial is how a solver did on the problems of one size.
type Trial struct {
	Size     int
	Gap      float64 // the mean, in per cent, below the better of its route and the yardstick's
	Seconds  float64 // the solver's mean time
	Failures []error // each counts as an empty route
	Passed   bool
}

// Run doubles the size until a trial fails, then bisects to within a tenth. It returns the largest
// size that has passed, or zero, even beside an error.
func (c *Calibration) Run(ctx context.Context) (passed int, err error) {
	size, failed := smallestCluster, 0
	for {
		trial := c.try(ctx, size)
		if !trial.Passed { // one stall of the machine spoils a trial, and must not end the measurement
			trial = c.try(ctx, size)
		}
		if err := ctx.Err(); err != nil {
			return passed, err
		}
		if c.OnTrial != nil {
			c.OnTrial(trial)
		}
		if trial.Passed {
			passed = size
		} else {
			failed = size
		}
		switch {
		case passed == 0 || passed == largestCluster || failed > 0 && failed-passed <= max(1, passed/10):
			return passed, nil
		case failed == 0:
			size *= 2
		default:
			size = (passed + failed) / 2
		}
	}
}

// try solves as many problems at once as the planner would, since cores slow each other.
func (c *Calibration) try(ctx context.Context, size int) Trial {
	trial := Trial{Size: size}
	workers := min(cmp.Or(c.Options.Workers, math.MaxInt), runtime.GOMAXPROCS(0))
	var mu sync.Mutex
	var group sync.WaitGroup
	for worker := range workers {
		group.Go(func() {
			for i := worker; i < c.Problems && ctx.Err() == nil; i += workers {
				short, seconds, err := c.attempt(ctx, size, c.Options.Seed+uint64(i))
				mu.Lock()
				trial.Gap += short / float64(c.Problems)
				trial.Seconds += seconds / float64(c.Problems)
				if err != nil {
					trial.Failures = append(trial.Failures, err)
				}
				mu.Unlock()
			}
		})
	}
	group.Wait()
	trial.Passed = trial.Gap <= c.Tolerance
	return trial
}

func (c *Calibration) attempt(ctx context.Context, size int, seed uint64) (short, seconds float64, err error) {
	p := randomCluster(size, seed)
	begun := time.Now()
	// A count that is never reached keeps the search from stopping by the rule that is being measured.
	reward, err := rewardWithin(ctx, c.Options.ClusterTime, solverOf(c.Options), p, op.Effort{Iterations: math.MaxInt32, Seed: seed})
	seconds = time.Since(begun).Seconds()
	if err != nil {
		return 100, seconds, err
	}
	// The count spares small problems the long time that a slow program is given.
	ample := op.Effort{Iterations: int(min(100*float64(size)*float64(size), math.MaxInt32)), Seed: ^seed}
	best, err := rewardWithin(ctx, max(yardstickFactor*c.Options.ClusterTime, leastYardstick), planner.Search(), p, ample)
	return gap(reward, max(reward, best)), seconds, err
}

func rewardWithin(ctx context.Context, allowed time.Duration, solver op.Solver, p *op.Problem, effort op.Effort) (float64, error) {
	ctx, cancel := context.WithTimeout(ctx, allowed)
	defer cancel()
	route, err := solver.Solve(ctx, p, effort)
	if err != nil {
		return 0, err
	}
	score, err := p.Check(route)
	if err != nil {
		return 0, fmt.Errorf("its route fails the check: %w", err)
	}
	return score.Reward, nil
}

// randomCluster has sites spread evenly over a square kilometre, with rewards from 1 to 100, and free
// ends. Its budget is about half the shortest tour, which is 0.7124·√(n·area) for large n.
func randomCluster(size int, seed uint64) *op.Problem {
	const side = 1000
	source := rand.New(rand.NewPCG(seed, uint64(size)))
	points := make(freeEnded, size)
	p := &op.Problem{End: op.End{Kind: op.EndAnywhere}, Budget: 0.5 * 0.7124 * side * math.Sqrt(float64(size)), Costs: points}
	for i := range points {
		points[i] = op.Point{X: side * source.Float64(), Y: side * source.Float64()}
		p.Sites = append(p.Sites, op.Site{ID: strconv.Itoa(i + 1), Position: points[i], Reward: float64(1 + source.IntN(100))})
	}
	return p
}

// freeEnded prices straight legs between sites. Legs from the start are free.
type freeEnded []op.Point

func (freeEnded) Visit(int) float64       { return 0 }
func (freeEnded) Symmetric() bool         { return true }
func (f freeEnded) Embedding() []op.Point { return f }

func (f freeEnded) Leg(from, to int) float64 {
	if max(from, to) >= len(f) {
		return 0
	}
	return f[from].Distance(f[to])
}
