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
	pause float64 // the least between two of its times
	peak  float64 // the greatest speed
}

func newField(given *CurrentField, frame *globe.Frame) (*field, error) {
	f := &field{CurrentField: CurrentField{given.LonLat, slices.Clone(given.X), slices.Clone(given.Y), slices.Clone(given.Flow), slices.Clone(given.Times)}, frame: frame}
	if len(f.Flow) == 0 || len(f.Flow) != len(f.X)*len(f.Y)*max(1, len(f.Times)) {
		return nil, fmt.Errorf("it has %d values for a grid of %d by %d, at %d times", len(f.Flow), len(f.X), len(f.Y), max(1, len(f.Times)))
	}
	for _, flow := range f.Flow {
		if err := flow.validate(); err != nil {
			return nil, err
		}
		f.peak = max(f.peak, flow.speed())
	}
	if f.pause = leastStep(f.Times); !(f.pause > 0) {
		return nil, errors.New("its times are not finite and strictly rising")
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

// cell is a point's place among the grid's lines.
type cell struct {
	west, east, south, north int // the last two times the length of a row
	across, up               float64
}

func (f *field) locate(v globe.Vec) (c cell) {
	x, y := f.position(v)
	c.west, c.east, c.across = bracket(f.X, x)
	c.south, c.north, c.up = bracket(f.Y, y)
	c.south, c.north = c.south*len(f.X), c.north*len(f.X)
	return c
}

func (f *field) at(c cell, time float64) Current {
	if len(f.Times) == 0 {
		return c.of(f.Flow)
	}
	before, after, share := bracket(f.Times, time)
	size := len(f.X) * len(f.Y)
	return blend(c.of(f.Flow[before*size:]), c.of(f.Flow[after*size:]), share)
}

func (c *cell) of(grid []Current) Current {
	return blend(blend(grid[c.south+c.west], grid[c.south+c.east], c.across), blend(grid[c.north+c.west], grid[c.north+c.east], c.across), c.up)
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
