// Package draw makes a map of a plan: the coast, the sites by reward, and the route with its direction and order.
package draw

import (
	"bytes"
	"fmt"
	"image/color"
	"io"
	"strings"

	"gonum.org/v1/plot"
	"gonum.org/v1/plot/font"
	"gonum.org/v1/plot/text"
	"gonum.org/v1/plot/vg"
	vgdraw "gonum.org/v1/plot/vg/draw"
	"gonum.org/v1/plot/vg/vgimg"
	"gonum.org/v1/plot/vg/vgsvg"

	usertext "github.com/orienteer/orienteer/internal/formats/text"
	"github.com/orienteer/orienteer/planner/op"
	"github.com/orienteer/orienteer/planner/travel"
)

// Picture is what to draw, in local metres. Anything may be left out.
type Picture struct {
	Title string
	Datum *travel.Datum // if set, the axes are longitude and latitude
	Chart travel.Outline
	// Obstacles are rings round what the chart lacks.
	Obstacles [][]op.Point
	// KeepOut and Fences are rings round where the vehicle may not go, and where it must stay.
	KeepOut, Fences [][]op.Point
	Unitless        bool // lengths are not metres

	Sites       []op.Site
	Visited     []int // in order; indices into Sites, as are those below
	Unreachable []int
	Clusters    [][]int

	Path  []op.Point // the route, from its start
	Track []op.Point // a second line: where a vehicle went, or another route
	// TrackLabel names the track in the legend. Empty means "track".
	TrackLabel string

	// Fleet takes the place of Visited, Path and Track for several vehicles. Meetings are where they come together.
	Fleet    []Route
	Meetings []op.Point
}

var (
	ink          = color.NRGBA{33, 41, 51, 255}
	waterColour  = color.NRGBA{240, 247, 252, 255}
	landColour   = color.NRGBA{222, 214, 192, 255}
	shoreColour  = color.NRGBA{140, 132, 110, 255}
	obstacleFill = color.NRGBA{194, 51, 31, 80}
	obstacleEdge = color.NRGBA{194, 51, 31, 255}
	clusterFill  = color.NRGBA{90, 110, 140, 22}
	clusterEdge  = color.NRGBA{90, 110, 140, 110}
	routeColour  = color.NRGBA{20, 85, 190, 255}
	trackColour  = color.NRGBA{16, 140, 100, 255}
	startColour  = color.NRGBA{20, 170, 80, 255}
	refuseColour = color.NRGBA{0, 0, 0, 255}
)

const (
	width        = 10 * vg.Inch
	legendHeight = 34
	margin       = 10
	dotsPerInch  = 150
)

// Render encodes the picture as "svg" or "png".
func Render(picture Picture, format string) ([]byte, error) {
	m := newMap(&picture)
	m.ownFont = format == "png"
	legend := legendHeight + m.fleetLegendHeight()
	height := width*vg.Length(m.shape()) + legend + 50
	beside := vg.Length(0)
	if m.hasPanel() {
		beside = panelWidth + margin
	}
	var canvas interface {
		vg.CanvasSizer
		io.WriterTo
	}
	switch format {
	case "svg":
		canvas = vgsvg.New(width+beside, height)
	case "png":
		canvas = vgimg.PngCanvas{Canvas: vgimg.NewWith(vgimg.UseWH(width+beside, height), vgimg.UseDPI(dotsPerInch))}
	default:
		return nil, fmt.Errorf("a picture is svg or png, not %q", format)
	}
	page := vgdraw.New(canvas)
	page.SetColor(color.White)
	page.Fill(page.Path())

	frame := vgdraw.Crop(page, margin, -2*margin-beside, legend, -margin)
	p := newPlot(m)
	for range 2 { // the axes' labels depend on the view, and take room from it
		m.fit(p, p.DataCanvas(frame).Size())
	}
	p.Draw(frame)
	if beside > 0 {
		panel := p.DataCanvas(frame)
		panel.Min.X, panel.Max.X = page.Max.X-margin-panelWidth, page.Max.X-margin
		m.drawPanel(panel)
	}
	m.drawLegend(vgdraw.Crop(page, 5*margin, -2*margin, 0, legendHeight-height))
	m.drawFleetLegend(vgdraw.Crop(page, 5*margin, -2*margin, legendHeight-fleetRow/2, legend-height-fleetRow/2))

	var out bytes.Buffer
	_, err := canvas.WriteTo(&out)
	return out.Bytes(), err
}

func newPlot(m *seaMap) *plot.Plot {
	p := plot.New()
	p.BackgroundColor = nil
	p.Title.Text, p.Title.Padding = printable(m.Title, 120), 8
	p.Title.TextStyle.Font = sans(13)
	for _, axis := range []*plot.Axis{&p.X, &p.Y} {
		axis.Label.TextStyle.Font, axis.Tick.Label.Font, axis.Padding = sans(10), sans(9), 0
		axis.Tick.Marker = ticks{}
	}
	p.X.Label.Text, p.Y.Label.Text = "x, east", "y, north"
	if m.Datum != nil {
		p.X.Label.Text, p.Y.Label.Text = "longitude", "latitude"
		p.X.Tick.Marker = ticks{wrap: true}
	}
	p.Add(m)
	return p
}

func sans(size vg.Length) font.Font {
	return font.Font{Typeface: "Liberation", Variant: "Sans", Size: size}
}

// label is text that begins at its anchor, and is centred on it in height.
func label(size vg.Length) text.Style {
	return text.Style{Color: ink, Font: sans(size), YAlign: text.YCenter, Handler: plot.DefaultTextHandler}
}

// hasGlyphs says whether our font, which has Latin, Greek and Cyrillic, can show some text.
func hasGlyphs(s string) bool {
	face := font.DefaultCache.Lookup(sans(1), 1).Face
	return !strings.ContainsFunc(s, func(r rune) bool {
		glyph, err := face.GlyphIndex(nil, r)
		return glyph == 0 || err != nil
	})
}

// printable shortens a user's text and removes the characters that XML cannot hold.
func printable(s string, longest int) string {
	runes := []rune(usertext.Printable(s, ' '))
	if len(runes) > longest {
		return string(runes[:longest-1]) + "…"
	}
	return string(runes)
}
