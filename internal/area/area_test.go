package area

import (
	"encoding/json"
	"math"
	"math/rand/v2"
	"os"
	"path/filepath"
	"testing"

	"github.com/paulmach/orb"
	"github.com/paulmach/orb/planar"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/orienteer/orienteer/internal/formats/sites"
	"github.com/orienteer/orienteer/internal/geo"
	"github.com/orienteer/orienteer/internal/settings"
	"github.com/orienteer/orienteer/planner/travel"
)

func laid(t *testing.T, shape orb.Geometry, spacing float64) (sites.List, error) {
	t.Helper()
	content, err := json.Marshal(map[string]any{"type": shape.GeoJSONType(), "coordinates": shape})
	require.NoError(t, err)
	path, s := filepath.Join(t.TempDir(), "area.geojson"), settings.Default()
	require.NoError(t, os.WriteFile(path, content, 0o600))
	require.NoError(t, s.Apply(map[string]any{"area": path, "spacing": spacing, "correlation_length": 50}))
	return Sites(s)
}

func star(random *rand.Rand, least, most float64) (ring orb.Ring) {
	for i := range 12 {
		sin, cos := math.Sincos(2 * math.Pi * float64(i) / 12)
		radius := least + (most-least)*random.Float64()
		ring = append(ring, orb.Point{radius * cos, radius * sin})
	}
	return append(ring, ring[0])
}

func TestSitesFillAPolygonAndKeepOutOfItsHole(t *testing.T) {
	for seed := range uint64(20) {
		random := rand.New(rand.NewPCG(seed, 0))
		polygon := orb.Polygon{star(random, 300, 900), star(random, 50, 200)}
		list, err := laid(t, polygon, 20)
		require.NoError(t, err)
		assert.InEpsilon(t, planar.Area(polygon)/(20*20), len(list.Sites), 0.01)
		placed, err := geo.Place(list.Sites, nil)
		require.NoError(t, err)
		for _, site := range placed {
			require.True(t, planar.PolygonContains(polygon, orb.Point{site.Position.X, site.Position.Y}), "seed %d: %v", seed, site)
		}
	}
}

func TestSitesOnTheGlobeAreTheSpacingApart(t *testing.T) {
	for _, corner := range []orb.Point{{12.6, 55.7}, {179.995, -16.8}, {15, 78}} {
		ring := orb.Bound{Min: corner, Max: orb.Point{corner[0] + 0.01, corner[1] + 0.005}}.ToRing()
		for i := range ring {
			ring[i][0] = math.Remainder(ring[i][0], 360)
		}
		list, err := laid(t, orb.Polygon{ring}, 25)
		require.NoError(t, err)
		placed, err := geo.Place(list.Sites, &travel.Datum{Lat: corner[1], Lon: corner[0]})
		require.NoError(t, err)
		assert.InDelta(t, 25, placed[0].Position.Distance(placed[1].Position), 0.01)
		assert.InEpsilon(t, 1113*math.Cos(corner[1]*math.Pi/180)*556/(25*25), len(placed), 0.1)
	}
}

func TestAnAreaThatCannotBeLaidIsRefusedWithTheCause(t *testing.T) {
	square := func(corner, side float64) orb.Polygon {
		return orb.Bound{Min: orb.Point{corner, corner}, Max: orb.Point{corner + side, corner + side}}.ToPolygon()
	}
	for words, shape := range map[string]orb.Geometry{
		"it has no polygon": orb.LineString{{0, 0}, {500, 500}}, "more than max_sites": square(0, 20_000), "on a map grid": square(4e6, 1000),
		"no site falls in it": orb.Polygon{{{0, 0}, {1000, 0}, {1000, 1}, {1, 1}, {1, 1000}, {0, 1000}, {0, 0}}},
	} {
		_, err := laid(t, shape, 25)
		require.ErrorContains(t, err, words)
		assert.ErrorContains(t, err, "area.geojson")
	}
}
