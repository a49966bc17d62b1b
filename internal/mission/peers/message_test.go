package peers

import (
	"math/rand/v2"
	"testing"

	"github.com/stretchr/testify/assert"
)

// These are what msgs/msg/Peer.msg promises to other programs.
func TestTheWireIsAsDescribed(t *testing.T) {
	assert.Equal(t, []uint8{0b11_10_01_00, 0b10}, pack([]uint8{able, unable, claimed, visited, claimed}, stateBits))
	assert.Equal(t, []uint8{0b11_001_101, 0b1}, pack([]uint8{5, 1, 7}, ownerBits(7)))
	assert.Equal(t, uint32(0xe40c292c), Digest("a"))
	assert.Equal(t, key(0xe40c^0x292c), keyOf("a"))
}

func TestPackedValuesComeBack(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 0))
	for members := range mostMembers + 1 {
		values := make([]uint8, random.IntN(100))
		for i := range values {
			values[i] = uint8(random.IntN(members + 1))
		}
		assert.Equal(t, values, unpackAll(pack(values, ownerBits(members)), ownerBits(members), len(values)))
	}
}

func TestOnlyANewerMessageOrANewBootIsNews(t *testing.T) {
	p := peer{sequences: map[uint32]uint32{}}
	var news []bool
	for _, m := range [][2]uint32{{1, 1<<32 - 1}, {1, 1<<32 - 1}, {1, 5}, {1, 4}, {2, 1}, {1, 5}, {2, 2}} {
		news = append(news, p.isNews(&Message{Boot: m[0], Sequence: m[1]}))
	}
	assert.Equal(t, []bool{true, false, true, false, true, false, true}, news)
}
