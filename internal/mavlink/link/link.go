// Package link carries MAVLink messages over UDP, TCP or a serial port, and opens the way again whenever it fails.
//
// gomavlib gives the messages and their framing. Its Node is not used, because that keeps quiet about a port that will not open,
// must know its system id before it has heard the vehicle's, and signs by the computer's clock alone.
package link

import (
	"context"
	"errors"
	"fmt"
	"io"
	"net"
	"sync"
	"time"

	"github.com/bluenviron/gomavlib/v3/pkg/message"

	"github.com/orienteer/orienteer/internal/driver/throttle"
)

const (
	reopenPeriod = time.Second
	queueLength  = 256
)

// Packet is a message, and who sent it.
type Packet struct {
	System, Component uint8
	Message           message.Message
	// Peer is where it came from, or is to go, on a link that listens.
	Peer net.Addr
}

// Options say how to open a link.
type Options struct {
	Address Address
	Key     *Key // if it is not nil, every message in and out is signed
	// Warn is told of faults at a limited rate, from any goroutine.
	Warn func(line string)
}

// Link is safe for any goroutine.
type Link struct {
	options Options
	encoder encoder
	decoder decoder
	in, out chan Packet
	stop    context.CancelFunc
	done    chan struct{}

	mu   sync.Mutex
	gate throttle.Gate
}

// Open fails at once only if it cannot listen. Anything else is tried again until the link is closed.
func Open(o Options) (*Link, error) {
	messages, err := newDialect()
	if err != nil {
		return nil, err
	}
	ctx, stop := context.WithCancel(context.Background())
	var first transport
	if o.Address.kind == udpIn {
		if first, err = o.Address.open(ctx); err != nil {
			stop()
			return nil, fmt.Errorf("%v: %w", o.Address, err)
		}
	}
	l := &Link{options: o, in: make(chan Packet, queueLength), out: make(chan Packet, queueLength), stop: stop, done: make(chan struct{})}
	signing := newSigning(o.Key)
	l.encoder = encoder{dialect: messages, signing: signing}
	l.decoder = decoder{dialect: messages, signing: signing, refuse: func(err error) { l.warn("signing", err) }}
	go l.keepOpen(ctx, first)
	return l, nil
}

// Packets gives what comes in.
func (l *Link) Packets() <-chan Packet { return l.in }

// Send never waits. Like the link itself, it may lose a packet.
func (l *Link) Send(p Packet) {
	select {
	case l.out <- p:
	default:
	}
}

// Close gives what is still to be sent a moment to go.
func (l *Link) Close() {
	l.stop()
	select {
	case <-l.done:
	case <-time.After(reopenPeriod / 2):
	}
}

func (l *Link) warn(subject string, err error) {
	l.mu.Lock()
	line, ok := l.gate.Pass(time.Now(), subject, err.Error())
	l.mu.Unlock()
	if ok {
		l.options.Warn(fmt.Sprintf("%v: %s", l.options.Address, line))
	}
}

// keepOpen begins with a transport, if there is one.
func (l *Link) keepOpen(ctx context.Context, t transport) {
	defer close(l.done)
	for ; ; t = nil {
		var err error
		if t == nil {
			t, err = l.options.Address.open(ctx)
		}
		if err == nil {
			err = l.serve(ctx, t)
		}
		if errors.Is(err, io.EOF) {
			err = errors.New("the other end has closed it")
		}
		if ctx.Err() == nil {
			l.warn("transport", fmt.Errorf("%w; trying again", err))
		}
		select {
		case <-ctx.Done():
			return
		case <-time.After(reopenPeriod):
		}
	}
}

// serve uses a transport until it fails, and closes it.
func (l *Link) serve(ctx context.Context, t transport) error {
	for len(l.out) > 0 { // An order that has waited for the link may no longer be meant.
		<-l.out
	}
	ctx, fail := context.WithCancelCause(ctx)
	var reading sync.WaitGroup
	reading.Go(func() { fail(l.read(ctx, t)) })
	fail(l.write(ctx, t))
	_ = t.Close() // It is being given up in any case.
	reading.Wait()
	return context.Cause(ctx)
}

func (l *Link) read(ctx context.Context, t transport) error {
	const largestDatagram = 1 << 16
	data := make([]byte, largestDatagram)
	for l.decoder.pending = nil; ; {
		n, peer, err := t.read(data)
		for _, p := range l.decoder.feed(data[:n], l.options.Address.datagrams()) {
			p.Peer = peer
			select {
			case l.in <- p:
			case <-ctx.Done():
				return ctx.Err()
			}
		}
		if err != nil {
			return err
		}
	}
}

func (l *Link) write(ctx context.Context, t transport) error {
	for ctx.Err() == nil || len(l.out) > 0 {
		select {
		case p := <-l.out:
			data, err := l.encoder.encode(p)
			if err == nil {
				err = t.write(data, p.Peer)
			}
			if err != nil {
				return err
			}
		case <-ctx.Done():
		}
	}
	return ctx.Err()
}
