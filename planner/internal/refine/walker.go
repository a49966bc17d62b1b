package refine

import (
	"math"

	"github.com/orienteer/orienteer/planner/internal/instance"
	"github.com/orienteer/orienteer/planner/internal/random"
	"github.com/orienteer/orienteer/planner/internal/tour"
)

// workPerIteration turns a tour's work into iterations. An annealing step takes about two.
const workPerIteration = 64

// walker is one line of search: a tour, and the price at which it trades reward for cost.
//
// The budget is a price, not a wall. The walker maximises haul×rate − cost, less a penalty that grows
// with the square of the distance from the budget, and notes the best route within budget that it passes.
type walker struct {
	*tour.Tour
	random random.Source

	budget float64
	rate   float64 // the cost that one unit of reward is worth
	width  float64 // the excess cost at which cost counts double
	reach  float64 // how much further from the budget one step may go

	// The local search under way trades at the offered rate. It inserts only below the ceiling and
	// drops only above the floor, or a rate that is a little off would sweep the whole map.
	offer, floor, ceiling float64

	best tour.Totals // of the kept path; Count is -1 while there is none

	seeds    []int32 // the ring's nodes as they lately stood
	nextSeed int
	batch    []int32 // the nodes that a step removes or inserts
	bids     []bid
	marks    []uint32
	mark     uint32
}

func newWalker(in *instance.Instance, source random.Source) *walker {
	return &walker{Tour: tour.New(in), random: source, marks: make([]uint32, in.Size+2)}
}

// load starts from a whole path.
func (w *walker) load(path []int32, rate float64) {
	w.Load(path, nil)
	w.begin(w.Budget, rate)
}

// loadPiece starts from a piece of a path, which may come to cost so much more.
func (w *walker) loadPiece(piece []int32, free func(int32) bool, slack, rate float64) {
	w.Load(piece, free)
	w.begin(w.Cost+slack, rate)
}

func (w *walker) begin(budget, rate float64) {
	w.budget, w.rate, w.best = budget, rate, tour.Totals{Count: -1}
	w.seeds, w.nextSeed = w.seeds[:0], 0
	w.note()
}

func (w *walker) iterationsSince(work int) int { return (w.Work - work) / workPerIteration }

// note keeps the ring if it is the best within budget so far.
func (w *walker) note() {
	if w.Cost <= w.budget && (w.best.Count < 0 || better(w.Instance, w.Totals, w.best)) {
		w.best = w.Totals
		w.Keep()
	}
}

// better prefers more haul, then less cost, by more than the drift of running sums.
func better(in *instance.Instance, a, b tour.Totals) bool {
	if drift := 1e-12 * in.Total; math.Abs(a.Haul-b.Haul) > drift {
		return a.Haul > b.Haul
	}
	return a.Cost < b.Cost*(1-1e-10)
}

// leastWeight is how little cost may count when far under budget. Were it to reach zero,
// the search would lengthen the route for its own sake.
const leastWeight = 0.25

// weight is how much one more unit of cost counts, at a given cost.
func (w *walker) weight(cost float64) float64 {
	return max(leastWeight, 1+(cost-w.budget)/w.width)
}

// charge is what a cost takes from the objective. It is the integral of weight.
func (w *walker) charge(cost float64) float64 {
	excess := cost - w.budget
	curved := max(excess, (leastWeight-1)*w.width)
	return curved + curved*curved/(2*w.width) + float64(leastWeight*(excess-curved))
}

// margin is what a node is worth, in cost, less the cost of visiting it.
func (w *walker) margin(u int32) float64 { return float64(w.Worth[u]*w.offer) - w.Visit[u] }

// meanLeg is the scale of the route's legs, and is never zero.
func (w *walker) meanLeg() float64 {
	return max(min(w.Cost, w.budget), 1e-3*w.Cost, w.Slop) / float64(w.Count+1)
}

// seed is a node of the ring. Seeds follow the ring, so that one step finds in the cache what the last left there.
func (w *walker) seed() int32 {
	for {
		fresh := w.nextSeed >= len(w.seeds)
		if fresh {
			w.seeds, w.nextSeed = w.Path(w.seeds[:0]), w.random.Below(2)
		}
		u := w.seeds[w.nextSeed]
		w.nextSeed += 1 + w.random.Below(2)
		if w.Nodes[u].State == tour.On {
			return u
		}
		if fresh {
			panic(tour.ErrBroken)
		}
	}
}

// anyOn is a random node of the ring.
func (w *walker) anyOn() int32 {
	for range min(8, len(w.seeds)) {
		if u := w.seeds[w.random.Below(len(w.seeds))]; w.Nodes[u].State == tour.On {
			return u
		}
	}
	return w.First()
}

// anyOff is a random node that could be inserted, if a few tries find one.
func (w *walker) anyOff() (u int32, ok bool) {
	for range 32 {
		if u = int32(w.random.Below(int(w.Size))); w.Nodes[u].State == tour.Off {
			return u, true
		}
	}
	return 0, false
}

// anyNear is a random neighbour of u, or u if it has none.
func (w *walker) anyNear(u int32) int32 {
	near := w.Near(u)
	if len(near) == 0 {
		return u
	}
	return near[w.random.Below(len(near))].Item
}
