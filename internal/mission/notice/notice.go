// Package notice carries what the parts of a mission have to tell the operator and the payload.
package notice

import (
	"fmt"

	"github.com/orienteer/orienteer/planner/op"
)

// Kind says what a notice is about. A log can limit the rate of each kind.
type Kind string

// The kinds of notice.
const (
	StateChanged   Kind = "state"
	Arrived        Kind = "arrived" // on station at a site
	Left           Kind = "left"    // off station, with the site not yet visited
	Early          Kind = "early"   // at a site that has yet to open
	MissedWindow   Kind = "missed_window"
	Late           Kind = "late" // for return_by
	Forecast       Kind = "forecast"
	NoDate         Kind = "no_date"
	Visited        Kind = "visited"
	Skipped        Kind = "skipped"
	Returning      Kind = "returning"
	Blocked        Kind = "blocked"
	HomeBlocked    Kind = "home_blocked"
	NotMoving      Kind = "not_moving"
	NotSampled     Kind = "not_sampled"
	NoWayHome      Kind = "no_way_home"
	TooClose       Kind = "too_close"
	HeldBack       Kind = "held_back"
	PauseEnded     Kind = "pause_ended"
	MustLeave      Kind = "must_leave"
	Gauge          Kind = "gauge"
	OutOfReach     Kind = "out_of_reach"
	MissedRequired Kind = "missed_required"
	StalePose      Kind = "stale_pose"
	PositionJump   Kind = "position_jump"
	ClockJump      Kind = "clock_jump"
	MissedDeadline Kind = "missed_deadline"
	SolverFailed   Kind = "solver_failed"
	Peer           Kind = "peer" // another vehicle is heard, or the sites are shared out anew
	PeerLost       Kind = "peer_lost"
	PeerDiffers    Kind = "peer_differs"
	ClosePass      Kind = "close_pass"
	Rendezvous     Kind = "rendezvous"
	Sensor         Kind = "sensor" // of the field that is mapped
)

// Notice is something that happened.
type Notice struct {
	Kind    Kind
	Warning bool
	Text    string
	Site    op.Site // that it is about; zero if none
}

// Log holds notices until they are taken. The zero value is empty.
type Log struct{ notices []Notice }

// Add keeps a notice. It drops those that nobody collects, except about a site, so that they cannot fill the memory.
func (l *Log) Add(n Notice) {
	const most = 1000
	if len(l.notices) < most || n.Site.ID != "" {
		l.notices = append(l.notices, n)
	}
}

// Tell adds news.
func (l *Log) Tell(kind Kind, format string, args ...any) {
	l.Add(Notice{Kind: kind, Text: fmt.Sprintf(format, args...)})
}

// Warn adds a warning.
func (l *Log) Warn(kind Kind, format string, args ...any) {
	l.Add(Notice{Kind: kind, Warning: true, Text: fmt.Sprintf(format, args...)})
}

// About adds news of a site.
func (l *Log) About(site op.Site, kind Kind, format string, args ...any) {
	l.Add(Notice{Kind: kind, Site: site, Text: fmt.Sprintf(format, args...)})
}

// WarnAbout adds a warning about a site.
func (l *Log) WarnAbout(site op.Site, kind Kind, format string, args ...any) {
	l.Add(Notice{Kind: kind, Site: site, Warning: true, Text: fmt.Sprintf(format, args...)})
}

// Take empties the log, and gives what it held, oldest first.
func (l *Log) Take() []Notice {
	notices := l.notices
	l.notices = nil
	return notices
}
