package travel_test

import (
	"math"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/orienteer/orienteer/planner/op"
	"github.com/orienteer/orienteer/planner/travel"
)

func local(t testing.TB, datum travel.Datum, lat, lon float64) op.Point {
	t.Helper()
	p, err := datum.ToLocal(travel.LatLon{Lat: lat, Lon: lon})
	require.NoError(t, err)
	return p
}

// vincenty is the length of a geodesic, to a millimetre: Survey Review 23(176), 1975.
func vincenty(p, q travel.LatLon) float64 {
	const a, f, radians = 6378137.0, 1 / 298.257223563, math.Pi / 180
	sinU, cosU := math.Sincos(math.Atan((1 - f) * math.Tan(p.Lat*radians)))
	sinV, cosV := math.Sincos(math.Atan((1 - f) * math.Tan(q.Lat*radians)))
	var sigma, sin, cos, cos2Alpha, mid float64
	for lambda, i := (q.Lon-p.Lon)*radians, 0; i < 30; i++ {
		sin = math.Hypot(cosV*math.Sin(lambda), cosU*sinV-sinU*cosV*math.Cos(lambda))
		cos = sinU*sinV + cosU*cosV*math.Cos(lambda)
		sinAlpha := cosU * cosV * math.Sin(lambda) / sin
		sigma, cos2Alpha = math.Atan2(sin, cos), 1-sinAlpha*sinAlpha
		mid = cos - 2*sinU*sinV/cos2Alpha
		c := f / 16 * cos2Alpha * (4 + f*(4-3*cos2Alpha))
		lambda = (q.Lon-p.Lon)*radians + (1-c)*f*sinAlpha*(sigma+c*sin*(mid+c*cos*(2*mid*mid-1)))
	}
	u := cos2Alpha * (1/((1-f)*(1-f)) - 1)
	bigA, bigB := 1+u/16384*(4096+u*(-768+u*(320-175*u))), u/1024*(256+u*(-128+u*(74-47*u)))
	delta := bigB * sin * (mid + bigB/4*(cos*(2*mid*mid-1)-bigB/6*mid*(4*sin*sin-3)*(4*mid*mid-3)))
	return a * (1 - f) * bigA * (sigma - delta)
}

func TestLegsAreNeverShorterThanTheGeodesic(t *testing.T) {
	t.Parallel()
	for name, tc := range map[string]struct {
		datum    travel.Datum
		lat, lon float64 // how far points lie from it
	}{
		"pond":           {travel.Datum{Lat: -33.7, Lon: 150.7}, 0.001, 0.001},
		"Gulf of Alaska": {travel.Datum{Lat: 57.7, Lon: -152.2}, 6, 22},
		"antimeridian":   {travel.Datum{Lat: -16.8, Lon: 179.9}, 5, 5},
		"80 north":       {travel.Datum{Lat: 80, Lon: 10}, 9.9, 170},
		"equator":        {travel.Datum{}, 15, 15},
	} {
		m, r := model(t, travel.Area{Datum: &tc.datum}, travel.Conditions{}), seeded(1)
		draw := func() (travel.LatLon, op.Point) {
			at := travel.LatLon{Lat: tc.datum.Lat + tc.lat*(2*r.Float64()-1), Lon: math.Remainder(tc.datum.Lon+tc.lon*(2*r.Float64()-1), 360)}
			p := local(t, tc.datum, at.Lat, at.Lon)
			require.InDelta(t, at.Lat, tc.datum.ToGeo(p).Lat, 1e-10, name)
			require.InDelta(t, at.Lon, tc.datum.ToGeo(p).Lon, 1e-9, name)
			return at, p
		}
		worst := 0.0
		for range 1000 {
			from, a := draw()
			to, b := draw()
			leg, geodesic := m.Way(a, b).Cost, vincenty(from, to)
			require.GreaterOrEqual(t, leg, geodesic*(1-1e-9), name)
			worst = max(worst, leg/geodesic-1)
		}
		assert.Less(t, worst, 0.001, name)
		t.Logf("%s: at worst %.5f%% longer", name, 100*worst)
	}
}

func TestLocalFrameIsEastNorthUp(t *testing.T) {
	t.Parallel()
	p := local(t, travel.Datum{Lat: -33.724223, Lon: 150.679736}, -33.7226766699, 150.6740630167)
	assert.InDelta(t, -525.79, p.X, 0.01)
	assert.InDelta(t, 171.50, p.Y, 0.01)
}

func TestSiteAcrossTheAntimeridianIsNear(t *testing.T) {
	t.Parallel()
	datum := travel.Datum{Lat: -16.8, Lon: 179.999}
	site := local(t, datum, -16.8, -179.999)
	assert.InDelta(t, 213.2, site.X, 0.05)
	assert.InDelta(t, -179.999, datum.ToGeo(site).Lon, 1e-9)
	result := solve(t, model(t, travel.Area{Datum: &datum}, travel.Conditions{}), op.Problem{Sites: sitesAt(site), Budget: 500})
	assert.Equal(t, op.Route{0}, result.Route)
}

func TestMistypedPositionsAreDiagnosed(t *testing.T) {
	t.Parallel()
	_, err := travel.Datum{Lat: -33.724223, Lon: 150.679736}.ToLocal(travel.LatLon{Lat: 150.6740630167, Lon: -33.7226766699})
	assert.ErrorIs(t, err, travel.ErrSwapped)
	assert.ErrorContains(t, err, "swapped")

	start := travel.LatLon{Lat: 38.95, Lon: -76.4}
	assert.ErrorIs(t, travel.Diagnose(start, travel.LatLon{Lat: -76.3, Lon: 38.9}), travel.ErrSwapped)
	assert.ErrorIs(t, travel.Diagnose(start, travel.LatLon{Lat: 38.9, Lon: 76.3}), travel.ErrUnsigned)
	assert.NoError(t, travel.Diagnose(start, travel.LatLon{Lat: 32.3, Lon: -64.8}), "far is not wrong")
	assert.NoError(t, travel.Diagnose(travel.LatLon{Lat: 50, Lon: -1}, travel.LatLon{Lat: 50, Lon: 1}))
	assert.NoError(t, travel.Diagnose(start))

	_, err = travel.Datum(start).ToLocal(travel.LatLon{Lat: 0, Lon: 0})
	assert.ErrorContains(t, err, "the limit is 6000 km")
	_, err = travel.Datum(start).ToLocal(travel.LatLon{Lat: math.NaN()})
	assert.ErrorContains(t, err, "latitude NaN")
}
