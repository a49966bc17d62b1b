// Package sequence is the search for problems with a clock: windows, a time to return by, or costs that change.
//
// A route is a sequence of stops. Each has the time and cost of all before it, and a summary of all after it
// (Vidal et al., Comput. Oper. Res. 40, 2013), so an insertion is judged in constant time. Beam search makes starts,
// and annealing with string removal and greedy insertion improves them (after Christiaens and Vanden Berghe,
// Transp. Sci. 54, 2020). A long route is annealed piece by piece.
package sequence

import (
	"iter"
	"math"
	"slices"
	"sync/atomic"

	"github.com/orienteer/orienteer/internal/voyage"
	"github.com/orienteer/orienteer/planner/internal/instance"
	"github.com/orienteer/orienteer/planner/internal/tuning"
	"github.com/orienteer/orienteer/planner/op"
)

// window is when a node's service may begin, and for how long it lasts.
type window struct{ open, close, service float64 }

// problem is an instance with its times. It is safe for concurrent use.
type problem struct {
	*instance.Instance
	windows []window // by node
	serves  []bool   // by node, for a vehicle of a team: it may take the site. Any other on its route is the place of a meeting.

	budget, horizon, returnBy float64 // the last two are +Inf if there is none
	timescale                 float64
	escape                    voyage.Escape
	guarded                   bool // some limit holds at each site, and not only at the end
	pressed                   bool // time is short whatever it costs

	// A leg takes at least about pace seconds for each unit between its points. There are none if the costs allow no placement.
	points []op.Point
	pace   float64

	slot float64 // the length of time for which one list of neighbours serves
	near [][tuning.SlotsKept]atomic.Pointer[neighbours]
}

// neighbours are the sites nearest to a node that are open at about the time of a slot.
type neighbours struct {
	slot  int
	sites []int32
}

func newProblem(in *instance.Instance) *problem {
	p := &problem{
		Instance: in, windows: make([]window, in.Size+2), near: make([][tuning.SlotsKept]atomic.Pointer[neighbours], in.Size+2),
		budget: in.Problem.Budget, horizon: voyage.Latest(in.Problem.Horizon), returnBy: voyage.Latest(in.Problem.ReturnBy),
		timescale: instance.Timescale(in.Problem), escape: voyage.EscapeOf(in.Problem.Costs), slot: math.Inf(1),
	}
	var widths []float64
	for u := range in.Size {
		s := &in.Problem.Sites[in.Node(u)]
		w := window{s.Open, voyage.Latest(s.Close), s.ServiceTime}
		if p.windows[u] = w; s.Close != 0 {
			widths = append(widths, w.close-max(0, w.open)+w.service)
		} else if s.Open > 0 {
			widths = append(widths, s.Open)
		}
	}
	p.windows[in.Start].close, p.windows[in.End].close = math.Inf(1), math.Inf(1)
	p.guarded, p.pressed = p.escape != nil || in.Problem.Horizon > 0, len(widths) > 0 || in.Problem.ReturnBy != 0
	if len(widths) > 0 {
		slices.Sort(widths)
		latest := slices.MaxFunc(p.windows, func(a, b window) int { return int(math.Copysign(1, a.open-b.open)) }).open
		p.slot = max(widths[len(widths)/2], latest/tuning.MostSlots, 1e-9)
	}
	p.measurePace()
	return p
}

func (p *problem) mayTake(u int32) bool { return p.serves == nil || p.serves[u] }

// measurePace tries short legs, and if prices change does so at several times.
func (p *problem) measurePace() {
	if !p.Placed() || p.Size < 2 {
		return
	}
	nodes := make([]int32, p.Size)
	for u := range nodes {
		nodes[u] = int32(u)
	}
	p.points, p.pace = append(p.Points(nodes), p.Problem.Start, p.Problem.Position(p.Problem.EndNode())), math.Inf(1)
	at := 0.0
	for u, v := range p.sampleLegs() {
		_, there := p.Problem.Sail(p.Node(u), p.Node(v), at)
		_, back := p.Problem.Sail(p.Node(v), p.Node(u), at)
		p.pace, at = min(p.pace, min(there, back)/p.points[u].Distance(p.points[v])), at+p.timescale
	}
	if p.pace *= tuning.PaceShare; !(p.pace > 0 && p.pace < math.Inf(1)) {
		p.points = nil
		return
	}
	// The costs' own points need not be in the frame of the start.
	if u := p.Size / 2; p.points[u].Distance(p.Problem.Position(p.Node(u))) > p.points[u].Distance(p.Problem.Start)/10 {
		p.points = nil
	}
}

// sampleLegs gives a few short legs from all over the problem. It needs points.
func (p *problem) sampleLegs() iter.Seq2[int32, int32] {
	return func(yield func(u, v int32) bool) {
		count := min(tuning.PaceSamples, int(p.Size))
		for i := range count {
			u := int32(i * int(p.Size) / count)
			v := (u + 1) % p.Size // near nodes have near numbers
			if p.points[u].Distance(p.points[v]) > 0 && !yield(u, v) {
				return
			}
		}
	}
}

// knotsFor is at how many times to sample prices that change, for a route that lasts so long.
func (p *problem) knotsFor(seconds float64) int {
	return 2 + int(min(tuning.MostKnots, seconds/(tuning.KnotTimescales*p.timescale)))
}

// soonest is about the least time that a leg may take. It needs points.
func (p *problem) soonest(u, v int32) float64 {
	if v == p.End && p.Problem.End.Kind == op.EndAnywhere {
		return 0
	}
	return float64(p.pace * p.points[u].Distance(p.points[v]))
}

// nearAt lists the sites that may be worth going to from u at about a time, nearest first. The caller must not change the list.
func (p *problem) nearAt(u int32, at float64) []int32 {
	slot := int(min(at/p.slot, math.MaxInt32))
	kept := &p.near[u][slot%tuning.SlotsKept]
	if list := kept.Load(); list != nil && list.slot == slot {
		return list.sites
	}
	from, until := 0.0, math.Inf(1)
	if !math.IsInf(p.slot, 1) {
		from, until = p.slot*float64(slot), p.slot*(float64(slot)+1+tuning.SlotsAhead)
	}
	var buffer [tuning.TimedNeighbours]instance.Neighbour
	found := p.NearAmong(buffer[:0], u, func(v int32) bool { return p.mayTake(v) && p.windows[v].close >= from && p.windows[v].open <= until })
	list := &neighbours{slot, make([]int32, len(found))}
	for i, v := range found {
		list.sites[i] = v.Item
	}
	kept.Store(list)
	return list.sites
}
