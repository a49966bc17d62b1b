// Package depths reads a grid of depths through GDAL, and outlines the water in it that is too shallow.
package depths

import (
	"cmp"
	"errors"
	"fmt"
	"maps"
	"regexp"
	"slices"
	"strings"

	"github.com/orienteer/orienteer/internal/formats/crs"
	"github.com/orienteer/orienteer/internal/formats/raster"
	"github.com/orienteer/orienteer/internal/gdal"
	"github.com/orienteer/orienteer/internal/geo"
	"github.com/orienteer/orienteer/internal/units"
)

// Grid is depths: metres down from the surface.
type Grid struct {
	raster.Grid
	// UpAssumed says that the file has numbers of both signs, and does not say which are under water.
	UpAssumed bool
	Notes     []string
}

// Options settle what a file leaves open.
type Options struct {
	CRS      crs.System
	Positive string    // "up" or "down"; anything else goes by the file
	Area     *geo.Area // of the survey, if it is known
	Cut      bool      // to that area, even if the whole grid would do
}

// Read reads the grid of a source, cut to the survey's area if it is large.
func Read(source *gdal.Source, o Options) (*Grid, error) {
	variable, err := findDepths(source)
	if err != nil {
		return nil, err
	}
	band := variable.Bands[0]
	scale := 1.0
	if unit := cmp.Or(band.Unit, band.Metadata.Get("units")); unit != "" {
		first, _, _ := strings.Cut(unit, " ") // as in "metres below sea level"
		if scale = cmp.Or(units.Length.Scale(unit), units.Length.Scale(first)); scale == 0 {
			return nil, fmt.Errorf("its values are in %.40q, which is not a unit of %s", unit, units.Length.Examples())
		}
	}
	g := &Grid{}
	if g.Grid, err = raster.Read(source, variable, raster.Options{CRS: o.CRS, Area: o.Area, Cut: o.Cut}); err != nil {
		return nil, err
	}
	if g.positiveIsUp(band, o.Positive) {
		scale = -scale
	}
	for i := range g.Values {
		g.Values[i] *= float32(scale)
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
	grid, err := source.Raster(source.Layer)
	if err != nil {
		return nil, err
	}
	if variables := grid.Variables(); len(grid.Bands) == 0 && len(variables) > 0 {
		names := slices.Sorted(maps.Keys(variables))
		fitting := slices.DeleteFunc(slices.Clone(names), func(name string) bool {
			return !depthVariable.MatchString(name) && !depthVariable.MatchString(variables[name])
		})
		if len(fitting) != 1 {
			return nil, fmt.Errorf("cannot tell which of its variables, %.40q, holds the depths; name it, as in FILE:NAME", names[:min(len(names), 30)])
		}
		if grid, err = source.Raster(fitting[0]); err != nil {
			return nil, err
		}
	}
	switch {
	case len(grid.Bands) == 0:
		return nil, errors.New("it holds no grid")
	case slices.Contains([]string{"Red", "Palette"}, grid.Bands[0].ColorInterpretation):
		return nil, errors.New("it is a picture in colours, not a grid of depths")
	}
	return grid, nil
}

// positiveIsUp goes by the setting, by the signs of the numbers where they leave no doubt, and then by what the file calls them.
func (g *Grid) positiveIsUp(band gdal.Band, given string) bool {
	if given == "up" || given == "down" {
		return given == "up"
	}
	positive := slices.ContainsFunc(g.Values, func(v float32) bool { return v > 0 })
	negative := slices.ContainsFunc(g.Values, func(v float32) bool { return v < 0 })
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
