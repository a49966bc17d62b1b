package track

import (
	"math"

	"gonum.org/v1/gonum/spatial/r2"
)

const (
	// runSeconds of straight track give a speed that stands clear of the jitter.
	runSeconds = 28
	// The evidence is one for each run faster than the cruising speed, less levelRun for each run at it.
	enoughEvidence, mostEvidence, levelRun = 2, 5, 0.2
)

// control checks the setting that a vehicle holds its speed over the ground. One that a current carries along faster
// does not. A slow one shows nothing, since it may be at full throttle. The setting stands in doubt, because
// a head current costs most to a vehicle that holds its speed over the ground.
type control struct {
	overGround bool // the setting
	carried    bool
	evidence   float64

	ground  r2.Vec // of the run so far
	seconds float64
}

func (c *control) holdsGround() bool { return c.overGround && !c.carried }

// observe says whether the segment has changed the verdict.
func (c *control) observe(s Segment, cruising float64) (changed bool) {
	if !s.Follows {
		c.ground, c.seconds = r2.Vec{}, 0
	}
	if c.ground, c.seconds = r2.Add(c.ground, s.Ground), c.seconds+s.Seconds; c.seconds < runSeconds || !c.overGround {
		return false
	}
	excess, noise := r2.Norm(c.ground)/c.seconds-cruising, math.Sqrt2*s.Noise/c.seconds
	switch {
	case excess > 0.03*cruising+2*noise:
		c.evidence = min(mostEvidence, c.evidence+1)
	case math.Abs(excess) < 0.03*cruising:
		c.evidence = max(0, c.evidence-levelRun)
	}
	was := c.carried
	c.ground, c.seconds, c.carried = r2.Vec{}, 0, c.evidence >= enoughEvidence || was && c.evidence > 0
	return c.carried != was
}
