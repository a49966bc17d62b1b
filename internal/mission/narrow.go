package mission

import (
	"math"
	"time"

	"github.com/orienteer/orienteer/internal/mission/notice"
	"github.com/orienteer/orienteer/planner/op"
	"github.com/orienteer/orienteer/planner/travel"
)

// narrowChart is the chart at less clearance, for a vehicle that the full clearance leaves no way home.
type narrowChart struct {
	model     *travel.Model // nil until one has been prepared
	clearance float64       // of that, or of the last that served on an earlier chart
	tried     bool          // clearance has been set
	inUse     bool
	since     time.Duration // the full chart was last tried
}

// wanted is the next clearance to prepare, or nil if there is none left to try.
func (n narrowChart) wanted(full float64) *float64 {
	const step, least = 2.0 / 3, 0.05 // shares of the last clearance, and of the full one
	last := full
	if n.tried && n.clearance < full {
		if last = n.clearance; n.model == nil {
			return &last
		}
	}
	switch {
	case last == 0:
		return nil
	case step*last < least*full:
		return new(0.0)
	}
	return new(step * last)
}

// outgrown says whether the vehicle is clear of the narrows, and has a way home at the full clearance.
func (w *waters) outgrown(vehicle, end op.Point) bool {
	return charted(w.chart, vehicle, nudged(vehicle)).Distance < 0.01 && !math.IsInf(charted(w.chart, vehicle, end).Distance, 1)
}

// SetNarrowChart gives the chart at the clearance that [Health.WantsClearance] asked for.
// If that has a way home, the vehicle takes it, and visits no site until it is through.
func (m *Mission) SetNarrowChart(model *travel.Model, clearance float64) error {
	if !m.said.closed || clearance >= m.config.Guidance.Clearance {
		return nil // a way has opened meanwhile
	}
	narrow := narrowChart{model: model, clearance: clearance, tried: true}
	if narrow.inUse = !math.IsInf(charted(model, m.tracker.Fix().At, m.end().Position).Distance, 1); narrow.inUse {
		m.log.Warn(notice.NoWayHome, "taking the way home at a clearance of %.1f m, in place of %g m", clearance, m.config.Guidance.Clearance)
		m.keeper.Resume(nil)
		m.solves.Disown()
	}
	return m.adopt(m.config, m.waters.on(m.waters.chart, narrow))
}
