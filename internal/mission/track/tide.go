package track

import (
	"gonum.org/v1/gonum/mat"
	"gonum.org/v1/gonum/spatial/r2"
)

const (
	// A forecast is thought to be early or late by leadDoubt hours, wrong in strength by the share surplusDoubt,
	// and to lack a steady current of steadyDoubt times the cruising speed. These are standard deviations.
	leadDoubt, surplusDoubt, steadyDoubt = 0.6, 0.15, 0.1
	mostLead, mostSurplus                = 1.5, 0.5
	// The estimated current holds its errors for about memorySeconds, so looking at it more often tells no more.
	memorySeconds = 300
	// Over forgetSeconds each doubt would grow back to what it first was.
	forgetSeconds = 6 * 3600
)

// TideFit learns how a forecast is wrong, with an extended Kalman filter over the estimates of [Water]. It matters for
// the hours to come: a tide that is late shows as a current at slack water, but as none at full flood.
// The zero value has learnt nothing.
type TideFit struct {
	state      *mat.VecDense // the lead in hours, the surplus, and a steady current over the speed
	covariance *mat.Dense
}

var firstTideVariances = [...]float64{leadDoubt * leadDoubt, surplusDoubt * surplusDoubt, steadyDoubt * steadyDoubt, steadyDoubt * steadyDoubt}

// Errors are the seconds by which the true tide is ahead of the forecast, and the share by which it is stronger.
func (f *TideFit) Errors() (lead, surplus float64) {
	if f.state == nil {
		return 0, 0
	}
	return 3600 * f.state.AtVec(0), f.state.AtVec(1)
}

// Explained is the part of a correction that those errors account for. Forecast gives its current where the vehicle is, some seconds from now.
func (f *TideFit) Explained(forecast func(later float64) r2.Vec) r2.Vec {
	lead, surplus := f.Errors()
	return r2.Sub(r2.Scale(1+surplus, forecast(lead)), forecast(0))
}

// Observe learns from what water has estimated, some seconds after it last did.
func (f *TideFit) Observe(w *Water, forecast func(later float64) r2.Vec, seconds float64) {
	const nearby, unmodelled = 600, 0.03 // seconds; and a share of the speed
	if f.state == nil {
		f.state, f.covariance = mat.NewVecDense(4, nil), mat.DenseCopyOf(mat.NewDiagDense(4, append([]float64{}, firstTideVariances[:]...)))
	}
	for i, first := range firstTideVariances {
		f.covariance.Set(i, i, f.covariance.At(i, i)+max(0, first-f.covariance.At(i, i))*min(1, seconds/forgetSeconds))
	}
	lead, surplus := f.Errors()
	perHour := r2.Scale((1+surplus)*3600/(2*nearby)/w.speed, r2.Sub(forecast(lead+nearby), forecast(lead-nearby)))
	flow, missed := r2.Scale(1/w.speed, forecast(lead)), r2.Scale(1/w.speed, r2.Sub(w.Correction(), f.Explained(forecast)))
	slope := mat.NewDense(2, 4, []float64{perHour.X, flow.X, 1, 0, perHour.Y, flow.Y, 0, 1})
	doubt := w.Doubt()
	noise := mat.NewDense(2, 2, []float64{doubt.east + unmodelled*unmodelled, doubt.both, doubt.both, doubt.north + unmodelled*unmodelled})
	noise.Scale(max(1, memorySeconds/seconds), noise)

	var cross, variance, gain, shrink mat.Dense
	cross.Mul(slope, f.covariance)
	variance.Mul(&cross, slope.T())
	if variance.Add(&variance, noise); gain.Solve(&variance, &cross) != nil {
		return
	}
	var step mat.VecDense
	step.MulVec(gain.T(), mat.NewVecDense(2, []float64{missed.X - f.state.AtVec(2), missed.Y - f.state.AtVec(3)}))
	f.state.AddVec(f.state, &step)
	f.state.SetVec(0, min(mostLead, max(-mostLead, f.state.AtVec(0))))
	f.state.SetVec(1, min(mostSurplus, max(-mostSurplus, f.state.AtVec(1))))
	shrink.Mul(gain.T(), &cross)
	f.covariance.Sub(f.covariance, &shrink)
}
