package load

import (
	"fmt"

	"github.com/paulmach/orb"

	"github.com/orienteer/orienteer/internal/formats/charts"
	"github.com/orienteer/orienteer/internal/settings"
	"github.com/orienteer/orienteer/planner/travel"
)

// chart joins all the land, water and depths, and is nil if there is none. It is in degrees if any of them is.
func (f *Files) chart(s settings.Settings, survey Survey) (*travel.Chart, error) {
	if len(f.shapes) == 0 && survey.Grid == nil && survey.Fence == nil {
		return nil, nil
	}
	chart := &travel.Chart{Grid: survey.Grid, Clearance: s.Clearance, LonLat: survey.Fence != nil}
	inDegrees := make([]bool, len(f.shapes))
	for i, file := range f.shapes {
		var err error
		if inDegrees[i], _, err = file.inDegrees(s, survey); err != nil {
			return nil, fmt.Errorf("%s: %w", file.Name, err)
		}
		chart.LonLat = chart.LonLat || inDegrees[i]
	}
	var coverage orb.MultiPolygon
	for i, file := range f.shapes {
		shapes := file.Shapes
		if chart.LonLat && !inDegrees[i] {
			var err error
			if shapes, err = shapes.OnGlobe(*survey.Datum); err != nil {
				return nil, fmt.Errorf("%s: %w", file.Name, err)
			}
		}
		add(chart, shapes, file.water)
		coverage = append(coverage, shapes.Coverage...)
	}
	if len(coverage) > 0 && !s.UnknownFree {
		chart.Regions = append(chart.Regions, coverage)
	}
	if survey.Fence != nil {
		survey.Fence.addTo(chart)
	}
	return chart, nil
}

func add(chart *travel.Chart, shapes *charts.Shapes, water bool) {
	if water {
		chart.Water = append(chart.Water, shapes.Areas...)
	} else {
		chart.Land = append(chart.Land, shapes.Areas...)
	}
	chart.Land = append(chart.Land, shapes.KeepOut...)
	chart.Fences = append(chart.Fences, shapes.KeepIn...)
	chart.Lines = append(chart.Lines, shapes.Lines...)
	size := 0.01 // metres
	if chart.LonLat {
		size = 1e-7
	}
	for _, p := range shapes.Points {
		chart.Land = append(chart.Land, orb.Polygon{{{p[0] - size, p[1] - size}, {p[0] + size, p[1] - size}, {p[0], p[1] + size}}})
	}
}
