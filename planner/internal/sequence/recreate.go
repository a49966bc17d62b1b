package sequence

import (
	"math"

	"github.com/orienteer/orienteer/planner/internal/tuning"
)

// candidate is a site that may be inserted, and the best place that is known for it.
type candidate struct {
	node   int32
	rank   int
	effort float64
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
	r := &c.trial
	typical := c.of(r.busy, r.Cost-r.stops[0].cost) / float64(r.last())
	m := manner{waiting: c.random.Between(0, 1), floor: typical*c.random.Between(0, tuning.MostFloor) + 1e-12}
	if c.random.Chance(tuning.ThriftChance) {
		m.price = c.price
	}
	noise := c.random.Between(0, tuning.MostNoise)
	kept := c.candidates[:0]
	for _, k := range c.candidates {
		if c.taken[k.node] {
			continue
		}
		if k.appeal = c.Gain[k.node] * c.random.Between(1-noise, 1); c.place(&k, m) {
			kept = append(kept, k)
		}
	}
	for c.candidates = kept; len(c.candidates) > 0; {
		i := c.mostAppealing(m)
		k := &c.candidates[i]
		if effort := r.effortAt(k.node, k.rank, c.weights, m.waiting); effort > k.effort+m.floor/8 {
			if c.place(k, m) {
				continue
			}
		} else if c.Gain[k.node] > m.price*effort {
			c.apply(*k, m)
		}
		c.candidates[i] = c.candidates[len(c.candidates)-1]
		c.candidates = c.candidates[:len(c.candidates)-1]
	}
}

// place finds a candidate's best rank, and says whether it has one.
func (c *chain) place(k *candidate, m manner) bool {
	r := &c.trial
	k.effort = math.Inf(1)
	for rank, end := r.ranksFor(k.node); rank < end; rank++ {
		if effort := r.effortAt(k.node, rank, c.weights, m.waiting); effort < k.effort && !c.random.Chance(tuning.BlinkChance) {
			k.rank, k.effort = rank, effort
		}
	}
	return k.effort < math.Inf(1)
}

func (c *chain) mostAppealing(m manner) (best int) {
	top := -1.0
	for i := range c.candidates {
		if k := &c.candidates[i]; k.appeal > top*(max(0, k.effort)+m.floor) {
			best, top = i, k.appeal/(max(0, k.effort)+m.floor)
		}
	}
	return best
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
		}
		for rank := chosen.rank; rank <= chosen.rank+1 && k.node != chosen.node; rank++ {
			if effort := r.effortAt(k.node, rank, c.weights, m.waiting); effort < k.effort {
				k.rank, k.effort = rank, effort
			}
		}
	}
}
