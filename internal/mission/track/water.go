package track

import (
	"math"

	"gonum.org/v1/gonum/mat"
	"gonum.org/v1/gonum/spatial/r2"
)

// Speeds here are shares of the cruising speed.
const (
	// firstDoubt is the standard deviation of a current that has not been measured, on each axis.
	firstDoubt = 0.3
	// The current's variance grows by drift each second: its standard deviation by 0.1 in five minutes.
	drift = 3e-5
	// A tide keeps on turning the same way, so the standard deviation also grows by turning each second.
	turning = 2e-4
	// scaleDoubt is the standard deviation of a hull's true speed, or of the cube root of its true power, over the setting.
	// Its variance grows by scaleDrift each second.
	scaleDoubt, scaleDrift = 0.07, 4e-6
	// An estimate counts towards the strongest current only as it lasts, since an obstacle or a sag upsets it for a moment.
	lastingSeconds = 90
	// A measurement further than outlier standard deviations from the estimate is given less weight.
	outlier = 3
)

// Water estimates the current, with an extended Kalman filter. A vehicle that holds its speed through
// the water shows the current in its track. One that holds it over the ground shows it in its power.
// Either way what is measured is the speed through the water, times a scale that is estimated too.
//
// Velocities are metres a second, east and north. The told current is the one that the mission was given.
type Water struct {
	speed   float64
	control control

	state      *mat.VecDense // the current less the told one, over the speed; then the scale
	covariance *mat.SymDense
	lasting    r2.Vec // the correction, smoothed over lastingSeconds
	strongest  float64
	restarted  bool // on this heading
}

// NewWater knows only of the told current. It needs [Water.Configure].
func NewWater() *Water {
	w := &Water{}
	w.Forget()
	return w
}

// Configure gives the cruising speed, and whether the controller is set to hold it over the ground.
func (w *Water) Configure(speed float64, overGround bool) {
	if speed != w.speed || overGround != w.control.overGround {
		w.speed, w.control = speed, control{overGround: overGround}
		w.Forget()
	}
}

// Forget drops the estimate, as when the told current has changed, but not the strongest current seen.
func (w *Water) Forget() {
	w.state, w.lasting = mat.NewVecDense(3, []float64{0, 0, 1}), r2.Vec{}
	w.covariance = mat.NewSymDense(3, []float64{firstDoubt * firstDoubt, 0, 0, 0, firstDoubt * firstDoubt, 0, 0, 0, scaleDoubt * scaleDoubt})
}

// Elapse lets the current change unseen.
func (w *Water) Elapse(seconds float64) {
	w.lasting = r2.Add(w.lasting, r2.Scale(min(1, seconds/lastingSeconds), r2.Sub(w.Correction(), w.lasting)))
	grow := func(i int, rate, most float64) {
		variance := w.covariance.At(i, i)
		w.covariance.SetSym(i, i, max(variance, min(most*most, variance+rate*seconds)))
	}
	for axis := range 2 {
		grow(axis, drift+2*turning*math.Sqrt(w.covariance.At(axis, axis)), firstDoubt)
	}
	grow(2, scaleDrift, scaleDoubt)
}

// OverGround says whether the vehicle is taken to hold its speed over the ground.
func (w *Water) OverGround() bool { return w.control.holdsGround() }

// Correction is the estimated current, less the told one.
func (w *Water) Correction() r2.Vec {
	return r2.Vec{X: w.speed * w.state.AtVec(0), Y: w.speed * w.state.AtVec(1)}
}

// Draw is the measured power of a vehicle that holds its speed over the ground, over what the settings give
// in the estimated current. It is the estimate, raised by some standard deviations.
func (w *Water) Draw(deviations float64) float64 {
	if scale := w.state.AtVec(2) + deviations*math.Sqrt(w.covariance.At(2, 2)); w.OverGround() {
		return scale * scale * scale
	}
	return 1
}

// Slowness is by how much longer than the setting the hull takes through the water. It is at least 1.
func (w *Water) Slowness() float64 {
	if w.OverGround() {
		return 1
	}
	return max(1, 1/w.state.AtVec(2))
}

// Doubt is the covariance of an estimated current, as a share of the cruising speed.
type Doubt struct{ east, north, both float64 }

// Doubt is that of the estimate.
func (w *Water) Doubt() Doubt {
	return Doubt{w.covariance.At(0, 0), w.covariance.At(1, 1), w.covariance.At(0, 1)}
}

// Along is the standard deviation along a unit vector.
func (d Doubt) Along(u r2.Vec) float64 {
	return math.Sqrt(max(0, u.X*u.X*d.east+2*u.X*u.Y*d.both+u.Y*u.Y*d.north))
}

