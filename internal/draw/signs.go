package draw

import (
	"fmt"
	"image/color"
	"math"
	"slices"
	"strconv"

	"github.com/paulmach/orb"
	"gonum.org/v1/plot/text"
	"gonum.org/v1/plot/vg"
	vgdraw "gonum.org/v1/plot/vg/draw"
)

// signs writes on a sheet, and keeps what it writes apart.
type signs struct {
	sheet
	taken []vg.Rectangle
}

func around(p vg.Point, radius vg.Length) vg.Rectangle {
	corner := vg.Point{X: radius, Y: radius}
	return vg.Rectangle{Min: p.Sub(corner), Max: p.Add(corner)}
}

// claim takes a box, if it is free and on the sheet.
func (s *signs) claim(box vg.Rectangle) bool {
	if !s.Contains(box.Min) || !s.Contains(box.Max) || slices.ContainsFunc(s.taken, func(r vg.Rectangle) bool { return overlap(r, box) }) {
		return false
	}
	s.taken = append(s.taken, box)
	return true
}

func overlap(a, b vg.Rectangle) bool {
	return a.Min.X < b.Max.X && b.Min.X < a.Max.X && a.Min.Y < b.Max.Y && b.Min.Y < a.Max.Y
}

func (s sheet) drawSigns() {
	pen := &signs{sheet: s}
	pen.scaleBar()
	for _, at := range s.Meetings {
		meetingMark(s.Canvas, s.at(s.project(at)), 2*badgeRadius)
	}
	var numbered []int
	for _, r := range s.routes {
		pen.ends(&r.Route)
	}
	for _, r := range s.routes {
		own := slices.DeleteFunc(pen.numbers(r), func(site int) bool { return slices.Contains(numbered, site) }) // A meeting is named once.
		numbered = append(numbered, own...)
	}
	for _, r := range s.routes {
		pen.arrows(s.line(r.Path), r.colour)
		pen.arrows(s.line(r.Track), r.trackColour)
	}
	pen.names(numbered)
}

func (s *signs) ends(r *Route) {
	path := r.Path
	if r.hasOwnEnd() {
		end := s.at(s.project(path[len(path)-1]))
		endMark(s.Canvas, end)
		s.claim(around(end, 6))
	}
	if len(path) == 0 {
		path = r.Track
	}
	if len(path) > 0 {
		start := s.at(s.project(path[0]))
		startMark(s.Canvas, start)
		s.claim(around(start, 6))
	}
}

const badgeRadius = 7.5

func badge(c vgdraw.Canvas, p vg.Point, number int, colour color.Color) {
	digits := strconv.Itoa(number)
	style := label(min(8.5, 23/vg.Length(len(digits))))
	style.Color, style.XAlign = color.White, text.XCenter
	dots(c, []vg.Point{p}, badgeRadius, colour)
	c.FillText(style, p, digits)
}

// numbers gives visits their place in the order, on the site or else beside it, and lists the sites that got one.
// Of a long route it numbers the first, and every so many.
func (s *signs) numbers(r drawnRoute) (numbered []int) {
	const few, shown = 60, 30
	every := 1
	if len(s.visits) > few {
		every = int(roundUp(float64(len(s.visits)) / shown))
	}
	const aside = 2 * badgeRadius
	for i, site := range s.sitesAt(r.Visited) {
		if i > 0 && (i+1)%every != 0 {
			continue
		}
		for _, offset := range []vg.Point{{}, {X: aside}, {X: -aside}, {Y: aside}, {Y: -aside}} {
			if p := site.Add(offset); s.claim(around(p, badgeRadius-0.5)) {
				dots(s.Canvas, []vg.Point{p}, badgeRadius+1.8, s.rewardColour(s.Sites[r.Visited[i]].Reward))
				badge(s.Canvas, p, i+1, r.colour)
				numbered = append(numbered, r.Visited[i])
				break
			}
		}
	}
	return numbered
}

