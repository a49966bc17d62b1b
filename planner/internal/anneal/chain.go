// Package anneal is one chain of simulated annealing on a tour.
//
// The budget is a price, not a wall. A chain maximises value × multiplier − cost, less a penalty that grows
// with the square of the distance from the budget, and keeps the best route within budget that it passes.
package anneal

import (
	"github.com/orienteer/orienteer/planner/internal/instance"
	"github.com/orienteer/orienteer/planner/internal/local"
	"github.com/orienteer/orienteer/planner/internal/random"
	"github.com/orienteer/orienteer/planner/internal/tour"
	"github.com/orienteer/orienteer/planner/internal/tuning"
)

// Chain is a tour, and the terms on which it trades value for cost.
type Chain struct {
	local.Search
	Random  random.Source
	Penalty Penalty
	// Multiplier is the Lagrange multiplier of the budget, inverted: the cost that one unit of value is worth.
	Multiplier float64
	// Best is the totals of the kept path. Its Count is -1 while there is none.
	Best instance.Totals

	reach   float64 // how much further from the budget one step may go
	sampler sampler
	patch   patch
	batch   []int32 // the nodes that a step removes
	bids    []bid
}

// New makes a chain on which Load or LoadPiece must be called first.
func New(in *instance.Instance, source random.Source) *Chain {
	c := &Chain{Search: local.Search{Tour: tour.New(in)}, Random: source, patch: patch{marks: make([]uint32, in.Size+2)}}
	c.sampler = sampler{tour: c.Tour, random: &c.Random}
	return c
}

// Load starts from a whole path.
func (c *Chain) Load(path []int32, multiplier float64) {
	c.Tour.Load(path, nil)
	c.begin(c.Budget, multiplier)
}

// LoadPiece starts from a piece of a path, which may come to cost so much more.
func (c *Chain) LoadPiece(piece []int32, free func(int32) bool, slack, multiplier float64) {
	c.Tour.Load(piece, free)
	c.begin(c.Cost+slack, multiplier)
}

func (c *Chain) begin(budget, multiplier float64) {
	c.Penalty.Budget, c.Multiplier, c.Best = budget, multiplier, instance.Totals{Count: -1}
	c.sampler.reset()
	c.Note()
}

// IterationsSince turns the work done since an earlier reading into iterations.
func (c *Chain) IterationsSince(work int) int { return (c.Work - work) / tuning.WorkPerIteration }

// Note keeps the ring if it is the best within budget so far.
func (c *Chain) Note() {
	if c.Cost <= c.Penalty.Budget && (c.Best.Count < 0 || c.Better(c.Totals, c.Best)) {
		c.Best = c.Totals
		c.Keep()
	}
}

// AnyFree is a random node that could be inserted, if a few tries find one.
func (c *Chain) AnyFree() (u int32, ok bool) { return c.sampler.anyOff() }

// MeanLeg is the scale of the route's legs, and is never zero.
func (c *Chain) MeanLeg() float64 {
	return max(min(c.Cost, c.Penalty.Budget), 1e-3*c.Cost, c.Epsilon) / float64(c.Count+1)
}

// judge commits the change under way, unless it loses more than a random allowance (the Metropolis rule).
func (c *Chain) judge(gain, temperature float64) {
	c.Note()
	if gain+float64(temperature*c.Random.Exponential()) >= 0 {
		c.Commit()
	} else {
		c.Undo()
	}
}
