package gazebo

import (
	"math"
	"math/rand/v2"
	"strings"
	"testing"

	"github.com/paulmach/orb"
	"github.com/paulmach/orb/planar"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/orienteer/orienteer/planner/op"
	"github.com/orienteer/orienteer/planner/travel"
)

// star is a ragged shore round the origin, with its inside on the left or, for a negative turn, on the right.
func star(random *rand.Rand, radius, turn float64) (shore []op.Point) {
	const corners = 30
	for i := range corners {
		sin, cos := math.Sincos(turn * 2 * math.Pi * float64(i) / corners)
		r := radius * (1 + random.Float64()/2)
		shore = append(shore, op.Point{X: math.Round(r * cos), Y: math.Round(r * sin)})
	}
	return shore
}

func TestTheMeshAndTheChartCoverJustTheLand(t *testing.T) {
	for seed := range uint64(20) {
		random := rand.New(rand.NewPCG(seed, 0))
		chart := travel.Outline{Shores: [][]op.Point{star(random, 400, -1), star(random, 200, 1), star(random, 100, -1)}, LandBeyond: true}
		area := orb.Point{100, 50}.Bound().Pad(450)
		l := newLand(chart, area)
		top, _ := l.meshes(area, 1)
		polygons := l.polygons()
		for range 200 {
			p := orb.Point{area.Left() + 900*random.Float64(), area.Bottom() + 900*random.Float64()}
			want, covers := true, 0
			for _, shore := range chart.Shores {
				want = want != planar.RingContains(orb.Ring(line(shore)), p)
			}
			for i := 0; i < len(top); i += 3 {
				if planar.RingContains(orb.Ring{{top[i].X, top[i].Y}, {top[i+1].X, top[i+1].Y}, {top[i+2].X, top[i+2].Y}}, p) {
					covers++
				}
			}
			require.Equal(t, map[bool]int{true: 1}[want], covers, "seed %d, %v", seed, p)
			require.Equal(t, want, planar.MultiPolygonContains(polygons, p), "seed %d, %v", seed, p)
		}
	}
}

func TestOnlyWhatHasChangedIsSentToTheWindow(t *testing.T) {
	s := Scene{MarkSize: 1, Route: orb.LineString{{0, 0}, {50, 0}}, Open: []orb.Point{{50, 0}}}
	for i := range 5000 {
		s.Move(orb.Point{float64(-i), 1e5})
	}
	shown := s.Markers()
	all := shown.Requests(nil)
	for _, request := range all {
		assert.Less(t, len(request), 128<<10)
	}
	assert.Contains(t, strings.Join(all, ""), `ns:"order"`)
	assert.Empty(t, shown.Requests(shown))

	s.Move(orb.Point{-6000, 1e5})
	s.Open, s.Visited = nil, s.Open
	sent := strings.Join(s.Markers().Requests(shown), "")
	assert.Equal(t, 1, strings.Count(sent, `ns:"track"`), "only the track's last piece")
	assert.Contains(t, sent, `ns:"visited" id:1 type`)
	assert.Contains(t, sent, `ns:"order" id:1 action:DELETE_MARKER`)
	assert.NotContains(t, sent, `ns:"route"`)
}
