// Package globe places the WGS84 ellipsoid in the east-north-up frame of one point on it.
//
// Products are wrapped in float64 wherever they meet a sum. That forbids fused multiply-add,
// so that every CPU rounds alike.
package globe

import "math"

const (
	equator       = 6378137.0
	flattening    = 1 / 298.257223563
	eccentricity2 = flattening * (2 - flattening)
	// tightest is the least radius of curvature, that of a meridian at the equator.
	tightest = equator * (1 - eccentricity2)
)

// Vec is metres east, north and up from a frame's origin.
type Vec struct{ E, N, U float64 }

// Frame is the local frame of a point on the ellipsoid. A nil Frame is a flat world,
// which has no latitudes or longitudes.
type Frame struct {
	lon, sin, cos float64 // the origin's longitude, and the sine and cosine of its latitude
	depth         float64 // from the origin straight down to the polar axis
}

// At is the frame whose origin has the given degrees.
func At(lat, lon float64) *Frame {
	sin, cos := SinCos(lat)
	return &Frame{lon: lon, sin: sin, cos: cos, depth: primeVertical(sin)}
}

func primeVertical(sinLat float64) float64 {
	return equator / math.Sqrt(1-float64(eccentricity2*sinLat*sinLat))
}

// FromDegrees is the point of the ellipsoid at a latitude and longitude.
func (f *Frame) FromDegrees(lat, lon float64) Vec {
	sinLat, cosLat := SinCos(lat)
	sinLon, cosLon := SinCos(lon - f.lon)
	radius := primeVertical(sinLat)
	out := float64(radius*cosLat*cosLon) - float64(f.depth*f.cos)
	axial := (1 - eccentricity2) * (float64(radius*sinLat) - float64(f.depth*f.sin))
	return Vec{
		E: radius * cosLat * sinLon,
		N: float64(axial*f.cos) - float64(out*f.sin),
		U: float64(axial*f.sin) + float64(out*f.cos),
	}
}

// Degrees is the latitude and longitude of a point of the ellipsoid. The longitude is within ±180.
func (f *Frame) Degrees(v Vec) (lat, lon float64) {
	out := (f.depth+v.U)*f.cos - v.N*f.sin
	axial := (f.depth*(1-eccentricity2)+v.U)*f.sin + v.N*f.cos
	lat = math.Atan2(axial, (1-eccentricity2)*math.Hypot(out, v.E)) * (180 / math.Pi)
	return lat, math.Remainder(f.lon+math.Atan2(v.E, out)*(180/math.Pi), 360)
}

// stretch turns the ellipsoid's equation into a sphere's, plus this much of the axial part squared.
const stretch = eccentricity2 / (1 - eccentricity2)

// Ground is the point of the ellipsoid below (east, north). Past the horizon there is none,
// and the result is a point level with the Earth's centre.
func (f *Frame) Ground(east, north float64) Vec {
	if f == nil {
		return Vec{E: east, N: north}
	}
	// The ellipsoid is E² + N² + U² + 2·depth·U + stretch·(N·cos + U·sin)² = 0.
	axial := north * f.cos
	a := 1 + float64(stretch*f.sin*f.sin)
	b := f.depth + float64(stretch*axial*f.sin)
	c := float64(east*east) + float64(north*north) + float64(stretch*axial*axial)
	root := math.Sqrt(max(0, float64(b*b)-float64(a*c)))
	return Vec{E: east, N: north, U: max(-c/(b+root), -b/a)}
}

// Project maps a point of the ellipsoid to the gnomonic plane, in which straight lines
// are plane sections through the polar axis, and very nearly geodesics.
func (f *Frame) Project(v Vec) (x, y float64) {
	if f == nil {
		return v.E, v.N
	}
	scale := f.depth / (f.depth + v.U)
	return v.E * scale, v.N * scale
}

// Unproject undoes [Frame.Project].
func (f *Frame) Unproject(x, y float64) Vec {
	if f == nil {
		return Vec{E: x, N: y}
	}
	// The point is (x, y, depth)·(1 - t) - (0, 0, depth), for the lesser root t of a quadratic.
	flat, axial := float64(x*x)+float64(y*y), float64(y*f.cos)
	slope := axial + float64(f.depth*f.sin)
	a := flat + float64(f.depth*f.depth) + float64(stretch*slope*slope)
	b := flat + float64(f.depth*f.depth) + float64(stretch*axial*slope)
	c := flat + float64(stretch*axial*axial)
	t := c / (b + math.Sqrt(float64(b*b)-float64(a*c)))
	return Vec{E: x * (1 - t), N: y * (1 - t), U: -f.depth * t}
}

// Scale is the most by which the gnomonic plane stretches a length at (x, y).
func (f *Frame) Scale(x, y float64) float64 {
	if f == nil {
		return 1
	}
	return 1 + (float64(x*x)+float64(y*y))/(tightest*tightest)
}

