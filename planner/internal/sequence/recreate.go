package sequence

import (
	"math"

	"github.com/orienteer/orienteer/planner/internal/spatial"
	"github.com/orienteer/orienteer/planner/internal/tuning"
)

// candidate is a site that may be inserted, and the best place that is known for it.
type candidate struct {
	node   int32
	rank   int
	effort float64
	guess  float64 // see [route.guessAt]
	appeal float64 // its gain as this step sees it
}

// manner is how one step chooses among its candidates.
type manner struct {
	waiting float64 // see [route.effortAt]
	floor   float64 // is added to each effort; the more, the more a large reward counts against a small detour
	price   float64 // under which a site's gain for its effort is not worth having
}

// recreate inserts the candidates for as long as any fits, those with the most appeal for their effort first.
func (c *chain) recreate() {
	m := c.drawManner()
	c.appraise(c.candidates)
	for c.placeAll(c.candidates, m); len(c.candidates) > 0; {
		i, _ := c.mostAppealing(m)
		c.attempt(i, m)
	}
}

func (c *chain) drawManner() manner {
	r := &c.trial
	typical := c.of(r.busy, r.Cost-r.stops[0].cost) / float64(r.last())
	m := manner{waiting: c.random.Between(0, 1), floor: typical*c.random.Between(0, tuning.MostFloor) + 1e-12}
	if c.random.Chance(tuning.ThriftChance) {
		m.price = c.price
	}
	return m
}

// appraise gives each candidate its appeal.
func (c *chain) appraise(candidates []candidate) {
	noise := c.random.Between(0, tuning.MostNoise)
	for i := range candidates {
		candidates[i].appeal = c.Gain[candidates[i].node] * c.random.Between(1-noise, 1)
	}
}

// placeAll makes the chain's candidates those of a list that have a place on its trial route. The list may be its own.
func (c *chain) placeAll(candidates []candidate, m manner) {
	c.candidates = c.candidates[:0]
	for _, k := range candidates {
		if !c.taken[k.node] && c.mayTake(k.node) && c.place(&k, m) {
			c.candidates = append(c.candidates, k)
		}
	}
}

// attempt inserts a candidate or drops it, unless its place has got worse and it has another. It says whether the route may have changed.
func (c *chain) attempt(i int, m manner) (applied bool) {
	k := &c.candidates[i]
	if !c.taken[k.node] {
		if effort := c.trial.effortAt(k.node, k.rank, c.weights, m.waiting); effort > k.effort+m.floor/8 {
			if c.place(k, m) {
				return false
			}
		} else if applied = c.Gain[k.node] > m.price*effort; applied {
			c.apply(*k, m)
		}
	}
	c.candidates[i] = c.candidates[len(c.candidates)-1]
	c.candidates = c.candidates[:len(c.candidates)-1]
	return applied
}

// place finds a candidate's best rank, and says whether it has one.
func (c *chain) place(k *candidate, m manner) bool {
	r := &c.trial
	k.effort, k.guess = math.Inf(1), math.Inf(1)
	first, end := r.ranksFor(k.node)
	if c.points == nil || first >= end {
		for rank := first; rank < end; rank++ {
			c.try(k, rank, 0, m)
		}
		return k.effort < math.Inf(1)
	}
	var buffer [tuning.RanksPriced]spatial.Keyed
	likeliest := buffer[:0]
	c.work += (end - first) / 2
	for rank, there := first, c.soonest(r.stops[first-1].node, k.node); rank < end; rank++ {
		on := c.soonest(k.node, r.stops[rank].node)
		if guess := r.guessAt(k.node, rank, there, on, m.waiting); guess < math.Inf(1) {
			likeliest = spatial.Keep(likeliest, spatial.Keyed{Key: guess, Item: int32(rank)})
		}
		there = on
	}
	for _, at := range likeliest {
		c.try(k, int(at.Item), at.Key, m)
	}
	return k.effort < math.Inf(1)
}

// try prices a rank for a candidate, unless the guess there is much worse than at its best so far.
func (c *chain) try(k *candidate, rank int, guess float64, m manner) {
	if guess > k.guess*tuning.GuessSpread && guess > 0 || c.random.Chance(tuning.BlinkChance) {
		return
	}
	if effort := c.trial.effortAt(k.node, rank, c.weights, m.waiting); effort < k.effort {
		k.rank, k.effort, k.guess = rank, effort, guess
	}
}

func (c *chain) mostAppealing(m manner) (best int, top float64) {
	top = -1
	for i := range c.candidates {
		if k := &c.candidates[i]; k.appeal > top*(max(0, k.effort)+m.floor) {
			best, top = i, k.appeal/(max(0, k.effort)+m.floor)
		}
	}
	return best, top
}

// apply inserts a candidate, unless the route turns out not to fit, and offers the two new legs to the others.
func (c *chain) apply(chosen candidate, m manner) {
	r := &c.trial
	if r.insert(chosen.node, chosen.rank); !r.fits {
		r.remove(chosen.rank, chosen.rank+1)
		return
	}
	r.backward()
	c.taken[chosen.node] = true
	for i := range c.candidates {
		k := &c.candidates[i]
		if k.rank > chosen.rank {
			k.rank++
		} else if k.rank == chosen.rank { // Its leg has gone.
			k.guess = math.Inf(1)
		}
		for rank := chosen.rank; rank <= chosen.rank+1 && k.node != chosen.node; rank++ {
			guess := 0.0
			if c.points != nil {
				guess = r.guessAt(k.node, rank, c.soonest(r.stops[rank-1].node, k.node), c.soonest(k.node, r.stops[rank].node), m.waiting)
			}
			if guess < math.Inf(1) {
				c.try(k, rank, guess, m)
			}
		}
	}
}
