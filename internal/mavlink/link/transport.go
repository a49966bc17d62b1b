package link

import (
	"context"
	"io"
	"net"
	"time"

	serialport "go.bug.st/serial"
)

// stalled is how long a connection may take to open, to bring anything or to take a write, before it is opened again.
const stalled = 10 * time.Second

// transport carries bytes. A peer matters only to one that listens, and is otherwise nil.
type transport interface {
	io.Closer
	read([]byte) (n int, peer net.Addr, err error)
	write(data []byte, peer net.Addr) error
}

// datagrams says whether each read is a whole packet, rather than a piece of a stream.
func (a Address) datagrams() bool { return a.kind == udpIn || a.kind == udpOut }

func (a Address) open(ctx context.Context) (transport, error) {
	switch a.kind {
	case udpIn:
		// "udp" would take 0.0.0.0 to mean every IPv6 address as well.
		network := "udp4"
		if a.target[0] == '[' {
			network = "udp6"
		}
		conn, err := (&net.ListenConfig{}).ListenPacket(ctx, network, a.target)
		return listener{conn}, err
	case serial:
		p, err := serialport.Open(a.target, &serialport.Mode{BaudRate: a.baud})
		return port{p}, err
	}
	conn, err := (&net.Dialer{Timeout: stalled}).DialContext(ctx, map[string]string{udpOut: "udp", tcp: "tcp"}[a.kind], a.target)
	return connection{conn}, err
}

type listener struct{ net.PacketConn }

func (l listener) read(data []byte) (int, net.Addr, error) { return l.ReadFrom(data) }

// write drops what cannot be sent, since the socket is as good as ever for what comes in.
func (l listener) write(data []byte, peer net.Addr) error {
	if peer != nil {
		_, _ = l.WriteTo(data, peer)
	}
	return nil
}

type connection struct{ net.Conn }

func (c connection) read(data []byte) (int, net.Addr, error) {
	_ = c.SetReadDeadline(time.Now().Add(stalled)) // If it is closed, the read says so.
	n, err := c.Read(data)
	return n, nil, err
}

func (c connection) write(data []byte, _ net.Addr) error {
	_ = c.SetWriteDeadline(time.Now().Add(stalled)) // If it is closed, the write says so.
	_, err := c.Write(data)
	return err
}

type port struct{ serialport.Port }

func (p port) read(data []byte) (int, net.Addr, error) {
	n, err := p.Read(data)
	return n, nil, err
}

func (p port) write(data []byte, _ net.Addr) error {
	_, err := p.Write(data)
	return err
}
