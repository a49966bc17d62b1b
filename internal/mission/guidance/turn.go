package guidance

import "time"

const (
	// underWay is the share of its speed that a vehicle makes good once it has come about, if nothing holds it back.
	underWay = 0.45
	// longestTurn allows for a boat that stops and pivots at 15 degrees a second, as a BlueBoat does.
	longestTurn = 20 * time.Second
)

// turn times a vehicle's coming about for a new goal. Until that is over, it may lie still or go astern, and the
// budget may take that for a push against something.
type turn struct {
	lasted time.Duration
	over   bool
	wedged bool // it began against an obstacle, so a push is believed at once
}

// observe says whether the vehicle has just got under way.
func (t *turn) observe(c Config, step time.Duration, madeGood float64) (done bool) {
	t.lasted += step
	done = !t.over && madeGood >= underWay
	t.over = t.over || done || t.lasted >= min(longestTurn, c.StallTimeout/3)
	return done
}

// excuses says whether what looks like a push may be only the turn.
func (t *turn) excuses() bool { return !t.over && !t.wedged }
