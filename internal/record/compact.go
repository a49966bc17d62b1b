package record

import (
	"math"
	"slices"
	"strconv"

	"github.com/paulmach/orb"
	"github.com/paulmach/orb/project"
	"github.com/paulmach/orb/simplify"

	"github.com/orienteer/orienteer/planner/op"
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

func place(p op.Point) orb.Point { return toCentimetres(orb.Point{p.X, p.Y}) }

func toCentimetres(p orb.Point) orb.Point {
	for i, v := range p {
		if p[i] = math.Round(v*100) / 100; !(math.Abs(v) < maxFigure) {
			p[i] = figure(v)
		}
	}
	return p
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
func (t *siteTable) update(sites []op.Site, frame *Frame) {
	if t.told == nil {
		t.told = make(map[string]*toldSite, len(sites))
	}
	t.pass++
	for _, site := range sites {
		told, known := t.told[site.ID]
		if !known {
			told = &toldSite{Site: Site{Number: t.next, ID: site.ID}}
			t.told[site.ID] = told
			t.next++
		}
		switch at := place(site.Position); {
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

// reduced is a copy of the chart to the centimetre, coarsened until it has few enough vertices.
func (c *Chart) reduced() *Chart {
	small := &Chart{
		Land:  project.MultiPolygon(c.Land.Clone(), toCentimetres),
		Water: project.MultiPolygon(c.Water.Clone(), toCentimetres),
		Coast: project.MultiLineString(c.Coast.Clone(), toCentimetres),
	}
	for tolerance := 0.1; small.vertices() > maxChartVertices; tolerance *= 2 {
		simplifier := simplify.DouglasPeucker(tolerance)
		small.Land = simplifier.MultiPolygon(small.Land)
		small.Water = simplifier.MultiPolygon(small.Water)
		small.Coast = slices.DeleteFunc(simplifier.MultiLineString(small.Coast), func(line orb.LineString) bool {
			size := line.Bound()
			return size.Right()-size.Left()+size.Top()-size.Bottom() < tolerance
		})
	}
	return small
}

func (c *Chart) vertices() (n int) {
	for _, polygon := range slices.Concat(c.Land, c.Water) {
		for _, ring := range polygon {
			n += len(ring)
		}
	}
	for _, line := range c.Coast {
		n += len(line)
	}
	return n
}
