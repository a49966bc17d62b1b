package track

import (
	"math"
	"slices"

	"github.com/orienteer/orienteer/planner/op"
)

const (
	// exact is the tolerance for poses without noise, in metres. It absorbs rounding.
	exact = 1e-6
	// mostJitter caps the measured scatter, in metres, so that a twisting track is not taken for noise.
	mostJitter = 5
	// A smoothed track strays beyond this many times the scatter only when the vehicle turns.
	toleranceInScatters = 4
	scatterSamples      = 31
	trailLength         = 12
)

// Odometer measures a track by the straight lines between its corners, where a corner is a bend
// greater than the jitter. Adding up the steps between poses would grow without end at anchor.
// Poses without jitter are measured exactly.
type Odometer struct {
	// Length measures a straight line, in metres.
	Length func(a, b op.Point) float64
	// Noise is the least scatter to assume, in metres. Slow wander does not show from one pose to the next.
	Noise float64

	counted float64 // up to corner
	corner  fix     // the last one
	trail   []fix   // since corner
	now     fix
	slow    op.Point // now.smooth, smoothed again
	at      op.Point
	reading float64

	recent  []op.Point // the last two poses, unless the vehicle was due to turn between them
	bends   []float64  // how far recent poses lay from the line between their neighbours
	scatter float64    // about their median
}

// fix is a position seen two ways. The smooth one is steady enough to find corners by, but it lags
// and would cut them short. The other has the lag taken out, as in Brown's double smoothing.
type fix struct{ smooth, prompt op.Point }

// Metres is the distance travelled. Jitter moves it up and down by as much as [Odometer.Tolerance].
func (o *Odometer) Metres() float64 { return o.reading }

// Tolerance is how far, in metres, a position may be off through jitter alone.
func (o *Odometer) Tolerance() float64 {
	return max(exact, toleranceInScatters*max(o.scatter, o.Noise))
}

// Adjust adds travel that was not seen or, if negative, takes back some that did not happen.
func (o *Odometer) Adjust(metres float64) {
	metres = max(metres, -o.reading)
	o.counted += metres
	o.reading += metres
}

// Place puts the vehicle at p without travel.
func (o *Odometer) Place(p op.Point) {
	o.counted = o.reading
	o.corner, o.now, o.slow, o.at = fix{p, p}, fix{p, p}, p, p
	o.trail, o.recent = o.trail[:0], append(o.recent[:0], p)
}

// Turn says that the vehicle is due to turn here, so that even a slight bend is real.
func (o *Odometer) Turn() {
	o.count(o.now)
	o.trail, o.recent = o.trail[:0], o.recent[:0]
	o.reading = o.counted + o.Length(o.corner.prompt, o.at)
}

// Travel moves the vehicle to p.
func (o *Odometer) Travel(p op.Point) {
	o.measureScatter(p)
	tolerance := o.Tolerance()
	// A step well beyond the jitter is followed at once, and lesser ones are averaged.
	weight := min(1, max(0.1, o.now.smooth.Distance(p)/(2*tolerance)))
	smooth := Between(o.now.smooth, p, weight)
	o.slow = Between(o.slow, smooth, weight)
	o.now, o.at = fix{smooth, Between(smooth, o.slow, -1)}, p

	farthest, off := -1, tolerance
	for i, f := range o.trail {
		if d := Offset(f.smooth, o.corner.smooth, smooth); d > off {
			farthest, off = i, d
		}
	}
	if farthest >= 0 {
		o.count(o.trail[farthest])
		o.trail = slices.Delete(o.trail, 0, farthest+1)
	}
	if o.trail = append(o.trail, o.now); len(o.trail) > trailLength {
		o.thin()
	}
	o.reading = o.counted + o.Length(o.corner.prompt, p)
}

func (o *Odometer) count(corner fix) {
	o.counted += o.Length(o.corner.prompt, corner.prompt)
	o.corner = corner
}

// thin drops the point of the trail that is least like a corner.
func (o *Odometer) thin() {
	least, off, before := 0, math.Inf(1), o.corner
	for i, f := range o.trail[:len(o.trail)-1] {
		if d := Offset(f.smooth, before.smooth, o.trail[i+1].smooth); d < off {
			least, off = i, d
		}
		before = f
	}
	o.trail = slices.Delete(o.trail, least, least+1)
}

func (o *Odometer) measureScatter(p op.Point) {
	if n := len(o.recent); n > 0 && o.recent[n-1] == p {
		return // a slow sensor's reading, sent again
	}
	if len(o.recent) == 2 {
		if len(o.bends) == scatterSamples {
			o.bends = slices.Delete(o.bends, 0, 1)
		}
		o.bends = append(o.bends, min(mostJitter, Offset(o.recent[1], o.recent[0], p)))
		var room [scatterSamples]float64
		sorted := append(room[:0], o.bends...)
		slices.Sort(sorted)
		// The median of so few dips by chance, so it is followed down slowly, unless the jitter has really gone.
		median := sorted[(len(sorted)-1)/2]
		o.scatter = max(median, min(0.998*o.scatter, 3*median))
		o.recent = slices.Delete(o.recent, 0, 1)
	}
	o.recent = append(o.recent, p)
}
