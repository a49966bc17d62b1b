package link

import (
	"bytes"
	"crypto/sha256"
	"crypto/subtle"
	"encoding/hex"
	"errors"
	"fmt"
	"sync"
	"time"

	"github.com/bluenviron/gomavlib/v3/pkg/frame"

	"github.com/orienteer/orienteer/internal/formats/text"
)

// Key is the secret of MAVLink 2 signing: https://mavlink.io/en/guide/message_signing.html.
type Key = frame.V2Key

// ReadKey reads a file of one line: the key as 64 hexadecimal digits, or a passphrase, whose SHA-256 is the key.
func ReadKey(path string) (*Key, error) {
	content, err := text.ReadFile(path)
	if err != nil {
		return nil, err
	}
	line := bytes.TrimRight(content, "\r\n")
	if len(line) == 0 || bytes.ContainsAny(line, "\r\n") {
		return nil, fmt.Errorf("%s: it should be one line: 64 hexadecimal digits, or a passphrase", path)
	}
	if key, err := hex.DecodeString(string(bytes.TrimSpace(line))); err == nil && len(key) == len(Key{}) {
		return frame.NewV2Key(key), nil
	}
	return new(Key(sha256.Sum256(line))), nil
}

// A signature's timestamp counts ticks since epoch.
const tick = 10 * time.Microsecond

var epoch = time.Date(2015, 1, 1, 0, 0, 0, 0, time.UTC)

var (
	errUnsigned = errors.New("messages that are not signed are ignored: give the autopilot the same key")
	errWrongKey = errors.New("messages that are signed with another key are ignored")
	errReplayed = errors.New("a signed message came again, or out of order, and is ignored")
)

// signing signs frames and checks them, from any goroutine. A nil one does neither.
type signing struct {
	key *Key
	now func() time.Time

	mu          sync.Mutex
	streams     map[[3]uint8]uint64 // the last timestamp of each system, component and link
	heard, sent uint64              // the latest timestamps
}

func newSigning(key *Key) *signing {
	if key == nil {
		return nil
	}
	return &signing{key: key, now: time.Now, streams: map[[3]uint8]uint64{}}
}

// check takes nil for a frame of MAVLink 1. A new stream is held to the timestamps that
// have been heard, and not to the clock, since an autopilot without a fix does not know the time.
func (s *signing) check(f *frame.V2Frame) error {
	const oldest = uint64(time.Minute / tick)
	switch {
	case s == nil:
		return nil
	case f == nil || f.Signature == nil:
		return errUnsigned
	case subtle.ConstantTimeCompare(f.GenerateSignature(s.key)[:], f.Signature[:]) == 0:
		return errWrongKey
	}
	s.mu.Lock()
	defer s.mu.Unlock()
	stream := [3]uint8{f.SystemID, f.ComponentID, f.SignatureLinkID}
	if last, known := s.streams[stream]; known && f.SignatureTimestamp <= last || !known && f.SignatureTimestamp+oldest < s.heard {
		return errReplayed
	}
	s.streams[stream], s.heard = f.SignatureTimestamp, max(s.heard, f.SignatureTimestamp)
	return nil
}

// sign keeps up with the timestamps that have been heard, since a computer without a network may not know the time either.
func (s *signing) sign(f *frame.V2Frame) {
	if s == nil {
		return
	}
	s.mu.Lock()
	defer s.mu.Unlock()
	s.sent = max(s.sent+1, s.heard, uint64(max(0, s.now().Sub(epoch)/tick)))
	f.SignatureTimestamp = s.sent
	f.Signature = f.GenerateSignature(s.key)
}
