package link

import (
	"errors"
	"fmt"
	"net"
	"strconv"
	"strings"
)

// The kinds of link.
const (
	udpIn  = "udpin"
	udpOut = "udpout"
	tcp    = "tcp"
	serial = "serial"
)

// Address says where a link leads.
type Address struct {
	kind   string
	target string // HOST:PORT, or a device
	baud   int
}

// ParseAddress reads udpin:HOST:PORT, udpout:HOST:PORT, tcp:HOST:PORT or serial:DEVICE:BAUD.
func ParseAddress(text string) (Address, error) {
	kind, rest, _ := strings.Cut(text, ":")
	switch kind {
	case udpIn, udpOut, tcp:
		host, port, err := net.SplitHostPort(rest)
		if err != nil || host == "" || strings.Contains(host, "/") {
			return Address{}, fmt.Errorf("%q is not %s:HOST:PORT, as in %[2]s:127.0.0.1:14550", text, kind)
		}
		if number, err := strconv.ParseUint(port, 10, 16); err != nil || number == 0 {
			return Address{}, fmt.Errorf("%q: the port is not a number from 1 to 65535", text)
		}
		return Address{kind: kind, target: rest}, nil
	case serial:
		i := strings.LastIndex(rest, ":") // A device's own name may hold colons.
		baud, err := strconv.Atoi(rest[i+1:])
		if i < 1 || err != nil || baud <= 0 {
			return Address{}, fmt.Errorf("%q is not serial:DEVICE:BAUD, as in serial:/dev/ttyAMA0:115200", text)
		}
		return Address{kind: kind, target: rest[:i], baud: baud}, nil
	}
	return Address{}, errors.New(strconv.Quote(text) + " is none of udpin:HOST:PORT, udpout:HOST:PORT, tcp:HOST:PORT and serial:DEVICE:BAUD")
}

func (a Address) String() string {
	if a.kind == serial {
		return fmt.Sprintf("%s:%s:%d", a.kind, a.target, a.baud)
	}
	return a.kind + ":" + a.target
}
