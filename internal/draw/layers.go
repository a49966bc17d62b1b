package draw

import (
	"cmp"
	"image/color"
	"math"
	"slices"

	"github.com/paulmach/orb"
	"github.com/paulmach/orb/clip"
	"gonum.org/v1/plot"
	"gonum.org/v1/plot/vg"
	vgdraw "gonum.org/v1/plot/vg/draw"

	"github.com/orienteer/orienteer/planner/op"
)

// sheet is the part of the page inside the axes.
type sheet struct {
	vgdraw.Canvas
	*seaMap
	window orb.Bound
	x, y   func(float64) vg.Length
}

// Plot implements [plot.Plotter].
func (m *seaMap) Plot(c vgdraw.Canvas, p *plot.Plot) {
	s := sheet{Canvas: c, seaMap: m, window: m.window}
	s.x, s.y = p.Transforms(&c)
	s.drawChart()
	s.drawZones(m.KeepOut)
	s.drawFences()
	s.drawClusters()
	weight := min(1.6, m.siteRadius()*0.7)
	s.drawSites(false)
	s.drawLines(weight)
	s.drawSites(true)
	s.drawZones(m.Obstacles) // a site's mark could hide a small one
	s.drawUnreachable()
	s.drawSigns()
}

// at rounds to a hundredth of a point, which keeps an SVG small.
func (s sheet) at(p orb.Point) vg.Point {
	round := func(v vg.Length) vg.Length { return vg.Length(math.Round(float64(v)*100) / 100) }
	return vg.Point{X: round(s.x(p.X())), Y: round(s.y(p.Y()))}
}

// trace adds a line to a path, less the points that are too close together to see.
func (s sheet) trace(path *vg.Path, line []orb.Point) {
	const visible = 0.25
	var last vg.Point
	for i, p := range line {
		switch at := s.at(p); {
		case i == 0:
			path.Move(at)
			last = at
		case i == len(line)-1 || math.Hypot(float64(at.X-last.X), float64(at.Y-last.Y)) > visible:
			path.Line(at)
			last = at
		}
	}
}

func (s sheet) stroke(line orb.LineString, colour color.Color, weight vg.Length) {
	const piece = 1000 // the rasteriser's time grows faster than a path's length
	s.SetLineStyle(vgdraw.LineStyle{Color: colour, Width: weight})
	for _, part := range clip.LineString(s.window, line) {
		for from := 0; from < len(part)-1; from += piece {
			var path vg.Path
			s.trace(&path, part[from:min(from+piece+1, len(part))])
			s.Stroke(path)
		}
	}
}

func (s sheet) drawChart() {
	outside, inside := waterColour, landColour
	if s.Chart.LandBeyond {
		outside, inside = inside, outside
	}
	s.SetColor(outside)
	s.Fill(s.Rectangle.Path())
	var areas vg.Path
	for _, shore := range s.Chart.Shores {
		if ring := clip.Ring(s.window, orb.Ring(s.closed(shore))); len(ring) > 2 {
			s.trace(&areas, ring)
			areas.Close()
		}
	}
	if len(areas) > 0 {
		s.SetColor(inside)
		s.Fill(areas) // a hole winds against its ring, so it stays open
	}
	var specks []vg.Point
	for _, shore := range s.Chart.Shores {
		ring := s.closed(shore)
		s.stroke(ring, shoreColour, 0.4)
		if bound := ring.Bound(); s.window.Contains(bound.Min) && s.at(bound.Max).X-s.at(bound.Min).X+s.at(bound.Max).Y-s.at(bound.Min).Y < 0.1 {
			specks = append(specks, s.at(bound.Min))
		}
	}
	dots(s.Canvas, specks, s.Size().X/500, shoreColour) // A rock has no size, but must be seen.
	for _, line := range s.Chart.Lines {
		s.stroke(s.line(line), shoreColour, 0.8)
	}
}

func (s sheet) drawFences() {
	for _, fence := range s.Fences {
		s.stroke(s.closed(fence), obstacleEdge, 1.2)
	}
}

func (s sheet) drawZones(rings [][]op.Point) {
	for _, outline := range rings {
		if ring := clip.Ring(s.window, orb.Ring(s.closed(outline))); len(ring) > 2 {
			var area vg.Path
			s.trace(&area, ring)
			area.Close()
			s.SetColor(obstacleFill)
			s.Fill(area)
		}
		s.stroke(s.closed(outline), obstacleEdge, 1)
	}
}

func (s sheet) closed(ring []op.Point) orb.LineString {
	line := s.line(ring)
	if len(line) > 0 && line[0] != line[len(line)-1] {
		line = append(line, line[0])
	}
	return line
}

func (s sheet) drawClusters() {
	if !s.showsClusters() {
		return
	}
	for _, cluster := range s.Clusters {
		points := make([]orb.Point, len(cluster))
		for i, site := range cluster {
			points[i] = s.project(s.Sites[site].Position)
		}
		var path vg.Path
		if ring := hull(points); len(ring) > 0 {
			s.trace(&path, clip.Ring(s.window, append(ring, ring[0])))
		}
		if len(path) > 1 {
			path.Close()
			s.SetColor(clusterFill)
			s.Fill(path)
			s.SetLineStyle(vgdraw.LineStyle{Color: clusterEdge, Width: 0.5})
			s.Stroke(path)
		}
	}
}

// showsClusters is false for a single cluster, which says nothing.
func (m *seaMap) showsClusters() bool { return len(m.Clusters) > 1 }

// hull is the convex hull, by Andrew's monotone chain. It sorts its argument.
func hull(points []orb.Point) []orb.Point {
	slices.SortFunc(points, func(a, b orb.Point) int { return cmp.Or(cmp.Compare(a[0], b[0]), cmp.Compare(a[1], b[1])) })
	var ring []orb.Point
	for range 2 {
		var chain []orb.Point
		for _, p := range points {
			for n := len(chain); n >= 2 && (orb.Ring{chain[n-2], chain[n-1], p, chain[n-2]}).Orientation() != orb.CCW; n-- {
				chain = chain[:n-1]
			}
			chain = append(chain, p)
		}
		ring = append(ring, chain[:max(0, len(chain)-1)]...)
		slices.Reverse(points)
	}
	return ring
}
