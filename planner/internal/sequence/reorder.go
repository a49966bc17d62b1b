package sequence

import (
	"slices"

	"github.com/orienteer/orienteer/internal/voyage"
	"github.com/orienteer/orienteer/planner/internal/instance"
	"github.com/orienteer/orienteer/planner/internal/stop"
	"github.com/orienteer/orienteer/planner/internal/tuning"
)

// outline is a long route with each leg priced both ways at a few times, and no windows. From running sums of those,
// it tells roughly what a change of order would cost, without sailing every leg again.
type outline struct {
	*chain
	nodes    []int32
	legs     [][2][]voyage.Spend // from each rank to the next: forwards and backwards, at each knot, with the stay that follows
	sums     [2][][]voyage.Spend // of the legs before each rank: by direction and knot
	step     float64             // between knots
	knots    int
	chunk    int // legs that a first estimate prices at one time
	progress []voyage.Spend
}

const forwards, backwards = 0, 1

// reorder reverses the long segments of a route that the tide favours the other way round, and gives its sites.
// A route that was found without the clock passes near itself in many places, so that costs it little.
func (c *chain) reorder(sites []int32, seconds float64, limit stop.Limit) []int32 {
	o := outline{chain: c, nodes: slices.Concat([]int32{c.Start}, sites, []int32{c.End})}
	o.knots = c.knotsFor(seconds)
	o.step, o.chunk = tuning.KnotReach*seconds/float64(o.knots-1), 1+len(sites)/o.knots
	begun := c.iterations()
	over := func() bool { return limit.Progress(c.iterations()-begun) >= 1 }
	for rank := range len(o.nodes) - 1 {
		if o.legs = append(o.legs, o.leg(rank)); over() {
			return sites
		}
	}
	ranks := make([]int32, c.Size+2)
	o.addUp(ranks)
	for order, improved := slices.Clone(sites), true; improved; {
		improved = false
		c.random.Shuffle(order)
		for _, u := range order {
			if over() {
				break
			}
			improved = o.improve(u, ranks) || improved
		}
	}
	return o.nodes[1 : len(o.nodes)-1]
}

// improve makes the first reversal that joins a site to one that is near it, but far along the route, and saves effort.
func (o *outline) improve(u int32, ranks []int32) bool {
	total := o.progress[len(o.nodes)-1]
	enough := (1 - tuning.ReorderGain) * o.of(total.Seconds, total.Cost)
	var buffer [tuning.ReorderNeighbours]instance.Neighbour
	apart := int32(o.random.Scale(o.chunk/2+1, len(o.nodes)/2))
	o.work += tuning.TimedWorkPerIteration
	for _, v := range o.NearAmong(buffer[:0], u, func(v int32) bool { return ranks[v] > 0 && max(ranks[v]-ranks[u], ranks[u]-ranks[v]) > apart }) {
		first, last := int(min(ranks[u], ranks[v.Item])), int(max(ranks[u], ranks[v.Item]))
		if ranks[u] < ranks[v.Item] {
			first++
		} else {
			last--
		}
		if o.reversed(first, last, o.chunk) < enough && o.reversed(first, last, 1) < enough {
			o.reverse(first, last)
			o.addUp(ranks)
			return true
		}
	}
	return false
}

func (o *outline) price(u, v int32, at float64) (s voyage.Spend) {
	if s.Cost, s.Seconds = o.exact(u, v, at); v < o.Size {
		stay, _ := o.sail(v, v, at)
		s = voyage.Spend{Cost: s.Cost + stay, Seconds: s.Seconds + o.windows[v].service}
	}
	// Sums must stay finite.
	return voyage.Spend{Cost: min(s.Cost, o.budget), Seconds: min(s.Seconds, o.step*float64(o.knots))}
}

func (o *outline) leg(rank int) (both [2][]voyage.Spend) {
	u, v := o.nodes[rank], o.nodes[rank+1]
	both = [2][]voyage.Spend{make([]voyage.Spend, o.knots), make([]voyage.Spend, o.knots)}
	for knot := range o.knots {
		if both[forwards][knot] = o.price(u, v, float64(knot)*o.step); u < o.Size && v < o.Size {
			both[backwards][knot] = o.price(v, u, float64(knot)*o.step)
		}
	}
	return both
}

func (o *outline) reverse(first, last int) {
	slices.Reverse(o.nodes[first : last+1])
	slices.Reverse(o.legs[first:last])
	for rank := first; rank < last; rank++ {
		slices.Reverse(o.legs[rank][:])
	}
	o.legs[first-1], o.legs[last] = o.leg(first-1), o.leg(last)
}

// addUp brings the sums, the progress and the ranks up to date.
func (o *outline) addUp(ranks []int32) {
	for way := range o.sums {
		for knot := range o.knots {
			if len(o.sums[way]) == knot {
				o.sums[way] = append(o.sums[way], make([]voyage.Spend, len(o.nodes)))
			}
			sums := o.sums[way][knot]
			for rank := range o.legs {
				sums[rank+1] = add(sums[rank], o.legs[rank][way][knot])
			}
		}
	}
	o.work += len(o.legs) * o.knots
	o.progress = append(o.progress[:0], voyage.Spend{})
	for rank := range o.legs {
		o.progress, ranks[o.nodes[rank]] = append(o.progress, o.walk(o.progress[rank], rank, rank+1, 1)), int32(rank)
	}
}

// reversed is the whole route's effort with the stops from one rank to another the other way round, priced in chunks of so many legs.
func (o *outline) reversed(first, last, chunk int) float64 {
	at := o.progress[first-1]
	at = o.walk(add(at, o.price(o.nodes[first-1], o.nodes[last], at.Seconds)), last, first, chunk)
	at = o.walk(add(at, o.price(o.nodes[first], o.nodes[last+1], at.Seconds)), last+1, len(o.nodes)-1, chunk)
	return o.of(at.Seconds, at.Cost)
}

// walk goes along the route from one rank to another, either way.
func (o *outline) walk(at voyage.Spend, from, to, chunk int) voyage.Spend {
	for from != to {
		way, next := forwards, min(from+chunk, to)
		if to < from {
			way, next = backwards, max(from-chunk, to)
		}
		low, high := min(from, next), max(from, next)
		at, from = add(at, o.between(way, low, high, at.Seconds+o.between(way, low, high, at.Seconds).Seconds/2)), next
		o.work += 4
	}
	return at
}

// between is the sum of the legs from one rank to another, at a time.
func (o *outline) between(way, low, high int, at float64) voyage.Spend {
	knots := min(at/o.step, float64(o.knots-1))
	knot := min(int(knots), o.knots-2)
	before, after, share := o.sums[way][knot], o.sums[way][knot+1], knots-float64(knot)
	blend := func(a, b float64) float64 { return a + float64(share*(b-a)) }
	return voyage.Spend{
		Cost:    blend(before[high].Cost-before[low].Cost, after[high].Cost-after[low].Cost),
		Seconds: blend(before[high].Seconds-before[low].Seconds, after[high].Seconds-after[low].Seconds),
	}
}

func add(a, b voyage.Spend) voyage.Spend {
	return voyage.Spend{Cost: a.Cost + b.Cost, Seconds: a.Seconds + b.Seconds}
}
