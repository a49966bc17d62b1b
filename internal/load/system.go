package load

import (
	"cmp"
	"errors"
	"fmt"

	"github.com/paulmach/orb"
	"github.com/paulmach/orb/planar"

	"github.com/orienteer/orienteer/internal/formats/charts"
	"github.com/orienteer/orienteer/internal/formats/crs"
	"github.com/orienteer/orienteer/internal/geo"
	"github.com/orienteer/orienteer/internal/settings"
	"github.com/orienteer/orienteer/planner/travel"
)

// shapeFile is a file of land, water or depths, and what its numbers are like.
type shapeFile struct {
	*charts.Shapes
	water bool

	bound            orb.Bound
	edge             float64 // the typical one
	looksLikeDegrees bool
}

func newShapeFile(shapes *charts.Shapes, water bool) shapeFile {
	return shapeFile{shapes, water, shapes.Bound(), shapes.TypicalEdge(), shapes.LooksLikeDegrees()}
}

func (f shapeFile) needsDatum() bool {
	return f.System.Kind == crs.Geographic || f.System.Kind == crs.Unstated && f.looksLikeDegrees
}

var (
	globe = orb.Bound{Min: orb.Point{-180, -90}, Max: orb.Point{360, 90}}.Pad(1e-6) // Published charts overshoot by rounding.
	local = orb.Bound{}.Pad(crs.FarthestLocal)
)

func (f shapeFile) fits(bound orb.Bound) bool {
	return bound.Contains(f.bound.Min) && bound.Contains(f.bound.Max)
}

// inDegrees says whether the file is in degrees or in local metres. GeoJSON is often either and does not say, so there
// the reading that puts it near the survey is taken, with a warning if that is not the usual one. If both do, it is refused.
func (f shapeFile) inDegrees(s settings.Settings, survey Survey) (degrees bool, warning string, _ error) {
	const (
		near       = 500e3 // metres
		coarseEdge = 3     // Hardly any chart has edges of so many degrees.
	)
	switch {
	case f.System.Kind == crs.Local || survey.Datum == nil || f.Vertices() == 0:
		return f.System.Kind == crs.Geographic, "", nil
	case f.needsDatum() && !f.fits(globe):
		return false, "", fmt.Errorf("%w (GeoJSON and KML put longitude first)", cmp.Or(latLon(f.bound.Min).Validate(), latLon(f.bound.Max).Validate()))
	case f.System.Kind == crs.Unstated && !f.fits(globe) && !f.fits(local):
		return false, "", fmt.Errorf("%.10g,%.10g is not a longitude and latitude, and the file does not say what it is; %s", f.bound.Max.X(), f.bound.Max.Y(), crs.Advice)
	}
	asMetres := fmt.Sprintf("%s: it does not state its coordinate system, and is taken for metres from %v; --crs local says so", f.Name, travel.LatLon(*survey.Datum))
	hasFrame := !survey.Geographic || len(s.Datum) > 0 // in which the user could have drawn it
	switch isNear := len(geo.Around(travel.LatLon(*survey.Datum)).Grown(near).Turns(f.bound)) > 0; {
	case !f.fits(globe) && survey.Geographic:
		return false, asMetres, nil
	case !f.fits(globe):
		return false, "", nil
	case isNear && !f.needsDatum() && !survey.Geographic && f.edge >= coarseEdge:
		return false, "", errors.New("it does not state its coordinate system, and would lie near the survey both in metres and in degrees; " +
			"give --crs local for metres, or for degrees use the copy that orienteer convert --crs EPSG:4326 writes")
	case f.bound.Contains(orb.Point{survey.Datum.Lon, survey.Datum.Lat}):
		return true, "", nil
	case !isNear && !f.needsDatum() && hasFrame && (f.edge == 0 || f.edge >= 1 || planar.Distance(f.bound.Min, f.bound.Max) >= 2*coarseEdge):
		return false, asMetres, nil
	}
	return true, "", travel.Diagnose(travel.LatLon(*survey.Datum), f.sample()...)
}

func latLon(p orb.Point) travel.LatLon { return travel.LatLon{Lat: p.Lat(), Lon: p.Lon()} }

// sample is about a thousand of the vertices of a file in degrees.
func (f shapeFile) sample() (places []travel.LatLon) {
	step, seen := 1+f.Vertices()/1000, 0
	for line := range f.Outlines() {
		for _, p := range line {
			if seen++; (seen-1)%step == 0 {
				places = append(places, latLon(p))
			}
		}
	}
	return places
}

// checkNotGrid refuses the x and y of a table that are too far from a datum to be metres from it.
func checkNotGrid(system crs.System, bound orb.Bound, datum *travel.Datum) error {
	if datum == nil || system.Kind != crs.Unstated || local.Intersects(bound) {
		return nil
	}
	return fmt.Errorf("%.10g,%.10g looks like a position on a map grid; %s", bound.Min.X(), bound.Min.Y(), crs.Advice)
}
