package op

import (
	"errors"
	"fmt"
	"math"

	"github.com/orienteer/orienteer/internal/voyage"
)

// Route lists sites by their index in [Problem.Sites], in the order of their visits.
// The start and the end are implied.
type Route []int

// Score is what a route collects and spends.
type Score struct {
	Reward   float64
	Cost     float64 // legs, waits and visits, from the start to the end
	Required int     // how many required sites it visits
}

// Better says whether s has more required sites than t, or else more reward, or else less cost.
// Differences as small as rounding do not count.
func (s Score) Better(t Score) bool {
	const rounding = 1e-12
	switch {
	case s.Required != t.Required:
		return s.Required > t.Required
	case math.Abs(s.Reward-t.Reward) > rounding*math.Abs(t.Reward):
		return s.Reward > t.Reward
	}
	return s.Cost < t.Cost*(1-rounding)
}

// ErrOverBudget is wrapped by the error for a well-formed route that costs too much.
var ErrOverBudget = errors.New("over budget")

// Check scores a route from scratch, and reports the first rule that it breaks.
// There is no tolerance: a route over the budget by any amount fails.
// The score is also valid when the error wraps [ErrOverBudget].
func (p *Problem) Check(route Route) (Score, error) {
	seen, timed := make([]bool, len(p.Sites)), p.timesEveryRoute()
	for _, site := range route {
		if site < 0 || site >= len(p.Sites) {
			return Score{}, fmt.Errorf("the route names site number %d, but there are %d sites", site, len(p.Sites))
		}
		if seen[site] {
			return Score{}, fmt.Errorf("the route visits site %q twice", p.Sites[site].ID)
		}
		seen[site], timed = true, timed || p.Sites[site].hasWindow()
	}
	var (
		progress   voyage.Progress
		toLastSite float64
		late       error
	)
	if timed {
		progress, toLastSite, late = p.sailTimed(route, nil)
	} else {
		progress, toLastSite = p.sail(route)
	}
	return p.judge(progress, toLastSite, late)
}

// judge holds a route that has been added up against the budget and the horizon, which come before any lateness.
func (p *Problem) judge(progress voyage.Progress, toLastSite float64, late error) (Score, error) {
	score := Score{progress.Reward, progress.Cost, progress.Required}
	if !(score.Cost <= p.Budget) {
		return score, fmt.Errorf("%w: the route costs %g of %g", ErrOverBudget, score.Cost, p.Budget)
	}
	if p.Horizon > 0 && toLastSite > p.Horizon {
		return score, fmt.Errorf("%w: the last site is at %g, past the horizon of %g", ErrOverBudget, toLastSite, p.Horizon)
	}
	return score, late
}

// sail adds up a well-formed route with no clock.
func (p *Problem) sail(route Route) (progress voyage.Progress, toLastSite float64) {
	progress.Reward = p.BaseReward
	at := p.StartNode()
	for _, site := range route {
		step := voyage.To(p, at, site)
		step.Reward, step.Required = p.Sites[site].Reward, p.Sites[site].Required
		progress, at = progress.After(step), site
	}
	return progress.After(voyage.Sail(p.Leg(at, p.EndNode()))), progress.Cost
}
