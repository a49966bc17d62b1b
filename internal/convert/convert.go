// Package convert rewrites a chart, depths, sites or currents as a file that needs no GDAL to read.
package convert

import (
	"bytes"
	"errors"
	"fmt"

	"github.com/orienteer/orienteer/internal/formats/charts"
	"github.com/orienteer/orienteer/internal/formats/crs"
	"github.com/orienteer/orienteer/internal/formats/text"
	"github.com/orienteer/orienteer/internal/geo"
	"github.com/orienteer/orienteer/internal/load"
	"github.com/orienteer/orienteer/internal/settings"
)

// Extensions are those of the formats that are written.
var Extensions = []string{".geojson", ".csv"}

// Result is a converted file.
type Result struct {
	Content         []byte
	Summary         string
	Notes, Warnings []string
}

// File converts a file to the format of an extension, cut to an area if that is not nil. Its content says what kind it is.
func File(path, extension string, s settings.Settings, area *geo.Area) (Result, error) {
	o, err := load.ChartOptions(s, area)
	if err != nil {
		return Result{}, err
	}
	o.Cut = area != nil
	switch isCurrents, mayBe := charts.IsCurrents(path); {
	case isCurrents && extension != ".csv":
		return Result{}, fmt.Errorf("%s: currents are written as .csv", path)
	case isCurrents || mayBe && extension == ".csv":
		return currents(path, o)
	case extension == ".csv":
		return siteList(path, extension, s, area)
	}
	shapes, err := charts.ReadShapes(path, o)
	if err == nil && (shapes.Vertices() > len(shapes.Points) || shapes.Depths != nil) {
		return chart(shapes, s, area)
	}
	// Points alone may be sites, which have names and rewards, and may need flags to be read at all.
	result, asSites := siteList(path, extension, s, area)
	switch {
	case asSites == nil || errors.Is(err, charts.ErrNotAChart):
		return result, asSites
	case err != nil:
		return Result{}, err
	}
	return chart(shapes, s, area)
}

func chart(shapes *charts.Shapes, s settings.Settings, area *geo.Area) (r Result, err error) {
	if shapes.System.Kind == crs.Unstated {
		if !shapes.LooksLikeDegrees() && (area == nil || !shapes.FitsDegrees() || len(area.Turns(shapes.Bound())) == 0) {
			return r, fmt.Errorf("%s: it does not state its coordinate system; give --crs EPSG:4326 for degrees, --crs local for metres from the datum, or a map grid's code", shapes.Name)
		}
		shapes.System = crs.WGS84
	}
	if shapes.Depths != nil && shapes.Depths.At != nil && !s.Given("min_depth") {
		return r, fmt.Errorf("%s: its depths are not kept, only the outlines of what is too shallow; give --min-depth", shapes.Name)
	}
	if area != nil {
		if shapes.System.Kind == crs.Local {
			return r, fmt.Errorf("%s: it is in local metres, and an area can be cut only from the globe", shapes.Name)
		}
		if shapes, err = shapes.Cut(*area); err != nil {
			return r, err
		}
	}
	r = Result{Notes: shapes.Notes, Warnings: shapes.Warnings}
	r.Summary = fmt.Sprintf("%s, %s and %s, with %d vertices", text.Count(len(shapes.Areas)+len(shapes.KeepOut)+len(shapes.KeepIn)+len(shapes.Coverage), "polygon"),
		text.Count(len(shapes.Lines), "line"), text.Count(len(shapes.Points), "point"), shapes.Vertices())
	r.Content, err = shapes.GeoJSON(area)
	return r, err
}

func currents(path string, o charts.Options) (Result, error) {
	c, err := charts.ReadCurrents(path, o)
	area := o.Area
	switch {
	case err != nil:
		return Result{}, err
	case area != nil && !c.LonLat:
		return Result{}, fmt.Errorf("%s: it is in local metres, and an area can be cut only from the globe", path)
	case area != nil && len(area.Turns(c.Bound())) == 0:
		return Result{}, fmt.Errorf("%s: none of it lies in the area %v", path, area)
	}
	content := charts.CurrentsCSV(c, area)
	rows := bytes.Count(content, []byte("\n")) - 1
	if rows > text.MaxRows || len(content) > text.MaxFileSize {
		return Result{}, fmt.Errorf("%s: its %d rows would be too many to read back; cut it to a smaller area", path, rows)
	}
	return Result{Content: content, Summary: fmt.Sprintf("currents at %d points", rows/max(1, len(c.Times))), Notes: c.Notes, Warnings: c.Warnings}, nil
}
