package convert

import (
	"github.com/orienteer/orienteer/internal/mission"
	"github.com/orienteer/orienteer/node/internal/msg"
)

// Plan is a mission's plan as a message.
func Plan(header msg.Header, p *mission.Plan) msg.Plan {
	skipped := make([]msg.SkippedSite, len(p.Skipped))
	for i, skip := range p.Skipped {
		skipped[i] = msg.SkippedSite{ID: skip.ID, Reason: string(skip.Reason)}
	}
	return msg.Plan{
		Header: header, State: string(p.State), Feasible: p.Feasible,
		Route: p.Route, Reward: p.Reward,
		BudgetUnit: string(p.Unit), Cost: p.Cost, RemainingBudget: p.Remaining,
		Reserve: p.Reserve, Spent: p.Spent, Shortfall: p.Shortfall,
		Visited: p.Visited, CollectedReward: p.Collected,
		Skipped: skipped, MissedRequired: p.MissedRequired,
		Solves: p.Solves, SolveTime: p.LastSolve.Elapsed.Seconds(),
	}
}