// Most is the greatest standard deviation along any direction.
func (d Doubt) Most() float64 {
	return math.Sqrt(max(0, (d.east+d.north)/2+math.Hypot((d.east-d.north)/2, d.both)))
}

// Strongest is the speed of the strongest current that has been told, or estimated for some time.
func (w *Water) Strongest() float64 { return w.strongest }

// Told notes the told current where the vehicle is.
func (w *Water) Told(told r2.Vec) {
	w.strongest = max(w.strongest, r2.Norm(r2.Add(told, w.lasting)))
}

// Segment is a straight piece of track, sailed at cruising speed.
type Segment struct {
	Ground  r2.Vec // metres made good
	Seconds float64
	Noise   float64 // the standard deviation of a position, in metres
	Told    r2.Vec
	Follows bool // it carries on from the segment before
}

// Sailed learns from the track.
func (w *Water) Sailed(s Segment) {
	const unsteady, mirrored = 0.03, 0.7 // by waves and steering; and a current that is likelier to be a false one
	w.restarted = w.restarted && s.Follows
	if w.control.observe(s, w.speed) {
		w.Forget()
	}
	through := r2.Sub(r2.Scale(1/s.Seconds, s.Ground), r2.Add(s.Told, w.Correction()))
	if speed := r2.Norm(through); !w.OverGround() && speed > 0 {
		noise := math.Hypot(unsteady, math.Sqrt2*s.Noise/s.Seconds/w.speed)
		w.update(speed/w.speed-w.state.AtVec(2), r2.Scale(1/speed, through), noise)
		// Two headings fit two currents, and after a sudden turn the filter may head for the stronger. It starts again from the weaker.
		if total := r2.Add(s.Told, w.Correction()); r2.Norm(total) > max(mirrored*w.speed, r2.Norm(s.Told)+unsteady*outlier*w.speed) && !w.restarted {
			w.Forget()
			w.restarted = true
		}
	}
}

// Drew learns from the propulsion's energy over some time, as a multiple of that expected in the estimated
// current. Slope is that multiple's gradient in the current, and doubt its standard deviation.
func (w *Water) Drew(multiple float64, slope r2.Vec, doubt float64) {
	const unsteady = 0.04 // the power need not follow the cube of the speed exactly
	const tooLow = -2.5   // standard deviations
	scale := w.state.AtVec(2)
	innovation, gradient, noise := math.Cbrt(multiple)-scale, r2.Scale(scale*w.speed/3, slope), math.Hypot(unsteady, doubt/3)
	// An instrument that has begun to read low must not be explained away as a fair current.
	if _, variance := w.project(gradient, noise); w.OverGround() && innovation > tooLow*math.Sqrt(variance) {
		w.update(innovation, gradient, noise)
	}
}

// project is for a measurement that grows with the scale, and along a gradient with the current.
// It gives that measurement's covariance with the state, and its own variance.
func (w *Water) project(gradient r2.Vec, noise float64) (covariance *mat.VecDense, variance float64) {
	h := mat.NewVecDense(3, []float64{gradient.X, gradient.Y, 1})
	covariance = &mat.VecDense{}
	covariance.MulVec(w.covariance, h)
	return covariance, mat.Dot(h, covariance) + noise*noise
}

func (w *Water) update(innovation float64, gradient r2.Vec, noise float64) {
	const leastScale, mostScale = 0.6, 1.3
	gain, variance := w.project(gradient, noise)
	variance = max(variance, math.Abs(innovation)*math.Sqrt(variance)/outlier)
	if !(variance < math.Inf(1)) {
		return
	}
	w.state.AddScaledVec(w.state, innovation/variance, gain)
	w.state.SetVec(2, min(mostScale, max(leastScale, w.state.AtVec(2))))
	w.covariance.SymRankOne(w.covariance, -1/variance, gain)
}

// Learnt is what is stored of the water. Its JSON names are a stored format.
type Learnt struct {
	Correction [2]float64 `json:"correction"`
	Strongest  float64    `json:"strongest"`
	Carried    bool       `json:"carried,omitempty"` // see control
}

// Learnt is what has been learnt so far.
func (w *Water) Learnt() Learnt {
	c := w.Correction()
	return Learnt{Correction: [2]float64{c.X, c.Y}, Strongest: w.strongest, Carried: w.control.carried}
}

// Restore carries on from what was learnt, with the doubt of a first guess.
func (w *Water) Restore(l Learnt) {
	w.Forget()
	w.state.SetVec(0, l.Correction[0]/w.speed)
	w.state.SetVec(1, l.Correction[1]/w.speed)
	w.strongest, w.control = l.Strongest, control{overGround: w.control.overGround}
	if l.Carried {
		w.control.carried, w.control.evidence = true, enoughEvidence
	}
}
