// Package random draws the search's random numbers, the same on every machine.
//
// math/rand's Rand reaches its source through an interface; this one is inlined into the hot loop.
package random

import (
	"math"
	"math/bits"
)

// Source is the wyrand generator.
type Source uint64

// New starts one of a seed's independent streams.
func New(seed uint64, stream int) Source {
	mixed := Source(seed)
	mixed = Source(mixed.Uint64() + uint64(stream))
	return Source(mixed.Uint64())
}

// Uint64 is uniform over all values.
func (s *Source) Uint64() uint64 {
	*s += 0xa0761d6478bd642f
	high, low := bits.Mul64(uint64(*s), uint64(*s)^0xe7037ed1a0b428db)
	return high ^ low
}

// Below is uniform from 0 to n-1.
func (s *Source) Below(n int) int {
	high, _ := bits.Mul64(s.Uint64(), uint64(n))
	return int(high)
}

// Chance is true with probability p.
func (s *Source) Chance(p float64) bool { return s.Between(0, 1) < p }

// Between is uniform from low up to high.
func (s *Source) Between(low, high float64) float64 {
	return low + float64((high-low)*(float64(s.Uint64()>>11)*0x1p-53))
}

// Exponential has a mean of 1.
func (s *Source) Exponential() float64 {
	return float64(exponentials[s.Uint64()%uint64(len(exponentials))])
}

// Scale is a whole number from low to high, each doubling being as likely as the next.
func (s *Source) Scale(low, high int) int {
	return int(Geometric(float64(low), float64(max(low, high))+0.99, s.Between(0, 1)))
}

// Shuffle puts nodes in a random order.
func (s *Source) Shuffle(nodes []int32) {
	for i := len(nodes) - 1; i > 0; i-- {
		j := s.Below(i + 1)
		nodes[i], nodes[j] = nodes[j], nodes[i]
	}
}

// Geometric goes from a to b, by equal ratios, as fraction goes from 0 to 1. Like the table of
// exponentials it is rounded to single precision, which hides the last bits in which CPUs differ.
func Geometric(a, b, fraction float64) float64 {
	return float64(a * float64(float32(math.Pow(b/a, fraction))))
}

var exponentials = func() (table [1024]float32) {
	for i := range table {
		table[i] = float32(-math.Log((float64(i) + 0.5) / float64(len(table))))
	}
	return table
}()
