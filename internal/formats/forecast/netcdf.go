package forecast

import (
	"cmp"
	"errors"
	"fmt"
	"maps"
	"math"
	"regexp"
	"slices"
	"strings"

	"github.com/orienteer/orienteer/internal/gdal"
	"github.com/orienteer/orienteer/internal/units"
)

// netCDF is a file that follows the CF conventions, more or less.
type netCDF struct {
	source *gdal.Source
	arrays map[string]*gdal.Array
}

func describeNetCDF(source *gdal.Source) (*grid, error) {
	arrays, err := source.Arrays()
	if err != nil {
		return nil, err
	}
	f := netCDF{source, arrays}
	east, north, err := f.velocities()
	if err != nil {
		return nil, err
	}
	if err := f.checkGrid(east, north); err != nil {
		return nil, err
	}
	g := &grid{notes: []string{fmt.Sprintf("east = %.60q, north = %.60q", east.Name, north.Name)}}
	plane := len(east.Dimensions) - 2
	if g.lats, err = source.Values(arrays[east.Dimensions[plane]]); err != nil {
		return nil, err
	}
	if g.lons, err = source.Values(arrays[east.Dimensions[plane+1]]); err != nil {
		return nil, err
	}
	if len(g.lats)*len(g.lons) == 0 {
		return nil, errors.New("its grid is empty")
	}
	for i := 1; i < len(g.lons); i++ { // across the antimeridian
		g.lons[i] = g.lons[i-1] + math.Remainder(g.lons[i]-g.lons[i-1], 360)
	}
	bands, err := f.bands(east, g)
	if err != nil {
		return nil, err
	}
	if g.east, err = f.component(east, bands); err != nil {
		return nil, err
	}
	g.north, err = f.component(north, bands)
	return g, err
}

// usualNames are those of pairs of variables that have no standard name.
var usualNames = [][2]string{
	{"uo", "vo"}, {"water_u", "water_v"}, {"u_eastward", "v_northward"}, {"u_velocity", "v_velocity"}, {"utotal", "vtotal"},
	{"UOGRD", "VOGRD"}, {"ucur", "vcur"}, {"u", "v"}, {"U", "V"},
}

// velocities are the two variables that the file's name gives as FILE:EAST,NORTH, or else those of the water's velocity.
func (f netCDF) velocities() (east, north *gdal.Array, _ error) {
	names := slices.Sorted(maps.Keys(f.arrays))
	const advice = "name them, as in FILE:EAST,NORTH"
	if first, second, _ := strings.Cut(f.source.Layer, ","); f.source.Layer != "" {
		if east, north = f.arrays[first], f.arrays[second]; east == nil || north == nil {
			return nil, nil, fmt.Errorf("%.60q are not two of its variables, %.40q; %s", f.source.Layer, names[:min(len(names), 30)], advice)
		}
		return east, north, nil
	}
	standard := func(way string) []string {
		return slices.DeleteFunc(slices.Clone(names), func(name string) bool {
			return strings.TrimPrefix(f.arrays[name].Attribute("standard_name"), "surface_") != way+"_sea_water_velocity"
		})
	}
	easts, norths := standard("eastward"), standard("northward")
	if len(easts) == 1 && len(norths) == 1 {
		return f.arrays[easts[0]], f.arrays[norths[0]], nil
	}
	for _, pair := range usualNames {
		east, north = f.arrays[pair[0]], f.arrays[pair[1]]
		if east != nil && north != nil && len(easts) <= 1 && !strings.Contains(strings.ToLower(east.Attribute("standard_name")+east.Attribute("long_name")), "wind") {
			return east, north, nil
		}
	}
	return nil, nil, fmt.Errorf("cannot tell which of its variables, %.40q, hold the water's velocity; %s", names[:min(len(names), 30)], advice)
}

var (
	latitude  = regexp.MustCompile(`(?i)^(lat|latitude|degrees?_?n(orth)?)$`)
	longitude = regexp.MustCompile(`(?i)^(lon|long|longitude|degrees?_?e(ast)?)$`)
)

// is says whether a variable is a latitude or a longitude, by its name, unit or standard name.
func is(a *gdal.Array, what *regexp.Regexp) bool {
	return a != nil && !strings.HasPrefix(a.Attribute("standard_name"), "grid_") && slices.ContainsFunc([]string{a.Name, a.Unit, a.Attribute("standard_name")}, what.MatchString)
}

