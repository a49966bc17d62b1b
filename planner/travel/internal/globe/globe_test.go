package globe

import (
	"math"
	"math/rand/v2"
	"testing"

	"github.com/stretchr/testify/require"
)

// eachPoint gives points within ten degrees of origins all over the globe, at the poles and the antimeridian too.
func eachPoint(check func(f *Frame, lat, lon float64)) {
	r := rand.New(rand.NewPCG(1, 0))
	for _, lat := range []float64{-90, -61.5, 0, 0.001, 37, 78.9, 90} {
		for _, lon := range []float64{-180, -76.2, 0, 179.9} {
			for range 20 {
				check(At(lat, lon), min(89.9, max(-89.9, lat+20*r.Float64()-10)), math.Remainder(lon+20*r.Float64()-10, 360))
			}
		}
	}
}

func requireNear(t *testing.T, want, got Vec) {
	t.Helper()
	require.InDeltaSlice(t, []float64{want.E, want.N, want.U}, []float64{got.E, got.N, got.U}, 1e-5)
}

func TestSinCosMatchesTheStandardLibraryAndIsExactAtRightAngles(t *testing.T) {
	for degrees := -730.0; degrees < 730; degrees += 0.37 {
		sin, cos := SinCos(degrees)
		require.InDelta(t, math.Sin(degrees*math.Pi/180), sin, 1e-14)
		require.InDelta(t, math.Cos(degrees*math.Pi/180), cos, 1e-14)
	}
	sin, cos := SinCos(-270)
	require.InDeltaSlice(t, []float64{1, 0}, []float64{sin, cos}, 0)
}

func TestEachConversionIsUndoneByItsInverse(t *testing.T) {
	eachPoint(func(f *Frame, lat, lon float64) {
		v := f.FromDegrees(lat, lon)
		gotLat, gotLon := f.Degrees(v)
		require.InDelta(t, lat, gotLat, 1e-9)
		require.InDelta(t, 0, math.Remainder(lon-gotLon, 360), 1e-8)
		requireNear(t, v, f.Ground(v.E, v.N))
		requireNear(t, v, f.Unproject(f.Project(v)))
	})
}

// The lengths are WGS84's: a degree of the equator, and of a meridian from the equator and about 45°.
func TestADistanceIsNeverUnderTheGeodesicAndBarelyOver(t *testing.T) {
	for want, ends := range map[float64][4]float64{111_319.490: {0, 179.5, 0, -179.5}, 110_574.388: {0, 5, 1, 5}, 111_131.777: {44.5, 5, 45.5, 5}} {
		f := At(ends[0]+3, ends[1]-2)
		require.InDelta(t, want+0.025, f.Distance(f.FromDegrees(ends[0], ends[1]), f.FromDegrees(ends[2], ends[3])), 0.025)
	}
}

func TestTheCompassPointsAlongTheParallelAndTheMeridian(t *testing.T) {
	const step = 1e-5
	eachPoint(func(f *Frame, lat, lon float64) {
		east, north := f.Compass(f.FromDegrees(lat, lon))
		requireNear(t, f.FromDegrees(lat, lon+step).Sub(f.FromDegrees(lat, lon-step)).unit(), east)
		requireNear(t, f.FromDegrees(lat+step, lon).Sub(f.FromDegrees(lat-step, lon)).unit(), north)
	})
}

func TestScaleBoundsTheStretchOfTheGnomonicPlane(t *testing.T) {
	eachPoint(func(f *Frame, lat, lon float64) {
		a, b := f.FromDegrees(lat, lon), f.FromDegrees(lat+0.001, lon+0.001)
		ax, ay := f.Project(a)
		bx, by := f.Project(b)
		require.LessOrEqual(t, math.Hypot(ax-bx, ay-by), max(f.Scale(ax, ay), f.Scale(bx, by))*f.Distance(a, b))
	})
}

func TestBowBoundsHowFarALineInDegreesStrays(t *testing.T) {
	eachPoint(func(f *Frame, lat, lon float64) {
		a, b := f.FromDegrees(lat, lon), f.FromDegrees(lat, lon+0.5)
		require.LessOrEqual(t, f.Distance(f.Between(a, b, 0.5), f.FromDegrees(lat, lon+0.25)), f.Bow(a, b))
	})
}

func TestANilFrameIsFlat(t *testing.T) {
	var flat *Frame
	a, b := flat.Ground(1e6, 0), flat.Unproject(4e6, 4e6)
	require.InDelta(t, 5e6, flat.Distance(a, b), 0)
	require.Equal(t, Vec{E: 2.5e6, N: 2e6}, flat.Between(a, b, 0.5))
	require.Zero(t, flat.Bow(a, b))
}
