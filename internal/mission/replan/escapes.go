package replan

import (
	"math"
	"slices"
	"sync"

	"github.com/orienteer/orienteer/internal/mission/budget"
	"github.com/orienteer/orienteer/internal/voyage"
	"github.com/orienteer/orienteer/planner"
	"github.com/orienteer/orienteer/planner/op"
	"github.com/orienteer/orienteer/planner/travel"
)

// A new route meets each window sooner than it must, by the share punctuality of the time until then, so that it outlasts a small delay.
const punctuality = 0.03

// keepTime fits a problem with a clock to the mission's margins, which the search then keeps itself.
// It gives the ids of those of the present route's sites that cannot keep theirs.
func (r *Request) keepTime(problem *op.Problem, costs *travel.Costs, present op.Route) (late map[string]bool) {
	problem.Budget = r.limit
	bearable := *problem
	bearable.Budget, bearable.Horizon = r.limit+2*r.balance.Tolerance, 0
	eager := impatient{costs, problem.Sites, r.recurs, r.model.Conditions()}
	if len(r.recurs) > 0 {
		problem.Costs = eager
	}
	if problem.End.Kind == op.EndAtPoint && (r.balance.HoldsMargin() || problem.ReturnBy != 0) {
		ways := &waysHome{costs: costs, end: problem.EndNode(), balance: &r.balance, lag: r.clock.Lag, known: map[knot]wayHome{}}
		problem.Costs, bearable.Costs = cautious{eager, ways, headroom}, cautious{impatient{Costs: costs}, ways, 1}
	}
	late = map[string]bool{}
	for _, site := range present {
		late[problem.Sites[site].ID] = true
	}
	for _, site := range planner.Repair(bearable, present) {
		delete(late, problem.Sites[site].ID)
	}
	problem.Sites = slices.Clone(problem.Sites)
	for i := range problem.Sites {
		if s := &problem.Sites[i]; s.Close > 0 && (len(present) == 0 || i != present[0]) {
			s.Close = max(s.Open, s.Close*(1-punctuality)/r.balance.Slowness, math.SmallestNonzeroFloat64)
		}
	}
	return late
}

// cautious costs hold back, at each site, the way home with so many times its margins.
type cautious struct {
	impatient
	ways     *waysHome
	headroom float64
}

// Escape implements [voyage.Cautious].
func (c cautious) Escape() voyage.Escape {
	return func(site int, at float64) voyage.Spend {
		way := c.ways.at(site, at)
		return voyage.Spend{Cost: way.plain.Cost + c.headroom*way.margin.Cost, Seconds: way.plain.Seconds + c.headroom*way.margin.Seconds}
	}
}

// waysHome prices the way from each site to the end. Where that changes with time, it is interpolated between knots.
// It is safe for concurrent use.
type waysHome struct {
	costs   *travel.Costs
	end     int
	balance *budget.Balance
	lag     float64

	mutex sync.Mutex
	known map[knot]wayHome
}

type knot struct {
	site int
	at   float64
}

type wayHome struct{ plain, margin voyage.Spend }

func (w *waysHome) at(site int, at float64) wayHome {
	const timescalesPerKnot = 2
	step := timescalesPerKnot * w.costs.Timescale()
	if step == 0 || math.IsInf(at, 1) {
		return w.price(knot{site, 0})
	}
	knots := math.Floor(at / step)
	before, after, share := w.price(knot{site, knots * step}), w.price(knot{site, (knots + 1) * step}), at/step-knots
	between := func(a, b float64) float64 {
		if math.IsInf(a+b, 1) {
			return a + b
		}
		return a + float64(share*(b-a))
	}
	blend := func(a, b voyage.Spend) voyage.Spend {
		return voyage.Spend{Cost: between(a.Cost, b.Cost), Seconds: between(a.Seconds, b.Seconds)}
	}
	return wayHome{blend(before.plain, after.plain), blend(before.margin, after.margin)}
}

func (w *waysHome) price(k knot) wayHome {
	w.mutex.Lock()
	way, known := w.known[k]
	if w.mutex.Unlock(); known {
		return way
	}
	home := w.balance.Home(w.costs.WayAt(k.site, w.end, k.at), w.lag+k.at)
	if way.plain = (voyage.Spend{Cost: home.Cost, Seconds: home.Seconds}); !math.IsInf(home.Cost, 1) {
		way.margin = voyage.Spend{Cost: w.balance.Margin(home), Seconds: w.balance.TimeHome(home) - home.Seconds}
	}
	w.mutex.Lock()
	defer w.mutex.Unlock()
	w.known[k] = way
	return way
}
