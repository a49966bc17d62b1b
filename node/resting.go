//go:build ros

package node

import (
	"time"

	"github.com/orienteer/orienteer/internal/mission"
	"github.com/orienteer/orienteer/planner/op"
)

// restAfter is how long the vehicle must stay within its jitter to count as still.
const restAfter = 3 * time.Second

// resting takes the fast streams in batches, at the heartbeat, while the vehicle lies still.
// Waking for each message is most of what an idle node costs.
type resting struct {
	inputs *inputs
	at     op.Point
	since  time.Time
}

func (r *resting) review(h mission.Health) {
	if h.Position.Distance(r.at) > h.Jitter {
		r.at, r.since = h.Position, time.Now()
	}
	r.inputs.setQuiet(h.State != mission.Waiting && time.Since(r.since) > restAfter)
}
