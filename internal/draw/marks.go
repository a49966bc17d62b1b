package draw

import (
	"image/color"
	"math"
	"slices"

	"gonum.org/v1/plot/vg"
	vgdraw "gonum.org/v1/plot/vg/draw"
)

// rewardColours run from least to most. They darken all the way, so that they read in grey too.
var rewardColours = []color.NRGBA{
	{250, 214, 110, 255}, {250, 184, 80, 255}, {246, 150, 62, 255}, {236, 114, 56, 255},
	{217, 80, 58, 255}, {188, 52, 68, 255}, {150, 34, 76, 255}, {106, 24, 76, 255},
}

func (m *seaMap) rewardClass(reward float64) int {
	classes := len(rewardColours)
	if m.mostReward <= m.leastReward {
		return classes / 3
	}
	return min(classes-1, int(float64(classes)*(reward-m.leastReward)/(m.mostReward-m.leastReward)))
}

func (m *seaMap) siteRadius() vg.Length {
	return vg.Length(max(0.55, min(5, 62/math.Sqrt(float64(len(m.Sites)+1)))))
}

// dots fills a circle round each point, or a square where that is too small to tell.
func dots(c vgdraw.Canvas, points []vg.Point, radius vg.Length, colour color.Color) {
	c.SetColor(colour)
	for batch := range slices.Chunk(points, 200) {
		var path vg.Path
		for _, p := range batch {
			if radius < 1 {
				corner := vg.Point{X: radius, Y: radius}
				path = append(path, vg.Rectangle{Min: p.Sub(corner), Max: p.Add(corner)}.Path()...)
				continue
			}
			path.Move(vg.Point{X: p.X + radius, Y: p.Y})
			path.Arc(p, radius, 0, 2*math.Pi)
			path.Close()
		}
		c.Fill(path)
	}
}

func (s sheet) sitesAt(indices []int) []vg.Point {
	points := make([]vg.Point, len(indices))
	for i, site := range indices {
		points[i] = s.at(s.project(s.Sites[site].Position))
	}
	return points
}

// drawSites draws the visited sites, which lie over the route, or the others, which lie under it.
func (s sheet) drawSites(visited bool) {
	radius := s.siteRadius()
	if visited && radius >= 1 {
		dots(s.Canvas, s.sitesAt(s.Visited), radius*1.3, routeColour)
	}
	isVisited := make([]bool, len(s.Sites))
	for _, site := range s.Visited {
		isVisited[site] = radius >= 1 // smaller dots would hide the route
	}
	classes := make([][]int, len(rewardColours))
	for i, site := range s.Sites {
		if class := s.rewardClass(site.Reward); isVisited[i] == visited {
			classes[class] = append(classes[class], i)
		}
	}
	for class, members := range classes {
		dots(s.Canvas, s.sitesAt(members), radius*0.9, rewardColours[class])
	}
}

func (s sheet) drawUnreachable() {
	for _, p := range s.sitesAt(s.Unreachable) {
		cross(s.Canvas, p, s.siteRadius()*1.1)
	}
}

func cross(c vgdraw.Canvas, p vg.Point, radius vg.Length) {
	style := vgdraw.LineStyle{Color: refuseColour, Width: radius / 4}
	c.StrokeLine2(style, p.X-radius, p.Y-radius, p.X+radius, p.Y+radius)
	c.StrokeLine2(style, p.X-radius, p.Y+radius, p.X+radius, p.Y-radius)
}

func (m *seaMap) hasOwnEnd() bool { return len(m.Path) > 0 && m.Path[0] != m.Path[len(m.Path)-1] }

func (s sheet) drawEnds() {
	path := s.Picture.Path
	if s.hasOwnEnd() {
		endMark(s.Canvas, s.at(s.project(path[len(path)-1])))
	}
	if len(path) == 0 {
		path = s.Track
	}
	if len(path) > 0 {
		startMark(s.Canvas, s.at(s.project(path[0])))
	}
}

func startMark(c vgdraw.Canvas, p vg.Point) {
	c.DrawGlyph(vgdraw.GlyphStyle{Shape: vgdraw.BoxGlyph{}, Radius: 7, Color: ink}, p)
	c.DrawGlyph(vgdraw.GlyphStyle{Shape: vgdraw.BoxGlyph{}, Radius: 5.5, Color: startColour}, p)
}

func endMark(c vgdraw.Canvas, p vg.Point) {
	c.DrawGlyph(vgdraw.GlyphStyle{Shape: vgdraw.PyramidGlyph{}, Radius: 7, Color: ink}, p)
}

// drawNames writes the names of a short list, visited sites first, wherever there is room.
func (s sheet) drawNames() {
	const mostNames, longestName = 60, 24
	if len(s.Sites) > mostNames {
		return
	}
	order := slices.Clone(s.Visited)
	for i := range s.Sites {
		if !slices.Contains(order, i) {
			order = append(order, i)
		}
	}
	style, radius, points := label(9), s.siteRadius(), s.sitesAt(order)
	var taken []vg.Rectangle
	for _, p := range points {
		corner := vg.Point{X: radius, Y: radius}
		taken = append(taken, vg.Rectangle{Min: p.Sub(corner), Max: p.Add(corner)})
	}
	for i, p := range points {
		name := printable(s.Sites[order[i]].ID, longestName)
		size, gap := vg.Point{X: style.Width(name), Y: style.Font.Size}, radius+2
		for _, offset := range []vg.Point{{X: gap, Y: 2}, {X: -gap - size.X, Y: 2}, {X: -size.X / 2, Y: gap}, {X: -size.X / 2, Y: -gap - size.Y}} {
			box := vg.Rectangle{Min: p.Add(offset), Max: p.Add(offset).Add(size)}
			if s.Contains(box.Min) && s.Contains(box.Max) && !slices.ContainsFunc(taken, func(r vg.Rectangle) bool { return overlap(r, box) }) {
				taken = append(taken, box)
				s.FillText(style, box.Min.Add(vg.Point{Y: size.Y / 2}), name)
				break
			}
		}
	}
}

func overlap(a, b vg.Rectangle) bool {
	return a.Min.X < b.Max.X && b.Min.X < a.Max.X && a.Min.Y < b.Max.Y && b.Min.Y < a.Max.Y
}
