package mavlink

import (
	"context"
	"slices"
	"time"

	"github.com/orienteer/orienteer/internal/driver/job"
	"github.com/orienteer/orienteer/internal/mavlink/autopilot"
	"github.com/orienteer/orienteer/internal/settings"
)

// inspectPeriod is how often the set-up is read, since an operator may change it under way.
const inspectPeriod = 30 * time.Second

// inspector keeps the autopilot's set-up up to date, in the background.
type inspector struct {
	autopilot *autopilot.Autopilot
	jobs      *job.Runner[setup]

	setup   *setup // nil until it has been read
	due     time.Time
	fenceOn bool // as SYS_STATUS says
	fresh   bool // the set-up has been read since it was last taken
	said    []finding
}

// hurry has the set-up read again as soon as may be.
func (i *inspector) hurry() { i.due = time.Time{} }

func (i *inspector) fenceSwitched(on bool) {
	if on != i.fenceOn {
		i.fenceOn = on
		i.hurry()
	}
}

func (i *inspector) review(ctx context.Context, now time.Time) {
	if i.jobs.Busy() || now.Before(i.due) || i.autopilot.Silent() {
		return
	}
	i.due = now.Add(inspectPeriod)
	var before setup
	if i.setup != nil {
		before = *i.setup
	}
	fenceOn := i.fenceOn
	i.jobs.Start(ctx, 0, func(ctx context.Context) (setup, error) {
		return readSetup(ctx, i.autopilot, before.parameters, fenceOn)
	}, func(s setup, err error) {
		if err != nil {
			i.hurry()
			return
		}
		if s.fenceFault != nil && before.fence != nil {
			s.fence = before.fence
		}
		i.setup, i.fresh = &s, true
	})
}

// take gives the findings that are new, if the set-up has been read since the last call. One is new when its parameter is, or has another value.
func (i *inspector) take(ours *settings.Settings, volts float64) (news []string, fresh bool) {
	if !i.fresh {
		return nil, false
	}
	findings := i.setup.findings(ours, volts)
	for _, f := range findings {
		if !slices.ContainsFunc(i.said, f.repeats) {
			news = append(news, f.sentence)
		}
	}
	i.said, i.fresh = findings, false
	return news, true
}
