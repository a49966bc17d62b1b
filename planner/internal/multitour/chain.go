package multitour

import (
	"math"

	"github.com/orienteer/orienteer/planner/internal/fleet"
	"github.com/orienteer/orienteer/planner/internal/instance"
	"github.com/orienteer/orienteer/planner/internal/random"
	"github.com/orienteer/orienteer/planner/internal/stop"
	"github.com/orienteer/orienteer/planner/internal/tuning"
)

// Chain is one worker's simulated annealing. It implements [fleet.Chain].
type Chain struct {
	tours
	random    random.Source
	symmetric bool
	balancing bool // every site is in, and stays in

	best     fleet.Solution
	recorded int // the work at which that was copied

	candidates    []candidate
	listed        []uint32 // by node: the last step that listed it
	gaps          []int32  // nodes after which something was removed
	buffer, other []int32
	tried         legList
}

// New makes a chain with no routes.
func New(in *fleet.Instance, source random.Source) *Chain {
	c := &Chain{tours: newTours(in), random: source, symmetric: true, listed: make([]uint32, in.Size)}
	c.tried.stamps = make([]uint32, len(c.nodes))
	for _, v := range in.Vehicles {
		c.symmetric = c.symmetric && instance.Symmetric(v.Problem)
	}
	c.initTerms()
	return c
}

// Iterations is the work done so far.
func (c *Chain) Iterations() int { return c.work / tuning.TeamWorkPerIteration }

// Anneal implements [fleet.Chain].
func (c *Chain) Anneal(from fleet.Solution, limit stop.Limit, hot, cold float64) fleet.Solution {
	begun := c.Iterations()
	c.best, c.balancing = fleet.Nothing, false
	for k := range c.routes {
		c.routes[k].strictness = min(c.routes[k].strictness, tuning.MostFirstStrictness)
	}
	if c.load(from.Routes); from.Routes == nil {
		c.construct()
	}
	c.record()
	for progress := limit.Progress(c.Iterations() - begun); progress < 1; progress = limit.Progress(c.Iterations() - begun) {
		c.balanceIfComplete()
		temperature := random.Geometric(hot, cold, progress) * c.setTerms()
		if c.balancing {
			temperature *= tuning.BalanceHeat
		}
		for range tuning.TeamStepsPerReading {
			c.advance(temperature)
		}
		c.adapt()
	}
	if c.record(); c.totals.Reward > c.best.Reward && !c.balancing {
		c.trim()
		c.record()
	}
	c.balanceIfComplete()
	return c.best
}

// trim takes visits off each route that is over its budget, those that cost most for their gain first.
// A short chain may end before its penalties have made the routes fit.
func (c *Chain) trim() {
	for k := range int32(len(c.routes)) {
		for r := &c.routes[k]; r.cost > r.budget && r.count > 0; c.work += r.count / 4 {
			victim, most := int32(off), math.Inf(-1)
			for u := c.nodes[c.start(k)].next; u < c.Size; u = c.nodes[u].next {
				n := &c.nodes[u]
				if saved := (c.nodes[n.prev].leg + n.leg - r.legs.cost(n.prev, n.next)) / c.Gain[u]; victim == off || saved > most {
					victim, most = u, saved
				}
			}
			c.buffer = c.cut(c.buffer[:0], c.nodes[victim].prev, c.nodes[victim].next)
		}
	}
	c.begin()
}

func (c *Chain) balanceIfComplete() {
	if !c.balancing && c.Complete(c.best.Totals) {
		c.load(c.best.Routes)
		c.balance()
		c.record()
	}
}

// advance makes one step, and keeps it if the temperature allows.
func (c *Chain) advance(temperature float64) {
	c.work += tuning.TeamStepWork
	c.candidates, c.gaps = c.candidates[:0], c.gaps[:0]
	c.perturb()
	c.recreate()
	if c.symmetric {
		c.uncross()
	}
	gain := c.Value(c.totals) - c.Value(c.before)
	for _, k := range c.changed {
		r := &c.routes[k]
		gain -= r.charge(r.sums) - r.charge(r.before)
	}
	if c.mayBeBest() {
		c.record()
	}
	if gain >= -temperature*c.random.Exponential() && (!c.balancing || c.totals.Count == c.before.Count) {
		c.begin()
	} else {
		c.undo()
	}
	for k := range c.routes {
		if r := &c.routes[k]; r.cost <= r.budget {
			r.fitted++
		}
	}
}

// mayBeBest is false too while it is too soon to copy long routes again.
func (c *Chain) mayBeBest() bool {
	t := &c.totals
	return t.Required > c.best.Required ||
		t.Reward >= c.best.Reward-rounding*c.Scale && (t.Count < tuning.RecordAtOnce || c.work-c.recorded > 10*t.Count)
}

// record copies the routes, if they fit and are the best so far.
func (c *Chain) record() {
	totals := fleet.Totals{Required: c.totals.Required, Reward: c.totals.Reward, Count: c.totals.Count}
	for k := range c.routes {
		r := &c.routes[k]
		if r.cost > r.budget {
			return
		}
		if seconds := float64(r.pace*r.cost) + r.idle; seconds > 0 {
			totals.Seconds, totals.Finish = totals.Seconds+seconds, max(totals.Finish, c.Vehicles[k].Depart+seconds)
		}
	}
	if !c.balancing {
		totals.Finish = math.MaxFloat32 // Visits are not timed yet.
	}
	if !c.Beats(totals, c.best.Totals) {
		return
	}
	found, all := fleet.Solution{Routes: make([][]int32, len(c.routes)), Totals: totals}, make([]int32, 0, totals.Count)
	for k := range c.routes {
		found.Routes[k] = c.sites(all[len(all):], int32(k))
		all = all[:len(all)+len(found.Routes[k])]
		if r := &c.routes[k]; r.cost > r.budget*(1-10*rounding) {
			if _, err := c.Vehicles[k].Problem.Check(c.Route(found.Routes[k])); err != nil {
				return
			}
		}
	}
	c.work += totals.Count
	c.best, c.recorded = found, c.work
}
