//go:build ros

package node

import (
	"time"

	"github.com/orienteer/orienteer/internal/driver"
	"github.com/orienteer/orienteer/internal/driver/journal"
	"github.com/orienteer/orienteer/internal/mission/notice"
	"github.com/orienteer/orienteer/node/internal/convert"
	"github.com/orienteer/orienteer/node/internal/msg"
	"github.com/orienteer/orienteer/node/internal/rcl"
)

// eventQoS is not latched: a stored arrival would have a late payload sample in the wrong place.
var eventQoS = rcl.QoS{Depth: 2000, Reliable: true}

// discovery is how long a subscriber that was there before the node may take to be matched.
const discovery = 10 * time.Second

// events publishes the topic of that name, and tells a new subscriber what it needs to know.
type events struct {
	frameID     string
	publisher   *rcl.Publisher[msg.Event]
	subscribers int

	// What happens while the node starts is kept for the first subscriber, but for arrivals.
	starting bool
	opened   time.Time
	backlog  []journal.Event
}

func (v *events) advertise(n *rcl.Node) (err error) {
	v.starting, v.opened = true, time.Now()
	v.publisher, err = rcl.Advertise[msg.Event](n, "events", eventQoS)
	return err
}

func (v *events) publish(e journal.Event) {
	switch {
	case !v.starting:
		v.publisher.Publish(convert.Event(v.frameID, e))
	case e.Kind != notice.Arrived && len(v.backlog) < eventQoS.Depth:
		v.backlog = append(v.backlog, e)
	}
}

// greet looks for a new subscriber.
func (v *events) greet(d *driver.Driver) {
	before := v.subscribers
	v.subscribers = v.publisher.Subscribers()
	if v.starting && (v.subscribers > 0 || time.Since(v.opened) > discovery) {
		v.starting = false
		for _, e := range v.backlog {
			v.publish(e)
		}
		v.backlog = nil
	}
	if v.subscribers > before {
		if arrival, ok := d.Arrival(); ok {
			v.publish(arrival)
		}
	}
}
