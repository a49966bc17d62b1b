package charts

import (
	"bytes"
	"cmp"
	"encoding/json"
	"fmt"
	"slices"
	"strings"

	"github.com/paulmach/orb"

	"github.com/orienteer/orienteer/internal/formats/crs"
	"github.com/orienteer/orienteer/internal/formats/text"
	"github.com/orienteer/orienteer/internal/geo"
)

// geoObject is any GeoJSON object. orb's own reader refuses null geometries and short
// positions in ways that do not say which feature is at fault.
type geoObject struct {
	Type        string
	Features    []*geoObject
	Geometry    *geoObject
	Geometries  []*geoObject
	Coordinates json.RawMessage
	Properties  json.RawMessage
}

// ownMember is what `orienteer convert` says of the file that it writes, under [sites.OwnMember].
type ownMember struct {
	MinDepth *float64  `json:"min_depth,omitempty"`
	Cut      []float64 `json:"cut,omitempty"` // west, south, east and north: what lay beyond has been left out
}

// roleKey is the property by which a polygon means the same in a file of land and one of water.
const roleKey = "orienteer_role"

// roles gives the polygons that have each role.
func (s *Shapes) roles() map[string]*orb.MultiPolygon {
	return map[string]*orb.MultiPolygon{"": &s.Areas, "keep_out": &s.KeepOut, "keep_in": (*orb.MultiPolygon)(&s.KeepIn), "coverage": &s.Coverage}
}

func unmarshal(name string, content []byte, into any) error {
	return text.UnmarshalJSON(name, content, into, func(size text.JSONSize) error { return checkVertices(size.Leaves) })
}

// parseJSON reads GeoJSON, or the fences of a QGroundControl plan.
func (s *Shapes) parseJSON(content []byte, o Options) (err error) {
	var file struct {
		geoObject
		CRS struct {
			Properties struct {
				Name, Href string
				Code       json.Number
			}
		}
		Orienteer ownMember
		FileType  string
		planFences
	}
	if err := unmarshal(s.Name, content, &file); err != nil {
		return err
	}
	if file.FileType == "Plan" {
		return s.addFences(file.planFences)
	}
	named := file.CRS.Properties
	if s.System, err = crs.Parse(cmp.Or(named.Name, named.Code.String(), named.Href)); err != nil {
		return err
	}
	if box := file.Orienteer.Cut; len(box) == 4 {
		s.KeepIn = append(s.KeepIn, orb.Polygon{geo.Area{Bound: orb.Bound{Min: orb.Point(box[:2]), Max: orb.Point(box[2:])}}.Outline(4)})
	}
	if least := file.Orienteer.MinDepth; least != nil {
		if s.Depths = (&Depths{Least: *least}); o.MinDepth > *least {
			return fmt.Errorf("it was made for a min_depth of %g m, and does not show what is shallower than %g m; convert its source again", *least, o.MinDepth)
		}
	}
	return s.add(&file.geoObject, &s.Areas)
}

// add puts the polygons of an object among some, unless it has a role of its own.
func (s *Shapes) add(o *geoObject, polygons *orb.MultiPolygon) error {
	if o == nil {
		return nil
	}
	switch o.Type {
	case "FeatureCollection", "GeometryCollection":
		for i, member := range slices.Concat(o.Features, o.Geometries) {
			if err := s.add(member, polygons); err != nil {
				return fmt.Errorf("%s %d: %w", strings.ToLower(strings.TrimSuffix(o.Type, "Collection")), i+1, err)
			}
		}
		return nil
	case "Feature":
		var properties map[string]any
		if bytes.Contains(o.Properties, []byte(roleKey)) && json.Unmarshal(o.Properties, &properties) == nil && properties[roleKey] != nil {
			if polygons = s.roles()[fmt.Sprint(properties[roleKey])]; polygons == nil {
				return fmt.Errorf("its %s is not keep_out, keep_in or coverage", roleKey)
			}
		}
		return s.add(o.Geometry, polygons)
	}
	return s.addGeometry(o.Type, o.Coordinates, polygons)
}

func (s *Shapes) addGeometry(kind string, coordinates json.RawMessage, polygons *orb.MultiPolygon) error {
	wrapping, known := map[string]int{"Point": 3, "MultiPoint": 2, "LineString": 2, "MultiLineString": 1, "Polygon": 1, "MultiPolygon": 0}[kind]
	if !known {
		return fmt.Errorf("type %.40q is not GeoJSON", kind)
	}
	if string(coordinates) == "[]" {
		return nil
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
			switch {
			case err != nil:
				return err
			case strings.HasSuffix(kind, "Polygon"):
				polygon = append(polygon, line)
			case strings.HasSuffix(kind, "Point"):
				s.Points = append(s.Points, line...)
			default:
				s.addLine(line)
			}
		}
		if len(polygon) > 0 {
			*polygons = append(*polygons, polygon)
		}
	}
	return nil
}

// addLine takes one that goes nowhere for a point.
func (s *Shapes) addLine(line []orb.Point) {
	switch {
	case slices.ContainsFunc(line, func(p orb.Point) bool { return p != line[0] }):
		s.Lines = append(s.Lines, line)
	case len(line) > 0:
		s.Points = append(s.Points, line[0])
	}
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
