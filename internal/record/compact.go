package record

import (
	"math"
	"slices"
	"strconv"

	"github.com/paulmach/orb"
	"github.com/paulmach/orb/planar"
	"github.com/paulmach/orb/simplify"

	"github.com/orienteer/orienteer/internal/mission/sites"
	"github.com/orienteer/orienteer/planner/op"
	"github.com/orienteer/orienteer/planner/travel"
)

const (
	maxFigure        = 1e15 // stands for infinity, which JSON lacks
	maxChartVertices = 50_000
)

// figure keeps seven significant digits of a number, and makes it finite.
func figure(v float64) float64 {
	if math.IsNaN(v) {
		return 0
	}
	var digits [32]byte
	v, _ = strconv.ParseFloat(string(strconv.AppendFloat(digits[:0], max(-maxFigure, min(maxFigure, v)), 'e', 6, 64)), 64)
	return v
}

// Place is a position to the centimetre.
func Place(p op.Point) orb.Point {
	at := orb.Point{p.X, p.Y}
	for i, v := range at {
		if at[i] = math.Round(v*100) / 100; !(math.Abs(v) < maxFigure) {
			at[i] = figure(v)
		}
	}
	return at
}

// Places is a line to the centimetre.
func Places(points []op.Point) orb.LineString {
	line := make(orb.LineString, len(points))
	for i, p := range points {
		line[i] = Place(p)
	}
	return line
}

// siteTable is the sites as the recording last told them. It forgets those that go.
type siteTable struct {
	told       map[string]*toldSite
	next, pass int
}

type toldSite struct {
	Site
	exactReward float64
	pass        int // the last update that listed it
}

// update puts into frame how sites differ from the table, and brings the table up to date.
func (t *siteTable) update(list []sites.Status, frame *Frame) {
	if t.told == nil {
		t.told = make(map[string]*toldSite, len(list))
	}
	t.pass++
	for _, site := range list {
		told, known := t.told[site.ID]
		if !known {
			told = &toldSite{Site: Site{Number: t.next, ID: site.ID}}
			t.told[site.ID] = told
			t.next++
		}
		switch at := Place(site.Position); {
		case !known || at != told.At || site.Required != told.Required:
			told.At, told.Required, told.Reward = at, site.Required, figure(site.Reward)
			frame.Sites = append(frame.Sites, told.Site)
		case site.Reward != told.exactReward:
			frame.Rewards = append(frame.Rewards, [2]float64{float64(told.Number), figure(site.Reward)})
		}
		told.exactReward, told.pass = site.Reward, t.pass
	}
	for id, told := range t.told {
		if told.pass != t.pass {
			frame.Removed = append(frame.Removed, told.Number)
			delete(t.told, id)
		}
	}
	slices.Sort(frame.Removed)
}

// newChart is an outline to the centimetre, coarsened until it has few enough vertices.
func newChart(outline *travel.Outline) *Chart {
	chart := &Chart{LandBeyond: outline.LandBeyond}
	for _, shore := range outline.Shores {
		chart.Shores = append(chart.Shores, Places(shore))
	}
	for _, line := range outline.Lines {
		chart.Lines = append(chart.Lines, Places(line))
	}
	for tolerance := 0.1; vertices(chart.Shores)+vertices(chart.Lines) > maxChartVertices; tolerance *= 2 {
		chart.Shores, chart.Lines = coarsen(chart.Shores, tolerance), coarsen(chart.Lines, tolerance)
	}
	return chart
}

func coarsen(lines orb.MultiLineString, tolerance float64) orb.MultiLineString {
	return slices.DeleteFunc(simplify.DouglasPeucker(tolerance).MultiLineString(lines), func(line orb.LineString) bool {
		return planar.Length(line) < tolerance
	})
}

func vertices(lines orb.MultiLineString) (n int) {
	for _, line := range lines {
		n += len(line)
	}
	return n
}
