package load

import (
	"fmt"
	"slices"

	"github.com/paulmach/orb"

	"github.com/orienteer/orienteer/internal/formats/charts"
	"github.com/orienteer/orienteer/planner/travel"
)

// chart joins all the land and water, and is nil if there is none.
func (f *Files) chart(survey Survey, clearance float64) (*travel.Chart, error) {
	files := slices.Concat(f.land, f.water)
	var chart *travel.Chart
	if len(files) > 0 || survey.Grid != nil {
		chart = &travel.Chart{Grid: survey.Grid, Clearance: clearance}
	}
	for i, shapes := range files {
		lonLat, err := inDegrees(shapes, survey.Datum)
		if err != nil {
			return nil, fmt.Errorf("%s: %w", shapes.Name, err)
		}
		if i > 0 && lonLat != chart.LonLat {
			return nil, fmt.Errorf("of %s and %s, one is in degrees and the other in metres", files[0].Name, shapes.Name)
		}
		chart.LonLat = lonLat
		if i < len(f.land) {
			chart.Land = append(chart.Land, shapes.Areas...)
		} else {
			chart.Water = append(chart.Water, shapes.Areas...)
		}
		chart.Land = append(chart.Land, shapes.KeepOut...)
		chart.Fences = append(chart.Fences, shapes.KeepIn...)
		chart.Lines = append(chart.Lines, shapes.Lines...)
	}
	return chart, nil
}

// inDegrees decides between degrees and local metres, and refuses a file that fits neither.
func inDegrees(shapes *charts.Shapes, datum *travel.Datum) (bool, error) {
	if datum == nil {
		return false, nil
	}
	var all orb.MultiPoint
	for line := range shapes.Outlines() {
		all = append(all, line...)
	}
	bound := all.Bound()
	// Coordinates in a national grid or in UTM are far larger than this.
	const farthestLocal = 100e3
	local := orb.Bound{}.Pad(farthestLocal)
	for _, corner := range []orb.Point{bound.Min, bound.Max} {
		err := travel.LatLon{Lat: corner[1], Lon: corner[0]}.Validate()
		switch {
		case err == nil, orb.Bound{Min: orb.Point{-180, -90}, Max: orb.Point{360, 90}}.Pad(1e-6).Contains(corner):
		case shapes.InDegrees():
			return false, fmt.Errorf("%w (GeoJSON puts longitude first)", err)
		case local.Contains(bound.Min) && local.Contains(bound.Max):
			return false, nil
		default:
			return false, fmt.Errorf("%.10g,%.10g is not a longitude and latitude; convert the file with ogr2ogr -t_srs EPSG:4326", corner[0], corner[1])
		}
	}
	if bound.Contains(orb.Point{datum.Lon, datum.Lat}) {
		return true, nil
	}
	var sample []travel.LatLon
	for i := 0; i < len(all); i += 1 + len(all)/1000 {
		sample = append(sample, travel.LatLon{Lat: all[i][1], Lon: all[i][0]})
	}
	return true, travel.Diagnose(travel.LatLon(*datum), sample...)
}
