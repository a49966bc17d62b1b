package depths

import (
	"cmp"
	"errors"
	"fmt"
	"image"
	"maps"
	"math"
	"regexp"
	"slices"
	"strings"

	"github.com/paulmach/orb"

	"github.com/orienteer/orienteer/internal/formats/crs"
	"github.com/orienteer/orienteer/internal/gdal"
	"github.com/orienteer/orienteer/internal/geo"
	"github.com/orienteer/orienteer/internal/units"
)

// MaxCells is the most that are read at once.
const MaxCells = 25_000_000

// Options settle what a file leaves open.
type Options struct {
	CRS      crs.System
	Positive string    // "up" or "down"; anything else goes by the file
	Area     *geo.Area // of the survey, if it is known
	Cut      bool      // to that area, even if the whole grid would do
}

// Read reads the grid of a source, cut to the survey's area if it is large.
func Read(source *gdal.Source, o Options) (*Grid, error) {
	raster, err := findDepths(source)
	if err != nil {
		return nil, err
	}
	g := &Grid{}
	if g.layout, err = newLayout(raster, o.CRS); err != nil {
		return nil, err
	}
	if err := g.checkGeolocation(source, raster); err != nil {
		return nil, err
	}
	band := raster.Bands[0]
	scale := 1.0
	if unit := cmp.Or(band.Unit, band.Metadata.Get("units")); unit != "" {
		first, _, _ := strings.Cut(unit, " ") // as in "metres below sea level"
		if scale = cmp.Or(units.Length.Scale(unit), units.Length.Scale(first)); scale == 0 {
			return nil, fmt.Errorf("its values are in %.40q, which is not a unit of %s", unit, units.Length.Examples())
		}
	}
	if len(raster.Bands) > 1 {
		g.Warnings = append(g.Warnings, fmt.Sprintf("only the first of its %d bands is read", len(raster.Bands)))
	}
	window, err := g.chooseWindow(o)
	if err != nil {
		return nil, err
	}
	if g.Metres, err = raster.Read(window); err != nil {
		return nil, err
	}
	g.IsCut, g.layout = window.Dx() < g.Width || window.Dy() < g.Height, g.cut(window)
	if g.positiveIsUp(band, o.Positive) {
		scale = -scale
	}
	for i := range g.Metres {
		g.Metres[i] *= float32(scale)
	}
	return g, nil
}

var (
	depthVariable = regexp.MustCompile(`(?i)^(elevation|elev|z|h|band1|topo|topography|altitude|bed|bathy.*|depth|deptho|.*_depth)$|\] (sea_floor_depth|sea_floor_elevation|height)`)
	upWords       = regexp.MustCompile(`(?i)elev|height|altitude|topo`)
	downWords     = regexp.MustCompile(`(?i)depth`)
)

// findDepths takes the only variable, the one that is named, or the one whose name speaks of depth.
func findDepths(source *gdal.Source) (*gdal.Raster, error) {
	raster, err := source.Raster(source.Layer)
	if err != nil {
		return nil, err
	}
	if variables := raster.Variables(); len(raster.Bands) == 0 && len(variables) > 0 {
		names := slices.Sorted(maps.Keys(variables))
		fitting := slices.DeleteFunc(slices.Clone(names), func(name string) bool {
			return !depthVariable.MatchString(name) && !depthVariable.MatchString(variables[name])
		})
		if len(fitting) != 1 {
			return nil, fmt.Errorf("cannot tell which of its variables, %.40q, holds the depths; name it, as in FILE:NAME", names[:min(len(names), 30)])
		}
		if raster, err = source.Raster(fitting[0]); err != nil {
			return nil, err
		}
	}
	switch {
	case len(raster.Bands) == 0:
		return nil, errors.New("it holds no grid")
	case slices.Contains([]string{"Red", "Palette"}, raster.Bands[0].ColorInterpretation):
		return nil, errors.New("it is a picture in colours, not a grid of depths")
	}
	return raster, nil
}

func newLayout(raster *gdal.Raster, given crs.System) (l layout, err error) {
	t := raster.GeoTransform
	if len(t) == 6 {
		l = layout{Width: raster.Size[0], Height: raster.Size[1], origin: orb.Point{t[0], t[3]}, across: orb.Point{t[1], t[4]}, down: orb.Point{t[2], t[5]}}
	}
	if !(math.Abs(l.determinant()) > 0) {
		return l, errors.New("it does not say where its cells lie, or they are not evenly spaced; gdalwarp makes a regular grid of it")
	}
	if l.System, err = crs.FromWKT(raster.CoordinateSystem.WKT); err != nil || l.System.Kind != crs.Unstated {
		return l, err
	}
	switch {
	case raster.HasAxisIn("degrees_east") && given.Kind != crs.Geographic && crs.WGS84.Suits(l.corner(l.Width/2, l.Height/2)):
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

// positiveIsUp goes by the setting, by the signs of the numbers where they leave no doubt, and then by what the file calls them.
func (g *Grid) positiveIsUp(band gdal.Band, given string) bool {
	if given == "up" || given == "down" {
		return given == "up"
	}
	positive := slices.ContainsFunc(g.Metres, func(v float32) bool { return v > 0 })
	negative := slices.ContainsFunc(g.Metres, func(v float32) bool { return v < 0 })
	says := strings.ToLower(band.Metadata.Get("positive"))
	for _, name := range []string{band.Metadata.Get("standard_name"), band.Description, band.Metadata.Get("long_name"), band.Metadata.Get("NETCDF_VARNAME")} {
		if up, down := upWords.MatchString(name), downWords.MatchString(name); says == "" && up != down {
			says = map[bool]string{true: "up", false: "down"}[up]
		}
	}
	switch {
	case !positive || says == "up":
		g.Notes = append(g.Notes, "its numbers are heights, which are negative under water")
		return true
	case says == "down":
		g.Notes = append(g.Notes, "its numbers are depths, which are positive under water")
		return false
	case negative:
		g.UpAssumed = true
		g.Warnings = append(g.Warnings, "it does not say which way is up, so negative numbers are taken to be under water; --bathymetry-positive up or down settles it")
		return true
	}
	g.Warnings = append(g.Warnings, "its numbers are all positive, and are taken for depths; --bathymetry-positive down says so, and heights must be measured from the water's surface")
	return false
}
