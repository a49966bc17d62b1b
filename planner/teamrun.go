package planner

import (
	"context"
	"fmt"
	"slices"
	"time"

	"github.com/orienteer/orienteer/internal/voyage"
	"github.com/orienteer/orienteer/planner/internal/fleet"
	"github.com/orienteer/orienteer/planner/internal/multitour"
	"github.com/orienteer/orienteer/planner/internal/random"
	"github.com/orienteer/orienteer/planner/internal/sequence"
	"github.com/orienteer/orienteer/planner/internal/stop"
	"github.com/orienteer/orienteer/planner/internal/tuning"
	"github.com/orienteer/orienteer/planner/op"
)

// teamRun is one solve of a team. As with a [run], the search may outlive it.
type teamRun struct {
	TeamOptions
	given op.Team // a copy, with the caller's own costs
	begun time.Time

	// In team, and the problems of its vehicles, the costs are watched, and a vehicle that is apart stays where it is.
	team     *op.Team
	problems []*op.Problem
	// apart has the route of each vehicle for which the direct way to its end does not fit. It is planned alone.
	apart map[int]op.Route

	triage *fleet.Triage
	best   op.TeamScore // of team
	ledger *teamLedger
	supervisor
}

func newTeamRun(given op.Team, options TeamOptions, begun time.Time) *teamRun {
	given.Sites, given.Vehicles, given.Rendezvous = slices.Clone(given.Sites), slices.Clone(given.Vehicles), slices.Clone(given.Rendezvous)
	for k := range given.Vehicles {
		given.Vehicles[k].Serves = slices.Clone(given.Vehicles[k].Serves)
	}
	for i, r := range given.Rendezvous {
		given.Rendezvous[i].Vehicles, given.Rendezvous[i].Places = slices.Clone(r.Vehicles), slices.Clone(r.Places)
	}
	r := &teamRun{TeamOptions: options, given: given, team: new(given), begun: begun, apart: map[int]op.Route{}}
	r.ledger = &teamLedger{gate: newGate(), begun: begun, onImprove: options.OnImproveTeam, routes: make([]op.Route, len(given.Vehicles))}
	r.supervisor = supervisor{gate: &r.ledger.gate, sites: len(given.Sites) * (1 + len(given.Vehicles)/4)}
	r.warn = func(what string, err error) { r.ledger.warn(fmt.Sprintf("%s: %v", what, err)) }
	r.team.Vehicles = slices.Clone(given.Vehicles)
	for k := range given.Vehicles {
		if like := slices.IndexFunc(given.Vehicles[:k], func(v op.Vehicle) bool { return fleet.SameCosts(&v, &given.Vehicles[k]) }); like >= 0 {
			r.team.Vehicles[k].Costs = r.team.Vehicles[like].Costs
		} else {
			r.watches = append(r.watches, &watch{})
			r.team.Vehicles[k].Costs = r.watches[len(r.watches)-1].round(given.Vehicles[k].Costs)
		}
		r.problems = append(r.problems, new(r.team.Problem(k)))
	}
	triaging := time.Now()
	r.triage = fleet.NewTriage(r.team, r.problems, r.Workers)
	r.triageTime = time.Since(triaging)
	return r
}

// solve makes the first routes itself, whatever the deadline, and supervises the search for better ones.
func (r *teamRun) solve(outer context.Context) TeamResult {
	defer r.ledger.close() // also after a panic

	// Winding up takes twice as long as for one vehicle: each route is checked alone, and then with the others.
	ctx, limit, cancel := r.limit(outer, r.begun, 2*len(r.given.Sites))
	defer cancel()
	r.setApart(ctx, limit)
	empty := make([]op.Route, len(r.problems))
	r.best, _ = r.team.Check(empty) // Those that would not fit are apart.
	r.ledger.improve(r.withApart(empty, r.best))
	var starts [][]op.Route
	if r.WarmRoutes != nil {
		warm := cloneAll(r.WarmRoutes)
		if len(r.apart) > 0 || !r.offer(warm) {
			r.offer(r.repaired(warm))
		}
		if len(r.apart) > 0 {
			warm = r.triage.Own(warm)
		}
		starts = append(starts, warm)
	}
	r.offer(r.repaired(r.triage.Sketches))
	if len(r.triage.Candidates)+len(r.team.Rendezvous) == 0 {
		return r.finish(Finished)
	}
	why := r.supervise(ctx, func() Stop { return r.search(ctx, limit, starts) })
	if why == OutOfEffort && outer.Err() != nil {
		why = Cancelled
	}
	return r.finish(why)
}

