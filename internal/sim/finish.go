package sim

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/spatial/r2"

	"github.com/orienteer/orienteer/internal/sim/obstacle"
)

const (
	// arrivalAllowance is the metres beyond visit_radius within which the boat has reached the end. Home is itself
	// a fix, so two errors add up there, and a boat that lies a few lengths off the slip is not stranded.
	arrivalAllowance = 5.0
	// secondThoughts is the seconds that a mission has to take back its word that it has finished.
	secondThoughts = 10.0
)

// finishLine judges whether a mission that says it has finished is over, and whether the boat has arrived.
type finishLine struct {
	places []r2.Vec // the end, and the water that serves it; none if the end is open
	reach  float64
	// doubted is the last time at which the mission was under way, and glitched the last with a wrong or missing pose.
	doubted, glitched float64
}

func newFinishLine(places []r2.Vec, radius float64) finishLine {
	return finishLine{places: places, reach: radius + arrivalAllowance, glitched: math.Inf(-1)}
}

// reached says whether a step of the true track came to the end.
func (f *finishLine) reached(from, to r2.Vec) bool {
	step := obstacle.Shape{From: from, To: to}
	return len(f.places) == 0 || slices.ContainsFunc(f.places, func(end r2.Vec) bool { return step.Distance(end) <= f.reach })
}

// over is asked at each step.
func (f *finishLine) over(now float64, finished, arrived, glitch bool) bool {
	if glitch {
		f.glitched = now
	}
	if !finished {
		f.doubted = now
	}
	return finished && now >= f.glitched+secondThoughts && (arrived || now >= f.doubted+secondThoughts)
}
