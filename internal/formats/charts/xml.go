package charts

import (
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/paulmach/orb"

	"github.com/orienteer/orienteer/internal/formats/crs"
	"github.com/orienteer/orienteer/internal/formats/tree"
)

// parseXML reads the polygons, lines and points of KML, or the tracks, routes and waypoints of GPX.
func (s *Shapes) parseXML(content []byte) error {
	if err := checkVertices(countTuples(content)); err != nil {
		return err
	}
	root, err := tree.ParseXML(s.Name, content)
	if err != nil {
		return err
	}
	s.System = crs.WGS84
	switch strings.ToLower(root.Key) {
	case "gpx":
		return s.addGPX(root)
	case "kml", "document", "folder", "placemark":
		return s.addKML(root)
	}
	return fmt.Errorf("XML whose root is <%s>, not <kml> or <gpx>", root.Key)
}

// countTuples counts the words that have a digit, a comma and a digit or a sign, as KML's positions do.
func countTuples(content []byte) (tuples int) {
	counted := false
	for i := 1; i+1 < len(content); i++ {
		switch c := content[i]; {
		case c <= ' ':
			counted = false
		case c == ',' && !counted && content[i-1] <= '9' && content[i+1] <= '9' && content[i+1] > ' ':
			tuples, counted = tuples+1, true
		}
	}
	return tuples
}

func (s *Shapes) addKML(node *tree.Node) error {
	var err error
	var line []orb.Point
	switch strings.ToLower(node.Key) {
	case "polygon":
		return s.addKMLPolygon(node)
	case "linearring": // with no polygon round it, which some programs write for an area
		line, err = kmlLine(node)
		s.Areas = append(s.Areas, orb.Polygon{line})
	case "linestring", "point":
		line, err = kmlLine(node)
		s.addLine(line)
	case "track":
		line, err = readLine(node.Find("coord"), func(n *tree.Node) []string { return strings.Fields(n.Value()) })
		s.addLine(line)
	case "networklink", "groundoverlay", "model":
		s.warnf("line %d: its <%s> is not read", node.Line, node.Key)
	default:
		for i := 0; i < len(node.Children) && err == nil; i++ {
			if node.At(i).Kind == tree.Object {
				err = s.addKML(node.At(i))
			}
		}
	}
	return err
}

func (s *Shapes) addKMLPolygon(node *tree.Node) error {
	outer := node.Get("outerBoundaryIs").Find("LinearRing")
	if len(outer) != 1 {
		return fmt.Errorf("line %d: a polygon has %d outer rings", node.Line, len(outer))
	}
	rings := outer
	for _, inner := range node.Find("innerBoundaryIs") {
		rings = append(rings, inner.Find("LinearRing")...)
	}
	var polygon orb.Polygon
	for _, ring := range rings {
		line, err := kmlLine(ring)
		if err != nil {
			return err
		}
		polygon = append(polygon, line)
	}
	s.Areas = append(s.Areas, polygon)
	return nil
}

func kmlLine(geometry *tree.Node) (line []orb.Point, _ error) {
	for tuple := range tree.Tuples(geometry) {
		p, ok := lonLat(strings.Split(strings.TrimSuffix(tuple, ","), ","))
		if !ok {
			return nil, fmt.Errorf("line %d: %.60q is not longitude,latitude or longitude,latitude,altitude", geometry.Line, tuple)
		}
		line = append(line, p)
	}
	return line, nil
}

func lonLat(numbers []string) (orb.Point, bool) {
	if len(numbers) < 2 || len(numbers) > 3 {
		return orb.Point{}, false
	}
	lon, lonErr := strconv.ParseFloat(numbers[0], 64)
	lat, latErr := strconv.ParseFloat(numbers[1], 64)
	return orb.Point{lon, lat}, lonErr == nil && latErr == nil && math.Abs(lon) <= 360 && math.Abs(lat) <= 360
}

func readLine(nodes []*tree.Node, numbers func(*tree.Node) []string) (line []orb.Point, _ error) {
	for _, node := range nodes {
		p, ok := lonLat(numbers(node))
		if !ok {
			return nil, fmt.Errorf("line %d: its <%s> has no longitude and latitude", node.Line, node.Key)
		}
		line = append(line, p)
	}
	return line, nil
}

func (s *Shapes) addGPX(root *tree.Node) error {
	numbers := func(n *tree.Node) []string { return []string{n.Get("lon").Value(), n.Get("lat").Value()} }
	for _, part := range slices.Concat(root.Find("rte"), root.Find("trkseg")) {
		line, err := readLine(slices.Concat(part.Find("rtept"), part.Find("trkpt")), numbers)
		if err != nil {
			return err
		}
		s.addLine(line)
	}
	waypoints, err := readLine(root.Find("wpt"), numbers)
	s.Points = append(s.Points, waypoints...)
	return err
}
