package travel

import (
	"math"
	"math/bits"
	"runtime/debug"
	"sync/atomic"

	"github.com/orienteer/orienteer/planner/travel/internal/globe"
)

// key is a pair of independent hashes: one picks a slot, and the other says what the slot holds.
// Keys come from what a place is, not from its number, so they outlast a binding.
type key struct{ slot, check uint64 }

func (k key) with(values ...float64) key {
	for _, v := range values {
		b := math.Float64bits(v)
		k = key{scramble(k.slot + b + 1), scramble(k.check ^ bits.RotateLeft64(b, 29) ^ 0x9e3779b97f4a7c15)}
	}
	return k
}

func (k key) withGround(v globe.Vec) key { return k.with(v.E, v.N) }

// scramble is the finisher of SplitMix64.
func scramble(x uint64) uint64 {
	x = (x ^ x>>30) * 0xbf58476d1ce4e5b9
	x = (x ^ x>>27) * 0x94d049bb133111eb
	return x ^ x>>31
}

// leg is the key of the leg between two places under the conditions k.
func (k key) leg(from, to key) key {
	const odd = 0x9e3779b97f4a7c15
	return key{k.slot + from.slot*odd + to.slot, k.check + from.check*odd + to.check}
}

// memo remembers legs in bounded memory, without locks. A slot holds a value and that value
// XOR its key, so a slot that is torn between two writers matches no key. A leg is mistaken
// for another once in 2^64 misses.
type memo []struct{ guard, value atomic.Uint64 }

func (m memo) get(k key) (float64, bool) {
	s := &m[k.slot&uint64(len(m)-1)]
	value := s.value.Load()
	return math.Float64frombits(value), s.guard.Load()^value == k.check
}

func (m memo) put(k key, value float64) {
	s := &m[k.slot&uint64(len(m)-1)]
	s.value.Store(math.Float64bits(value))
	s.guard.Store(math.Float64bits(value) ^ k.check)
}

// memoSlots is room for every leg of a small problem, and for the few hundred that a search asks of each site in a large one,
// up to 32 MB, or an eighth of the process's memory limit. More would cost a short solve its time in page faults.
func memoSlots(nodes int) int {
	const slotBytes = 16
	digits, affordable := bits.Len(uint(nodes)), bits.Len64(uint64(debug.SetMemoryLimit(-1)/8/slotBytes))-1
	return 1 << max(min(digits+min(digits+2, 8), 21, affordable), 12)
}
