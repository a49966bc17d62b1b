package mission

import (
	"slices"

	"github.com/orienteer/orienteer/internal/mission/notice"
	"github.com/orienteer/orienteer/planner/travel"
)

// said is what the operator was last told, so that each change is told once.
type said struct {
	revision uint64 // counts the changes that are worth a new plan
	last     State
	short    bool
	missed   []string
}

func (s *said) state(log *notice.Log, state State) {
	if was := s.last; state != was && (was != "" || state != Waiting) {
		s.last = state
		s.revision++
		log.Tell(notice.StateChanged, "the mission is %s", state)
	}
}

func (s *said) shortfall(log *notice.Log, shortfall float64, unit travel.Unit) {
	if short := shortfall > 0; short != s.short {
		s.short = short
		s.revision++
		if short {
			log.Warn(notice.OutOfReach, "the end is out of reach by %.1f %s; taking the shortest way there", shortfall, unit)
		}
	}
}

func (s *said) missedRequired(log *notice.Log, missed []string) {
	const named = 10
	if len(missed) > 0 && !slices.Equal(missed, s.missed) {
		log.Warn(notice.MissedRequired, "required sites that cannot be visited (%d): %.60q", len(missed), missed[:min(named, len(missed))])
	}
	s.missed = missed
}
