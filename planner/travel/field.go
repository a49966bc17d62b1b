package travel

import (
	"errors"
	"fmt"
	"math"
	"slices"

	"github.com/orienteer/orienteer/planner/travel/internal/globe"
)

// field is a checked copy of a CurrentField.
type field struct {
	CurrentField
	frame *globe.Frame
	step  float64 // metres over which the current may be taken as constant
}

func newField(given *CurrentField, frame *globe.Frame) (*field, error) {
	f := &field{CurrentField: CurrentField{given.LonLat, slices.Clone(given.X), slices.Clone(given.Y), slices.Clone(given.Flow)}, frame: frame}
	if len(f.Flow) == 0 || len(f.Flow) != len(f.X)*len(f.Y) {
		return nil, fmt.Errorf("it has %d values for a grid of %d by %d", len(f.Flow), len(f.X), len(f.Y))
	}
	for _, flow := range f.Flow {
		if err := flow.validate(); err != nil {
			return nil, err
		}
	}
	dx, dy := leastStep(f.X), leastStep(f.Y)
	if !(dx > 0 && dy > 0) {
		return nil, errors.New("its coordinates are not finite and strictly rising")
	}
	if f.LonLat {
		if err := f.checkDegrees(); err != nil {
			return nil, err
		}
		const metresPerDegree = 111e3
		_, cos := globe.SinCos(min(89, max(math.Abs(f.Y[0]), math.Abs(f.Y[len(f.Y)-1]))))
		dx, dy = dx*metresPerDegree*cos, dy*metresPerDegree
	}
	const stepsPerCell = 8
	f.step = min(dx, dy) / stepsPerCell
	return f, nil
}

func (f *field) checkDegrees() error {
	if f.frame == nil {
		return errNoDatum
	}
	low, high := LatLon{f.Y[0], f.X[0]}, LatLon{f.Y[len(f.Y)-1], f.X[len(f.X)-1]}
	for _, corner := range []LatLon{low, high} {
		if err := corner.Validate(); err != nil {
			return err
		}
	}
	lon, lat := f.position(globe.Vec{})
	return Diagnose(LatLon{lat, math.Remainder(lon, 360)}, LatLon{min(max(lat, low.Lat), high.Lat), min(max(lon, low.Lon), high.Lon)})
}

// leastStep is the least difference between neighbours, and NaN if a value is not finite.
func leastStep(values []float64) float64 {
	least := math.Inf(1)
	for i, v := range values {
		if math.IsNaN(v) || math.IsInf(v, 0) {
			return math.NaN()
		}
		if i > 0 {
			least = min(least, v-values[i-1])
		}
	}
	return least
}

// position is a point in the field's coordinates.
func (f *field) position(v globe.Vec) (x, y float64) {
	if !f.LonLat {
		return v.E, v.N
	}
	lat, lon := f.frame.Degrees(v)
	middle := (f.X[0] + f.X[len(f.X)-1]) / 2
	return middle + math.Remainder(lon-middle, 360), lat
}

func (f *field) at(v globe.Vec) Current {
	x, y := f.position(v)
	west, east, s := bracket(f.X, x)
	south, north, t := bracket(f.Y, y)
	row := func(j int) Current { return blend(f.Flow[j*len(f.X)+west], f.Flow[j*len(f.X)+east], s) }
	return blend(row(south), row(north), t)
}

// bracket finds the grid lines on either side of v, and its share of the way between them.
func bracket(lines []float64, v float64) (below, above int, share float64) {
	above, _ = slices.BinarySearch(lines, v)
	below, above = max(above-1, 0), min(above, len(lines)-1)
	if below < above {
		share = (v - lines[below]) / (lines[above] - lines[below])
	}
	return below, above, share
}

func blend(a, b Current, t float64) Current {
	return Current{a.East + float64(t*(b.East-a.East)), a.North + float64(t*(b.North-a.North))}
}
