package track

import (
	"gonum.org/v1/gonum/spatial/r3"

	"github.com/orienteer/orienteer/planner/op"
)

// home is where the mission began. Until the vehicle has left it, it follows a jump of
// the position, since a receiver's first poses are its worst.
type home struct {
	at       op.Point
	moved    bool   // the vehicle has been farther from it than jitter explains
	departed bool   // and farther than it gets in departureSeconds
	shift    r3.Vec // by the jumps that it has followed
	stray    r3.Vec // the last jump that it has not, until that is undone
}

const departureSeconds = 10

// travelled notes that the vehicle has come a distance from home.
func (h *home) travelled(distance, tolerance, speed float64) {
	h.moved = h.moved || distance > tolerance+speed
	h.departed = h.departed || distance > tolerance+departureSeconds*speed
}

// jumped follows a jump before departure. After it, home follows only a jump that takes such a one back,
// and not the end of a later fault that happens to look the same.
func (h *home) jumped(from, to op.Point, tolerance float64) {
	jump := r3.Sub(r3.Vec(to), r3.Vec(from))
	switch {
	case !h.departed:
		h.at, h.shift = op.Point(r3.Add(r3.Vec(h.at), jump)), r3.Add(h.shift, jump)
	case undoes(jump, h.stray, tolerance):
		h.stray = r3.Vec{}
	case undoes(jump, h.shift, tolerance):
		h.takeBack()
	default:
		h.stray = jump
	}
}

func undoes(jump, earlier r3.Vec, tolerance float64) bool {
	size := r3.Norm(earlier)
	return r3.Norm(r3.Add(earlier, jump)) <= min(size/2, size/10+2*tolerance)
}

// takeBack undoes the jumps that home has followed. Doing so again redoes them.
func (h *home) takeBack() {
	h.at, h.shift = op.Point(r3.Sub(r3.Vec(h.at), h.shift)), r3.Scale(-1, h.shift)
}

// sped says that the jumps so far were travel after all.
func (h *home) sped() {
	if !h.departed {
		h.takeBack()
	}
	*h = home{at: h.at, moved: true, departed: true}
}
