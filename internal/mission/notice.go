package mission

import (
	"fmt"
	"slices"

	"github.com/orienteer/orienteer/planner/op"
)

// Kind says what a notice is about. A log can limit the rate of each kind.
type Kind string

// The kinds of notice.
const (
	StateChanged   Kind = "state"
	Visited        Kind = "visited"
	OutOfReach     Kind = "out_of_reach"
	MissedRequired Kind = "missed_required"
	StalePose      Kind = "stale_pose"
	PositionJump   Kind = "position_jump"
	ClockJump      Kind = "clock_jump"
	MissedDeadline Kind = "missed_deadline"
	SolverFailed   Kind = "solver_failed"
)

// Notice is something that happened, for the operator.
type Notice struct {
	Kind    Kind
	Warning bool
	Text    string
	Site    op.Site // for Visited
}

// Notices takes those that have arisen since the last call, oldest first.
func (m *Mission) Notices() []Notice {
	notices := m.notices
	m.notices = nil
	return notices
}

// notify drops warnings that nobody collects, so that they cannot fill the memory.
func (m *Mission) notify(n Notice) {
	const most = 1000
	if len(m.notices) < most || n.Kind == Visited {
		m.notices = append(m.notices, n)
	}
}

func (m *Mission) tell(kind Kind, format string, args ...any) {
	m.notify(Notice{Kind: kind, Text: fmt.Sprintf(format, args...)})
}

func (m *Mission) warn(kind Kind, format string, args ...any) {
	m.notify(Notice{Kind: kind, Warning: true, Text: fmt.Sprintf(format, args...)})
}

// reportMissed names the required sites that do not fit, once for each change in them.
func (m *Mission) reportMissed() {
	const named = 10
	missed := m.missedRequired()
	if len(missed) > 0 && !slices.Equal(missed, m.missed) {
		m.warn(MissedRequired, "required sites that cannot be visited (%d): %.60q", len(missed), missed[:min(named, len(missed))])
	}
	m.missed = missed
}
