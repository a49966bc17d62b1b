package mission

import (
	"math"
	"slices"

	"github.com/orienteer/orienteer/internal/mission/notice"
	"github.com/orienteer/orienteer/planner/op"
)

// said is what the operator was last told, so that each change is told once.
type said struct {
	revision      uint64 // counts the changes that are worth a new plan
	last          State
	returning     bool
	short         bool
	warned        bool // of that, and not yet well clear of it
	noWay, closed bool // there is no way home; and that is because of the chart
	missed        []string
	mustLeave     bool
	shore         lookout
	times         saidTimes
}

// state tells of a new state. A vehicle is said to be returning only once that is decided, and not while a solve may yet find sites.
func (s *said) state(log *notice.Log, state State, decided bool) {
	if was := s.last; state != was && (was != "" || state != Waiting) {
		s.last = state
		s.revision++
		log.Tell(notice.StateChanged, "the mission is %s", state)
	}
	if state == Returning && decided && !s.returning {
		log.Tell(notice.Returning, "no site is left to visit, so the vehicle is on its way to the end")
	}
	s.returning = state == Returning && (decided || s.returning)
}

// shortfall tells when the end comes to be out of reach, by more than a slight amount. A negative shortfall is what there is to spare.
func (s *said) shortfall(log *notice.Log, shortfall, slight float64, w *waters, vehicle op.Point, end func() op.End) {
	short, noWay := shortfall > 0, math.IsInf(shortfall, 1)
	closed := noWay && math.IsInf(charted(w.model, vehicle, end().Position).Distance, 1)
	if short != s.short || noWay != s.noWay {
		s.revision++
	}
	switch {
	case closed && !s.closed:
		log.Warn(notice.NoWayHome, "the chart leaves no way to the end; holding station")
	case noWay && !s.noWay:
		log.Warn(notice.NoWayHome, "the current is too strong for any way to the end; stemming it until it eases")
	case shortfall > slight && !s.warned:
		log.Warn(notice.OutOfReach, "the end is out of reach by %.1f %s; taking the shortest way there", shortfall, w.model.Conditions().Unit)
	}
	s.short, s.noWay, s.closed, s.warned = short, noWay, closed, shortfall > slight || s.warned && shortfall > -slight
}

func (s *said) missedRequired(log *notice.Log, missed []string) {
	const named = 10
	if len(missed) > 0 && !slices.Equal(missed, s.missed) {
		log.Warn(notice.MissedRequired, "required sites that cannot be visited (%d): %.60q", len(missed), missed[:min(named, len(missed))])
	}
	s.missed = missed
}

// lastChance tells whoever steers in the mission's place that the budget has only the way home left.
func (s *said) lastChance(log *notice.Log, yielded bool, mustLeave func() bool) {
	if !yielded {
		s.mustLeave = false
	} else if !s.mustLeave && mustLeave() {
		s.mustLeave = true
		log.Warn(notice.MustLeave, "the budget has only the way home left: bring the vehicle home, or hand it back")
	}
}
