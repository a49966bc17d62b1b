// Package autopilot talks to one ArduPilot on a link that may lose messages and carry other systems.
// It has MAVLink's exchanges, and knows nothing of a mission.
package autopilot

import (
	"context"
	"errors"
	"net"
	"sync"
	"time"

	"github.com/bluenviron/gomavlib/v3/pkg/dialects/common"
	"github.com/bluenviron/gomavlib/v3/pkg/message"

	"github.com/orienteer/orienteer/internal/mavlink/link"
)

const (
	// A request is sent up to tries times. With 30% lost each way, one in 20,000 then goes unanswered.
	tries, retryPeriod = 15, 400 * time.Millisecond
	// Silence is how long an autopilot may say nothing before the link counts as lost.
	Silence = 3 * time.Second
)

// Why a request fails.
var (
	ErrNoAnswer = errors.New("the autopilot does not answer")
	ErrSilent   = errors.New("the link to the autopilot is lost")
)

var heartbeat = &common.MessageHeartbeat{
	Type: common.MAV_TYPE_ONBOARD_CONTROLLER, Autopilot: common.MAV_AUTOPILOT_INVALID, SystemStatus: common.MAV_STATE_ACTIVE, MavlinkVersion: 3,
}

// Autopilot is safe for any goroutine.
type Autopilot struct {
	System, Component uint8
	// Others are the systems that would have suited as well.
	Others []uint8

	link     *link.Link
	self     uint8
	messages chan message.Message

	mu      sync.Mutex
	peer    net.Addr
	heard   time.Time
	status  Status
	waiters map[*waiter]bool
}

type waiter struct {
	match  func(message.Message) bool
	answer chan message.Message
}

// follow begins with a heartbeat.
func follow(ctx context.Context, l *link.Link, first link.Packet, self common.MAV_COMPONENT, others []uint8) *Autopilot {
	const backlog = 1024
	a := &Autopilot{
		System: first.System, Component: first.Component, Others: others,
		link: l, self: uint8(self), messages: make(chan message.Message, backlog), waiters: map[*waiter]bool{},
	}
	a.hear(first)
	go func() {
		beat := time.NewTicker(time.Second)
		defer beat.Stop()
		for a.Send(heartbeat); ; {
			select {
			case <-ctx.Done():
				return
			case <-beat.C:
				a.Send(heartbeat)
			case p := <-l.Packets():
				if p.System == a.System && p.Component == a.Component {
					a.hear(p)
				} else if p.System == a.System && isNamedValue(p.Message) {
					a.pass(p.Message)
				}
			}
		}
	}()
	return a
}

func (a *Autopilot) hear(p link.Packet) {
	a.mu.Lock()
	defer a.mu.Unlock()
	a.peer, a.heard = p.Peer, time.Now()
	if h, ok := p.Message.(*common.MessageHeartbeat); ok {
		a.status = StatusOf(h)
	}
	for w := range a.waiters {
		if w.match(p.Message) {
			w.answer <- p.Message
			delete(a.waiters, w)
		}
	}
	a.pass(p.Message)
}

func (a *Autopilot) pass(m message.Message) {
	select {
	case a.messages <- m:
	default:
	}
}

func isNamedValue(m message.Message) bool {
	return m.GetID() == (&common.MessageNamedValueFloat{}).GetID() || m.GetID() == (&common.MessageNamedValueInt{}).GetID()
}

// Messages gives all that the autopilot says, and the named values of the vehicle's other components. What is not taken in time is lost.
func (a *Autopilot) Messages() <-chan message.Message { return a.messages }

// Status is that of the last heartbeat.
func (a *Autopilot) Status() Status {
	a.mu.Lock()
	defer a.mu.Unlock()
	return a.status
}

// Silent says whether the link is lost.
func (a *Autopilot) Silent() bool {
	a.mu.Lock()
	defer a.mu.Unlock()
	return time.Since(a.heard) > Silence
}

// Send sends a message once.
func (a *Autopilot) Send(m message.Message) {
	a.mu.Lock()
	defer a.mu.Unlock()
	a.link.Send(link.Packet{System: a.System, Component: a.self, Message: m, Peer: a.peer})
}

// Command sends a command once, with its first two parameters.
func (a *Autopilot) Command(command common.MAV_CMD, first, second float32) {
	a.Send(a.command(command, first, second))
}

func (a *Autopilot) command(command common.MAV_CMD, first, second float32) message.Message {
	return &common.MessageCommandLong{TargetSystem: a.System, TargetComponent: a.Component, Command: command, Param1: first, Param2: second}
}

// forUs says whether a message with this target answers us, and not a ground station on the same link.
func (a *Autopilot) forUs(system, component uint8) bool {
	return (system == 0 || system == a.System) && (component == 0 || component == a.self)
}

// ask repeats a request until a message matches.
func (a *Autopilot) ask(ctx context.Context, request message.Message, match func(message.Message) bool) (message.Message, error) {
	w := &waiter{match, make(chan message.Message, 1)}
	a.mu.Lock()
	a.waiters[w] = true
	a.mu.Unlock()
	defer func() {
		a.mu.Lock()
		defer a.mu.Unlock()
		delete(a.waiters, w)
	}()
	for range tries {
		a.Send(request)
		select {
		case answer := <-w.answer:
			return answer, nil
		case <-ctx.Done():
			return nil, ctx.Err()
		case <-time.After(retryPeriod):
		}
		if a.Silent() {
			return nil, ErrSilent
		}
	}
	return nil, ErrNoAnswer
}