// checkGrid names any grid but one whose last two dimensions are latitude and longitude.
func (f netCDF) checkGrid(east, north *gdal.Array) error {
	n := len(east.Dimensions)
	if n == 0 {
		return fmt.Errorf("%.60q is a single value, and no grid", east.Name)
	}
	last := east.Dimensions[n-1]
	latitudesAlong := func(dimensions int) bool {
		return slices.ContainsFunc(slices.Collect(maps.Values(f.arrays)), func(a *gdal.Array) bool {
			return is(a, latitude) && len(a.Dimensions) == dimensions && a.Dimensions[dimensions-1] == last
		})
	}
	axis := func(i int) *gdal.Array {
		if a := f.arrays[east.Dimensions[max(i, 0)]]; i >= 0 && a != nil && len(a.Dimensions) == 1 {
			return a
		}
		return nil
	}
	switch {
	case !slices.Equal(east.Dimensions, north.Dimensions):
		return errors.New("it is on a staggered grid, as ROMS and NEMO write, with its two velocities at different points; " + regrid)
	case is(axis(n-2), latitude) && is(axis(n-1), longitude):
		return nil
	case is(axis(n-1), latitude) && is(axis(n-2), longitude):
		return errors.New("its longitude comes before its latitude; swap them, as with ncpdq -a lat,lon")
	case latitudesAlong(1):
		return errors.New("it is on an unstructured mesh or at scattered points, as FVCOM writes; " + regrid)
	case latitudesAlong(2):
		return errors.New("it is on a curvilinear grid, whose latitude changes along each row; " + regrid)
	}
	return fmt.Errorf("its dimensions, %.40q, do not end in latitude and longitude, as on a projected or rotated grid; %s", east.Dimensions, regrid)
}

// bands lists those of each time at the layer nearest to the surface, and gives the grid those times.
func (f netCDF) bands(a *gdal.Array, g *grid) (bands []int, err error) {
	bands = []int{0}
	for i, name := range a.Dimensions[:len(a.Dimensions)-2] {
		axis, chosen := f.arrays[name], []int{0}
		switch isTime := axis != nil && strings.Contains(axis.Unit, " since "); {
		case isTime && len(g.times) <= 1 && (a.Sizes[i] > 1 || g.times == nil):
			if g.times, err = f.times(axis); err != nil {
				return nil, err
			}
			for step := 1; step < len(g.times); step++ {
				chosen = append(chosen, step)
			}
		case a.Sizes[i] == 1:
		case axis != nil && units.Length.Scale(axis.Unit) > 0:
			levels, err := f.source.Values(axis)
			if err != nil || len(levels) == 0 {
				return nil, cmp.Or(err, fmt.Errorf("%.60q is empty", name))
			}
			chosen[0] = slices.Index(levels, slices.MinFunc(levels, func(a, b float64) int { return cmp.Compare(math.Abs(a), math.Abs(b)) }))
			g.notes = append(g.notes, fmt.Sprintf("of its %d layers, that nearest to the surface is used: %.60q = %.4g %.10s", len(levels), name, levels[chosen[0]], axis.Unit))
		default:
			return nil, fmt.Errorf("its dimension %.60q is neither a time, with a unit such as hours since a date, nor a depth in metres; keep one step of it", name)
		}
		var next []int
		for _, band := range bands {
			for _, index := range chosen {
				next = append(next, band*a.Sizes[i]+index)
			}
		}
		bands = next
	}
	return bands, nil
}

var unitInName = regexp.MustCompile(`[(\[]([^)\]]+)[)\]]$`)

func (f netCDF) component(a *gdal.Array, bands []int) (c component, err error) {
	unit := a.Unit
	if m := unitInName.FindStringSubmatch(a.Attribute("long_name")); unit == "" && m != nil {
		unit = m[1]
	}
	if c.scale = units.Speed.Scale(unit); c.scale == 0 {
		return c, fmt.Errorf("the unit of %.60q is %.40q, which is not a unit of %s", a.Name, unit, units.Speed.Examples())
	}
	if c.raster, err = f.source.Raster(a.Name); err != nil {
		return c, err
	}
	if n := len(a.Sizes); c.raster.Size != [2]int{a.Sizes[n-1], a.Sizes[n-2]} || slices.Max(bands) >= len(c.raster.Bands) {
		return c, fmt.Errorf("GDAL does not read %.60q as a grid of latitude and longitude for each time", a.Name)
	}
	c.raster.AsStored()
	c.bands = bands
	return c, nil
}
