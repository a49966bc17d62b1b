package instance

import (
	"math"
	"slices"

	"github.com/orienteer/orienteer/internal/voyage"
	"github.com/orienteer/orienteer/planner/internal/spatial"
	"github.com/orienteer/orienteer/planner/internal/tuning"
	"github.com/orienteer/orienteer/planner/op"
)

// Service is when a site may be served.
func Service(s *op.Site) voyage.Service {
	return voyage.Service{Open: s.Open, Close: s.Close, Seconds: s.ServiceTime}
}

// Timescale is zero for costs that never change.
func Timescale(p *op.Problem) float64 {
	if costs, ok := p.Costs.(op.Timed); ok {
		return costs.Timescale()
	}
	return 0
}

// trip is a route to one site alone.
type trip struct {
	cost, seconds float64 // with what the way home holds back
	toSite        float64 // the cost on leaving the site
	wait, late    float64
}

func tripTo(p *op.Problem, site int, service voyage.Service) trip {
	step := voyage.Call(p, p.StartNode(), site, 0, service)
	there := voyage.Progress{}.After(step)
	var home voyage.Spend
	home.Cost, home.Seconds = p.Sail(site, p.EndNode(), there.Clock)
	if escape := voyage.EscapeOf(p.Costs); escape != nil && !math.IsInf(there.Cost+home.Cost, 1) {
		needed := escape(site, there.Clock)
		home = voyage.Spend{Cost: max(home.Cost, min(needed.Cost, math.MaxFloat32)), Seconds: max(home.Seconds, needed.Seconds)}
	}
	return trip{there.Cost + home.Cost, there.Clock + home.Seconds, there.Cost, step.Wait, step.Late}
}

// fits says whether a trip is within so many times each limit.
func (t trip) fits(p *op.Problem, times float64) bool {
	return t.cost <= times*p.Budget && t.seconds <= times*voyage.Latest(p.ReturnBy) && (p.Horizon == 0 || t.toSite <= times*p.Horizon)
}

// newTimedTriage gives each site the reason that a trip to it alone has. Where a longer route may still
// take it in, by a detour or on a better tide, it stays a candidate.
func newTimedTriage(p *op.Problem) Triage {
	n := len(p.Sites)
	t := Triage{Timed: true, Candidates: make([]int, 0, n), Reasons: make([]op.Reason, n), trips: make([]float64, n)}
	varies := Timescale(p) > 0
	for site := range n {
		s := &p.Sites[site]
		alone := tripTo(p, site, Service(s))
		reason := op.TooFar
		switch fits := alone.fits(p, 1+1e-12); {
		case !(alone.cost < math.Inf(1)):
			reason = unreachable(p, site)
		case alone.late > 0, !fits && alone.wait > 0 && tripTo(p, site, voyage.Service{Seconds: s.ServiceTime}).fits(p, 1):
			reason = op.MissedWindow
		case fits && s.Reward == 0 && !s.Required:
			reason = op.NoReward
		case fits:
			reason = op.NotChosen
		}
		t.Reasons[site], t.trips[site] = reason, alone.cost
		hopeful := reason == op.NotChosen
		if !hopeful && s.Close >= 0 && s.Open <= voyage.Latest(p.ReturnBy) && (s.Reward > 0 || s.Required) {
			typical := p.Leg(p.StartNode(), site) + p.Leg(site, p.EndNode())
			hopeful = n <= detourSites || alone.late == 0 && (varies || alone.wait > 0) && typical <= tuning.HopefulTrips*p.Budget
		}
		if hopeful {
			t.Candidates = append(t.Candidates, site)
		}
	}
	return t
}

// timedSketch is [Triage.Sketch] on the clock. It goes by time, which waiting also takes.
func timedSketch(p *op.Problem, open []spatial.Keyed, promise func(site int, cost float64) float64) (route op.Route) {
	var progress voyage.Progress
	for at := p.StartNode(); ; {
		best, bestPromise, bestProgress := -1, 0.0, progress
		for i, item := range open {
			site := int(item.Item)
			step := voyage.Call(p, at, site, progress.Clock, Service(&p.Sites[site]))
			next, worth := progress.After(step), promise(site, step.Leg.Seconds+step.Stay.Seconds)
			if step.Late > 0 || worth <= bestPromise || next.Cost > p.Budget {
				continue
			}
			if cost, seconds := p.Sail(site, p.EndNode(), next.Clock); (trip{cost: next.Cost + cost, seconds: next.Clock + seconds, toSite: next.Cost}).fits(p, 1) {
				best, bestPromise, bestProgress = i, worth, next
			}
		}
		if best < 0 {
			return route
		}
		at, progress = int(open[best].Item), bestProgress
		route, open = append(route, at), slices.Delete(open, best, best+1)
	}
}
