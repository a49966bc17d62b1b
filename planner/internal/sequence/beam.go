package sequence

import (
	"cmp"
	"math"
	"slices"

	"github.com/orienteer/orienteer/internal/voyage"
	"github.com/orienteer/orienteer/planner/internal/instance"
	"github.com/orienteer/orienteer/planner/internal/spatial"
	"github.com/orienteer/orienteer/planner/internal/stop"
	"github.com/orienteer/orienteer/planner/internal/tuning"
)

// label is a route from the start to a site.
type label struct {
	node, parent      int32 // the parent is a rank among the labels that are one site shorter
	leave, cost, gain float64
	earned            float64      // its gain less the price of its effort
	score             float64      // that, less the price of its potential
	spare             voyage.Spend // is left at least, after the way home
}

// link is what is kept of a label to trace its route.
type link struct{ node, parent int32 }

// beam builds routes forwards in time, and keeps the most promising of each length.
type beam struct {
	*chain
	// price is what a unit of effort is expected to earn. At zero, each site is chosen by its own gain for its effort.
	price float64
	noise float64

	labels, successors []label
	visited, next      []uint64 // a set of sites for each label
	words              int
	width              int
	scores             []spatial.Keyed
	leastPerSecond     float64 // effort
	floor              float64 // a score under which no successor will be kept
	ranks              []int32 // by node: one more than its rank among the successors
}

// newStart is the route of a beam, given what a good route collects. By chance it is one through any site instead,
// which leads the search to where a beam, which only looks one site ahead, would never go.
func (c *chain) newStart(reward float64, limit, whole stop.Limit) []int32 {
	if c.random.Chance(tuning.LoneChance) {
		return []int32{int32(c.random.Below(int(c.Size)))}
	}
	price := reward * c.random.Between(tuning.LeastStartPrice, tuning.MostStartPrice)
	return c.beamSearch(c.random.Scale(1, tuning.StartBeam), price, tuning.BeamNoise, limit, c.iterations(), whole)
}

// beamSearch gives the richest route that a beam of some width comes to. It narrows to one once the limit, which
// has run since the chain had done so many iterations, is used up, and ends with the whole.
func (c *chain) beamSearch(width int, price, noise float64, limit stop.Limit, begun int, whole stop.Limit) []int32 {
	b := beam{chain: c, price: price, noise: noise, width: width, labels: []label{{node: c.Start}}, words: int(c.Size)/64 + 1, ranks: make([]int32, c.Size)}
	b.floor, b.leastPerSecond = math.Inf(-1), math.Inf(1)
	b.visited = make([]uint64, b.words)
	var (
		history     [][]link
		best        label
		depth, rank int
	)
	for len(b.labels) > 0 && !whole.Over() {
		if limit.Progress(c.iterations()-begun) >= 1 {
			b.width = 1
		}
		b.advance()
		links := make([]link, len(b.labels))
		for i, l := range b.labels {
			if links[i] = (link{l.node, l.parent}); l.gain > best.gain {
				best, depth, rank = l, len(history)+1, i
			}
		}
		history = append(history, links)
	}
	sites := make([]int32, depth)
	for ; depth > 0; depth-- {
		sites[depth-1], rank = history[depth-1][rank].node, int(history[depth-1][rank].parent)
	}
	return sites
}

// advance makes each label one site longer, and keeps the best of those that can still get home.
func (b *beam) advance() {
	for i, rescues := 0, 0; i < len(b.labels); i++ {
		if ready := b.extend(i, b.nearAt(b.labels[i].node, b.labels[i].leave)); ready < tuning.FewReady && rescues < tuning.BeamRescues {
			b.extend(i, b.farther(i, b.labels[i].leave))
			rescues++
		}
	}
	kept := b.choose()
	for i := 0; len(kept) == 0 && i < min(len(b.labels), tuning.BeamRescues); i++ {
		b.extend(i, b.farther(i, math.Inf(1)))
		kept = b.choose()
	}
	b.next = b.next[:0]
	for _, l := range kept {
		b.next = append(b.next, b.visited[int(l.parent)*b.words:][:b.words]...)
		b.next[len(b.next)-b.words+int(l.node)/64] |= 1 << (l.node % 64)
	}
	b.work += len(b.next) / 16
	b.labels, b.visited, b.next = kept, b.next, b.visited
}

func (b *beam) has(i int, u int32) bool { return b.visited[i*b.words+int(u)/64]&(1<<(u%64)) != 0 }

