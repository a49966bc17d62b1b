// Package pace decides when a mission's goal, plan and sites are worth sending again.
package pace

import (
	"time"

	"github.com/orienteer/orienteer/internal/mission"
	"github.com/orienteer/orienteer/planner/op"
)

// Plans paces the plan. The zero value has sent none.
type Plans struct {
	sent time.Time
	took time.Duration

	// The mission as last sent.
	state            mission.State
	solves, revision uint64
	remaining        float64
	position         op.Point
}

// Due is true at once after a solve or a change of state. A plan of many sites is costly to send, so other
// changes may take only a fifth of the driver's time, and mere progress along the route a two-hundredth.
func (p *Plans) Due(now time.Time, h *mission.Health) bool {
	waited := now.Sub(p.sent)
	switch {
	case p.sent.IsZero() || h.Solves != p.solves || h.State != p.state:
		return true
	case h.Revision != p.revision:
		return waited >= min(4*p.took, time.Second)
	case h.Remaining != p.remaining || h.Position != p.position:
		return waited >= min(max(time.Second, 200*p.took), 5*time.Second)
	}
	return false
}

// Sent takes note of a plan, and of when its sending began and ended.
func (p *Plans) Sent(began, ended time.Time, h *mission.Health) {
	*p = Plans{ended, ended.Sub(began), h.State, h.Solves, h.Revision, h.Remaining, h.Position}
}

// Sites paces the list of sites. The zero value has sent none.
type Sites struct {
	sent     time.Time
	revision uint64
}

// Due is true after a change, at most once a second.
func (s *Sites) Due(now time.Time, h *mission.Health) bool {
	return h.SitesRevision != s.revision && now.Sub(s.sent) >= time.Second
}

// Sent takes note of a list.
func (s *Sites) Sent(now time.Time, h *mission.Health) { *s = Sites{now, h.SitesRevision} }
