package draw

import (
	"math"
	"slices"
	"strconv"

	"github.com/paulmach/orb"
	"gonum.org/v1/plot"
	"gonum.org/v1/plot/vg"

	"github.com/orienteer/orienteer/planner/op"
)

// seaMap draws a picture on the axes of a plot.
type seaMap struct {
	*Picture
	routes []drawnRoute
	visits []int // of all routes
	// These are in the axes' units.
	whole  orb.Bound // round every site
	view   orb.Bound // round the route
	window orb.Bound // the view, widened to the shape of the axes

	inView  []int   // the sites in the window
	squeeze float64 // the length of a unit of x, in units of y
	ownFont bool    // text is drawn in our font, and not left to a viewer's

	leastReward, mostReward float64
}

// newMap fits the view to the route, unless that goes nowhere or the whole survey is little larger.
func newMap(picture *Picture) *seaMap {
	const littleLarger = 1.3
	m := &seaMap{Picture: picture, routes: picture.routes(), squeeze: 1, leastReward: math.Inf(1)}
	var route orb.MultiPoint
	for _, r := range m.routes {
		route, m.visits = append(append(route, m.line(r.Path)...), m.line(r.Track)...), append(m.visits, r.Visited...)
	}
	all := slices.Clone(route)
	for _, site := range m.Sites {
		all = append(all, m.project(site.Position))
		m.leastReward, m.mostReward = min(m.leastReward, site.Reward), max(m.mostReward, site.Reward)
	}
	if len(all) > 0 {
		m.whole = all.Bound()
	}
	m.squeezeAt(m.whole)
	if m.view = m.whole; len(route) > 0 && m.size(route.Bound()) > 0 && littleLarger*m.size(route.Bound()) < m.size(m.whole) {
		m.view = route.Bound()
	}
	m.squeezeAt(m.view)
	m.view = m.padded(m.view)
	m.setWindow(m.widened(m.view, vg.Point{X: 1, Y: vg.Length(m.shape())}))
	return m
}

func (m *seaMap) squeezeAt(b orb.Bound) {
	if m.Datum != nil {
		m.squeeze = max(0.01, math.Cos(b.Center().Lat()*math.Pi/180))
	}
}

func (m *seaMap) size(b orb.Bound) float64 {
	return max((b.Right()-b.Left())*m.squeeze, b.Top()-b.Bottom())
}

func (m *seaMap) padded(b orb.Bound) orb.Bound {
	least := 1.0 // so that a single point has a view too
	if m.Datum != nil {
		least = 1e-5
	}
	north := max(least, 0.06*m.size(b))
	east := north / m.squeeze
	return orb.Bound{Min: orb.Point{b.Left() - east, b.Bottom() - north}, Max: orb.Point{b.Right() + east, b.Top() + north}}
}

func (m *seaMap) setWindow(window orb.Bound) {
	m.window, m.inView = window, nil
	for i, site := range m.Sites {
		if window.Contains(m.project(site.Position)) {
			m.inView = append(m.inView, i)
		}
	}
}

// project gives a point in the axes' units. Longitudes run on past ±180, so that a survey stays in one piece.
func (m *seaMap) project(p op.Point) orb.Point {
	if m.Datum == nil {
		return orb.Point{p.X, p.Y}
	}
	place := m.Datum.ToGeo(p)
	return orb.Point{m.Datum.Lon + math.Remainder(place.Lon-m.Datum.Lon, 360), place.Lat}
}

func (m *seaMap) line(points []op.Point) orb.LineString {
	line := make(orb.LineString, len(points))
	for i, p := range points {
		line[i] = m.project(p)
	}
	return line
}

// shape is the map's height over its width, within what suits a page.
func (m *seaMap) shape() float64 {
	return max(0.4, min(1.1, (m.view.Top()-m.view.Bottom())/((m.view.Right()-m.view.Left())*m.squeeze)))
}

// widened is an area at the shape of a part of the page, on which a metre east is as long as a metre north.
func (m *seaMap) widened(b orb.Bound, size vg.Point) orb.Bound {
	w, h := float64(size.X)/m.squeeze, float64(size.Y)
	scale, centre := max((b.Right()-b.Left())/w, (b.Top()-b.Bottom())/h)/2, b.Center()
	return orb.Bound{Min: orb.Point{centre.X() - scale*w, centre.Y() - scale*h}, Max: orb.Point{centre.X() + scale*w, centre.Y() + scale*h}}
}

// fit sets the axes.
func (m *seaMap) fit(p *plot.Plot, size vg.Point) {
	m.setWindow(m.widened(m.view, size))
	p.X.Min, p.X.Max, p.Y.Min, p.Y.Max = m.window.Left(), m.window.Right(), m.window.Bottom(), m.window.Top()
}

// roundUp is the least of 1, 2, 5, 10, 20 and so on, in either direction, that is not under v.
func roundUp(v float64) float64 {
	power := math.Pow10(int(math.Floor(math.Log10(v))))
	for _, factor := range []float64{1, 2, 5} {
		if factor*power >= v {
			return factor * power
		}
	}
	return 10 * power
}

// ticks marks round values, and with wrap writes them as longitudes.
type ticks struct{ wrap bool }

func (t ticks) Ticks(low, high float64) []plot.Tick {
	const most = 9
	step := roundUp((high - low) / most)
	decimals := max(0, -int(math.Floor(math.Log10(step)+1e-9)))
	var marks []plot.Tick
	for i := range most + 1 {
		value := (math.Ceil(low/step) + float64(i)) * step
		shown := value
		if t.wrap {
			shown = math.Remainder(value, 360)
		}
		if value <= high {
			marks = append(marks, plot.Tick{Value: value, Label: strconv.FormatFloat(shown+0, 'f', decimals, 64)})
		}
	}
	return marks
}
