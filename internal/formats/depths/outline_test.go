package depths

import (
	"math"
	"math/rand/v2"
	"testing"

	"github.com/paulmach/orb"
	"github.com/paulmach/orb/planar"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/orienteer/orienteer/internal/formats/crs"
	"github.com/orienteer/orienteer/internal/formats/raster"
	"github.com/orienteer/orienteer/planner/op"
)

// randomGrid is turned, and has a share of shoal cells and as many unknown ones.
func randomGrid(random *rand.Rand, width, height int, share float64) *Grid {
	g := &Grid{}
	g.Layout = raster.Layout{System: crs.LocalMetres, Width: width, Height: height, Origin: orb.Point{50, -20}, Across: orb.Point{3, 4}, Down: orb.Point{8, -6}}
	for range width * height {
		depth := float32(4)
		if draw := random.Float64(); draw < share {
			depth = 3.9
		} else if draw < 2*share {
			depth = float32(math.NaN())
		}
		g.Values = append(g.Values, depth)
	}
	return g
}

func (g *Grid) centre(cell int) orb.Point {
	return orb.LineString{g.Corner(cell%g.Width, cell/g.Width), g.Corner(cell%g.Width+1, cell/g.Width+1)}.Bound().Center()
}

func TestOutlinesHoldExactlyTheirCells(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	for range 200 {
		g := randomGrid(random, 1+random.IntN(14), 1+random.IntN(14), random.Float64()*0.7)
		o := g.Outline(4)
		require.Equal(t, 1, o.Block)
		for cell, depth := range g.Values {
			at := g.centre(cell)
			require.Equal(t, depth < 4, planar.MultiPolygonContains(o.Shoals, at))
			require.Equal(t, !math.IsNaN(float64(depth)), planar.MultiPolygonContains(o.Known, at))
			under, err := g.At([]op.Point{{X: at.X(), Y: at.Y()}}, nil)
			require.NoError(t, err)
			require.Equal(t, depth < 4, under[0] < 4)
		}
	}
}

func TestIntricateShoalsAreWidenedAndNeverLost(t *testing.T) {
	g := randomGrid(rand.New(rand.NewPCG(3, 4)), 203, 199, 0.015)
	o := g.Outline(4)
	assert.Greater(t, o.Block, 1)
	for cell, depth := range g.Values {
		if !(depth >= 4) {
			require.True(t, planar.MultiPolygonContains(o.Shoals, g.centre(cell)) || !planar.MultiPolygonContains(o.Known, g.centre(cell)))
		}
	}
}
