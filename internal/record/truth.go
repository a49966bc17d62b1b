package record

import (
	"math"

	"github.com/paulmach/orb"
)

// Truth is how a simulated vehicle really stands, which its mission cannot know.
type Truth struct {
	At         orb.Point `json:"at"`
	Current    orb.Point `json:"current"`     // m/s east and north
	WaterSpeed float64   `json:"water_speed"` // m/s; negative is astern
	Watts      float64   `json:"watts"`
	Remaining  float64   `json:"left"` // of the budget
}

// Truth records a moment of a simulation.
func (w *Writer) Truth(t float64, truth Truth) {
	if w.tick(t) && w.truths.allows(w.now) {
		truth.At, truth.Current = roundPoint(truth.At), roundPoint(truth.Current)
		truth.WaterSpeed, truth.Watts, truth.Remaining = hundredths(truth.WaterSpeed), hundredths(truth.Watts), figure(truth.Remaining)
		w.write(Entry{Time: w.stamp(), Truth: &truth}, &w.truths)
	}
}

// Obstacle records the outline of something in a simulation's water that the chart lacks.
func (w *Writer) Obstacle(t float64, outline orb.Ring) {
	if w.tick(t) {
		ring := make(orb.Ring, len(outline))
		for i, p := range outline {
			ring[i] = roundPoint(p)
		}
		w.write(Entry{Time: w.stamp(), Obstacle: ring}, &w.charts)
	}
}

// Refute notes why a visit that the mission has claimed did not happen, and leaves that visit out when it is given.
func (w *Writer) Refute(t float64, id, why string) {
	if w.tick(t) {
		w.Note(t, why)
		w.refuted = append(w.refuted, id)
	}
}

func hundredths(v float64) float64 { return figure(math.Round(v*100) / 100) }

func roundPoint(p orb.Point) orb.Point { return orb.Point{hundredths(p[0]), hundredths(p[1])} }
