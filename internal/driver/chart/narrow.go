package chart

import (
	"context"
	"fmt"
	"time"

	"github.com/orienteer/orienteer/internal/driver/journal"
	"github.com/orienteer/orienteer/internal/mission/notice"
	"github.com/orienteer/orienteer/internal/settings"
	"github.com/orienteer/orienteer/planner/travel"
)

// askPeriod is how often the mission is asked whether it wants less clearance, when nothing suggests that it does.
const askPeriod = 30 * time.Second

// Hear takes a notice of the mission.
func (p *Preparer) Hear(n notice.Notice) {
	if n.Kind == notice.NoWayHome {
		p.asks = time.Time{}
	}
}

// narrow prepares the chart in use at less clearance, for a mission that has no way home at the full one.
func (p *Preparer) narrow(ctx context.Context, s *settings.Settings) {
	now := p.now()
	if now.Before(p.asks) {
		return
	}
	p.asks = now.Add(askPeriod)
	wanted := p.mission.Health().WantsClearance
	if wanted == nil || p.failure != nil || p.source.NeedsSites() { // A graph has no clearance.
		return
	}
	clearance, datum, narrower := *wanted, p.datum, *s
	narrower.Clearance = clearance
	p.jobs.Start(ctx, 0, p.recipe(narrower, p.goodGrid), func(model *travel.Model, err error) {
		if err == nil && datum == p.datum {
			err = p.mission.SetNarrowChart(model, clearance)
		}
		if err != nil {
			p.journal.Complain(journal.Chart, "chart", fmt.Errorf("at a clearance of %.1f m: %w", clearance, err))
			return
		}
		p.asks = time.Time{}
	})
}