// arrows puts one on each long leg, and some along short ones. They lie before the middle, so that those of a way out and back differ.
func (s *signs) arrows(line orb.LineString, colour color.Color) {
	const longLeg, spacing, size = 34, 110, 5.5
	since := 0.0
	for i := 1; i < len(line); i++ {
		from := s.at(line[i-1])
		step := s.at(line[i]).Sub(from)
		length := math.Hypot(float64(step.X), float64(step.Y))
		if since += length; length == 0 || length < longLeg && since < spacing {
			continue
		}
		if p := from.Add(step.Scale(0.4)); s.claim(around(p, size-1)) {
			ahead := step.Scale(vg.Length(size / length))
			left := vg.Point{X: -ahead.Y, Y: ahead.X}.Scale(0.75)
			s.FillPolygon(colour, []vg.Point{p.Add(ahead), p.Sub(ahead).Add(left), p.Sub(ahead.Scale(0.5)), p.Sub(ahead).Sub(left)})
			since = 0
		}
	}
}

// names labels the numbered sites and, if few are in view, the others, wherever there is room.
func (s *signs) names(numbered []int) {
	const mostNames = 60
	var order []int
	if len(s.visits) <= mostNames {
		order = numbered
	}
	if len(s.inView) <= mostNames {
		others := slices.DeleteFunc(slices.Clone(s.inView), func(site int) bool { return slices.Contains(order, site) })
		for _, p := range s.sitesAt(others) {
			s.taken = append(s.taken, around(p, s.siteRadius()))
		}
		order = append(order, others...)
	}
	style := label(9)
	for i, p := range s.sitesAt(order) {
		name, gap := s.name(order[i]), s.siteRadius()+2
		if i < len(numbered) {
			gap = badgeRadius + 3
		}
		size := vg.Point{X: style.Width(name), Y: style.Font.Size}
		for _, offset := range []vg.Point{{X: gap, Y: 1}, {X: -gap - size.X, Y: 1}, {X: -size.X / 2, Y: gap}, {X: -size.X / 2, Y: -gap - size.Y}} {
			if corner := p.Add(offset); s.claim(vg.Rectangle{Min: corner, Max: corner.Add(size)}) {
				s.FillText(style, corner.Add(vg.Point{Y: size.Y / 2}), name)
				break
			}
		}
	}
}

func (m *seaMap) name(site int) string {
	return m.legible(m.Sites[site].ID, 24, fmt.Sprintf("site %d", site+1))
}

// legible is a user's text, shortened, or else a stand-in if it cannot be shown.
func (m *seaMap) legible(text string, longest int, standIn string) string {
	if text = printable(text, longest); !m.ownFont || hasGlyphs(text) {
		return text
	}
	return standIn
}

func (s *signs) scaleBar() {
	const metresInADegree = 111_195
	across := s.window.Top() - s.window.Bottom()
	if s.Datum != nil {
		across *= metresInADegree
	}
	perPoint := across / float64(s.Size().Y)
	metres := roundUp(55 * perPoint)
	words := fmt.Sprintf("%g m", metres)
	switch {
	case s.Unitless:
		words = fmt.Sprint(metres)
	case metres >= 1000:
		words = fmt.Sprintf("%g km", metres/1000)
	}
	corner, length := s.Min.Add(vg.Point{X: 8, Y: 6}), vg.Length(metres/perPoint)
	s.StrokeLines(vgdraw.LineStyle{Color: ink, Width: 1.2}, []vg.Point{
		corner.Add(vg.Point{Y: 4}), corner, corner.Add(vg.Point{X: length}), corner.Add(vg.Point{X: length, Y: 4}),
	})
	s.FillText(label(9), corner.Add(vg.Point{X: 4, Y: 8}), words)
	s.claim(vg.Rectangle{Min: corner, Max: corner.Add(vg.Point{X: length, Y: 13})})
}
