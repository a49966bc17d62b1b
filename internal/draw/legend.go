package draw

import (
	"cmp"
	"fmt"
	"image/color"
	"slices"

	"gonum.org/v1/plot/vg"
	vgdraw "gonum.org/v1/plot/vg/draw"
)

// drawLegend explains, in one row, the marks that the map has.
func (m *seaMap) drawLegend(c vgdraw.Canvas) {
	style, at := label(10), vg.Point{X: c.Min.X, Y: c.Center().Y}
	write := func(words string, gap vg.Length) {
		c.FillText(style, at, words)
		at.X += style.Width(words) + gap
	}
	box := func(colour color.Color, width, height vg.Length) {
		c.SetColor(colour)
		c.Fill(vg.Rectangle{Min: vg.Point{X: at.X, Y: at.Y - height/2}, Max: vg.Point{X: at.X + width, Y: at.Y + height/2}}.Path())
	}
	middle := func() vg.Point { return vg.Point{X: at.X + 7, Y: at.Y} }
	some := func(has func(r drawnRoute) bool) bool { return slices.ContainsFunc(m.routes, has) }
	for _, key := range []struct {
		shown bool
		words string
		draw  func()
	}{
		{some(func(r drawnRoute) bool { return len(r.Path)+len(r.Track) > 0 }), "start", func() { startMark(c, middle()) }},
		{some(func(r drawnRoute) bool { return r.hasOwnEnd() }), "end", func() { endMark(c, middle()) }},
		{len(m.Path) > 1, "route", func() { box(routeColour, 14, 2) }},
		{some(func(r drawnRoute) bool { return len(r.Track) > 1 }), cmp.Or(m.TrackLabel, "track"), func() { box(m.routes[0].trackColour, 14, 2) }},
		{len(m.visits) > 0, "order of visits", func() { badge(c, middle(), 1, routeColour) }},
		{len(m.Meetings) > 0, "rendezvous", func() { meetingMark(c, middle(), 6) }},
		{len(m.Unreachable) > 0, "unreachable", func() { cross(c, middle(), 4) }},
		{m.showsClusters(), "cluster", func() { box(clusterEdge, 14, 10) }},
		{len(m.Chart.Shores) > 0, "land", func() { box(landColour, 14, 10) }},
		{len(m.KeepOut) > 0, "keep out", func() { box(obstacleFill, 14, 10) }},
		{len(m.Fences) > 0, "fence", func() { box(obstacleEdge, 14, 1.2) }},
		{len(m.Obstacles) > 0, "not on the chart", func() { box(obstacleFill, 14, 10) }},
	} {
		if key.shown {
			key.draw()
			at.X += 18
			write(key.words, 12)
		}
	}
	if m.mostReward > m.leastReward {
		write(fmt.Sprintf("reward %.4g", m.leastReward), 4)
		for _, colour := range rewardColours {
			box(colour, 9, 10)
			at.X += 9
		}
		write(fmt.Sprintf(" %.4g", m.mostReward), 0)
	}
}
