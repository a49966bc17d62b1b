package chart

import (
	"math"
	"math/rand/v2"
	"testing"

	"github.com/paulmach/orb"
	"github.com/paulmach/orb/planar"
	"github.com/stretchr/testify/require"

	"github.com/orienteer/orienteer/planner/travel/internal/globe"
)

func box(west, south, east, north float64) orb.Ring {
	return orb.Bound{Min: orb.Point{west, south}, Max: orb.Point{east, north}}.ToRing()
}

// atoll is an island 100 m square about the origin, with a pond in it.
func atoll(t *testing.T, clearance float64) (c *Chart, sea int32) {
	t.Helper()
	c, err := New(Source{Land: orb.MultiPolygon{{box(-50, -50, 50, 50), box(-20, -20, 20, 20)}}, Clearance: clearance})
	require.NoError(t, err)
	return c, c.Region(globe.Vec{E: 1000})
}

// With a clearance, the way is a tangent, an arc about each corner, and the side between them.
func TestTheWayRoundAnIslandHasTheLengthThatGeometryGives(t *testing.T) {
	for _, clearance := range []float64{0, 10} {
		c, sea := atoll(t, clearance)
		ends := c.Sites([]globe.Vec{{E: -100}, {E: 100}}, sea, 0)
		corner := math.Hypot(50, 50)
		want := 100 + 2*math.Sqrt(corner*corner-clearance*clearance) + 2*clearance*(math.Pi/4+math.Asin(clearance/corner))
		got := c.Distance(ends[0], ends[1])
		require.GreaterOrEqual(t, got, want)
		require.InDelta(t, want, got, 0.01+0.03*clearance)
	}
}

func TestRegionsAreBodiesOfWater(t *testing.T) {
	c, sea := atoll(t, 5)
	pond := c.Region(globe.Vec{})
	require.NotContains(t, []int32{sea, Nowhere}, pond)
	require.EqualValues(t, Nowhere, c.Region(globe.Vec{E: 53}), "inside the clearance")
	require.False(t, c.Crosses(globe.Vec{E: 53}, globe.Vec{E: 53, N: 80}))
	require.True(t, c.Crosses(globe.Vec{E: 53}, globe.Vec{}))

	inPond, atSea := c.Sites([]globe.Vec{{}}, pond, 0)[0], c.Sites([]globe.Vec{{E: 70}}, sea, 0)[0]
	require.True(t, math.IsInf(c.Distance(inPond, atSea), 1))
	require.True(t, math.IsInf(c.Distance(AccessPoint{}, AccessPoint{}), 1))
}

func TestASiteAshoreIsSampledFromTheWaterOnlyWithinItsRadius(t *testing.T) {
	c, sea := atoll(t, 5)
	access := c.Sites([]globe.Vec{{E: 48}, {E: 40}, {}}, sea, 8)
	require.InDelta(t, 55.05, access[0].Ground().E, 0.05)
	require.Equal(t, []int32{sea, Nowhere, Nowhere}, []int32{access[0].Region(), access[1].Region(), access[2].Region()})
}

func TestAVehicleInsideTheClearanceIsLedStraightOut(t *testing.T) {
	c, sea := atoll(t, 5)
	vehicle := c.Vehicle(globe.Vec{E: 51}, func() int32 { return sea })
	require.Equal(t, globe.Vec{E: 51}, vehicle.Ground())
	require.InDelta(t, 49, c.Distance(vehicle, c.Sites([]globe.Vec{{E: 100}}, sea, 0)[0]), 1e-6)
}

func TestWaysAmongRandomIslandsKeepTheClearanceAndAddUpToTheirDistance(t *testing.T) {
	const clearance = 4
	for seed := range uint64(15) {
		r := rand.New(rand.NewPCG(seed, 0))
		var land orb.MultiPolygon
		sites := make([]globe.Vec, 16)
		for i := range sites {
			x, y := 300*r.Float64(), 300*r.Float64()
			land = append(land, orb.Polygon{box(x, y, x+60*r.Float64()+1, y+60*r.Float64()+1)})
			sites[i] = globe.Vec{E: 360 * r.Float64(), N: 360 * r.Float64()}
		}
		c, err := New(Source{Land: land, Clearance: clearance})
		require.NoError(t, err)
		sea := c.Region(globe.Vec{E: -100})
		access := c.Sites(sites, sea, 0)
		for i := 1; i < len(access); i++ {
			from, to := access[i-1], access[i]
			if from.Region() != sea || to.Region() != sea {
				continue
			}
			way, length := c.Corners(from, to), 0.0
			for j := 1; j < len(way); j++ {
				length += c.frame.Distance(way[j-1], way[j])
				for share := 0.0; share < 1; share += 0.05 {
					v := c.frame.Between(way[j-1], way[j], share)
					require.GreaterOrEqual(t, planar.DistanceFrom(land, orb.Point{v.E, v.N}), clearance-1e-3, "seed %d", seed)
				}
			}
			require.InDelta(t, length, c.Distance(from, to), 1e-6)
			require.InDelta(t, length, c.Distance(to, from), 1e-6)
		}
	}
}
