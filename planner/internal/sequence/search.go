package sequence

import (
	"slices"

	"github.com/orienteer/orienteer/planner/internal/instance"
	"github.com/orienteer/orienteer/planner/internal/random"
	"github.com/orienteer/orienteer/planner/internal/stop"
	"github.com/orienteer/orienteer/planner/internal/task"
	"github.com/orienteer/orienteer/planner/internal/tuning"
	"github.com/orienteer/orienteer/planner/op"
)

// Search is one search of a problem with a clock. Its limits are for each worker.
type Search struct {
	problem    *problem
	chains     []*chain
	goroutines int
	best       incumbent
	starts     []found
	greedy     float64 // the reward of the first full route
}

// New prepares a search, whose result depends on the number of workers but not on that of goroutines.
// Offer is given each better route, one at a time. A route may be a little over its limits.
func New(in *instance.Instance, workers, goroutines int, seed uint64, offer func(op.Route)) *Search {
	p := newProblem(in)
	s := &Search{problem: p, goroutines: goroutines, best: incumbent{problem: p, notify: offer, found: nothing}}
	for worker := range workers {
		s.chains = append(s.chains, newChain(p, random.New(seed, worker)))
	}
	return s
}

// Best is the best route so far.
func (s *Search) Best() op.Route { return s.problem.Route(s.best.sites) }

// Add takes a route to start from, less the sites that do not fit.
func (s *Search) Add(route op.Route) {
	c := s.chains[0]
	c.start(s.problem.Nodes(route))
	s.keepAsStart(&c.present)
}

func (s *Search) keepAsStart(r *route) {
	if r.fits && r.Count > 0 {
		s.starts = append(s.starts, found{r.sites(nil), r.Totals})
		s.best.offer(r)
	}
}

// Reorder gives versions of a long route, one for each worker, in an order that suits prices that change.
func (s *Search) Reorder(route op.Route, limit stop.Limit) []op.Route {
	s.tune(0)
	lead := &s.chains[0].present
	seconds, routes := lead.arrival(lead.last()), make([]op.Route, len(s.chains))
	task.Parallel(len(s.chains), s.goroutines, func(worker int) {
		sites := s.problem.Nodes(route)
		if worker%2 == 1 {
			slices.Reverse(sites)
		}
		routes[worker] = s.problem.Route(s.chains[worker].reorder(sites, seconds, limit))
	})
	return routes
}

// Greedy makes a first full route, unless the limit ends first.
func (s *Search) Greedy(limit stop.Limit) {
	c := s.chains[0]
	c.weights = weights{perSecond: 1}
	if !s.problem.pressed {
		c.weights = weights{perCost: 1}
	}
	s.Add(s.problem.Route(c.beamSearch(1, 0, 0, limit, c.iterations(), limit)))
	s.greedy = c.present.Reward
}

// Run searches until the limit, or until every site is in and the route has stopped getting cheaper, which it reports.
func (s *Search) Run(limit stop.Limit) (finished bool) {
	if s.best.Count > tuning.LongRoute {
		s.beams(limit.Share(tuning.BeamShare), limit)
		s.takeRequired(limit.Share(tuning.RequiredShare))
		s.annealInPieces(s.best.sites, limit.Rest(1-tuning.BeamShare))
		return false
	}
	if round := tuning.TimedPolishIterations * int(s.problem.Size); s.complete() && limit.Expected() > 4*round {
		for idle, done := 0, 0; limit.Progress(done) < 1; done += round {
			before := s.best.Cost
			s.round([]found{s.best.found}, limit.AtMost(round), tuning.TimedHot)
			if idle++; s.best.Cost < before*(1-tuning.PolishGain) {
				idle = 0
			}
			if idle == tuning.PolishRounds {
				return true
			}
		}
		return false
	}
	s.takeRequired(limit.Share(tuning.RequiredShare))
	s.tournament(limit.Rest(1))
	return false
}

func (s *Search) complete() bool { return s.best.Count == int(s.problem.Size) }

// reward is what a route collects, without the price of required sites, and never zero.
func (s *Search) reward(r *route) float64 {
	return max(r.Reward, s.problem.Scale*max(1, float64(r.Count))/float64(s.problem.Size)/100)
}

// tune gives each chain the weights of the best route, and gives that route's reward.
func (s *Search) tune(priceShare float64) (reward float64) {
	lead := s.chains[0]
	lead.start(s.best.sites)
	w, reward := weightsOf(&lead.present), s.reward(&lead.present)
	for _, c := range s.chains {
		c.weights, c.price = w, priceShare*reward
	}
	return reward
}

// each runs jobs 0 to count-1, each always on the same worker, and offers what they find.
func (s *Search) each(count int, timed bool, job func(c *chain, i int) found) []found {
	results := make([]found, count)
	task.Parallel(len(s.chains), s.goroutines, func(worker int) {
		for i := worker; i < count; i += len(s.chains) {
			if results[i] = job(s.chains[worker], i); timed {
				s.best.take(results[i])
			}
		}
	})
	for _, f := range results {
		s.best.take(f)
	}
	return results
}

// beams has each worker search ever wider beams at several prices, for as long as the limit allows.
func (s *Search) beams(limit, whole stop.Limit) {
	reward, rival := s.tune(0), s.best.Reward
	if rival <= s.greedy { // A narrow beam may lose to that by chance, but a wide one will not.
		rival = 0
	}
	potential := newPotential(&s.chains[0].present, s.chains[0].weights)
	s.each(len(s.chains), limit.Timed(), func(c *chain, _ int) found {
		c.potential = potential
		best, begun := nothing, c.iterations()
		for width, used, hope, last := 2, 0.0, tuning.FirstBeamHope, false; !last && used < 1; {
			price := max(reward, best.Reward) * c.random.Between(tuning.LeastBeamPrice, tuning.MostBeamPrice)
			if c.start(c.beamSearch(width, price, 0, limit, begun, whole)); c.present.fits && c.Better(c.present.Totals, best.Totals) {
				best = found{c.present.sites(nil), c.present.Totals}
			}
			// The last beam is as wide as the rest of the limit allows.
			now := limit.Progress(c.iterations() - begun)
			growth := min(tuning.BeamGrowth, tuning.BeamFill*(1-now)/max(now-used, 1e-6))
			last = growth < 1 || width == tuning.WidestBeam || best.Reward < hope*rival
			used, hope, width = now, tuning.BeamHope, min(tuning.WidestBeam, int(growth*float64(width)))
		}
		return best
	})
}

// takeRequired forces in the required sites that the best route lacks.
func (s *Search) takeRequired(limit stop.Limit) {
	if s.best.Required == s.problem.All.Required {
		return
	}
	s.tune(tuning.TimedPrice)
	c := s.chains[0]
	begun := c.iterations()
	for range tuning.RequiredTries {
		for u := range c.Size {
			if c.IsRequired(u) && !c.taken[u] && limit.Progress(c.iterations()-begun) < 1 {
				c.step(func() { c.force(u) }, 0, func(*route) {})
			}
		}
	}
	s.keepAsStart(&c.present)
}
