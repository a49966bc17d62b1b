package travel

import (
	"errors"
	"fmt"
	"math"

	"github.com/orienteer/orienteer/planner/op"
	"github.com/orienteer/orienteer/planner/travel/internal/globe"
)

// LatLon is a WGS84 position, in degrees north and east.
type LatLon struct{ Lat, Lon float64 }

// These are wrapped by the errors for positions that look mistyped.
var (
	ErrSwapped  = errors.New("latitude and longitude look swapped")
	ErrUnsigned = errors.New("a minus sign looks to be missing (west and south are negative)")
)

// String gives "latitude,longitude".
func (p LatLon) String() string { return fmt.Sprintf("%.10g,%.10g", p.Lat, p.Lon) }

// Validate reports a position that is not on the globe. Longitudes may run from -180 to 360.
func (p LatLon) Validate() error {
	switch {
	case math.Abs(p.Lat) > 90 && math.Abs(p.Lat) <= 360 && math.Abs(p.Lon) <= 90:
		return fmt.Errorf("latitude %.10g is not within ±90: %w", p.Lat, ErrSwapped)
	case !(math.Abs(p.Lat) <= 90):
		return fmt.Errorf("latitude %.10g is not within ±90", p.Lat)
	case !(p.Lon >= -180 && p.Lon <= 360):
		return fmt.Errorf("longitude %.10g is not between -180 and 360", p.Lon)
	}
	return nil
}

// Datum is the origin of a local frame: x east and y north in the plane that touches the
// ellipsoid there, as in ROS and Gazebo. Unlike theirs, z is height above the water at the
// point itself, so that it does not fall away with the curve of the Earth.
type Datum LatLon

// maxRange is how far from its datum a position may lie, in metres.
const maxRange = 6e6

func (d Datum) frame() *globe.Frame { return globe.At(d.Lat, d.Lon) }

// ToLocal places a position in the datum's frame, at the surface. It refuses one that is
// not on the globe or is over 6,000 km away, and says if it looks swapped or unsigned.
func (d Datum) ToLocal(p LatLon) (op.Point, error) {
	if err := LatLon(d).Validate(); err != nil {
		return op.Point{}, fmt.Errorf("datum: %w", err)
	}
	if err := p.Validate(); err != nil {
		return op.Point{}, err
	}
	frame := d.frame()
	v := frame.FromDegrees(p.Lat, p.Lon)
	if distance := frame.Distance(globe.Vec{}, v); distance > maxRange {
		if err := Diagnose(LatLon(d), p); err != nil {
			return op.Point{}, err
		}
		return op.Point{}, fmt.Errorf("%v is %.0f km from the datum %v; the limit is %.0f km",
			p, distance/1000, LatLon(d), maxRange/1000)
	}
	return op.Point{X: v.E, Y: v.N}, nil
}

// ToGeo undoes [Datum.ToLocal]. The longitude is within ±180.
func (d Datum) ToGeo(p op.Point) LatLon {
	frame := d.frame()
	lat, lon := frame.Degrees(frame.Ground(p.X, p.Y))
	return LatLon{lat, lon}
}

// Diagnose reports positions that all lie over 500 km from a reference, such as the start,
// but would lie at least four times nearer if swapped or given another sign. The error wraps
// [ErrSwapped] or [ErrUnsigned]. The slip may as well be in the reference.
func Diagnose(reference LatLon, positions ...LatLon) error {
	const suspect, gain = 500e3, 4
	frame := Datum(reference).frame()
	nearest := func(mend func(LatLon) LatLon) (written LatLon, distance float64) {
		distance = math.Inf(1)
		for _, p := range positions {
			q := mend(p)
			if d := frame.Distance(globe.Vec{}, frame.FromDegrees(q.Lat, q.Lon)); d < distance && q.Validate() == nil {
				written, distance = p, d
			}
		}
		return written, distance
	}
	_, asWritten := nearest(func(p LatLon) LatLon { return p })
	if asWritten < suspect {
		return nil
	}
	var err error
	best := asWritten / gain
	for _, slip := range slips {
		if p, d := nearest(slip.mend); d < best {
			best = d
			err = fmt.Errorf("%w: %v is %.0f km from %v, but %v would be %.0f km from it", slip.err, p,
				frame.Distance(globe.Vec{}, frame.FromDegrees(p.Lat, p.Lon))/1000, reference, slip.mend(p), d/1000)
		}
	}
	return err
}

var slips = []struct {
	err  error
	mend func(LatLon) LatLon
}{
	{ErrSwapped, func(p LatLon) LatLon { return LatLon{p.Lon, p.Lat} }},
	{ErrUnsigned, func(p LatLon) LatLon { return LatLon{p.Lat, -p.Lon} }},
	{ErrUnsigned, func(p LatLon) LatLon { return LatLon{-p.Lat, p.Lon} }},
	{ErrUnsigned, func(p LatLon) LatLon { return LatLon{-p.Lat, -p.Lon} }},
}
