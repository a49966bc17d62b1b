package forecast

import (
	"errors"
	"fmt"
	"maps"
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/orienteer/orienteer/internal/gdal"
)

func describeGRIB(source *gdal.Source) (*grid, error) {
	raster, err := source.Raster("")
	if err != nil {
		return nil, err
	}
	t, wkt := raster.GeoTransform, raster.CoordinateSystem.WKT
	if len(t) != 6 || t[2] != 0 || t[4] != 0 || !strings.HasPrefix(wkt, "GEOG") || strings.Contains(wkt, "DERIVINGCONVERSION") {
		return nil, errors.New("it is on a projected or rotated grid; " + regrid)
	}
	g := &grid{east: component{raster: raster, scale: 1}, north: component{raster: raster, scale: 1}}
	for column := range raster.Size[0] {
		g.lons = append(g.lons, t[0]+t[1]*(float64(column)+0.5))
	}
	for row := range raster.Size[1] {
		g.lats = append(g.lats, t[3]+t[5]*(float64(row)+0.5))
	}
	east, north, level, err := currentBands(raster)
	if err != nil {
		return nil, err
	}
	g.times, g.notes = slices.Sorted(maps.Keys(east)), []string{fmt.Sprintf("east = UOGRD, north = VOGRD, at the level %.40q", level)}
	if !slices.Equal(g.times, slices.Sorted(maps.Keys(north))) {
		return nil, errors.New("its UOGRD and VOGRD are not given for the same times")
	}
	for _, at := range g.times {
		g.east.bands, g.north.bands = append(g.east.bands, east[at]), append(g.north.bands, north[at])
	}
	return g, nil
}

// currentBands are those of the two components by their Unix time, at the level nearest to the surface.
func currentBands(raster *gdal.Raster) (east, north map[float64]int, level string, _ error) {
	var elements []string
	shallowest := math.Inf(1)
	for _, band := range raster.Bands {
		element, at := band.Metadata.Get("GRIB_ELEMENT"), band.Metadata.Get("GRIB_SHORT_NAME") // such as 0-SFC or 10-DBSL
		if depth := leadingNumber(strings.ReplaceAll(at, "-", " ")); element == "UOGRD" && depth < shallowest {
			level, shallowest = at, depth
		}
		if !slices.Contains(elements, element) {
			elements = append(elements, element)
		}
	}
	if math.IsInf(shallowest, 1) {
		return nil, nil, "", fmt.Errorf("it has %.20q, but not the current's components, UOGRD and VOGRD", elements[:min(len(elements), 20)])
	}
	bands := map[string]map[float64]int{"UOGRD": {}, "VOGRD": {}}
	for i, band := range raster.Bands {
		byTime, at := bands[band.Metadata.Get("GRIB_ELEMENT")], leadingNumber(band.Metadata.Get("GRIB_VALID_TIME"))
		if byTime == nil || band.Metadata.Get("GRIB_SHORT_NAME") != level {
			continue
		}
		if _, twice := byTime[at]; twice || at <= 0 {
			return nil, nil, "", fmt.Errorf("its message %d has no time, or that of an earlier one; keep one run of one model, on one grid", i+1)
		}
		byTime[at] = i
	}
	return bands["UOGRD"], bands["VOGRD"], level, nil
}

// leadingNumber is zero if the first word is none.
func leadingNumber(text string) float64 {
	first, _, _ := strings.Cut(strings.TrimSpace(text), " ")
	v, _ := strconv.ParseFloat(first, 64)
	return v
}
