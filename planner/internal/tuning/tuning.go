// Package tuning holds every constant that shapes the search, each with its reason.
//
// They were chosen by trials on OPLib and on generated surveys, and none is set for one instance.
package tuning

// The measure of effort.
const (
	// WorkPerIteration turns a tour's count of elementary operations into iterations. An annealing step takes about two.
	WorkPerIteration int = 64
	// NominalSpeed is a round figure for the iterations that one core does in a second.
	NominalSpeed float64 = 200_000
	// StepsPerReading is how many steps pass between readings of the clock: some 0.3 ms.
	StepsPerReading int = 32
)