// setApart finds the vehicles that cannot go straight to their ends. A detour or a later tide may still get one there.
func (r *teamRun) setApart(ctx context.Context, limit stop.Limit) {
	for k, p := range r.problems {
		if _, err := p.Check(nil); err == nil {
			continue
		}
		var own []int
		for site, serves := range r.triage.Serves[k] {
			if serves {
				own = append(own, site)
			}
		}
		r.apart[k] = r.solveAlone(ctx, limit.Share(tuning.ApartShare/float64(len(r.problems))), k, own, r.Workers)
		r.triage.Withdraw(k, r.apart[k])
		r.team.Vehicles[k] = op.Vehicle{Name: r.team.Vehicles[k].Name, Start: p.Start}
		r.team.Rendezvous = slices.DeleteFunc(slices.Clone(r.team.Rendezvous), func(m op.Rendezvous) bool { return slices.Contains(m.Vehicles, k) })
		r.problems[k] = new(r.team.Problem(k))
	}
}

// withApart gives the routes and the score of the caller's team.
func (r *teamRun) withApart(routes []op.Route, score op.TeamScore) ([]op.Route, op.TeamScore) {
	if routes = cloneAll(routes); len(r.apart) == 0 {
		return routes, score
	}
	for k, route := range r.apart {
		routes[k] = route
	}
	score, _ = r.given.Check(routes) // A vehicle that is apart may be over its budget.
	return routes, score
}

// repaired makes routes that fit from any, and has no meetings.
func (r *teamRun) repaired(routes []op.Route) []op.Route {
	routes = r.triage.Own(routes)
	for k, route := range routes {
		routes[k] = Repair(*r.problems[k], route)
	}
	return routes
}

// offer is the only way for routes to reach the caller. It says whether they pass the check.
func (r *teamRun) offer(routes []op.Route) bool {
	score, err := r.team.Check(routes)
	if err == nil && score.Better(r.best) {
		r.best = score
		r.ledger.improve(r.withApart(routes, score))
	}
	return err == nil
}

func (r *teamRun) search(ctx context.Context, limit stop.Limit, starts [][]op.Route) Stop {
	in := fleet.New(r.team, r.problems, r.triage)
	workers, rest := r.searchers(limit), 1.0
	if share := r.dealShare(); share > 0 {
		dealt := r.deal(ctx, in, limit.Next(share, 1))
		if r.offer(dealt); share == 1 {
			return map[bool]Stop{true: OutOfEffort, false: Finished}[limit.Over()]
		}
		if starts, rest = append(starts, dealt), 1-share; r.isTooLongToTime() {
			in = fleet.New(r.team, r.problems, r.triage.Narrowed(dealt))
		}
	}
	search := fleet.Search{Instance: in, Goroutines: r.Workers, Random: random.New(r.Seed, -1), Offer: r.offer}
	search.Chains = r.chains(in, workers)
	var drafts []fleet.Solution
	for _, routes := range starts {
		drafts = append(drafts, in.Draft(routes))
	}
	search.Run(drafts, limit.Rest(rest/float64(workers)))
	return OutOfEffort
}

func (r *teamRun) chains(in *fleet.Instance, workers int) (chains []fleet.Chain) {
	if in.Timed {
		return sequence.NewTeams(in, workers, r.Seed)
	}
	for worker := range workers {
		chains = append(chains, multitour.New(in, random.New(r.Seed, worker)))
	}
	return chains
}

func (r *teamRun) finish(why Stop) TeamResult {
	r.ledger.close()
	l, team := r.ledger, &r.given
	result := TeamResult{Status: OK, Stop: why, Reward: l.score.Reward, Finish: l.score.Finish, Meetings: slices.Clone(l.score.Meetings), Clusters: l.clusters, Warnings: l.warnings}
	visited := make([]bool, len(team.Sites))
	for k, route := range l.routes {
		v := VehicleResult{Route: route, RouteScore: l.score.Routes[k]}
		if _, apart := r.apart[k]; apart && len(route) == 0 {
			p := team.Problem(k)
			_, end := p.Timetable(nil)
			if v.Shortfall, result.Status = max(0, v.Cost-p.Budget), Infeasible; end > voyage.Latest(p.ReturnBy) {
				v.Late = end - p.ReturnBy
			}
		}
		for _, site := range route {
			visited[site] = true
		}
		result.Vehicles = append(result.Vehicles, v)
	}
	for site, reason := range r.triage.Reasons {
		if visited[site] || reason == "" {
			continue
		}
		if result.Skipped = append(result.Skipped, Skip{site, reason}); team.Sites[site].Required {
			result.MissedRequired = append(result.MissedRequired, site)
		}
	}
	for i := range team.Rendezvous {
		if !slices.ContainsFunc(result.Meetings, func(m op.Meeting) bool { return m.Rendezvous == i }) {
			result.MissedRendezvous = append(result.MissedRendezvous, i)
		}
	}
	if len(result.MissedRequired)+len(result.MissedRendezvous) > 0 {
		result.Status = Infeasible
	}
	result.Elapsed = time.Since(r.begun)
	return result
}
