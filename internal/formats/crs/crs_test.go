package crs

import (
	"math/rand/v2"
	"testing"

	"github.com/paulmach/orb"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/orienteer/orienteer/planner/travel"
)

func TestTheUsualSystemsNeedNoGDAL(t *testing.T) {
	t.Setenv("PATH", "")
	for name, want := range map[string]System{
		"": {}, "Local": LocalMetres, "urn:ogc:def:crs:OGC:1.3:CRS84": WGS84, "urn:ogc:def:crs:EPSG::7844": WGS84, "4326": WGS84,
		"epsg:32618": UTM(Zone{18, false}), "http://www.opengis.net/def/crs/EPSG/0/25833": UTM(Zone{33, false}), "urn:ogc:def:crs:EPSG:6.6:28356": UTM(Zone{56, true}),
	} {
		got, err := Parse(name)
		require.NoError(t, err)
		assert.Equal(t, want, got, name)
	}
	for name, want := range map[string]string{"EPSG:3338": "apt install gdal-bin", "+init=/etc/x": "nor a code", "http://127.0.0.1/wkt": "nor a code"} {
		_, err := Parse(name)
		assert.ErrorContains(t, err, want)
	}
}

// tests/formats/test_gis.py compares the projection with PROJ's.
func TestUnprojectUndoesProjectWellBeyondAZone(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	for range 1000 {
		zone := Zone{1 + random.IntN(60), random.IntN(2) == 0}
		p := orb.Point{zone.meridian() + 30*(random.Float64()-0.5), 168 * (random.Float64() - 0.5)}
		there := zone.Project(p)
		again := zone.Project(zone.Unproject(there))
		require.InDeltaSlice(t, there[:], again[:], 1e-4, p)
	}
}

func TestZonesHaveTheirExceptions(t *testing.T) {
	for place, want := range map[travel.LatLon]Zone{
		{Lat: 38.9, Lon: -76.4}: {18, false}, {Lat: -17, Lon: 180}: {1, true}, {Lat: 60, Lon: 5}: {32, false},
		{Lat: 79, Lon: 8.9}: {31, false}, {Lat: 79, Lon: 9}: {33, false}, {Lat: 79, Lon: 33}: {37, false},
	} {
		assert.Equal(t, want, ZoneAt(place), place)
	}
}
