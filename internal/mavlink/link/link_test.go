package link

import (
	"bytes"
	"crypto/sha256"
	"math/rand/v2"
	"net"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/bluenviron/gomavlib/v3/pkg/dialects/common"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

func TestAddressesAreReadOrRefusedWithTheirForm(t *testing.T) {
	for _, text := range []string{"udpin:127.0.0.1:14550", "udpout:boat.local:1", "tcp:[::1]:5760", "serial:/dev/serial/by-path/pci-0000:00:14.0:57600", "serial:COM3:9600"} {
		a, err := ParseAddress(text)
		require.NoError(t, err)
		assert.Equal(t, text, a.String())
	}
	for text, want := range map[string]string{
		"udp:127.0.0.1:14550": "none of", "/dev/ttyUSB0": "none of", "udpin::14550": "udpin:HOST:PORT", "udpin:14550": "udpin:HOST:PORT",
		"tcp://127.0.0.1:5760": "tcp:HOST:PORT", "tcp:host:70000": "port", "udpin:host:0": "port", "serial:/dev/ttyUSB0": "DEVICE:BAUD", "serial:9600": "DEVICE:BAUD",
	} {
		_, err := ParseAddress(text)
		assert.ErrorContains(t, err, want, text)
	}
}

func codec(t testing.TB, key *Key) (*encoder, *decoder, *[]error) {
	messages, err := newDialect()
	require.NoError(t, err)
	var refusals []error
	return &encoder{dialect: messages, signing: newSigning(key)},
		&decoder{dialect: messages, signing: newSigning(key), refuse: func(err error) { refusals = append(refusals, err) }}, &refusals
}

func beat(t testing.TB, e *encoder, mode uint32) []byte {
	data, err := e.encode(Packet{System: 1, Component: 1, Message: &common.MessageHeartbeat{CustomMode: mode, Autopilot: common.MAV_AUTOPILOT_ARDUPILOTMEGA}})
	require.NoError(t, err)
	return data
}

func TestFramesAreFoundAmongNoiseHoweverTheStreamIsCut(t *testing.T) {
	const frames = 300
	random := rand.New(rand.NewPCG(1, 2))
	e, d, _ := codec(t, nil)
	var stream []byte
	for i := range uint32(frames) {
		// A frame that was cut short claims the bytes of the next.
		broken := beat(t, e, 0)
		stream = slices.Concat(stream, broken[:random.IntN(len(broken)-2)], []byte{0, 0}, beat(t, e, i+1))
	}
	stream = append(stream, make([]byte, 300)...)
	found := 0
	for len(stream) > 0 {
		n := min(len(stream), 1+random.IntN(40))
		found, stream = found+len(d.feed(stream[:n], false)), stream[n:]
	}
	// What is lost lay under a false start with an unknown id, whose end fell by chance on another start.
	assert.InDelta(t, frames, found, frames/20)
}

func TestADatagramLeavesNothingForTheNextAndAFrameInsideAnotherIsNotRead(t *testing.T) {
	e, d, _ := codec(t, nil)
	good := beat(t, e, 1)
	assert.Empty(t, d.feed(good[:12], true))
	assert.Len(t, d.feed(bytes.Repeat(good, 100), true), 100)

	const logData = 120
	assert.Empty(t, d.feed(slices.Concat([]byte{0xfd, byte(len(good)), 0, 0, 0, 1, 1, logData, 0, 0}, good, []byte{0, 0}), true))
}

func TestOnlyFreshFramesUnderTheKeyAreTaken(t *testing.T) {
	key := &Key{1}
	e, d, refusals := codec(t, key)
	plain, _, _ := codec(t, nil)
	forger, _, _ := codec(t, &Key{2})
	first, second := beat(t, e, 1), beat(t, e, 2)
	assert.Len(t, d.feed(slices.Concat(first, beat(t, plain, 3), beat(t, forger, 4), second, second, first), true), 2)
	require.Len(t, *refusals, 4)
	for i, want := range []error{errUnsigned, errWrongKey, errReplayed, errReplayed} {
		assert.ErrorIs(t, (*refusals)[i], want)
	}
}

func TestAComputerThatDoesNotKnowTheTimeSignsByWhatItHasHeard(t *testing.T) {
	autopilot, autopilotEar, _ := codec(t, &Key{1})
	computer, computerEar, _ := codec(t, &Key{1})
	computer.signing.now, computerEar.signing = func() time.Time { return time.Unix(0, 0) }, computer.signing
	computerEar.feed(beat(t, autopilot, 1), true)
	assert.Len(t, autopilotEar.feed(slices.Concat(beat(t, computer, 1), beat(t, computer, 2)), true), 2)
	assert.GreaterOrEqual(t, autopilotEar.signing.heard, autopilot.signing.sent)
}

func TestAKeyIsHexadecimalOrAPassphrase(t *testing.T) {
	read := func(content string) (*Key, error) {
		path := filepath.Join(t.TempDir(), "key")
		require.NoError(t, os.WriteFile(path, []byte(content), 0o600))
		return ReadKey(path)
	}
	for content, want := range map[string]Key{
		"AB" + strings.Repeat("0", 62) + " \r\n": {0xab}, "\ufeffsea shanty\r\n": sha256.Sum256([]byte("sea shanty")), "abcd": sha256.Sum256([]byte("abcd")),
	} {
		key, err := read(content)
		require.NoError(t, err)
		assert.Equal(t, want, *key)
	}
	for _, content := range []string{"", "\n", "two\nlines"} {
		_, err := read(content)
		assert.Error(t, err)
	}
}

func TestItListensOnlyOnTheAddressGivenAndSaysIfThatIsTaken(t *testing.T) {
	address := Address{kind: udpIn, target: "127.0.0.1:0"}
	first, err := address.open(t.Context())
	require.NoError(t, err)
	defer first.Close()
	bound, _ := first.(listener).LocalAddr().(*net.UDPAddr)
	assert.Equal(t, "127.0.0.1", bound.IP.String())
	_, err = Open(Options{Address: Address{kind: udpIn, target: bound.String()}})
	assert.ErrorContains(t, err, "udpin:"+bound.String())
}

func FuzzDecoder(f *testing.F) {
	e, _, _ := codec(f, nil)
	good := beat(f, e, 7)
	f.Add(good, false)
	f.Add([]byte{0xfd, 0xff, 1, 0xfe, 0}, true)
	f.Fuzz(func(t *testing.T, data []byte, last bool) {
		const longestFrame = 280
		_, d, _ := codec(t, nil)
		d.feed(data, last)
		require.Less(t, len(d.pending), longestFrame)
		d.feed(make([]byte, longestFrame), false)
		require.Len(t, d.feed(good, false), 1)
	})
}
