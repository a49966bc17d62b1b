package repair

import (
	"cmp"
	"math"
	"slices"

	"github.com/orienteer/orienteer/internal/voyage"
	"github.com/orienteer/orienteer/planner/internal/instance"
	"github.com/orienteer/orienteer/planner/op"
)

// lookBack is how many of the sites before a missed window may be dropped to make it.
const lookBack = 32

// timedRoute is a route on the clock, added up as far as it keeps the rules.
type timedRoute struct {
	problem *op.Problem
	escape  voyage.Escape
	nodes   []int             // from the start to the end
	left    []voyage.Progress // on leaving each of the first few
}

// breach is the first rule that a route breaks: at the node of a rank, by a cost or else by a time.
type breach struct {
	rank   int
	excess voyage.Spend
	window bool
}

// fitTimed is one round of [Fit] for a problem with a clock, which drops one site at least.
func fitTimed(p *op.Problem, route op.Route) op.Route {
	r := timedRoute{p, voyage.EscapeOf(p.Costs), slices.Concat([]int{p.StartNode()}, route, []int{p.EndNode()}), []voyage.Progress{{}}}
	for len(r.nodes) > 2 {
		b, broken := r.advance()
		if !broken {
			break
		}
		r.drop(r.mend(b))
	}
	return slices.Clip(r.nodes[1:min(len(r.nodes)-1, len(route))])
}

// step goes from the node of a rank that has been added up to the node of a later one.
func (r *timedRoute) step(from, to int) (s voyage.Step) {
	p, clock := r.problem, r.left[from].Clock
	if to < len(r.nodes)-1 {
		return voyage.Call(p, r.nodes[from], r.nodes[to], clock, instance.Service(&p.Sites[r.nodes[to]]))
	}
	s.Leg.Cost, s.Leg.Seconds = p.Sail(r.nodes[from], p.EndNode(), clock)
	return s
}

// advance adds up the route as far as its first breach.
func (r *timedRoute) advance() (_ breach, broken bool) {
	p := r.problem
	for rank := len(r.left); rank < len(r.nodes); rank++ {
		step := r.step(rank-1, rank)
		next, isSite := r.left[rank-1].After(step), rank < len(r.nodes)-1
		if step.Late > 0 {
			return breach{rank, voyage.Spend{Seconds: step.Late}, true}, true
		}
		var excess voyage.Spend
		switch {
		case !isSite || !(next.Cost < math.Inf(1)):
			excess = voyage.Spend{Cost: next.Cost - p.Budget, Seconds: next.Clock - voyage.Latest(p.ReturnBy)}
		case r.escape != nil:
			needed := r.escape(r.nodes[rank], next.Clock)
			excess = voyage.Spend{Cost: next.Cost + needed.Cost - p.Budget, Seconds: next.Clock + needed.Seconds - voyage.Latest(p.ReturnBy)}
		}
		if p.Horizon > 0 && rank == len(r.nodes)-2 {
			excess.Cost = max(excess.Cost, next.Cost-p.Horizon)
		}
		if !(excess.Cost <= 0) || excess.Seconds > 0 {
			return breach{rank: rank, excess: excess}, true
		}
		r.left = append(r.left, next)
	}
	return breach{}, false
}

// saving is what dropping the site of a rank saves, in cost or in time.
type saving struct {
	rank   int
	amount float64
	loss   op.Score
}

// mend chooses the ranks to drop for a breach: those before it that save the most for their reward, or else its own.
func (r *timedRoute) mend(b breach) (ranks []int) {
	own := min(b.rank, len(r.nodes)-2)
	byCost, needed, first := b.excess.Cost > 0, b.excess.Seconds, 1
	if byCost {
		needed = b.excess.Cost
	} else if b.window {
		first = max(1, b.rank-lookBack)
	}
	if !(needed < math.Inf(1)) {
		return []int{own}
	}
	var loss op.Score
	taken, unmet := map[int]bool{}, needed // even if every optional site went
	for _, s := range r.savings(first, b.rank, byCost) {
		if s.loss.Required == 0 {
			unmet -= s.amount
		}
		// The savings of neighbours do not add up.
		if needed > 0 && (s.loss.Required == 0 || len(ranks) == 0) && !taken[s.rank-1] && !taken[s.rank+1] {
			ranks, taken[s.rank], needed = append(ranks, s.rank), true, needed-s.amount
			loss.Reward, loss.Required = loss.Reward+s.loss.Reward, loss.Required+s.loss.Required
		}
	}
	if len(ranks) == 0 || b.rank == own && (!r.loss(own).Better(loss) || unmet > 0 && r.loss(own).Required == 0) {
		return []int{own}
	}
	return ranks
}

func (r *timedRoute) loss(rank int) op.Score {
	s := &r.problem.Sites[r.nodes[rank]]
	if s.Required {
		return op.Score{Reward: s.Reward, Required: 1}
	}
	return op.Score{Reward: s.Reward}
}

// savings lists the ranks from first up to a breach that save something, the best first.
func (r *timedRoute) savings(first, breached int, byCost bool) (savings []saving) {
	for rank := breached - 1; rank >= first; rank-- {
		with, without := r.left[rank].After(voyage.Step{Leg: r.step(rank, rank+1).Leg}), r.left[rank-1].After(voyage.Step{Leg: r.step(rank-1, rank+1).Leg})
		s := saving{rank, with.Clock - without.Clock, r.loss(rank)}
		if byCost {
			s.amount = with.Cost - without.Cost
		}
		if s.amount > 0 {
			savings = append(savings, s)
		}
		if !byCost && r.step(rank-1, rank).Wait > 0 {
			break // time that is saved before a wait is only waited away
		}
	}
	slices.SortStableFunc(savings, func(a, b saving) int {
		return cmp.Or(a.loss.Required-b.loss.Required, cmp.Compare(a.loss.Reward/a.amount, b.loss.Reward/b.amount))
	})
	return savings
}

func (r *timedRoute) drop(ranks []int) {
	for _, rank := range ranks {
		r.nodes[rank] = -1
	}
	// The horizon is checked at the last site, which may now be the one before.
	r.left = r.left[:max(1, slices.Min(ranks)-1)]
	r.nodes = slices.DeleteFunc(r.nodes, func(node int) bool { return node < 0 })
}
