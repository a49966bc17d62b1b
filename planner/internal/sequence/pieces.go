package sequence

import (
	"math"
	"slices"

	"github.com/orienteer/orienteer/planner/internal/random"
	"github.com/orienteer/orienteer/planner/internal/stop"
	"github.com/orienteer/orienteer/planner/internal/task"
	"github.com/orienteer/orienteer/planner/internal/tuning"
)

// annealInPieces improves a long route in epochs. In each, every worker sweeps a part of it, piece by piece.
// What one piece saves goes to the next, and a price on effort draws it to where it earns the most.
func (s *Search) annealInPieces(sites []int32, limit stop.Limit) {
	lead := s.chains[0]
	lead.start(sites)
	w, reward := weightsOf(&lead.present), s.reward(&lead.present)
	epochs := min(tuning.MostTimedEpochs, max(2, len(s.chains)*limit.Expected()/(tuning.EpochIterations*len(sites))))
	price, perVisit := tuning.PiecePrice*reward, reward/float64(len(sites))
	for epoch := 0; epoch < epochs && !limit.Over(); epoch++ {
		var all route
		all.copy(&lead.present)
		temperature := func(epoch int) float64 {
			return perVisit * random.Geometric(tuning.PieceHot, tuning.PieceCold, float64(epoch)/float64(epochs))
		}
		share := limit.Next(1/float64(epochs), float64(epochs-epoch)/float64(epochs))
		cuts, parts := s.cuts(&all), make([][]int32, len(s.chains))
		task.Parallel(len(s.chains), s.goroutines, func(worker int) {
			c := s.chains[worker]
			c.weights, c.price = w, price
			parts[worker] = c.sweep(&all, cuts[worker], cuts[worker+1], share, temperature(epoch), temperature(epoch+1))
		})
		lead.start(distinct(slices.Concat(parts...), s.problem.Size))
		s.best.offer(&lead.present)
		price = max(price*lead.present.steer(), tuning.LeastPiecePrice*reward)
	}
}

// cuts shares a route out among the workers, differently each time.
func (s *Search) cuts(all *route) []int {
	cuts := make([]int, len(s.chains)+1)
	for worker := 1; worker < len(s.chains); worker++ {
		cuts[worker] = max(cuts[worker-1], int(float64(all.last())*(float64(worker)+s.chains[0].random.Between(-0.15, 0.15))/float64(len(s.chains))))
	}
	cuts[len(s.chains)] = all.last()
	return cuts
}

// steer is the factor by which the price should change: down if the route leaves much unspent.
func (r *route) steer() float64 {
	spare := min(1-r.Cost/min(r.budget, r.horizon), 1-r.arrival(r.last())/r.returnBy)
	if spare*float64(r.last()) > tuning.SpareVisits {
		return 1 / tuning.PriceFall
	}
	return tuning.PriceRise
}

// sweep anneals the part of a route between two ranks, and gives its new sites with the last stop, unless that is the end.
func (c *chain) sweep(all *route, from, to int, limit stop.Limit, hot, cold float64) (sites []int32) {
	if from == to {
		return nil
	}
	clear(c.taken)
	c.mark(all, true)
	// The part has its share of what the route has to spare, and the parts before it may have taken theirs.
	part := route{prices: c.prices, stops: slices.Clone(all.stops[from : to+1])}
	first, last, end := &part.stops[0], &part.stops[to-from], &all.stops[all.last()]
	spareCost, arrival := max(0, end.most-all.Cost), all.arrival(to)
	if first.cost += spareCost * float64(from) / float64(all.last()); to < all.last() {
		last.latest, last.most = min(last.latest, max(arrival, c.windows[last.node].open)), last.most-spareCost*float64(all.last()-to)/float64(all.last())
		if !c.pressed { // a later arrival is then harmless, beyond what it costs
			last.latest = math.Inf(1)
		}
	}
	part.update(1)
	head := part.stops[0]
	for at, length := 0, 1+c.random.Below(tuning.PieceLength); at < part.last(); length = tuning.PieceLength {
		next := min(at+length, part.last())
		c.present = route{prices: c.prices, stale: tuning.PieceStale * c.timescale, stops: append(c.present.stops[:0], head, part.stops[next])}
		old := (&route{stops: part.stops[at : next+1]}).sites(nil)
		for _, u := range old {
			c.taken[u] = false
		}
		c.present.load(old)
		c.mark(&c.present, true)
		share := limit.Next(float64(next-at)/float64(part.last()), float64(part.last()-at)/float64(part.last()))
		c.anneal(share, hot, cold, func(*route) {})
		if sites, at = c.present.sites(sites), next; part.stops[next].node != c.End {
			head, sites = c.present.onward(), append(sites, part.stops[next].node)
		}
	}
	return sites
}

// onward is a piece's last stop, with the time and cost at which it is left.
func (r *route) onward() call {
	s, arrival := r.stops[r.last()], r.arrival(r.last())
	w := &r.windows[s.node]
	stayCost, rate := r.stay(s.node, arrival)
	s.leave, s.cost = max(arrival, w.open)+w.service, r.stops[r.last()-1].cost+s.leg.Cost+stayCost+float64(rate*max(0, w.open-arrival))
	return s
}

// distinct drops the second visit to a site that two workers have both taken.
func distinct(sites []int32, size int32) []int32 {
	seen := make([]bool, size)
	return slices.DeleteFunc(sites, func(u int32) bool {
		was := seen[u]
		seen[u] = true
		return was
	})
}
