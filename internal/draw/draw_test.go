package draw

import (
	"bytes"
	"image"
	"image/color"
	"image/png"
	"testing"

	"github.com/paulmach/orb"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"gonum.org/v1/plot"
	"gonum.org/v1/plot/vg"

	"github.com/orienteer/orienteer/internal/formats/tree"
	"github.com/orienteer/orienteer/planner/op"
	"github.com/orienteer/orienteer/planner/travel"
)

func sample() Picture {
	return Picture{
		Sites:   []op.Site{{ID: "<script>&\x01", Position: op.Point{X: -100, Y: -100}, Reward: 1}, {ID: "B", Position: op.Point{X: 100, Y: 100}, Reward: 9}},
		Visited: []int{1},
		Path:    []op.Point{{X: -100, Y: 100}, {X: 100, Y: 100}},
	}
}

func square(half float64) []op.Point {
	return []op.Point{{X: -half, Y: -half}, {X: half, Y: -half}, {X: half, Y: half}, {X: -half, Y: half}}
}

func raster(t *testing.T, picture Picture) image.Image {
	t.Helper()
	data, err := Render(picture, "png")
	require.NoError(t, err)
	decoded, err := png.Decode(bytes.NewReader(data))
	require.NoError(t, err)
	return decoded
}

// across lists the land and water met along the middle row of a picture.
func across(picture image.Image) (met []color.Color) {
	for x := range picture.Bounds().Dx() {
		c := color.NRGBAModel.Convert(picture.At(x, picture.Bounds().Dy()/2))
		if (c == landColour || c == waterColour) && (len(met) == 0 || met[len(met)-1] != c) {
			met = append(met, c)
		}
	}
	return met
}

func TestAnIslandInALakeIsLand(t *testing.T) {
	picture := sample()
	lake := square(80)
	lake[1], lake[3] = lake[3], lake[1] // land is on the left of a shore
	picture.Chart = travel.Outline{Shores: [][]op.Point{lake, square(30)}, LandBeyond: true}
	assert.Equal(t, []color.Color{landColour, waterColour, landColour, waterColour, landColour}, across(raster(t, picture)))
}

func TestNamesStayTextInSVG(t *testing.T) {
	picture := sample()
	picture.Title = "</text>"
	data, err := Render(picture, "svg")
	require.NoError(t, err)
	root, err := tree.ParseXML("svg", data)
	require.NoError(t, err)
	var texts []string
	for _, node := range root.Find("text") {
		texts = append(texts, node.Value())
	}
	assert.Subset(t, texts, []string{"</text>", "<script>&", "B", "route", "reward 1", "order of visits", "1", "20 m"})
	assert.Empty(t, root.Find("script"))
}

func TestAMetreIsAsLongEastAsNorthAcrossTheAntimeridian(t *testing.T) {
	picture := sample()
	picture.Datum = &travel.Datum{Lat: 60, Lon: 180}
	p := plot.New()
	newMap(&picture).fit(p, vg.Point{X: 500, Y: 500})
	assert.InDelta(t, 2, (p.X.Max-p.X.Min)/(p.Y.Max-p.Y.Min), 0.01)
	assert.Less(t, p.X.Max-p.X.Min, 0.01)
	labels := ticks{wrap: true}.Ticks(179, 181)
	assert.Equal(t, []string{"179.0", "-179.0"}, []string{labels[0].Label, labels[len(labels)-1].Label})
}

func TestAnEmptyPictureIsOpenWater(t *testing.T) {
	assert.Equal(t, []color.Color{waterColour}, across(raster(t, Picture{})))
}

func TestHullLeavesOutInnerAndRepeatedPoints(t *testing.T) {
	assert.Equal(t, []orb.Point{{0, 0}, {2, 0}, {2, 2}, {0, 2}}, hull([]orb.Point{{1, 1}, {2, 2}, {0, 0}, {1, 0}, {0, 2}, {2, 0}, {2, 2}}))
	assert.Empty(t, hull(nil))
}

func TestTheViewFitsTheRouteAndAnInsetHasTheRest(t *testing.T) {
	picture := sample()
	assert.False(t, newMap(&picture).hasInset())

	picture.Sites = append(picture.Sites, op.Site{ID: "far", Position: op.Point{X: 5000}})
	m := newMap(&picture)
	assert.True(t, m.hasInset())
	assert.Less(t, m.window.Right(), 200.0)
	assert.NotContains(t, m.inView, 2)
	data, err := Render(picture, "svg")
	require.NoError(t, err)
	assert.Contains(t, string(data), "All 3 sites")

	picture.Path = picture.Path[:1]
	assert.False(t, newMap(&picture).hasInset(), "a route that goes nowhere is shown among all the sites")
}
