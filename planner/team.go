package planner

import (
	"context"
	"errors"
	"fmt"
	"time"

	"github.com/orienteer/orienteer/planner/op"
)

// TeamOptions tune the solve of a team. The zero value is the default solve.
type TeamOptions struct {
	// Options hold for the whole solve. Those of the method's stages hold for each vehicle's share of the clusters.
	// Their WarmStart, Cache and OnImprove are for one vehicle, and must be unset.
	Options

	// WarmRoutes, if set, has a route for each vehicle to start from. If they are feasible together the result is no worse.
	WarmRoutes []op.Route

	// OnImproveTeam is [Options.OnImprove] for a team.
	OnImproveTeam func(TeamImprovement)
}

// TeamImprovement is feasible routes that are better than those reported before them.
type TeamImprovement struct {
	Routes  []op.Route
	Score   op.TeamScore
	Elapsed time.Duration
}

// TeamResult is a checked route for each vehicle, and the account of how they were found.
type TeamResult struct {
	// Status is [Infeasible] if a vehicle's end is out of reach, or a required site or a rendezvous is missed.
	// The other routes are planned all the same.
	Status Status
	Stop   Stop

	Vehicles []VehicleResult
	Reward   float64
	// Finish is when the last vehicle is home.
	Finish   float64
	Meetings []op.Meeting

	MissedRendezvous []int // by their index in [op.Team.Rendezvous]
	MissedRequired   []int
	// Skipped lists every site that is in no route, but for the places of rendezvous.
	Skipped []Skip

	// Clusters lists the sites of each cluster that was dealt out. It is empty if the solve made none.
	Clusters [][]int
	Warnings []string
	Elapsed  time.Duration
}

// VehicleResult is one vehicle's part of a [TeamResult]. Shortfall and Late are as in a [Result].
type VehicleResult struct {
	Route op.Route // with the places of its meetings
	op.RouteScore
	Shortfall, Late float64
}

// SolveTeam is [Solve] for several vehicles, whose routes together have passed [op.Team.Check]. It puts meetings first,
// then required sites, then reward. If every site fits, it shares them so that the last vehicle is home soonest.
func SolveTeam(ctx context.Context, team op.Team, options TeamOptions) (result TeamResult, err error) {
	begun := time.Now()
	defer func() {
		if cause := recover(); cause != nil {
			result, err = TeamResult{}, fmt.Errorf("the solve panicked: %v", cause)
		}
	}()
	if err := team.Validate(); err != nil {
		return TeamResult{}, err
	}
	if options.WarmStart != nil || options.Cache != nil || options.OnImprove != nil {
		return TeamResult{}, errors.New("options: a team takes no Cache, and has WarmRoutes and OnImproveTeam for WarmStart and OnImprove")
	}
	if options.Options, err = options.resolved(); err != nil {
		return TeamResult{}, err
	}
	if options.WarmRoutes != nil {
		if _, err := team.Check(options.WarmRoutes); err != nil && !errors.Is(err, op.ErrOverBudget) {
			return TeamResult{}, fmt.Errorf("warm start: %w", err)
		}
	}
	return newTeamRun(team, options, begun).solve(ctx), nil
}
