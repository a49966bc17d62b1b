package raster

import (
	"cmp"
	"errors"
	"fmt"
	"image"
	"maps"
	"math"
	"os"
	"slices"

	"github.com/paulmach/orb"

	"github.com/orienteer/orienteer/internal/formats/crs"
	"github.com/orienteer/orienteer/internal/gdal"
	"github.com/orienteer/orienteer/internal/geo"
)

// MaxCells is the most that are read at once.
const MaxCells = 25_000_000

// Options settle what a file leaves open.
type Options struct {
	CRS  crs.System
	Area *geo.Area // of the survey, if it is known
	Cut  bool      // to that area, even if the whole grid would do
}

// ReadFile reads FILE, or FILE:VARIABLE of one that has several. Its errors and warnings name the file.
func ReadFile(path string, o Options) (Grid, error) {
	g, err := readFile(path, o)
	if err != nil {
		return g, fmt.Errorf("%s: %w", path, err)
	}
	for i, warning := range g.Warnings {
		g.Warnings[i] = path + ": " + warning
	}
	return g, nil
}

func readFile(path string, o Options) (Grid, error) {
	source, err := gdal.Open(path)
	if source == nil {
		_, missing := os.Stat(path)
		return Grid{}, cmp.Or(err, errors.Unwrap(missing), errNoGrid)
	}
	defer source.Close()
	if !source.Format.Raster {
		return Grid{}, errNoGrid
	}
	raster, err := source.Raster(source.Layer)
	switch {
	case err != nil:
		return Grid{}, err
	case len(raster.Bands) == 0:
		names := slices.Sorted(maps.Keys(raster.Variables()))
		return Grid{}, fmt.Errorf("it has the variables %.40q; name one, as in FILE:NAME", names[:min(len(names), 30)])
	case slices.Contains([]string{"Red", "Palette"}, raster.Bands[0].ColorInterpretation):
		return Grid{}, errors.New("it is a picture in colours, not a grid of values")
	}
	return Read(source, raster, o)
}

var errNoGrid = errors.New("it is not a GeoTIFF, a NetCDF file or an ASCII grid")

// Read reads the first band of one of a source's rasters, cut to the survey's area if it is large.
func Read(source *gdal.Source, raster *gdal.Raster, o Options) (g Grid, err error) {
	if g.Layout, err = newLayout(raster, o.CRS); err != nil {
		return g, err
	}
	if err := g.checkGeolocation(source, raster); err != nil {
		return g, err
	}
	if len(raster.Bands) > 1 {
		g.Warnings = append(g.Warnings, fmt.Sprintf("only the first of its %d bands is read", len(raster.Bands)))
	}
	window, err := g.chooseWindow(o)
	if err != nil {
		return g, err
	}
	g.Values, err = raster.Read(window)
	g.IsCut, g.Layout = window.Dx() < g.Width || window.Dy() < g.Height, g.cut(window)
	return g, err
}

func newLayout(raster *gdal.Raster, given crs.System) (l Layout, err error) {
	t := raster.GeoTransform
	if len(t) == 6 {
		l = Layout{Width: raster.Size[0], Height: raster.Size[1], Origin: orb.Point{t[0], t[3]}, Across: orb.Point{t[1], t[4]}, Down: orb.Point{t[2], t[5]}}
	}
	if !(math.Abs(l.determinant()) > 0) {
		return l, errors.New("it does not say where its cells lie, or they are not evenly spaced; gdalwarp makes a regular grid of it")
	}
	if l.System, err = crs.FromWKT(raster.CoordinateSystem.WKT); err != nil || l.System.Kind != crs.Unstated {
		return l, err
	}
	switch {
	case raster.HasAxisIn("degrees_east") && given.Kind != crs.Geographic && crs.WGS84.Suits(l.Corner(l.Width/2, l.Height/2)):
		l.System = crs.WGS84
	case given.Kind == crs.Unstated:
		return l, errors.New("it does not state its coordinate system; give it, as in --crs EPSG:4326 for degrees, or --crs local for metres from the datum")
	default:
		l.System = given
	}
	return l, nil
}

// chooseWindow keeps all of a small grid, so that a route may take any way that it shows.
func (g *Grid) chooseWindow(o Options) (window image.Rectangle, err error) {
	const small = 1_000_000
	window = image.Rect(0, 0, g.Width, g.Height)
	if o.Area != nil && (o.Cut || float64(g.Width)*float64(g.Height) > small) {
		if window, err = g.window(*o.Area); err != nil {
			return window, err
		}
	}
	if float64(window.Dx())*float64(window.Dy()) > MaxCells {
		return window, fmt.Errorf("%d by %d cells are more than the limit of %d; cut it to a smaller area with orienteer convert, or make it coarser with gdalwarp",
			window.Dx(), window.Dy(), MaxCells)
	}
	return window, nil
}
