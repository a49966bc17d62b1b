package draw

import (
	"fmt"

	"github.com/paulmach/orb"
	"gonum.org/v1/plot/vg"
	vgdraw "gonum.org/v1/plot/vg/draw"
)

const panelWidth = 150

// hasInset says whether the view leaves sites out.
func (m *seaMap) hasInset() bool { return len(m.inView) < len(m.Sites) }

// hasPanel says whether the map needs a column beside it, for an inset or for names that it may have no room for.
func (m *seaMap) hasPanel() bool {
	const few, many = 12, 100
	return m.hasInset() || len(m.Visited) > few && len(m.Visited) <= many
}

// drawPanel draws the inset, and under it the visits in order.
func (m *seaMap) drawPanel(c vgdraw.Canvas) {
	const row = 11
	at := vg.Point{X: c.Min.X, Y: c.Max.Y - row/2}
	write := func(words string) {
		c.FillText(label(9), at, words)
		at.Y -= row
	}
	if m.hasInset() {
		write(fmt.Sprintf("All %d sites", len(m.Sites)))
		side := c.Size().X
		m.drawInset(vgdraw.Canvas{Canvas: c.Canvas, Rectangle: vg.Rectangle{Min: vg.Point{X: at.X, Y: at.Y - side}, Max: vg.Point{X: c.Max.X, Y: at.Y + 4}}})
		at.Y -= side + row
	}
	for i, site := range m.Visited {
		if left := len(m.Visited) - i; at.Y < c.Min.Y+row && left > 1 {
			write(fmt.Sprintf("and %d more", left))
			return
		}
		write(fmt.Sprintf("%d.  %s", i+1, m.name(site)))
	}
}

// drawInset shows the whole survey, with a box round the part that the map shows.
func (m *seaMap) drawInset(c vgdraw.Canvas) {
	s := sheet{Canvas: c, seaMap: m, window: m.widened(m.padded(m.whole.Union(m.window)), c.Size())}
	s.x = func(x float64) vg.Length { return c.X((x - s.window.Left()) / (s.window.Right() - s.window.Left())) }
	s.y = func(y float64) vg.Length { return c.Y((y - s.window.Bottom()) / (s.window.Top() - s.window.Bottom())) }
	s.drawChart()
	points := make([]vg.Point, len(m.Sites))
	for i, site := range m.Sites {
		points[i] = s.at(m.project(site.Position))
	}
	dots(c, points, 0.7, RewardColour(0.5))
	s.drawLines(0.7)
	s.stroke(orb.LineString(m.window.ToRing()), ink, 1)
	s.stroke(orb.LineString(s.window.ToRing()), shoreColour, 0.6)
}
