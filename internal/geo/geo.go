// Package geo has positions that know whether they are on the globe, and is the one place
// that brings them into the local frame.
package geo

import (
	"errors"
	"fmt"

	"github.com/orienteer/orienteer/planner/op"
	"github.com/orienteer/orienteer/planner/travel"
)

// ErrNoDatum is the cause for a latitude and longitude that there is no frame to place in.
var ErrNoDatum = errors.New("latitude and longitude need a datum")

// Position is in local metres, or in WGS 84 degrees. The zero value is the local origin.
type Position struct {
	east, north float64
	Z           float64 // metres up
	geographic  bool
}

// Metres is a position in the local frame.
func Metres(p op.Point) Position { return Position{p.X, p.Y, p.Z, false} }

// Degrees is a position on the globe, at the surface.
func Degrees(p travel.LatLon) Position { return Position{p.Lon, p.Lat, 0, true} }

// Typed reads x,y or lat,lon, and perhaps z, as a flag or a parameter gives them.
func Typed(numbers []float64, geographic bool) Position {
	p := Metres(op.Point{X: numbers[0], Y: numbers[1]})
	if geographic {
		p = Degrees(travel.LatLon{Lat: numbers[0], Lon: numbers[1]})
	}
	if len(numbers) > 2 {
		p.Z = numbers[2]
	}
	return p
}

// IsGeographic says whether the position is on the globe.
func (p Position) IsGeographic() bool { return p.geographic }

// LatLon is for a geographic position, and panics on any other.
func (p Position) LatLon() travel.LatLon {
	if !p.geographic {
		panic("geo: metres are not a latitude and a longitude")
	}
	return travel.LatLon{Lat: p.north, Lon: p.east}
}

// Local is the position in the frame of a datum, which may be nil for one in metres.
func (p Position) Local(datum *travel.Datum) (op.Point, error) {
	if !p.geographic {
		return op.Point{X: p.east, Y: p.north, Z: p.Z}, nil
	}
	if datum == nil {
		return op.Point{}, ErrNoDatum
	}
	local, err := datum.ToLocal(p.LatLon())
	local.Z = p.Z
	return local, err
}

// Validate reports a position that is not on the globe, or not finite.
func (p Position) Validate() error {
	if p.geographic {
		if err := p.LatLon().Validate(); err != nil {
			return err
		}
	}
	return op.Point{X: p.east, Y: p.north, Z: p.Z}.Validate()
}

// String gives "lat,lon" or "x,y".
func (p Position) String() string {
	if p.geographic {
		return p.LatLon().String()
	}
	return fmt.Sprintf("%.10g,%.10g", p.east, p.north)
}

// Measurement is a value that has yet to be placed. NaN stands for a sample whose value is not known.
type Measurement struct {
	Position Position
	Value    float64
}
