package draw

import (
	"math"
	"strconv"

	"github.com/paulmach/orb"
	"gonum.org/v1/plot"
	"gonum.org/v1/plot/vg"

	"github.com/orienteer/orienteer/planner/op"
)

// seaMap draws a picture on the axes of a plot.
type seaMap struct {
	*Picture
	view    orb.Bound // in the axes' units
	squeeze float64   // the length of a unit of x, in units of y

	leastReward, mostReward float64
}

func newMap(picture *Picture) *seaMap {
	m := &seaMap{Picture: picture, squeeze: 1, leastReward: math.Inf(1)}
	shown := orb.MultiPoint(append(m.line(m.Path), m.line(m.Track)...))
	for _, site := range m.Sites {
		shown = append(shown, m.project(site.Position))
		m.leastReward, m.mostReward = min(m.leastReward, site.Reward), max(m.mostReward, site.Reward)
	}
	if len(shown) > 0 {
		m.view = shown.Bound()
	}
	least := 1.0 // so that a single point has a view too
	if m.Datum != nil {
		least, m.squeeze = 1e-5, max(0.01, math.Cos(m.view.Center().Lat()*math.Pi/180))
	}
	m.view = m.view.Pad(max(least, 0.06*max((m.view.Right()-m.view.Left())*m.squeeze, m.view.Top()-m.view.Bottom())))
	return m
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

// fit widens the axes until a metre east is as long on the page as a metre north.
func (m *seaMap) fit(p *plot.Plot, size vg.Point) {
	w, h := float64(size.X), float64(size.Y)
	scale := max((m.view.Right()-m.view.Left())*m.squeeze/w, (m.view.Top()-m.view.Bottom())/h)
	centre := m.view.Center()
	p.X.Min, p.X.Max = centre.X()-scale*w/m.squeeze/2, centre.X()+scale*w/m.squeeze/2
	p.Y.Min, p.Y.Max = centre.Y()-scale*h/2, centre.Y()+scale*h/2
}

// ticks marks round values, and with wrap writes them as longitudes.
type ticks struct{ wrap bool }

func (t ticks) Ticks(low, high float64) []plot.Tick {
	const most = 9
	step := math.Pow(10, math.Floor(math.Log10((high-low)/most)))
	for _, factor := range []float64{1, 2, 5, 10} {
		if (high-low)/(step*factor) <= most {
			step *= factor
			break
		}
	}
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
