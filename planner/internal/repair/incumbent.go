package repair

import "github.com/orienteer/orienteer/planner/op"

// Incumbent is the best feasible route offered so far. It is not safe for concurrent use.
type Incumbent struct {
	problem *op.Problem
	Route   op.Route
	Score   op.Score
	// Feasible is false until some route passes the check, which the empty one may not.
	Feasible bool
}

// NewIncumbent starts from the empty route.
func NewIncumbent(p *op.Problem) *Incumbent {
	score, err := p.Check(nil)
	return &Incumbent{problem: p, Score: score, Feasible: err == nil}
}

// Offer repairs a route if it is over budget, and takes it if it then passes the check and is better.
func (b *Incumbent) Offer(route op.Route) (taken bool) {
	route, score, err := Fit(b.problem, route)
	if err != nil || b.Feasible && !score.Better(b.Score) {
		return false
	}
	b.Route, b.Score, b.Feasible = route, score, true
	return true
}
