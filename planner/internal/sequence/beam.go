package sequence

import (
	"cmp"
	"math"
	"slices"

	"github.com/orienteer/orienteer/planner/internal/instance"
	"github.com/orienteer/orienteer/planner/internal/stop"
	"github.com/orienteer/orienteer/planner/internal/tuning"
)

// label is a route from the start to a site.
type label struct {
	node, parent      int32 // the parent is a rank among the labels that are one site shorter
	leave, cost, gain float64
	score             float64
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
	ranks              []int32 // by node: one more than its rank among the successors
}

// beamSearch gives the richest route that a beam of some width comes to. It narrows to one once the limit is used up.
func (c *chain) beamSearch(width int, price, noise float64, limit, whole stop.Limit) []int32 {
	b := beam{chain: c, price: price, noise: noise, labels: []label{{node: c.Start}}, words: int(c.Size)/64 + 1, ranks: make([]int32, c.Size)}
	b.visited = make([]uint64, b.words)
	var (
		history     [][]link
		best        label
		depth, rank int
	)
	for begun := c.iterations(); len(b.labels) > 0 && !whole.Over(); {
		if limit.Progress(c.iterations()-begun) >= 1 {
			width = 1
		}
		b.advance(width)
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
func (b *beam) advance(width int) {
	for i := range b.labels {
		b.extend(i, b.nearAt(b.labels[i].node, b.labels[i].leave))
	}
	kept := b.choose(width)
	for i := 0; len(kept) == 0 && i < min(len(b.labels), tuning.BeamRescues); i++ { // all near them is visited, or shut
		b.extend(i, b.farther(i))
		kept = b.choose(width)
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

// farther lists the nearest sites that a label lacks and that have not closed.
func (b *beam) farther(i int) (sites []int32) {
	var buffer [tuning.TimedNeighbours]instance.Neighbour
	l := &b.labels[i]
	b.work += tuning.PriceWork * len(buffer)
	for _, v := range b.NearAmong(buffer[:0], l.node, func(v int32) bool { return !b.has(i, v) && b.windows[v].close > l.leave }) {
		sites = append(sites, v.Item)
	}
	return sites
}

// extend adds a label's successors. Each site keeps only its best.
func (b *beam) extend(i int, sites []int32) {
	l := &b.labels[i]
	for _, u := range sites {
		w := &b.windows[u]
		if b.has(i, u) || l.leave > w.close {
			continue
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
		if next.score = l.score + gain - float64(b.price*effort); b.price == 0 {
			next.score = gain / (effort + 1e-12)
		}
		b.work += tuning.BeamWork
		switch rank := b.ranks[u]; {
		case rank == 0:
			b.successors = append(b.successors, next)
			b.ranks[u] = int32(len(b.successors))
		case next.score > b.successors[rank-1].score:
			b.successors[rank-1] = next
		}
	}
}

func (b *beam) choose(width int) (kept []label) {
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

func (b *beam) getsHome(l *label) bool {
	if limit := b.limits(l.node, l.leave); l.cost > limit.Cost || l.leave > limit.Seconds {
		return false
	}
	cost, seconds := b.sail(l.node, b.End, l.leave)
	return l.cost+cost <= b.budget && l.leave+seconds <= b.returnBy
}