// Distance is the length of the way over the surface between two points of it.
//
// It is the arc on their chord at the ellipsoid's tightest curvature, so it is never less
// than the geodesic. The excess grows with the square of the length, to 0.02% at 3,000 km.
func (f *Frame) Distance(a, b Vec) float64 {
	de, dn, du := a.E-b.E, a.N-b.N, a.U-b.U
	chord2 := float64(de*de) + float64(dn*dn) + float64(du*du)
	if f == nil {
		return math.Sqrt(chord2)
	}
	return math.Sqrt(chord2) * arcOverChord(chord2*(1/(4*tightest*tightest)))
}

// arcOverChord is asin(s)/s for s² = sin2.
func arcOverChord(sin2 float64) float64 {
	if sin2 > 1e-3 {
		cos := math.Sqrt(max(0, 1-sin2))
		return arcOverChord(min(sin2, 1)/(2*(1+cos))) * math.Sqrt(2/(1+cos))
	}
	// The last coefficient is rounded up from 15/336 to cover the terms left out.
	return 1 + float64(sin2*(1.0/6+float64(sin2*(3.0/40+float64(sin2*0.045)))))
}

// Compass is the pair of unit vectors that point east and north at a point of the ellipsoid.
func (f *Frame) Compass(v Vec) (east, north Vec) {
	if f == nil {
		return Vec{E: 1}, Vec{N: 1}
	}
	axis := Vec{N: f.cos, U: f.sin}
	axial := stretch * v.Dot(axis)
	up := Vec{v.E, v.N + float64(axial*f.cos), v.U + f.depth + float64(axial*f.sin)}
	east = axis.cross(up)
	if east == (Vec{}) { // at a pole
		east = Vec{E: 1}
	}
	return east.unit(), up.cross(east).unit()
}

// Dot is the scalar product.
func (v Vec) Dot(w Vec) float64 { return float64(v.E*w.E) + float64(v.N*w.N) + float64(v.U*w.U) }

// Sub is v - w.
func (v Vec) Sub(w Vec) Vec { return Vec{v.E - w.E, v.N - w.N, v.U - w.U} }

func (v Vec) cross(w Vec) Vec {
	return Vec{
		float64(v.N*w.U) - float64(v.U*w.N),
		float64(v.U*w.E) - float64(v.E*w.U),
		float64(v.E*w.N) - float64(v.N*w.E),
	}
}

func (v Vec) unit() Vec {
	length := math.Sqrt(v.Dot(v))
	return Vec{v.E / length, v.N / length, v.U / length}
}

// Between is the point a share t of the way along the chord from a to b, raised to the surface.
func (f *Frame) Between(a, b Vec, t float64) Vec {
	return f.Unproject(f.Project(Vec{
		a.E + float64(t*(b.E-a.E)), a.N + float64(t*(b.N-a.N)), a.U + float64(t*(b.U-a.U)),
	}))
}

// Bow bounds how far apart the ways from a to b stray that are straight in the gnomonic plane,
// in east and north, in longitude and latitude, and on the ellipsoid.
func (f *Frame) Bow(a, b Vec) float64 {
	if f == nil {
		return 0
	}
	// A line in degrees curves by up to 1.09·tan(latitude) / radius, and one in east and north by
	// tan(angle from the origin) / radius. The bow of a curve is curvature·length² / 8.
	var steepest float64
	for _, v := range [...]Vec{a, f.Between(a, b, 0.5), b} {
		_, north := f.Compass(v)
		cosLat := max(1e-6, north.Dot(Vec{N: f.cos, U: f.sin}))
		out := math.Sqrt(float64(v.E*v.E)+float64(v.N*v.N)) / (f.depth + v.U)
		steepest = max(steepest, math.Sqrt(max(0, 1-float64(cosLat*cosLat)))/cosLat+out)
	}
	length := f.Distance(a, b)
	return (float64(1.25*steepest) + length/tightest + 0.02) * length * length / (8 * tightest)
}

// SinCos takes degrees. Unlike [math.Sincos], it gives the same bits on every CPU.
func SinCos(degrees float64) (sin, cos float64) {
	quarters := math.Round(degrees / 90)
	x := (degrees - float64(90*quarters)) * (math.Pi / 180)
	sin, cos = 1, 1
	for k := 18.0; k > 0; k -= 2 { // Taylor series, by Horner's rule
		sin = 1 - sin*x*x/(k*(k+1))
		cos = 1 - cos*x*x/(k*(k-1))
	}
	sin *= x
	switch int(math.Mod(quarters, 4)) & 3 {
	case 1:
		return cos, -sin
	case 2:
		return -sin, -cos
	case 3:
		return -cos, sin
	}
	return sin, cos
}
