package sites

import (
	"fmt"
	"slices"
	"strings"

	"github.com/orienteer/orienteer/internal/formats/table"
	"github.com/orienteer/orienteer/internal/formats/tree"
)

// parseKML takes each placemark's points for sites, and its extended data for columns.
func parseKML(name string, root *tree.Node) (*document, error) {
	b := newLocated(name)
	if root.Get("Document", "name").Value() == "Orienteer route" {
		b.heights = commanded
	} else if slices.ContainsFunc(root.Find("altitudeMode"), func(mode *tree.Node) bool { return mode.Value() == "absolute" || mode.Value() == "relativeToGround" }) {
		b.heights = stated // In the other modes, viewers too ignore the altitude.
	}
	if links := len(root.Find("NetworkLink")); links > 0 {
		b.warnf("its links to other files (%d) are not followed", links)
	}
	for _, mark := range (&tree.Node{Children: []tree.Node{*root}}).Find("Placemark") {
		points, lines := mark.Find("Point"), mark.Find("LineString")
		areas := len(mark.Find("Polygon")) + len(mark.Find("Track"))
		b.shapes += areas
		for _, line := range lines {
			b.addLine(b.kmlVertices(line))
		}
		if len(points)+len(lines)+areas == 0 {
			points = append(points, mark) // to be reported as having no position
		}
		for _, point := range points {
			b.addPlacemark(mark, point)
		}
	}
	return b.document, b.err
}

func (b *builder) addPlacemark(mark, point *tree.Node) {
	vertices := append(b.kmlVertices(point), vertex(point.Line, "", "", ""))
	if len(vertices) > 2 {
		b.err = fmt.Errorf("%s: line %d: a point has %d positions; each is longitude,latitude", b.Name, point.Line, len(vertices)-1)
	}
	b.Rows = append(b.Rows, vertices[0])
	b.set("name", mark.Get("name").Value())
	for _, data := range slices.Concat(mark.Find("Data"), mark.Find("SimpleData")) {
		b.set(data.Get("name").Value(), data.Get("value").Value()+data.Value())
	}
	b.set("description", mark.Get("description").Value())
}

func (b *builder) kmlVertices(geometry *tree.Node) []table.Row {
	var vertices []table.Row
	for tuple := range tree.Tuples(geometry) {
		numbers := table.Row{Cells: strings.Split(strings.TrimSuffix(tuple, ","), ",")}
		if n := len(numbers.Cells); n < 2 || n > 3 {
			b.err = fmt.Errorf("%s: line %d: %s is not longitude,latitude or longitude,latitude,altitude", b.Name, geometry.Line, table.Quote(tuple))
		}
		vertices = append(vertices, vertex(geometry.Line, numbers.Cell(0), numbers.Cell(1), numbers.Cell(2)))
	}
	return vertices
}
