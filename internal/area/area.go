// Package area lays candidate sites on a grid over some polygons.
package area

import (
	"cmp"
	"errors"
	"fmt"
	"math"
	"slices"

	"github.com/orienteer/orienteer/internal/formats/charts"
	"github.com/orienteer/orienteer/internal/formats/crs"
	"github.com/orienteer/orienteer/internal/formats/raster"
	"github.com/orienteer/orienteer/internal/formats/sites"
	"github.com/orienteer/orienteer/internal/formats/text"
	"github.com/orienteer/orienteer/internal/geo"
	"github.com/orienteer/orienteer/internal/load"
	"github.com/orienteer/orienteer/internal/settings"
	"github.com/orienteer/orienteer/planner/op"
	"github.com/orienteer/orienteer/planner/travel"
)

// Sites lays those of the setting area. They are the same whatever the datum, so that a fleet agrees on them, and may lie on land.
func Sites(s settings.Settings) (sites.List, error) {
	list, err := lay(s)
	if err != nil {
		return list, fmt.Errorf("area: %w", err)
	}
	return list, nil
}

// Join adds an area's sites, if there are any, to a file's.
func Join(listed, laid sites.List) (sites.List, error) {
	switch {
	case len(laid.Sites) == 0:
		return listed, nil
	case len(listed.Sites) == 0:
		return laid, nil
	case listed.Benchmark != nil:
		return listed, errors.New("area: a benchmark has only its own sites")
	case listed.Geographic() != laid.Geographic():
		return listed, errors.New("area: it and the file of sites must both be on the globe, or both in metres")
	}
	listed.Sites, listed.Grid = slices.Concat(listed.Sites, laid.Sites), nil
	listed.Notes, listed.Warnings = slices.Concat(listed.Notes, laid.Notes), slices.Concat(listed.Warnings, laid.Warnings)
	if err := geo.ValidateSites(listed.Sites); err != nil {
		return listed, fmt.Errorf("area: with the file of sites: %w", err)
	}
	return listed, nil
}

func lay(s settings.Settings) (list sites.List, _ error) {
	o, err := load.ChartOptions(s, nil)
	if err != nil {
		return list, err
	}
	o.Water = true
	shapes, err := charts.ReadShapes(s.Area, o)
	if err != nil {
		return list, err
	}
	r, err := newRegion(shapes, s.Spacing)
	if err != nil {
		return list, fmt.Errorf("%s: %w", s.Area, err)
	}
	laid, err := r.grid(s.Spacing, s.MaxSites)
	if err != nil {
		return list, fmt.Errorf("%s: %w", s.Area, err)
	}
	list.Notes, list.Warnings = shapes.Notes, shapes.Warnings
	if err := weigh(laid, r.centre, s, &list); err != nil {
		return list, fmt.Errorf("importance_file: %w", err)
	}
	unit := "metres"
	if list.Sites = geo.InMetres(laid); r.centre != nil {
		list.Sites, unit = geo.InDegrees(laid, *r.centre), "degrees"
	}
	for i := range list.Sites {
		list.Sites[i].ServiceTime = s.AreaServiceTime
	}
	list.Notes = append(list.Notes, fmt.Sprintf("%s: an area in %s, with %s %g m apart", s.Area, unit, text.Count(len(laid), "site"), s.Spacing))
	if s.CorrelationLength == 0 {
		list.Warnings = append(list.Warnings, "correlation_length is 0, so the area's rewards add up, and the route will mow one part of it; set it to map the whole")
	}
	return list, geo.ValidateSites(list.Sites)
}

// weigh gives sites their importance. The centre is the origin of their metres, unless that is the datum.
func weigh(laid []op.Site, centre *travel.Datum, s settings.Settings, remarks *sites.List) error {
	if s.ImportanceFile == "" {
		return nil
	}
	values, warnings, err := importance(laid, centre, s)
	if err != nil {
		return err
	}
	unknown, most := 0, 0.0
	for i, v := range values {
		switch {
		case math.IsNaN(v):
			v, unknown = 0, unknown+1
		case v < 0:
			return fmt.Errorf("%s: it is %g at the site %s, and an importance cannot be negative", s.ImportanceFile, v, laid[i].ID)
		}
		laid[i].Reward, most = v, max(most, v)
	}
	if remarks.Warnings = append(remarks.Warnings, warnings...); most == 0 {
		return fmt.Errorf("%s: it has no value above 0 in the area; is it the right file, in the right coordinate system?", s.ImportanceFile)
	}
	if unknown > 0 {
		remarks.Warnings = append(remarks.Warnings, fmt.Sprintf("%s: it has no value at %s, which count for nothing", s.ImportanceFile, text.Count(unknown, "site")))
	}
	return nil
}

func importance(laid []op.Site, centre *travel.Datum, s settings.Settings) (values []float64, warnings []string, err error) {
	var o raster.Options
	o.CRS, _ = crs.Parse(s.CRS) // The area has been read with it.
	datum, points := cmp.Or(centre, s.Origin()), make([]op.Point, len(laid))
	var places []travel.LatLon
	for i, site := range laid {
		if points[i] = site.Position; datum != nil {
			places = append(places, datum.ToGeo(site.Position))
		}
	}
	if datum != nil {
		o.Area = new(geo.Around(places...))
	}
	grid, err := raster.ReadFile(s.ImportanceFile, o)
	if err != nil {
		return nil, nil, err
	}
	if centre != nil && grid.System.Kind == crs.Local {
		return nil, nil, fmt.Errorf("%s: it is in local metres, but the area is on the globe", s.ImportanceFile)
	}
	if values, err = grid.At(points, datum); err != nil {
		err = fmt.Errorf("%s: %w", s.ImportanceFile, err)
	}
	return values, grid.Warnings, err
}
