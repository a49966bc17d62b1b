package mavlink

import (
	"time"

	"github.com/bluenviron/gomavlib/v3/pkg/dialects/common"
	"github.com/bluenviron/gomavlib/v3/pkg/message"
)

const (
	// A stream is asked for again when it brings under half of what it should in a review.
	reviewPeriod = 2 * time.Second
	// One that still does not is asked for less and less often, down to once in so many reviews.
	rarest = 8
)

// streams asks for the messages that a mission needs. A reboot forgets the request, and a ground station may undo it.
type streams struct {
	all      []stream
	reviewed time.Time
}

type stream struct {
	message  message.Message
	interval time.Duration
	heard    int // since the last review
	lacking  int // reviews in a row
}

func newStreams(reads sensor) streams {
	s := streams{all: []stream{
		{message: &common.MessageGlobalPositionInt{}, interval: time.Second / 5},
		{message: &common.MessagePositionTargetGlobalInt{}, interval: time.Second / 2},
		{message: &common.MessageBatteryStatus{}, interval: time.Second / 2},
		{message: &common.MessageGpsRawInt{}, interval: time.Second},
		{message: &common.MessageSysStatus{}, interval: time.Second},
		{message: &common.MessageSystemTime{}, interval: time.Second},
	}}
	if reads == sounder {
		s.all = append(s.all, stream{message: &common.MessageDistanceSensor{}, interval: time.Second / 5})
	}
	return s
}

func (s *streams) hear(m message.Message) {
	for i := range s.all {
		if s.all[i].message.GetID() == m.GetID() {
			s.all[i].heard++
		}
	}
}

// review gives SET_MESSAGE_INTERVAL to command, for each stream that is lacking.
func (s *streams) review(now time.Time, command func(common.MAV_CMD, float32, float32)) {
	if now.Sub(s.reviewed) < reviewPeriod {
		return
	}
	first := s.reviewed.IsZero()
	s.reviewed = now
	for i := range s.all {
		one := &s.all[i]
		if one.lacking++; !first && 2*time.Duration(one.heard)*one.interval >= reviewPeriod {
			one.lacking = 0
		} else if one.lacking < rarest || one.lacking%rarest == 0 {
			command(common.MAV_CMD_SET_MESSAGE_INTERVAL, float32(one.message.GetID()), float32(one.interval.Microseconds()))
		}
		one.heard = 0
	}
}
