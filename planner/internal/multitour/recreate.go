package multitour

import (
	"math"

	"github.com/orienteer/orienteer/planner/internal/tuning"
)

// candidate is a free site that this step may insert. Those with the highest key go first.
type candidate struct {
	node int32
	key  float32
}

func (c *Chain) list(u int32) {
	if c.listed[u] != c.step {
		c.listed[u], c.candidates = c.step, append(c.candidates, candidate{node: u})
	}
}

// listNear lists about so many of the free sites near a site, most likely the nearest.
func (c *Chain) listNear(u int32) {
	around, count := c.Around(u), tuning.TeamListed
	around = around[:min(len(around), tuning.TeamListReach)]
	for _, v := range around {
		if c.nodes[v].route == off && c.listed[v] != c.step && c.random.Chance(tuning.TeamListChance) {
			c.list(v)
			if count--; count == 0 {
				break
			}
		}
	}
	c.work += len(around) / 4
}

// recreate inserts each candidate at its best place, if it pays there.
func (c *Chain) recreate() {
	byGain := c.random.Chance(tuning.GainOrderChance)
	for i := range c.candidates {
		k := c.candidates[i]
		if k.key = float32(c.random.Between(0, 1)); byGain {
			k.key = float32(c.Gain[k.node] * (1 + float64(tuning.OrderNoise*float64(k.key))))
		}
		for ; i > 0 && c.candidates[i-1].key < k.key; i-- {
			c.candidates[i] = c.candidates[i-1]
		}
		c.candidates[i] = k
	}
	thrift := c.random.Between(1, tuning.MostTeamThrift)
	for _, k := range c.candidates {
		if c.nodes[k.node].route != off {
			continue
		}
		worth := c.Gain[k.node]
		if c.balancing {
			worth = math.Inf(1)
		}
		if after := c.place(k.node, worth, thrift); after != off {
			c.insert(k.node, after)
		}
	}
}

// place finds the node after which a site is charged least, and less than it is worth, or else off.
// Prices are raised by the factor thrift.
func (c *Chain) place(u int32, worth, thrift float64) int32 {
	best, least := int32(off), worth
	legs := c.legsFor(u)
	c.work += len(legs)
	for _, after := range legs {
		n := &c.nodes[after]
		r := &c.routes[n.route]
		there, on := r.legs.slot(after, u), r.legs.slot(u, n.next)
		detour := there.cost + on.cost - n.leg
		if there.from != after+1 || on.from != u+1 {
			detour = r.legs.cost(after, u) + r.legs.cost(u, n.next) - n.leg
		}
		charge := float64(thrift * r.price * detour)
		if charge >= least {
			continue
		}
		if over := r.cost + detour - r.budget; over > detour {
			charge += float64(r.penalty * detour)
		} else if over > 0 {
			charge += float64(r.penalty * over)
		}
		if charge >= least || !r.serves[u] {
			continue
		}
		if r.haste > 0 {
			charge = r.charge(sums{cost: r.cost + detour, idle: r.idle + r.idles[u]}) - r.charge(r.sums)
		}
		if charge < least && !c.random.Chance(tuning.TeamBlinkChance) {
			best, least = after, charge
		}
	}
	return best
}

// legList is the nodes after which one site is to be tried, each once.
type legList struct {
	nodes  [2*tuning.PlaceNeighbours + tuning.GapsTried + 2*tuning.EndsTried]int32
	count  int
	stamps []uint32 // by node: the last list that had it
	stamp  uint32
	turn   int32 // the last route whose ends were listed
}

func (l *legList) add(v int32) {
	l.nodes[l.count] = v
	if l.stamps[v] != l.stamp {
		l.count++
	}
	l.stamps[v] = l.stamp
}

// legsFor lists the nodes after which a site is worth trying: at its nearest visited neighbours, at the gaps, and at the ends of routes.
func (c *Chain) legsFor(u int32) []int32 {
	l, left := &c.tried, tuning.PlaceNeighbours
	l.count, l.stamp = 0, l.stamp+1
	for _, v := range c.Around(u) {
		if n := &c.nodes[v]; n.route != off {
			l.add(v)
			l.add(n.prev)
			if left--; left == 0 {
				break
			}
		}
	}
	for _, v := range c.gaps[:min(len(c.gaps), tuning.GapsTried)] {
		if c.nodes[v].route != off {
			l.add(v)
		}
	}
	if left > 0 || c.random.Chance(tuning.EndsChance) {
		for range tuning.EndsTried {
			if l.turn++; int(l.turn) == len(c.routes) {
				l.turn = 0
			}
			l.add(c.start(l.turn))
			l.add(c.nodes[c.end(l.turn)].prev)
		}
	}
	return l.nodes[:l.count]
}

// construct makes a start: each vehicle goes to a site drawn at random, from which annealing grows its route.
func (c *Chain) construct() {
	c.gaps = c.gaps[:0]
	for k := range int32(len(c.routes)) {
		for range tuning.OutsiderTries {
			if u := int32(c.random.Below(int(c.Size))); c.nodes[u].route == off && c.routes[k].serves[u] {
				c.insert(u, c.start(k))
				break
			}
		}
	}
	c.begin()
}
