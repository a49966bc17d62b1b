// Package order puts messages back as they were sent. ROS keeps order only between one publisher and one
// subscription, but a topic may be heard through several, and a list and its updates come on different topics.
package order

import "time"

// window is how long one message may be behind another that has overtaken it. It allows for slow discovery.
const window = 10 * time.Second

// Publisher is the middleware's id for a publisher.
type Publisher [24]byte

// sharesClockWith goes by the first twelve bytes, which in DDS name the participant.
func (p Publisher) sharesClockWith(other Publisher) bool { return [12]byte(p[:]) == [12]byte(other[:]) }

// Receipt is how a message came.
type Receipt struct {
	From  Publisher
	Sent  time.Duration // on the publisher's clock
	Heard time.Time
	// Stored says that it may have been latched long before it was heard.
	Stored bool
}

// OvertakenBy says whether a message that was heard earlier was sent later. Two computers'
// clocks may be far apart, so they are compared only to place a stored message.
func (r Receipt) OvertakenBy(earlier Receipt) bool {
	return r.Sent < earlier.Sent && r.Heard.Sub(earlier.Heard) < window && (r.Stored || r.From.sharesClockWith(earlier.From))
}
