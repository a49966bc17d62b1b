package mapper

import (
	"cmp"
	"math"
	"slices"
	"time"

	"github.com/paulmach/orb"

	"github.com/orienteer/orienteer/internal/field"
)

const (
	// wakeLength is how late a reading may come, and still be placed where it was taken.
	wakeLength = 5 * time.Minute
	wakeStep   = 100 * time.Millisecond
	// A stamp that is further than this from the wake is on another clock.
	stampSlack = 5 * time.Second
)

// wake is where the vehicle has been of late, by the stamps of its poses.
type wake []mark

type mark struct {
	stamp time.Duration
	at    orb.Point
}

func (w *wake) add(stamp time.Duration, at orb.Point) {
	marks := *w
	switch n := len(marks); {
	case n > 0 && stamp <= marks[n-1].stamp:
		marks = marks[:0]
	case n > 1 && marks[n-1].stamp-marks[n-2].stamp < wakeStep:
		marks = marks[:n-1]
	}
	for len(marks) > 1 && stamp-marks[1].stamp > wakeLength {
		marks = marks[1:]
	}
	marks = append(marks, mark{stamp, at})
	*w = marks
}

// at is where the vehicle was at a stamp. Where that cannot be told, it is where the vehicle is now.
func (w wake) at(stamp time.Duration) (_ orb.Point, otherClock bool) {
	first, last := w[0], w[len(w)-1]
	i, _ := slices.BinarySearchFunc(w, stamp, func(m mark, t time.Duration) int { return cmp.Compare(m.stamp, t) })
	switch {
	case stamp == 0 || last.stamp == 0:
		return last.at, false
	case i == len(w) || stamp < first.stamp-stampSlack:
		return last.at, (stamp - last.stamp).Abs() > stampSlack
	case i == 0:
		return first.at, false
	}
	from, to := w[i-1], w[i]
	share := float64(stamp-from.stamp) / float64(to.stamp-from.stamp)
	return orb.Point{from.at[0] + share*(to.at[0]-from.at[0]), from.at[1] + share*(to.at[1]-from.at[1])}, false
}

// stride follows the track of a sensor that reads along it, one sample's spacing at a time.
type stride struct {
	from   orb.Point
	begun  bool
	read   bool // there has been a reading on this stretch
	heard  bool // on any
	silent int  // stretches in a row without one
}

// advance says whether the vehicle has just ended a stretch without a reading.
func (s *stride) advance(at orb.Point, spacing float64) (unread bool) {
	if s.begun && math.Sqrt(field.Squared(s.from, at)) < spacing {
		return false
	}
	unread = s.begun && !s.read
	if s.silent++; !unread {
		s.silent = 0
	}
	s.from, s.begun, s.read, s.heard = at, true, false, s.heard || s.read
	return unread
}
