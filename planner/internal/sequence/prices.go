package sequence

import (
	"math"
	"math/bits"

	"github.com/orienteer/orienteer/internal/voyage"
	"github.com/orienteer/orienteer/planner/internal/tuning"
)

// prices remembers what legs and stays cost, for one goroutine. Prices that change are
// interpolated within each timescale, so a route must still pass the problem's own check.
type prices struct {
	*problem
	entries []entry
	perSlot float64 // the inverse of the timescale, or zero
	stride  uint64
	work    int // prices looked up, and more for each that had to be worked out
}

// entry is a pair of prices at the start of a slot of time, and by how much they rise within it.
type entry struct {
	key                   uint64
	cost, seconds         float64
	costRise, secondsRise float32
}

// newPrices remembers up to two to the power of mostBits.
func newPrices(p *problem, mostBits int) *prices {
	nodes := uint64(p.Size) + 2
	t := &prices{problem: p, stride: nodes}
	wanted := nodes * nodes
	if p.timescale > 0 {
		t.perSlot, wanted = 1/p.timescale, wanted*tuning.PriceSlots
	}
	if t.entries = make([]entry, 1<<min(bits.Len64(wanted), mostBits)); nodes*nodes > uint64(len(t.entries)) {
		t.stride = max(uint64(len(t.entries))/nodes, 16) | 1 // The rows overlap, but near nodes have near numbers.
	}
	return t
}

// sail prices a leg. A leg from a site to itself stands for its stay, and one to the start for its escape.
func (t *prices) sail(u, v int32, at float64) (cost, seconds float64) {
	t.work++
	key, index := uint64(u+1)<<22|uint64(v), uint64(u)*t.stride+uint64(v)
	if t.perSlot != 0 {
		return t.sailVarying(u, v, at, key, index)
	}
	e := &t.entries[index&uint64(len(t.entries)-1)]
	if e.key != key {
		e.key = key
		e.cost, e.seconds = t.exact(u, v, 0)
	}
	return e.cost, e.seconds
}

func (t *prices) sailVarying(u, v int32, at float64, key, index uint64) (cost, seconds float64) {
	const mostSlots = 1 << 19
	slots := at * t.perSlot
	if !(slots < mostSlots) {
		return t.exact(u, v, at)
	}
	slot := uint64(slots)
	key, index = key|slot<<45, index+slot*0x85ebca6b
	e := &t.entries[index&uint64(len(t.entries)-1)]
	if e.key != key {
		*e = t.across(u, v, float64(slot)*t.timescale)
		e.key = key
	}
	if math.IsNaN(e.cost) {
		return t.exact(u, v, at)
	}
	share := slots - float64(slot)
	return e.cost + float64(share*float64(e.costRise)), e.seconds + float64(share*float64(e.secondsRise))
}

// across is the entry for a slot that begins at a time. Its cost is NaN if the price changes too fast to be interpolated.
func (t *prices) across(u, v int32, at float64) entry {
	cost, seconds := t.exact(u, v, at)
	laterCost, laterSeconds := t.exact(u, v, at+t.timescale)
	switch {
	case cost == laterCost && seconds == laterSeconds:
		return entry{cost: cost, seconds: seconds}
	case u != v && !(max(cost, laterCost) <= tuning.SteepRise*min(cost, laterCost) && max(seconds, laterSeconds) <= tuning.SteepRise*min(seconds, laterSeconds)):
		return entry{cost: math.NaN()}
	}
	return entry{cost: cost, seconds: seconds, costRise: float32(laterCost - cost), secondsRise: float32(laterSeconds - seconds)}
}

func (t *prices) exact(u, v int32, at float64) (cost, seconds float64) {
	t.work += tuning.PriceWork
	from := t.Node(u)
	switch {
	case v == t.Start:
		needed := t.escape(from, at)
		cost, seconds = needed.Cost, needed.Seconds
	case u == v:
		service := t.windows[u].service
		cost = t.Problem.Stay(from, at, service)
		if t.windows[u].open > 0 || !t.mayTake(u) {
			seconds = max(0, t.Problem.Stay(from, at, service+1)-cost)
		}
	default:
		cost, seconds = t.Problem.Sail(from, t.Node(v), at)
	}
	if u != v && seconds < math.Inf(1) { // A long leg through a tide takes long to price.
		t.work += int(min(seconds*t.perSlot, tuning.MostPriceSteps) * tuning.PriceStepWork)
	}
	if !(cost >= 0 && seconds >= 0) { // that breaks the contract of the costs
		return math.Inf(1), math.Inf(1)
	}
	return cost, seconds
}

// stay gives the cost of a site's service, and that of each second of waiting, for an arrival at a time.
func (t *prices) stay(u int32, arrival float64) (cost, rate float64) {
	open := t.windows[u].open
	if cost, rate = t.sail(u, u, max(arrival, open)); t.perSlot != 0 && open > arrival {
		_, halfway := t.sail(u, u, (arrival+open)/2)
		_, first := t.sail(u, u, arrival)
		rate = (first + float64(4*halfway) + rate) / 6
	}
	return cost, rate
}

// limits are the most cost and the latest time at which a site may be left, if that is at about a time.
func (t *prices) limits(u int32, at float64) voyage.Spend {
	if t.escape == nil {
		return voyage.Spend{Cost: t.horizon, Seconds: math.Inf(1)}
	}
	cost, seconds := t.sail(u, t.Start, at)
	if math.IsInf(cost, 1) {
		return voyage.Spend{Cost: -1, Seconds: -1}
	}
	return voyage.Spend{Cost: min(t.horizon, t.budget-cost), Seconds: t.returnBy - min(seconds, math.MaxFloat32)}
}
