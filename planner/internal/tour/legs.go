package tour

import "math/bits"

// legCache remembers recent legs, each in one slot. A search asks for the same few again and
// again, and near nodes have near numbers, so the slots in use stay in the CPU's cache.
type legCache []cachedLeg

type cachedLeg struct {
	key  uint64 // zero in an empty slot
	cost float64
}

const (
	rowBits      = 6  // slots for each node
	maxCacheBits = 16 // 1 MB
)

func newLegCache(nodes int32) legCache {
	return make(legCache, 1<<min(bits.Len32(uint32(nodes))+rowBits, maxCacheBits))
}

// Leg is the instance's leg, remembered.
func (t *Tour) Leg(u, v int32) float64 {
	if t.Symmetric {
		u, v = min(u, v), max(u, v)
	}
	slot := &t.legs[(int(u)<<rowBits+int(v)&(1<<rowBits-1))&(len(t.legs)-1)]
	if key := uint64(u+1)<<32 | uint64(v); slot.key != key {
		slot.key, slot.cost = key, t.Instance.Leg(u, v)
	}
	return slot.cost
}
