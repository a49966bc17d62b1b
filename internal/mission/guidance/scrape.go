package guidance

import (
	"time"

	"gonum.org/v1/gonum/spatial/r2"
)

// scrape notices a vehicle that slides along a slanting obstacle with its throttle open. It does come nearer, but slowly and dearly.
type scrape struct {
	lasted  time.Duration // for which it has been slow
	drained time.Duration // in that time, as a time of cruising
	largest time.Duration // in one step, which may have been a correction of the budget
	slide   r2.Vec        // how it has moved in that time
}

// observe takes a step, and the speed made good as a share of cruising. A vehicle may have an excuse for being slow.
func (s *scrape) observe(step Step, madeGood float64, excused bool) {
	if madeGood >= underWay || excused {
		*s = scrape{}
		return
	}
	s.lasted, s.drained, s.largest = s.lasted+step.Lasted, s.drained+step.Drained, max(s.largest, step.Drained)
	s.slide = r2.Add(s.slide, r2.Vec{X: step.To.At.X - step.From.X, Y: step.To.At.Y - step.From.Y})
}

// costs says whether it has outlasted a turn, and has cost several times its length and as much as cruising for a time.
func (s *scrape) costs(cruising time.Duration) bool {
	const hard = 3
	return s.lasted >= turnTime && s.drained-s.largest >= max(cruising, hard*s.lasted)
}
