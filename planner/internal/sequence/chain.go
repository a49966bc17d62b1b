package sequence

import (
	"github.com/orienteer/orienteer/planner/internal/random"
	"github.com/orienteer/orienteer/planner/internal/stop"
	"github.com/orienteer/orienteer/planner/internal/tuning"
)

// chain is one worker's simulated annealing, on a route or on one piece after another.
type chain struct {
	*prices
	random random.Source
	weights
	price     float64 // the reward that a unit of effort is worth
	potential potential

	present, trial route
	taken          []bool // by node: it is on the trial route, or on another piece

	candidates []candidate
	listed     []uint32 // by node: the last step that listed it
	steps      uint32
}

func newChain(p *problem, source random.Source) *chain {
	return &chain{prices: newPrices(p, tuning.PriceBits), random: source, taken: make([]bool, p.Size+2), listed: make([]uint32, p.Size+2)}
}

// iterations is the work done so far.
func (c *chain) iterations() int { return c.work / tuning.TimedWorkPerIteration }

// start makes a whole route the present one.
func (c *chain) start(sites []int32) {
	c.present.copy(whole(c.prices))
	c.present.load(sites)
	clear(c.taken)
	c.mark(&c.present, true)
}

func (c *chain) mark(r *route, taken bool) {
	for rank := 1; rank < r.last(); rank++ {
		c.taken[r.stops[rank].node] = taken
	}
}

func (c *chain) merit(r *route) float64 {
	return c.Value(r.Totals) - float64(c.price*c.of(r.busy, r.Cost))
}

// anneal cools from one temperature to another within a limit, and shows each new route that fits to seen.
func (c *chain) anneal(limit stop.Limit, hot, cold float64, seen func(*route)) {
	begun := c.iterations()
	for progress := limit.Progress(0); progress < 1; progress = limit.Progress(c.iterations() - begun) {
		temperature := random.Geometric(hot, cold, progress)
		for range tuning.TimedStepsPerReading {
			c.step(c.ruin, temperature, seen)
		}
	}
}

// step ruins the present route and recreates it, and keeps the result if the temperature allows.
func (c *chain) step(ruin func(), temperature float64, seen func(*route)) {
	c.steps++
	c.work += tuning.StepWork
	c.candidates = c.candidates[:0]
	c.trial.copy(&c.present)
	if ruin(); c.trial.fits {
		c.trial.backward()
		c.recreate()
	}
	if c.trial.fits {
		seen(&c.trial)
		if !c.present.fits || c.merit(&c.trial) >= c.merit(&c.present)-float64(temperature*c.random.Exponential()) {
			c.present, c.trial = c.trial, c.present
			return
		}
	}
	c.mark(&c.trial, false)
	c.mark(&c.present, true)
}
