package mapping

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"math/rand/v2"
	"runtime"
	"slices"
	"time"

	"golang.org/x/sync/errgroup"
	"gonum.org/v1/gonum/floats"

	"github.com/orienteer/orienteer/planner"
	"github.com/orienteer/orienteer/planner/op"
)

// Options tune a solve. Of the planner's, WarmStart, Cache and OnImprove are not used.
type Options struct {
	planner.Options
	// Warm has a route for each vehicle to start from, or is nil.
	Warm []op.Route
	// SwitchMargin is the gain, as a share, for which a vehicle that is alone may go elsewhere first than its warm route does.
	SwitchMargin float64
}

// Result is a team's, with the objective's rewards as the search estimates them.
type Result struct {
	planner.TeamResult
	// Gains are by vehicle, and by leg: to each site of its route, and then to the end.
	Gains [][]float64
}

// Alone is a problem as that of a team.
func Alone(p op.Problem) op.Team {
	return op.Team{Sites: p.Sites, Vehicles: []op.Vehicle{{
		Name: "vehicle", Start: p.Start, End: p.End, Budget: p.Budget, Horizon: p.Horizon, ReturnBy: p.ReturnBy, Costs: p.Costs,
	}}}
}

// Alone is the result of a team of one, as [planner.Solve] gives it.
func (r *Result) Alone() planner.Result {
	v := r.Vehicles[0]
	return planner.Result{
		Status: r.Status, Stop: r.Stop, Route: v.Route, Score: v.Score, Shortfall: v.Shortfall, Late: v.Late,
		MissedRequired: r.MissedRequired, Skipped: r.Skipped, Warnings: r.Warnings, Elapsed: r.Elapsed,
	}
}

// Solve is [planner.SolveTeam] for an objective. Its routes have passed [op.Team.Check], unless an end is out of reach.
func Solve(ctx context.Context, team op.Team, objective *Objective, options Options) (Result, error) {
	const windUp = 0.03 // of the deadline
	begun := time.Now()
	options.Deadline = time.Duration((1 - windUp) * float64(cmp.Or(options.Deadline, time.Second)))
	options.WarmStart, options.Cache, options.OnImprove = nil, nil, nil
	sorted, err := triage(ctx, team)
	if err != nil {
		return Result{}, err
	}
	if options.Warm != nil {
		if _, err := team.Check(options.Warm); err != nil && !errors.Is(err, op.ErrOverBudget) {
			return Result{}, fmt.Errorf("warm start: %w", err)
		}
	}
	s := newScene(&team, objective, sorted.Skipped)
	best, err := s.search(ctx, newEffort(ctx, &options.Options, begun), options)
	if err != nil {
		return Result{}, err
	}
	result, err := s.result(best, sorted)
	if result.Elapsed = time.Since(begun); ctx.Err() != nil {
		result.Stop = planner.Cancelled
	}
	return result, err
}

// SolveTeam is [Solve], or [planner.SolveTeam] if the objective is nil.
func SolveTeam(ctx context.Context, team op.Team, objective *Objective, options planner.TeamOptions) (planner.TeamResult, error) {
	if objective == nil {
		return planner.SolveTeam(ctx, team, options)
	}
	result, err := Solve(ctx, team, objective, Options{Options: options.Options, Warm: options.WarmRoutes})
	return result.TeamResult, err
}

// triage has the planner say why each site would be left out, and by how much an end is out of reach. With nothing to gain, it does not search.
func triage(ctx context.Context, team op.Team) (planner.TeamResult, error) {
	if err := team.Validate(); err != nil {
		return planner.TeamResult{}, err
	}
	team.Sites = slices.Clone(team.Sites)
	for i := range team.Sites {
		team.Sites[i].Reward, team.Sites[i].Required = 0, false
	}
	result, err := solveAdditive(ctx, team, planner.Options{Iterations: 1})
	for i := range result.Skipped {
		if reason := &result.Skipped[i].Reason; *reason == op.NoReward {
			*reason = op.NotChosen
		}
	}
	return result, err
}

// search runs a chain for each worker, and at least two. With warm routes, the first only polishes those.
func (s *scene) search(ctx context.Context, e effort, options Options) (outcome, error) {
	workers := min(cmp.Or(options.Workers, runtime.NumCPU()), runtime.NumCPU(), runtime.GOMAXPROCS(0))
	held := 0
	if len(s.vehicles) == 1 && options.SwitchMargin > 0 {
		held = 1
	}
	all, warm := make([]outcome, max(2, workers)), s.mended(options.Warm, held)
	if e.iterations > 0 {
		all = all[:2]
	}
	var group errgroup.Group
	group.SetLimit(workers)
	options.Workers = 1
	for i := range all {
		group.Go(func() (err error) {
			defer func() {
				if cause := recover(); cause != nil {
					err = fmt.Errorf("the search panicked: %v", cause)
				}
			}()
			own, random := e.part(1, 0.5), rand.New(rand.NewPCG(options.Seed, uint64(i)))
			if workers == 1 && i == 0 {
				own = e.part(0.5, 0.5)
			}
			if i > 0 || warm == nil {
				all[i], err = s.explore(ctx, own, random, options.Options, warm)
				return err
			}
			c := newChain(s, warm, random)
			c.tracks[0].held = held
			all[i] = finish(c, own)
			return nil
		})
	}
	if err := group.Wait(); err != nil {
		return outcome{}, err
	}
	if warm == nil {
		options.SwitchMargin = 0
	}
	return s.choose(all, options.SwitchMargin), nil
}

func (s *scene) result(best outcome, sorted planner.TeamResult) (Result, error) {
	score, broken := s.team.Check(best.routes)
	r := Result{planner.TeamResult{Status: planner.OK, Stop: planner.OutOfEffort, Finish: score.Finish, Meetings: score.Meetings, Warnings: best.warnings}, best.gains}
	if broken != nil && !errors.Is(broken, op.ErrOverBudget) {
		return r, broken
	}
	visited := make([]bool, len(s.points))
	for k, route := range best.routes {
		v := planner.VehicleResult{Route: route, RouteScore: score.Routes[k]}
		if v.Reward = floats.Sum(best.gains[k]); len(route) == 0 {
			v.Shortfall, v.Late = sorted.Vehicles[k].Shortfall, sorted.Vehicles[k].Late
		}
		for _, site := range route {
			visited[site] = true
		}
		r.Vehicles, r.Reward = append(r.Vehicles, v), r.Reward+v.Reward
	}
	r.Skipped = slices.DeleteFunc(sorted.Skipped, func(skip planner.Skip) bool { return visited[skip.Site] })
	for site := range visited {
		if s.team.Sites[site].Required && !visited[site] {
			r.MissedRequired = append(r.MissedRequired, site)
		}
	}
	for i := range s.team.Rendezvous {
		if !slices.ContainsFunc(r.Meetings, func(m op.Meeting) bool { return m.Rendezvous == i }) {
			r.MissedRendezvous = append(r.MissedRendezvous, i)
		}
	}
	if broken != nil || len(r.MissedRequired)+len(r.MissedRendezvous) > 0 {
		r.Status = planner.Infeasible
	}
	return r, nil
}