// farther lists the nearest sites that a label lacks, that have not closed, and that open by a time.
func (b *beam) farther(i int, by float64) (sites []int32) {
	var buffer [tuning.TimedNeighbours]instance.Neighbour
	l := &b.labels[i]
	b.work += tuning.PriceWork * len(buffer)
	for _, v := range b.NearAmong(buffer[:0], l.node, func(v int32) bool { return b.windows[v].close > l.leave && b.windows[v].open <= by && !b.has(i, v) }) {
		sites = append(sites, v.Item)
	}
	return sites
}

// extend adds a label's successors, of which each site keeps only its best. It gives how many of the sites are open now.
func (b *beam) extend(i int, sites []int32) (ready int) {
	l := &b.labels[i]
	for _, u := range sites {
		w := &b.windows[u]
		if b.has(i, u) || l.leave > w.close {
			continue
		}
		if w.open <= l.leave {
			ready++
		}
		ahead := b.ahead(u, l.leave)
		if b.work++; b.points != nil && b.price > 0 {
			begin := max(l.leave+b.soonest(l.node, u), w.open)
			if begin > w.close || l.earned-ahead+b.Gain[u]-float64(b.price*b.leastPerSecond*(begin+w.service-l.leave)) < b.floor {
				continue
			}
		}
		legCost, legSeconds := b.sail(l.node, u, l.leave)
		arrival := l.leave + legSeconds
		if arrival > w.close || math.IsInf(legCost, 1) {
			continue
		}
		stayCost, rate := b.stay(u, arrival)
		next := label{node: u, parent: int32(i), leave: max(arrival, w.open) + w.service, gain: l.gain + b.Gain[u]}
		next.cost = l.cost + legCost + stayCost + float64(rate*max(0, w.open-arrival))
		gain, effort := b.Gain[u]*b.random.Between(1-b.noise, 1), b.of(next.leave-l.leave, next.cost-l.cost)
		next.earned = l.earned + gain - float64(b.price*effort)
		if next.score = next.earned - ahead; b.price == 0 {
			next.score = gain / (effort + 1e-12)
		}
		if b.leastPerSecond = min(b.leastPerSecond, effort/(next.leave-l.leave+1e-12)); next.score < b.floor {
			continue
		}
		b.work += tuning.BeamWork
		next.spare = voyage.Spend{Cost: l.spare.Cost - tuning.HomeGrowth*(next.cost-l.cost), Seconds: l.spare.Seconds - tuning.HomeGrowth*(next.leave-l.leave)}
		switch rank := b.ranks[u]; {
		case rank == 0:
			b.successors = append(b.successors, next)
			b.ranks[u] = int32(len(b.successors))
			b.raiseFloor(next.score)
		case next.score > b.successors[rank-1].score:
			b.successors[rank-1] = next
		}
	}
	return ready
}

// ahead is the price of a site's potential at a time.
func (b *beam) ahead(u int32, at float64) float64 {
	if b.potential.slopes == nil {
		return 0
	}
	return float64(b.price * b.potential.at(b.points[u], b.points[b.End], at))
}

// raiseFloor takes the score of a new successor. The floor is the least of the best few, with some to spare for those that cannot get home.
func (b *beam) raiseFloor(score float64) {
	if b.scores = append(b.scores, spatial.Keyed{Key: -score}); len(b.scores) > 2*b.width+tuning.BeamSpare {
		keep := b.width + tuning.BeamSpare
		spatial.Select(b.scores, keep)
		b.floor, b.scores = -b.scores[keep].Key, b.scores[:keep]
	}
}

func (b *beam) choose() (kept []label) {
	width := b.width
	b.floor, b.scores = math.Inf(-1), b.scores[:0]
	slices.SortFunc(b.successors, func(x, y label) int { return cmp.Or(cmp.Compare(y.score, x.score), cmp.Compare(x.node, y.node)) })
	kept = make([]label, 0, min(width, len(b.successors)))
	for _, l := range b.successors {
		if b.ranks[l.node] = 0; len(kept) < width && b.getsHome(&l) {
			kept = append(kept, l)
		}
	}
	b.successors = b.successors[:0]
	return kept
}

// getsHome prices the way home only once a label may have used up what its forebears had to spare.
func (b *beam) getsHome(l *label) bool {
	if l.spare.Cost > 0 && l.spare.Seconds > 0 {
		return true
	}
	limit := b.limits(l.node, l.leave)
	cost, seconds := b.sail(l.node, b.End, l.leave)
	l.spare = voyage.Spend{Cost: min(limit.Cost, b.budget-cost) - l.cost, Seconds: min(limit.Seconds, b.returnBy-seconds) - l.leave}
	return l.spare.Cost >= 0 && l.spare.Seconds >= 0
}
