package driver

import (
	"context"
	"time"

	"github.com/orienteer/orienteer/internal/driver/job"
	"github.com/orienteer/orienteer/internal/driver/journal"
	"github.com/orienteer/orienteer/internal/mission"
	"github.com/orienteer/orienteer/internal/mission/notice"
	"github.com/orienteer/orienteer/internal/mission/replan"
	"github.com/orienteer/orienteer/internal/settings"
)

// patience is how long past its deadline a solve is waited for. Pricing new sites on a large chart can take seconds.
const patience = 10 * time.Second

// solveLimit is when a solve is given up. It is zero for never.
func solveLimit(live *settings.Settings) time.Duration {
	if live.Iterations > 0 {
		return 0
	}
	return live.Deadline + patience
}

// solver runs a mission's solves as jobs.
type solver struct {
	mission *mission.Mission
	time    Time
	tick    func()
	jobs    *job.Runner[replan.Answer]
	solve   func(context.Context, *replan.Request) replan.Answer // nil for the planner
	fault   journal.Fault
}

// start begins the solve that the mission wants, if any.
func (s *solver) start(ctx context.Context, live *settings.Settings) {
	if s.jobs.Busy() {
		return
	}
	request := s.mission.NextSolve()
	if request == nil {
		return
	}
	s.jobs.Start(ctx, solveLimit(live), func(ctx context.Context) (replan.Answer, error) {
		if s.solve != nil {
			return s.solve(ctx, request), nil
		}
		return request.Run(ctx), nil
	}, func(answer replan.Answer, err error) {
		if err != nil {
			answer = request.Fail(err)
		}
		s.tick()
		s.mission.Accept(answer)
	})
}

func (s *solver) hear(n notice.Notice) {
	if n.Kind == notice.SolverFailed || n.Kind == notice.MissedDeadline {
		s.fault.Note(s.time.Wall(), n.Text)
	}
}
