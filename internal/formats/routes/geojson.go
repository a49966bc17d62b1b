package routes

import (
	"bytes"
	"encoding/json"
	"math"
	"slices"
)

type object = map[string]any

// encodeGeoJSON writes the line, and then a point for the start, each site and the end, a feature a line.
func encodeGeoJSON(it *Itinerary) ([]byte, error) {
	coordinates := it.Coordinates(it.Datum != nil)
	total := it.Stops[len(it.Stops)-1].Total
	features := []object{feature(lineGeometry(coordinates, it.Datum != nil),
		object{"kind": "route", "distance_m": round(total.Distance, 3), "time_s": round(total.Time, 3), "cost": round(total.Cost, 3), "unit": it.Unit})}
	for i, s := range it.Stops {
		if s.Kind != Corner {
			features = append(features, feature(object{"type": "Point", "coordinates": coordinates[i]}, object{
				"kind": s.Kind, "name": s.name(i), "step": i, "reward": s.Reward, "hold_s": s.Hold,
				"total_distance_m": round(s.Total.Distance, 3), "total_time_s": round(s.Total.Time, 3)}))
			if it.Timed {
				features[len(features)-1]["properties"].(object)["wait_s"] = round(s.Wait, 3)
			}
		}
	}
	out := bytes.NewBufferString(`{"type": "FeatureCollection",`)
	if it.Datum == nil {
		out.WriteString(` "crs": {"type": "name", "properties": {"name": "local"}},`)
	}
	separator := ` "features": [` + "\n"
	for _, f := range features {
		line, err := json.Marshal(f)
		if err != nil {
			return nil, err
		}
		out.WriteString(separator)
		out.Write(line)
		separator = ",\n"
	}
	out.WriteString("\n]}\n")
	return out.Bytes(), nil
}

func geoJSONCaveats(it *Itinerary) []string {
	if it.Datum == nil {
		return []string{"its coordinates are local metres, which a web map will misplace; give --datum for longitude and latitude"}
	}
	return nil
}

func feature(geometry, properties object) object {
	return object{"type": "Feature", "geometry": geometry, "properties": properties}
}

// lineGeometry cuts a geographic line at the antimeridian, as RFC 7946, section 3.1.9, asks.
func lineGeometry(points [][]float64, geographic bool) object {
	if len(points) == 1 {
		points = append(slices.Clip(points), points[0]) // a line has two positions at least
	}
	parts := [][][]float64{{points[0]}}
	for i, to := range points[1:] {
		last := len(parts) - 1
		if from := points[i]; geographic && math.Abs(to[0]-from[0]) > 180 {
			leave := crossing(from, to)
			enter := slices.Clone(leave)
			enter[0] = -leave[0]
			parts[last] = append(parts[last], leave)
			parts = append(parts, [][]float64{enter, to})
		} else {
			parts[last] = append(parts[last], to)
		}
	}
	if len(parts) == 1 {
		return object{"type": "LineString", "coordinates": parts[0]}
	}
	return object{"type": "MultiLineString", "coordinates": parts}
}

// crossing is where a segment meets the antimeridian, on the side of its first point.
func crossing(from, to []float64) []float64 {
	before, after := 180-math.Abs(from[0]), 180-math.Abs(to[0])
	at := slices.Clone(from)
	at[0] = math.Copysign(180, from[0])
	for i := 1; i < len(at) && before > 0; i++ {
		at[i] = round(from[i]+(to[i]-from[i])*before/(before+after), 9)
	}
	return at
}
