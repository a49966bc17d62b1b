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

// RewardColour is that of a reward, by where it lies from the least, 0, to the most, 1.
func RewardColour(share float64) color.NRGBA {
	return rewardColours[min(len(rewardColours)-1, int(float64(len(rewardColours))*share))]
}

func (m *seaMap) rewardColour(reward float64) color.NRGBA {
	if m.mostReward <= m.leastReward {
		return RewardColour(0.3)
	}
	return RewardColour((reward - m.leastReward) / (m.mostReward - m.leastReward))
}

func (m *seaMap) siteRadius() vg.Length {
	return vg.Length(max(0.55, min(5, 62/math.Sqrt(float64(len(m.inView)+1)))))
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
		for _, r := range s.routes {
			dots(s.Canvas, s.sitesAt(r.Visited), radius*1.3, r.colour)
		}
	}
	isVisited := make([]bool, len(s.Sites))
	for _, site := range s.visits {
		isVisited[site] = radius >= 1 // smaller dots would hide the route
	}
	byColour := map[color.NRGBA][]int{}
	for _, site := range s.inView {
		if colour := s.rewardColour(s.Sites[site].Reward); isVisited[site] == visited {
			byColour[colour] = append(byColour[colour], site)
		}
	}
	for _, colour := range rewardColours {
		dots(s.Canvas, s.sitesAt(byColour[colour]), radius*0.9, colour)
	}
}

func (s sheet) drawUnreachable() {
	for _, p := range s.sitesAt(s.Unreachable) {
		if s.Contains(p) {
			cross(s.Canvas, p, s.siteRadius()*1.1)
		}
	}
}

func cross(c vgdraw.Canvas, p vg.Point, radius vg.Length) {
	style := vgdraw.LineStyle{Color: refuseColour, Width: radius / 4}
	c.StrokeLine2(style, p.X-radius, p.Y-radius, p.X+radius, p.Y+radius)
	c.StrokeLine2(style, p.X-radius, p.Y+radius, p.X+radius, p.Y-radius)
}

func startMark(c vgdraw.Canvas, p vg.Point) {
	c.DrawGlyph(vgdraw.GlyphStyle{Shape: vgdraw.BoxGlyph{}, Radius: 7, Color: ink}, p)
	c.DrawGlyph(vgdraw.GlyphStyle{Shape: vgdraw.BoxGlyph{}, Radius: 5.5, Color: startColour}, p)
}

func endMark(c vgdraw.Canvas, p vg.Point) {
	c.DrawGlyph(vgdraw.GlyphStyle{Shape: vgdraw.PyramidGlyph{}, Radius: 7, Color: ink}, p)
}
