package charts

import (
	"encoding/json"
	"fmt"
	"maps"
	"math"
	"slices"

	"github.com/paulmach/orb"

	"github.com/orienteer/orienteer/internal/formats/crs"
	"github.com/orienteer/orienteer/internal/formats/forecast"
	"github.com/orienteer/orienteer/internal/formats/sites"
	"github.com/orienteer/orienteer/internal/geo"
)

// Feature is a shape and what is said of it.
type Feature struct {
	Geometry   orb.Geometry
	Properties map[string]any
}

// GeoJSON writes the shapes so that they read back as they are, with a feature a line.
// If they have been cut to an area, the file says so, and a vehicle that reads it stays within that.
func (s *Shapes) GeoJSON(cut *geo.Area) ([]byte, error) {
	var own ownMember
	if s.Depths != nil {
		own.MinDepth = &s.Depths.Least
	}
	var features []Feature
	roles := s.roles()
	for _, role := range slices.Sorted(maps.Keys(roles)) {
		for _, polygon := range *roles[role] {
			feature := Feature{Geometry: closed(polygon)}
			if role != "" {
				feature.Properties = map[string]any{roleKey: role}
			}
			features = append(features, feature)
		}
	}
	for _, line := range s.Lines {
		features = append(features, Feature{Geometry: line.Clone()})
	}
	for _, p := range s.Points {
		features = append(features, Feature{Geometry: p})
	}
	return own.encode(s.System, cut, features)
}

// PointsGeoJSON writes points with properties, which serve as sites and as hazards.
func PointsGeoJSON(system crs.System, cut *geo.Area, features []Feature) ([]byte, error) {
	return ownMember{}.encode(system, cut, features)
}

func closed(polygon orb.Polygon) orb.Polygon {
	polygon = polygon.Clone()
	for i, ring := range polygon {
		if len(ring) > 0 && ring[0] != ring[len(ring)-1] {
			polygon[i] = append(ring, ring[0])
		}
	}
	return polygon
}

func (own ownMember) encode(system crs.System, cut *geo.Area, features []Feature) ([]byte, error) {
	if cut != nil {
		own.Cut = []float64{cut.Left(), cut.Bottom(), cut.Right(), cut.Top()}
	}
	member, err := json.Marshal(own)
	if err != nil {
		return nil, err
	}
	name := "urn:ogc:def:crs:OGC:1.3:CRS84"
	if system.Kind == crs.Local {
		name = "local"
	}
	out := fmt.Appendf(nil, `{"type": "FeatureCollection", "crs": {"type": "name", "properties": {"name": %q}}, %q: %s, "features": [`, name, sites.OwnMember, member)
	for i, feature := range features {
		const decimals = 1e9 // In degrees, that is a tenth of a millimetre.
		line, err := json.Marshal(map[string]any{
			"type": "Feature", "properties": feature.Properties,
			"geometry": map[string]any{"type": feature.Geometry.GeoJSONType(), "coordinates": orb.Round(feature.Geometry, decimals)},
		})
		if err != nil {
			return nil, err
		}
		if i > 0 {
			out = append(out, ',')
		}
		out = append(append(out, '\n'), line...)
	}
	return append(out, "\n]}\n"...), nil
}

// CurrentsCSV writes the part of a field that bears on an area, which may be nil.
func CurrentsCSV(field *Currents, cut *geo.Area) []byte {
	out := []byte("x,y,east (m/s),north (m/s)")
	if field.LonLat {
		out = []byte("lon,lat,east (m/s),north (m/s)")
	}
	endings := []string{"\n"}
	if len(field.Times) > 0 {
		out, endings = append(out, ",time"...), nil
		for _, seconds := range field.Times {
			endings = append(endings, ","+field.Origin.Plus(seconds).String()+"\n")
		}
	}
	out = append(out, '\n')
	left, right, bottom, top := 0, len(field.X), 0, len(field.Y)
	if cut != nil && field.LonLat {
		turn := 360 * math.Round(((field.X[0]+field.X[right-1])/2-cut.Center().Lon())/360)
		left, right = forecast.Span(field.X, cut.Left()+turn, cut.Right()+turn)
		bottom, top = forecast.Span(field.Y, cut.Bottom(), cut.Top())
	}
	for step, ending := range endings {
		for j := bottom; j < top; j++ {
			for i := left; i < right; i++ {
				flow := field.Flow[(step*len(field.Y)+j)*len(field.X)+i]
				out = fmt.Appendf(out, "%.9f,%.9f,%.5f,%.5f%s", field.X[i], field.Y[j], flow.East, flow.North, ending)
			}
		}
	}
	return out
}
