package driver_test

import (
	"errors"
	"os"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/orienteer/orienteer/internal/driver"
	"github.com/orienteer/orienteer/internal/driver/journal"
	"github.com/orienteer/orienteer/internal/formats/sites"
	"github.com/orienteer/orienteer/planner/op"
	"github.com/orienteer/orienteer/planner/travel"
)

func TestSitesInUTMFollowTheVehicleOntoTheGlobeOrTheGrid(t *testing.T) {
	given := values{"sites_file": writeFile(t, "sites.csv", "zone,x,y\n18N,378700,4313300")}
	r := newRig(t, given)
	r.run(2*time.Second, func() { r.fix(travel.LatLon{Lat: 38.960273, Lon: -76.401}) })
	assert.InDelta(t, 0, r.goal().Distance(op.Point{X: 85.45}), 0.1)

	r = newRig(t, given)
	r.lie(op.Point{X: 378000, Y: 4313000})
	assert.Equal(t, op.Point{X: 378700, Y: 4313300}, r.goal())
}

func TestAChartThatIsNowhereNearTheSitesIsToldOfOnce(t *testing.T) {
	r := newRig(t, values{"land": writeFile(t, "land.geojson", `{"type": "Point", "coordinates": [90000, 0]}`), "clearance": 5})
	for range 3 {
		r.sites(site("A", 100, 0))
		r.run(6*time.Second, func() { r.pose(op.Point{}) })
	}
	require.Len(t, r.told(journal.Chart), 1)
	assert.Contains(t, r.told(journal.Chart)[0].Text, "none of it is near the sites")
}

func TestAFrontEndMayRefuseAWatchedFileThatHasChanged(t *testing.T) {
	path := writeFile(t, "sites.csv", "id,lat,lon\nA,38.951,-76.4")
	r := newRig(t, values{"sites_file": path, "watch_sites_file": true}, func(o *driver.Options) {
		o.CheckSites = func(list sites.List) error {
			return map[bool]error{false: errors.New("it is in metres")}[list.Geographic()]
		}
	})
	require.NoError(t, os.WriteFile(path, []byte("id,x,y\nB,1,2"), 0o600))
	r.run(3*time.Second, func() { r.fix(travel.LatLon{Lat: 38.95, Lon: -76.4}) })
	assert.Len(t, r.logged("refused: it is in metres"), 1)
	assert.Equal(t, []string{"A"}, r.plan().Route)
}

func TestAWatchedFileChangesItsSitesAndWindowsTogetherOrNotAtAll(t *testing.T) {
	// B is 1 km away, and closes after a second.
	const header, shut = "id,lat,lon,close\n", "A,38.951,-76.4,\nB,38.959,-76.4,1s\n"
	for name, c := range map[string]struct {
		rows     string
		refusals int
		route    []string
	}{
		"the window is lifted":            {"A,38.951,-76.4,\nB,38.959,-76.4,\n", 0, []string{"A", "B"}},
		"a site has lost its sign":        {"A,38.951,76.4,\nB,38.959,-76.4,\n", 1, []string{"A"}},
		"a window cannot be placed":       {"B,38.959,-76.4,\nC,38.952,-76.4,2026-06-01T08:30\n", 1, []string{"A"}},
		"more than max_sites":             {"A,38.951,-76.4,\nB,38.959,-76.4,\nC,38.952,-76.4,\n", 1, []string{"A"}},
		"another window, and a lost sign": {"A,38.951,-76.4,1s\nC,38.952,76.4,\n", 1, []string{"A"}},
	} {
		t.Run(name, func(t *testing.T) {
			path := writeFile(t, "sites.csv", header+shut)
			r := newRig(t, values{"sites_file": path, "watch_sites_file": true, "max_sites": 2, "budget": 10000, "depart": "2026-06-01T08:00Z"})
			lie := func() { r.run(3*time.Second, func() { r.fix(travel.LatLon{Lat: 38.95, Lon: -76.4}) }) }
			lie()
			require.Equal(t, []string{"A"}, r.plan().Route)

			require.NoError(t, os.WriteFile(path, []byte(header+c.rows), 0o600))
			lie()
			assert.Len(t, r.logged("refused"), c.refusals)
			assert.ElementsMatch(t, c.route, r.plan().Route)

			require.NoError(t, os.WriteFile(path, []byte("id,lat,lon\nA,38.951,-76.4\nB,38.959,-76.4\n"), 0o600))
			lie()
			assert.ElementsMatch(t, []string{"A", "B"}, r.plan().Route)
		})
	}
}
