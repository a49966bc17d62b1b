package sites

import (
	"slices"

	"github.com/orienteer/orienteer/internal/formats/table"
	"github.com/orienteer/orienteer/internal/formats/tree"
)

// parseGPX takes waypoints for sites or, if there are none, the points of routes.
func parseGPX(name string, root *tree.Node) (*document, error) {
	b := newLocated(name)
	if root.Get("creator").Value() == "Orienteer" {
		b.heights = commanded
	}
	points := root.Find("wpt")
	routes, tracks := root.Find("rte"), root.Find("trk")
	for _, track := range tracks {
		b.addLine(gpxVertices(track.Find("trkpt")))
	}
	if len(routes) > 0 {
		b.lines = 0 // a route is what was planned, and goes before a track
	}
	for _, route := range routes {
		b.addLine(gpxVertices(route.Find("rtept")))
	}
	if len(points) == 0 {
		points = root.Find("rtept")
		b.shapes = len(tracks)
	}
	for i, row := range gpxVertices(points) {
		b.Rows = append(b.Rows, row)
		b.setLeaves(points[i])
	}
	return b.document, b.err
}

func gpxVertices(points []*tree.Node) []table.Row {
	vertices := make([]table.Row, len(points))
	for i, point := range points {
		vertices[i] = vertex(point.Line, point.Get("lon").Value(), point.Get("lat").Value(), point.Get("ele").Value())
	}
	return vertices
}

// setLeaves gives the last row each text under an element, those of extensions too, by its own name.
func (b *builder) setLeaves(element *tree.Node) {
	for i := range element.Children {
		child := element.At(i)
		if child.Kind == tree.Object && child.Text != "" && !slices.Contains([]string{"ele", "lat", "lon"}, child.Key) {
			b.set(child.Key, child.Text)
		}
		b.setLeaves(child)
	}
}
