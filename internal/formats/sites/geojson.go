package sites

import (
	"cmp"
	"fmt"
	"slices"

	"github.com/orienteer/orienteer/internal/formats/crs"
	"github.com/orienteer/orienteer/internal/formats/table"
	"github.com/orienteer/orienteer/internal/formats/tree"
)

// OwnMember is the member of a GeoJSON file that `orienteer convert` has written.
const OwnMember = "orienteer"

func isGeoJSON(root *tree.Node) bool {
	if root.Kind == tree.List {
		return root.At(0).Get("type").Value() == "Feature"
	}
	return slices.Contains([]string{"FeatureCollection", "Feature", "GeometryCollection",
		"Point", "MultiPoint", "LineString", "MultiLineString", "Polygon", "MultiPolygon"}, root.Get("type").Value())
}

// parseGeoJSON reads RFC 7946, and the "crs" member of the older specification.
func parseGeoJSON(name string, root *tree.Node) (_ *document, err error) {
	b := newLocated(name)
	member := root.Get("crs", "properties")
	if b.system, err = crs.Parse(cmp.Or(member.Get("name").Value(), member.Get("code").Value(), member.Get("href").Value(), root.Get("crs").Value())); err != nil {
		return nil, fmt.Errorf("%s: %w", name, err)
	}
	b.assumed, b.heights = crs.WGS84, stated
	if root.Get("features").At(0).Get("properties", "kind").Value() == "route" || root.Get(OwnMember) != nil {
		b.heights = commanded
	}
	features := []tree.Node{*root}
	if root.Kind == tree.List {
		features = root.Children
	} else if root.Get("type").Value() == "FeatureCollection" {
		features = root.Get("features").Items()
	}
	for i := range features {
		geometry := features[i].Get("geometry")
		if geometry == nil {
			geometry = &features[i]
		}
		b.addGeometry(&features[i], geometry)
	}
	return b.document, b.err
}

func (b *builder) addGeometry(feature, geometry *tree.Node) {
	coordinates := geometry.Get("coordinates")
	switch geometry.Get("type").Value() {
	case "GeometryCollection":
		for _, part := range geometry.Get("geometries").Items() {
			b.addGeometry(feature, &part)
		}
	case "MultiPoint":
		for _, point := range coordinates.Items() {
			b.addFeature(feature, &point)
		}
	case "LineString":
		b.addLine(geoJSONVertices(coordinates))
	case "MultiLineString": // as a line that crosses the antimeridian is written
		var joined []table.Row
		for _, part := range coordinates.Items() {
			joined = append(joined, geoJSONVertices(&part)...)
		}
		b.addLine(joined)
	case "Polygon", "MultiPolygon":
		b.shapes++
	default: // a point, or no geometry, which is then reported as no position
		b.addFeature(feature, coordinates)
	}
}

func (b *builder) addLine(vertices []table.Row) {
	b.line = vertices
	b.lines++
	b.shapes++
}

func (b *builder) addFeature(feature, position *tree.Node) {
	b.Rows = append(b.Rows, geoJSONVertex(feature.Line, position))
	b.setAll("", feature.Get("properties"))
	if id := feature.Get("id"); id != nil {
		b.set("feature id", id.Text)
	}
}

func geoJSONVertex(line int32, position *tree.Node) table.Row {
	return vertex(line, position.At(0).Value(), position.At(1).Value(), position.At(2).Value())
}

func geoJSONVertices(line *tree.Node) []table.Row {
	var vertices []table.Row
	for _, position := range line.Items() {
		vertices = append(vertices, geoJSONVertex(position.Line, &position))
	}
	return vertices
}
