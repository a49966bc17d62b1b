package link

import (
	"bufio"
	"bytes"
	"fmt"

	"github.com/bluenviron/gomavlib/v3/pkg/dialect"
	"github.com/bluenviron/gomavlib/v3/pkg/dialects/common"
	"github.com/bluenviron/gomavlib/v3/pkg/frame"
	"github.com/bluenviron/gomavlib/v3/pkg/message"
)

// spoken is every message that is read or written. Others are passed over.
var spoken = []message.Message{
	&common.MessageHeartbeat{}, &common.MessageSysStatus{}, &common.MessageSystemTime{}, &common.MessageStatustext{},
	&common.MessageNamedValueFloat{}, &common.MessageNamedValueInt{}, &common.MessageDistanceSensor{},

	&common.MessageGlobalPositionInt{}, &common.MessageGpsRawInt{}, &common.MessageGps2Raw{}, &common.MessageHomePosition{},
	&common.MessageBatteryStatus{}, &common.MessageSetPositionTargetGlobalInt{}, &common.MessagePositionTargetGlobalInt{},
	&common.MessageCommandLong{}, &common.MessageCommandAck{}, &common.MessageParamRequestRead{}, &common.MessageParamValue{},
	&common.MessageMissionRequestList{}, &common.MessageMissionCount{}, &common.MessageMissionRequest{},
	&common.MessageMissionRequestInt{}, &common.MessageMissionItemInt{}, &common.MessageMissionAck{},
}

func newDialect() (*dialect.ReadWriter, error) {
	rw := &dialect.ReadWriter{Dialect: &dialect.Dialect{Version: 3, Messages: spoken}}
	return rw, rw.Initialize()
}

// decoder finds packets among bytes. gomavlib's own reader gives up all that a false start claims to be long,
// and with it the good frames behind. This one gives up a byte at a time.
type decoder struct {
	dialect *dialect.ReadWriter
	signing *signing // nil takes any frame
	refuse  func(error)

	pending []byte
	buffer  bufio.Reader
}

// feed gives the packets that some more bytes complete. After the last bytes of a datagram, nothing is left pending.
func (d *decoder) feed(data []byte, last bool) (packets []Packet) {
	rest := append(d.pending, data...) //nolint:gocritic // What is left of it goes back there.
	for len(rest) > 0 {
		size := frameSize(rest)
		if size > len(rest) && !last {
			break
		}
		used := 1
		if size > 0 && size <= len(rest) {
			packet, whole := d.decode(rest[:size], size == len(rest) || frameSize(rest[size:]) > 0)
			if packet.Message != nil {
				packets = append(packets, packet)
			}
			if whole {
				used = size
			}
		}
		rest = rest[used:]
	}
	d.pending = append(d.pending[:0], rest...)
	return packets
}

// frameSize is that of the frame which data seems to begin with, as far as data tells, or 0 if it begins with none.
func frameSize(data []byte) int {
	const overheadV1, overheadV2, signature = 8, 12, 13
	switch {
	case data[0] != frame.V1MagicByte && data[0] != frame.V2MagicByte:
		return 0
	case len(data) < 3:
		return overheadV1
	case data[0] == frame.V1MagicByte:
		return overheadV1 + int(data[1])
	case data[2] == frame.V2FlagSigned:
		return overheadV2 + int(data[1]) + signature
	case data[2] == 0:
		return overheadV2 + int(data[1])
	}
	return 0
}

// decode says whether data is really one frame. The checksum of an unknown message cannot be
// worked out, so that is taken for one if it is followed by the start of another, or by nothing.
func (d *decoder) decode(data []byte, followed bool) (_ Packet, whole bool) {
	d.buffer.Reset(bytes.NewReader(data))
	f, err := (&frame.Reader{BufByteReader: &d.buffer}).Read()
	if err != nil {
		return Packet{}, false
	}
	raw, _ := f.GetMessage().(*message.MessageRaw) // A reader without a dialect gives no other.
	known := d.dialect.GetMessage(raw.ID)
	if known == nil {
		return Packet{}, followed
	}
	if f.GenerateChecksum(known.CRCExtra()) != f.GetChecksum() {
		return Packet{}, false
	}
	v2, isV2 := f.(*frame.V2Frame)
	refusal := d.signing.check(v2)
	m, err := known.Read(raw, isV2)
	if err == nil && refusal == nil {
		return Packet{System: f.GetSystemID(), Component: f.GetComponentID(), Message: m}, true
	}
	// An autopilot passes on what its other links say, which need not be signed.
	if h, ok := m.(*common.MessageHeartbeat); ok && h.Autopilot != common.MAV_AUTOPILOT_INVALID {
		d.refuse(fmt.Errorf("system %d: %w", f.GetSystemID(), refusal))
	}
	return Packet{}, true
}

// encoder writes MAVLink 2.
type encoder struct {
	dialect  *dialect.ReadWriter
	signing  *signing // nil signs nothing
	sequence uint8
}

// encode takes a packet whose message is among those that are spoken.
func (e *encoder) encode(p Packet) ([]byte, error) {
	known := e.dialect.GetMessage(p.Message.GetID())
	f := &frame.V2Frame{SequenceNumber: e.sequence, SystemID: p.System, ComponentID: p.Component, Message: known.Write(p.Message, true)}
	if e.sequence++; e.signing != nil {
		f.IncompatibilityFlag = frame.V2FlagSigned
	}
	f.Checksum = f.GenerateChecksum(known.CRCExtra())
	e.signing.sign(f)
	var out bytes.Buffer
	w := frame.Writer{ByteWriter: &out}
	if err := w.Initialize(); err != nil {
		return nil, err
	}
	err := w.Write(f)
	return out.Bytes(), err
}
