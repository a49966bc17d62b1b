package peers

import (
	"cmp"
	"errors"
	"fmt"
	"hash/fnv"
	"math"
	"math/bits"
	"slices"
	"unicode/utf8"

	"github.com/orienteer/orienteer/planner/op"
	"github.com/orienteer/orienteer/planner/travel"
)

// Message is all that one vehicle tells the others. msgs/msg/Peer.msg describes its fields.
type Message struct {
	Latitude, Longitude float64

	Fleet, Boot, Sequence            uint32
	SiteCount, IDDigest, PlaceDigest uint32
	Round, Deal                      uint32

	X, Y, Z, EndX, EndY                        float32
	Budget, Speed, PropulsionPower, HotelPower float32
	ReturnIn, Clock                            float32

	Members, Declined, Route []uint32
	Sites, Owners            []uint8

	Name        string
	Flags, Unit uint8
}

// The bits of [Message.Flags].
const (
	Available = 1 << iota
	Settled
	OnStation
	OpenEnd
	OverGround
	HasDatum
	Geographic
)

// What a vehicle says of a site, in two bits.
const (
	able = iota
	unable
	claimed
	visited

	stateBits = 2
)

const (
	// LongestName is in bytes.
	LongestName = 24
	// mostMembers is how many vehicles a deal takes in. Any others go by claims alone.
	mostMembers = 15
	// fullSize is the bytes that a message is filled up to with the order of its route.
	fullSize = 992
	// fewestStops of the route are sent, whatever the size.
	fewestStops = 4
)

var units = []travel.Unit{travel.Metres, travel.Seconds, travel.WattHours}

// Digest is the 32-bit FNV-1a hash of a text.
func Digest(text string) uint32 {
	h := fnv.New32a()
	_, _ = h.Write([]byte(text)) // That cannot fail.
	return h.Sum32()
}

// key stands for a vehicle's name in a deal.
type key uint16

func keyOf(name string) key { return key(Digest(name)>>16 ^ Digest(name)) }

func (m *Message) is(flag uint8) bool { return m.Flags&flag != 0 }

// Size is the most bytes that the message takes in CDR, the encoding of ROS 2.
func (m *Message) Size() int {
	const fixed = 4 + 2*8 + 19*4 + 6*4 + 1 + 2 + 3*3 // header, numbers, lengths, the name's end, two bytes, padding
	return fixed + len(m.Name) + len(m.Sites) + len(m.Owners) + 4*(len(m.Members)+len(m.Declined)+len(m.Route))
}

// CheckName refuses what cannot be the name of a vehicle.
func CheckName(name string) error {
	if name == "" || len(name) > LongestName || !utf8.ValidString(name) {
		return fmt.Errorf("the name %.40q is not text of 1 to %d bytes", name, LongestName)
	}
	return nil
}

// validate refuses a message that no vehicle could have sent.
func (m *Message) validate() error {
	const mostDeclined = 1000
	count := int(m.SiteCount)
	switch {
	case len(m.Sites) != packedSize(count, stateBits):
		return fmt.Errorf("sites has %d bytes, which is not right for %d sites", len(m.Sites), count)
	case len(m.Members) > mostMembers || len(m.Declined) > mostDeclined:
		return fmt.Errorf("it lists %d members and %d rendezvous, where the limits are %d and %d", len(m.Members), len(m.Declined), mostMembers, mostDeclined)
	case len(m.Owners) != packedSize(count, ownerBits(len(m.Members))):
		return fmt.Errorf("owners has %d bytes, which is not right for %d sites and %d members", len(m.Owners), count, len(m.Members))
	case len(m.Route) > count || slices.ContainsFunc(m.Route, func(site uint32) bool { return site >= m.SiteCount }):
		return errors.New("its route has a site that is not listed")
	case int(m.Unit) >= len(units):
		return fmt.Errorf("there is no unit %d", m.Unit)
	case !isAmount(m.Budget) || !isAmount(m.Clock) || !(m.Speed > 0) || !isAmount(max(m.ReturnIn, -m.ReturnIn)) && !math.IsInf(float64(m.ReturnIn), 1):
		return errors.New("its budget, speed, clock or return_in is out of range")
	}
	for site := range count {
		if unpack(m.Owners, ownerBits(len(m.Members)), site) > len(m.Members) {
			return errors.New("it deals a site to a vehicle that is no member")
		}
	}
	return cmp.Or(CheckName(m.Name), m.position().Validate(), m.end().Validate(), m.conditions(travel.Conditions{}).Validate(),
		travel.LatLon(m.datum()).Validate())
}

func isAmount(v float32) bool { return v >= 0 && v <= 1e12 }

func (m *Message) position() op.Point {
	return op.Point{X: float64(m.X), Y: float64(m.Y), Z: float64(m.Z)}
}

func (m *Message) end() op.Point { return op.Point{X: float64(m.EndX), Y: float64(m.EndY)} }

func (m *Message) datum() travel.Datum { return travel.Datum{Lat: m.Latitude, Lon: m.Longitude} }

// conditions are those of the sender, in the water of some others.
func (m *Message) conditions(c travel.Conditions) travel.Conditions {
	c.Unit, c.OverGround, c.VerticalSpeed = units[m.Unit], m.is(OverGround), 0
	c.Speed, c.PropulsionPower, c.HotelLoad = float64(m.Speed), float64(m.PropulsionPower), float64(m.HotelPower)
	return c
}

func ownerBits(members int) int { return bits.Len(uint(members)) }

func packedSize(count, width int) int { return (count*width + 7) / 8 }

// pack writes so many low bits of each value, from the lowest bit of the first byte up.
func pack(values []uint8, width int) []uint8 {
	packed := make([]uint8, packedSize(len(values), width))
	for i, v := range values {
		for bit := range width {
			at := i*width + bit
			packed[at/8] |= (v >> bit & 1) << (at % 8)
		}
	}
	return packed
}

func unpack(packed []uint8, width, i int) (value int) {
	for bit := range width {
		at := i*width + bit
		value |= int(packed[at/8]>>(at%8)&1) << bit
	}
	return value
}

func unpackAll(packed []uint8, width, count int) []uint8 {
	values := make([]uint8, count)
	for i := range values {
		values[i] = uint8(unpack(packed, width, i))
	}
	return values
}
