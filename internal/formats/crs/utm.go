package crs

import (
	"math"

	"github.com/paulmach/orb"

	"github.com/orienteer/orienteer/planner/travel"
)

// Zone is a zone of the Universal Transverse Mercator grid, on the WGS 84 ellipsoid.
type Zone struct {
	Number int // 1 to 60
	South  bool
}

// ZoneAt is the zone in which a place lies, with the exceptions for Norway and Svalbard.
func ZoneAt(p travel.LatLon) Zone {
	lon := math.Remainder(p.Lon, 360)
	number := int((lon+180)/6)%60 + 1
	switch {
	case p.Lat >= 56 && p.Lat < 64 && lon >= 3 && lon < 12:
		number = 32
	case p.Lat >= 72 && p.Lat < 84 && lon >= 0 && lon < 42:
		number = 31 + 2*int((lon+3)/12)
	}
	return Zone{number, p.Lat < 0}
}

// The series are Krüger's, to the fourth power of the third flattening, which is good to a few micrometres within a zone.
// See Karney, "Transverse Mercator with an accuracy of a few nanometers", J. Geodesy 85 (2011), equations 14, 35 and 36.
const (
	flattening = 1 / 298.257223563
	n          = flattening / (2 - flattening)
	radius     = 0.9996 * 6378137 / (1 + n) * (1 + n*n/4 + n*n*n*n/64) // rectifying, and scaled
	degree     = math.Pi / 180

	falseEasting, falseNorthing = 500e3, 10_000e3
)

var (
	eccentricity = math.Sqrt(flattening * (2 - flattening))
	alpha        = [...]float64{
		n/2 - 2*n*n/3 + 5*n*n*n/16 + 41*n*n*n*n/180, 13*n*n/48 - 3*n*n*n/5 + 557*n*n*n*n/1440,
		61*n*n*n/240 - 103*n*n*n*n/140, 49561 * n * n * n * n / 161280,
	}
	beta = [...]float64{
		n/2 - 2*n*n/3 + 37*n*n*n/96 - n*n*n*n/360, n*n/48 + n*n*n/15 - 437*n*n*n*n/1440,
		17*n*n*n/480 - 37*n*n*n*n/840, 4397 * n * n * n * n / 161280,
	}
)

func series(terms [4]float64, sign, xi, eta float64) (float64, float64) {
	north, east := xi, eta
	for j, term := range terms {
		k := 2 * float64(j+1)
		sin, cos := math.Sincos(k * xi)
		north += sign * term * sin * math.Cosh(k*eta)
		east += sign * term * cos * math.Sinh(k*eta)
	}
	return north, east
}

// conformal is the tangent of the conformal latitude, from that of the latitude.
func conformal(tangent float64) float64 {
	return math.Sinh(math.Asinh(tangent) - eccentricity*math.Atanh(eccentricity*tangent/math.Hypot(1, tangent)))
}

func (z Zone) meridian() float64 { return float64(6*z.Number - 183) }

func (z Zone) equator() float64 {
	if z.South {
		return falseNorthing
	}
	return 0
}

// Project turns a longitude and latitude into an easting and northing.
func (z Zone) Project(p orb.Point) orb.Point {
	tangent := conformal(math.Tan(p.Lat() * degree))
	sin, cos := math.Sincos((p.Lon() - z.meridian()) * degree)
	xi, eta := series(alpha, 1, math.Atan2(tangent, cos), math.Asinh(sin/math.Hypot(tangent, cos)))
	return orb.Point{falseEasting + radius*eta, z.equator() + radius*xi}
}

// Unproject undoes [Zone.Project]. It gives NaN for a point that is far outside the zone.
func (z Zone) Unproject(p orb.Point) orb.Point {
	const widest = 3000e3 // Some countries stretch one zone over all their waters.
	x, y := p.X()-falseEasting, p.Y()-z.equator()
	if !(math.Abs(x) <= widest && math.Abs(y) <= falseNorthing) {
		return orb.Point{math.NaN(), math.NaN()}
	}
	xi, eta := series(beta, -1, y/radius, x/radius)
	sin, cos := math.Sincos(xi)
	wanted := sin / math.Hypot(math.Sinh(eta), cos)
	tangent := wanted
	for range 5 { // Each round gains four digits or more.
		tangent += (wanted - conformal(tangent)) / (1 - eccentricity*eccentricity)
	}
	return orb.Point{math.Remainder(z.meridian()+math.Atan2(math.Sinh(eta), cos)/degree, 360), math.Atan(tangent) / degree}
}
