// Package charts reads the files that say where a vehicle may go and how the water moves:
// outlines, fences, occupancy maps, graphs and current fields.
package charts

import (
	"encoding/json"
	"errors"
	"fmt"
	"iter"
	"math"
	"slices"
	"strings"

	"github.com/paulmach/orb"

	"github.com/orienteer/orienteer/internal/formats/text"
)

// Shapes is the content of a file of land or water.
type Shapes struct {
	Name string // of the file, for messages
	// Areas are land or water, as the user says. The other shapes mean the same either way.
	Areas   orb.MultiPolygon
	Lines   orb.MultiLineString
	KeepOut orb.MultiPolygon
	KeepIn  []orb.Polygon

	saysDegrees bool
}

// ReadShapes reads GeoJSON, or the fences of a QGroundControl plan.
func ReadShapes(path string) (*Shapes, error) {
	content, err := text.ReadFile(path)
	if err != nil {
		return nil, err
	}
	return parseShapes(path, content)
}

func parseShapes(name string, content []byte) (*Shapes, error) {
	var file struct {
		geoObject
		CRS      struct{ Properties struct{ Name string } }
		FileType string
		planFences
	}
	if !strings.HasPrefix(strings.TrimSpace(string(content[:min(len(content), 1024)])), "{") {
		return nil, fmt.Errorf("%s: not GeoJSON or a QGroundControl plan; convert it with ogr2ogr -f GeoJSON -t_srs EPSG:4326", name)
	}
	if err := text.UnmarshalJSON(name, content, &file); err != nil {
		return nil, err
	}
	s := &Shapes{Name: name}
	var err error
	if file.FileType == "Plan" {
		err = s.addFences(file.planFences)
	} else if err = s.setCRS(file.CRS.Properties.Name); err == nil {
		err = s.add(&file.geoObject)
	}
	if err == nil {
		err = s.checkSize()
	}
	if err != nil {
		return nil, fmt.Errorf("%s: %w", name, err)
	}
	return s, nil
}

// setCRS accepts WGS84, and NAD83 and ETRS89, which lie within two metres of it.
func (s *Shapes) setCRS(name string) error {
	code := name[strings.LastIndexAny(name, ":/")+1:]
	s.saysDegrees = slices.Contains([]string{"CRS84", "4326", "4979", "CRS83", "4269", "4258"}, code)
	if name != "" && !s.saysDegrees {
		return fmt.Errorf("its coordinates are in %.60q, not WGS84; convert it with ogr2ogr -t_srs EPSG:4326", name)
	}
	return nil
}

func (s *Shapes) checkSize() error {
	vertices := 0
	for line := range s.Outlines() {
		vertices += len(line)
	}
	switch {
	case vertices == 0:
		return errors.New("it has no polygon, line or fence")
	case vertices > text.MaxVertices:
		return fmt.Errorf("it has %d vertices, more than the limit of %d", vertices, text.MaxVertices)
	}
	return nil
}

// geoObject is any GeoJSON object. orb's own reader refuses null geometries and short
// positions in ways that do not say which feature is at fault.
type geoObject struct {
	Type        string
	Features    []*geoObject
	Geometry    *geoObject
	Geometries  []*geoObject
	Coordinates json.RawMessage
}

func (s *Shapes) add(o *geoObject) error {
	if o == nil {
		return nil
	}
	switch o.Type {
	case "FeatureCollection", "GeometryCollection":
		for i, member := range slices.Concat(o.Features, o.Geometries) {
			if err := s.add(member); err != nil {
				return fmt.Errorf("%s %d: %w", strings.ToLower(strings.TrimSuffix(o.Type, "Collection")), i+1, err)
			}
		}
		return nil
	case "Feature":
		return s.add(o.Geometry)
	case "Point", "MultiPoint":
		return nil
	}
	return s.addGeometry(o.Type, o.Coordinates)
}

func (s *Shapes) addGeometry(kind string, coordinates json.RawMessage) error {
	wrapping, known := map[string]int{"LineString": 2, "MultiLineString": 1, "Polygon": 1, "MultiPolygon": 0}[kind]
	if !known {
		return fmt.Errorf("type %.40q is not GeoJSON", kind)
	}
	var groups [][][][]*float64
	nested := strings.Repeat("[", wrapping) + string(coordinates) + strings.Repeat("]", wrapping)
	if len(coordinates) == 0 || json.Unmarshal([]byte(nested), &groups) != nil {
		return fmt.Errorf("the coordinates are not those of a %s", kind)
	}
	for _, group := range groups {
		var polygon orb.Polygon
		for _, positions := range group {
			line, err := points(positions)
			if err != nil {
				return err
			}
			if strings.HasSuffix(kind, "Polygon") {
				polygon = append(polygon, line)
			} else if len(line) > 0 {
				s.Lines = append(s.Lines, line)
			}
		}
		if len(polygon) > 0 {
			s.Areas = append(s.Areas, polygon)
		}
	}
	return nil
}

func points(positions [][]*float64) ([]orb.Point, error) {
	line := make([]orb.Point, len(positions))
	for i, p := range positions {
		if len(p) < 2 || p[0] == nil || p[1] == nil {
			return nil, fmt.Errorf("position %d is not a pair of numbers", i+1)
		}
		line[i] = orb.Point{*p[0], *p[1]}
	}
	return line, nil
}

// Outlines yields every ring and line.
func (s *Shapes) Outlines() iter.Seq[[]orb.Point] {
	return func(yield func([]orb.Point) bool) {
		for _, polygon := range slices.Concat(s.Areas, s.KeepOut, s.KeepIn) {
			for _, ring := range polygon {
				if !yield(ring) {
					return
				}
			}
		}
		for _, line := range s.Lines {
			if !yield(line) {
				return
			}
		}
	}
}

// InDegrees says whether the coordinates can only be degrees: the file says so, or they are
// small enough for degrees and most edges would be too short in metres.
func (s *Shapes) InDegrees() bool {
	const shortEdge = 0.1
	short, long := 0, 0
	for line := range s.Outlines() {
		for i, p := range line {
			switch {
			case math.Abs(p[0]) > 360 || math.Abs(p[1]) > 360:
				return s.saysDegrees
			case i == 0 || p == line[i-1]:
			case math.Hypot(p[0]-line[i-1][0], p[1]-line[i-1][1]) < shortEdge:
				short++
			default:
				long++
			}
		}
	}
	return s.saysDegrees || short > long
}
