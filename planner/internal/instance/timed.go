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

// trips prices routes to one site alone.
type trips struct {
	problem *op.Problem
	costs   voyage.Timed
	escape  voyage.Escape
	rough   bool // the costs are not the problem's own
}

// tripsOf goes by typical prices if there are many sites, since long legs through a tide would take the whole deadline to price.
func tripsOf(p *op.Problem) trips {
	switch n := len(p.Sites); {
	case n <= tuning.ExactTrips:
		return trips{problem: p, costs: p, escape: voyage.EscapeOf(p.Costs)}
	case Timescale(p) == 0:
		return trips{problem: p, costs: p}
	}
	var typicalSum, costSum, secondsSum float64
	for i := range tuning.GuideSamples {
		site := i * len(p.Sites) / tuning.GuideSamples
		for _, leg := range [...][2]int{{p.StartNode(), site}, {site, p.StartNode()}} {
			if cost, seconds := p.Sail(leg[0], leg[1], float64(i)*Timescale(p)); cost+p.Leg(leg[0], leg[1]) < math.Inf(1) {
				typicalSum, costSum, secondsSum = typicalSum+p.Leg(leg[0], leg[1]), costSum+cost, secondsSum+seconds
			}
		}
	}
	if typicalSum == 0 {
		return trips{problem: p, costs: p}
	}
	return trips{problem: p, costs: typical{p, min(1, costSum/typicalSum), secondsSum / costSum}, rough: true}
}

// typical are a problem's prices without its tide, and its usual pace.
type typical struct {
	*op.Problem
	scale, secondsPerCost float64
}

func (t typical) Sail(from, to int, _ float64) (cost, seconds float64) {
	cost = t.scale * t.Leg(from, to)
	return cost, t.secondsPerCost * cost
}

// Stay prices a wait as if it were one short step, on whatever tide then runs.
func (t typical) Stay(site int, at, seconds float64) float64 {
	service := t.Sites[site].ServiceTime
	if seconds <= service {
		return t.Visit(site)
	}
	return t.Visit(site) + float64((seconds-service)*max(0, t.Problem.Stay(site, at, 1)-t.Problem.Stay(site, at, 0)))
}

func (t trips) to(site int, service voyage.Service) trip {
	p := t.problem
	step := voyage.Call(t.costs, p.StartNode(), site, 0, service)
	there := voyage.Progress{}.After(step)
	var home voyage.Spend
	if home.Cost, home.Seconds = t.costs.Sail(site, p.EndNode(), there.Clock); t.escape != nil && !math.IsInf(there.Cost+home.Cost, 1) {
		needed := t.escape(site, there.Clock)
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
	varies, trips := Timescale(p) > 0, tripsOf(p)
	for site := range n {
		s := &p.Sites[site]
		alone := trips.to(site, Service(s))
		reason := op.TooFar
		switch fits := alone.fits(p, 1+1e-12); {
		case !(alone.cost < math.Inf(1)):
			reason = unreachable(p, site)
		case alone.late > 0, !fits && alone.wait > 0 && trips.to(site, voyage.Service{Seconds: s.ServiceTime}).fits(p, 1):
			reason = op.MissedWindow
		case fits && s.Reward == 0 && !s.Required:
			reason = op.NoReward
		case fits:
			reason = op.NotChosen
		}
		t.Reasons[site], t.trips[site] = reason, alone.cost
		hopeful := reason == op.NotChosen
		if !hopeful && s.Close >= 0 && s.Open <= voyage.Latest(p.ReturnBy) && (s.Reward > 0 || s.Required) {
			inTime := alone.late == 0 || trips.rough && alone.late < s.Close
			hopeful = n <= detourSites || inTime && (varies || alone.wait > 0) && p.Leg(p.StartNode(), site)+p.Leg(site, p.EndNode()) <= tuning.HopefulTrips*p.Budget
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
