package load

import (
	"fmt"
	"iter"
	"slices"

	"github.com/paulmach/orb"

	"github.com/orienteer/orienteer/internal/formats/crs"
	"github.com/orienteer/orienteer/internal/geo"
	"github.com/orienteer/orienteer/internal/settings"
	"github.com/orienteer/orienteer/planner/op"
	"github.com/orienteer/orienteer/planner/travel"
)

// Review has a warning for each way in which the files do not suit a survey. It may run GDAL.
// What makes them useless is left for [Files.Model] to refuse.
func (f *Files) Review(s settings.Settings, survey Survey) (warnings []string) {
	survey = survey.under(s)
	if survey.Datum == nil && f.NeedsDatum() {
		return nil
	}
	near := newSurroundings(survey)
	for _, file := range f.shapes {
		inDegrees, warning, err := file.inDegrees(s, survey)
		if err != nil {
			continue
		}
		if warnings = append(warnings, warning); file.Vertices() > 0 && !near.meetsAny(file.Outlines(), inDegrees) {
			warnings = append(warnings, file.Name+": none of it is near the sites; is it the right file, in the right coordinate system?")
		}
	}
	warnings = append(warnings, f.reviewCurrents(survey, near))
	if n := f.network; n != nil && len(n.Places) > 0 && !near.meets(n.Bound(), n.System.Kind == crs.Geographic) {
		warnings = append(warnings, n.Name+": none of its nodes is near the sites; is it the right file, in the right coordinate system?")
	}
	return slices.DeleteFunc(append(warnings, f.reviewDepths(s, survey)...), func(warning string) bool { return warning == "" })
}

func (f *Files) reviewCurrents(survey Survey, near surroundings) (warning string) {
	c := f.currents
	if c == nil {
		return ""
	}
	if !near.meets(c.Bound(), c.LonLat) && len(c.X)*len(c.Y) > 1 {
		return c.Name + ": none of it is near the sites, so the current at its nearest edge is used everywhere; is it the right file?"
	}
	var beyond []string
	for _, site := range append([]op.Site{{ID: "start", Position: survey.Start}}, survey.Sites...) {
		at := orb.Point{site.Position.X, site.Position.Y}
		if c.LonLat {
			place := survey.Datum.ToGeo(site.Position)
			at = orb.Point{place.Lon, place.Lat}
		}
		if !c.Covers(at) {
			beyond = append(beyond, site.ID)
		}
	}
	if len(beyond) == 0 {
		return ""
	}
	return fmt.Sprintf("%s: it does not cover the whole survey, so the current at its nearest edge is used for the places beyond it (%d): %.40q", c.Name, len(beyond), beyond[:min(len(beyond), 5)])
}

// surroundings is a survey's extent, and as much again on each side or 20 km.
type surroundings struct {
	metres  orb.Bound
	degrees geo.Area
}

func newSurroundings(survey Survey) (near surroundings) {
	const least = 20e3
	points, places := orb.MultiPoint{}, []travel.LatLon{}
	for _, site := range append(slices.Clip(survey.Sites), op.Site{Position: survey.Start}) {
		if points = append(points, orb.Point{site.Position.X, site.Position.Y}); survey.Datum != nil {
			places = append(places, survey.Datum.ToGeo(site.Position))
		}
	}
	bound := points.Bound()
	reach := max(least, bound.Right()-bound.Left(), bound.Top()-bound.Bottom())
	if near.metres = bound.Pad(reach); survey.Datum != nil {
		near.degrees = geo.Around(places...).Grown(reach)
	}
	return near
}

func (n surroundings) meets(bound orb.Bound, inDegrees bool) bool {
	if inDegrees {
		return len(n.degrees.Turns(bound)) > 0
	}
	return n.metres.Intersects(bound)
}

func (n surroundings) meetsAny(lines iter.Seq[[]orb.Point], inDegrees bool) bool {
	for line := range lines {
		if line = slices.Clone(line); inDegrees {
			geo.Unwrap(line)
		}
		if n.meets(orb.MultiPoint(line).Bound(), inDegrees) {
			return true
		}
	}
	return false
}
