// Package fieldmap writes the map of a field: as a table of its sites, and as a raster.
package fieldmap

import (
	"errors"
	"math"
	"strconv"

	"github.com/paulmach/orb"

	"github.com/orienteer/orienteer/internal/formats/table"
	"github.com/orienteer/orienteer/internal/mapping"
	"github.com/orienteer/orienteer/planner/travel"
)

// Extensions are those that [File.Encode] takes.
var Extensions = []string{".csv", ".tif", ".tiff"}

// File is a map to write.
type File struct {
	*mapping.Map
	Datum *travel.Datum // nil on a plane
	Chart *travel.Model // whose land is left empty; may be nil
	// Foreseen says that the blank samples are to be taken, and count in the variance.
	Foreseen bool
}

const layers = len(mapping.LayerNames)

func (f File) layersAt(points []orb.Point) ([][layers]float64, error) {
	e, err := f.At(points, f.Foreseen || len(f.Measured) == 0)
	all := make([][layers]float64, len(points))
	for i := range all {
		all[i] = f.Layers(e, i)
	}
	return all, err
}

// Encode picks the format by one of [Extensions].
func (f File) Encode(extension string) ([]byte, error) {
	points := make([]orb.Point, len(f.Sites))
	for i, site := range f.Sites {
		points[i] = mapping.Flat(site.Position)
	}
	switch {
	case len(points) == 0:
		return nil, errors.New("no site is on the water")
	case extension == ".csv":
		return f.csv(points)
	}
	return f.geoTIFF(points)
}

func (f File) csv(points []orb.Point) ([]byte, error) {
	all, err := f.layersAt(points)
	rows := [][]string{append([]string{"id", "x", "y", "reward"}, mapping.LayerNames[:]...)}
	if f.Datum != nil {
		rows[0][1], rows[0][2] = "lat", "lon"
	}
	for i, site := range f.Sites {
		row := []string{site.ID, strconv.FormatFloat(site.Position.X, 'f', 3, 64), strconv.FormatFloat(site.Position.Y, 'f', 3, 64)}
		if f.Datum != nil {
			at := f.Datum.ToGeo(site.Position)
			row[1], row[2] = strconv.FormatFloat(at.Lat, 'f', 8, 64), strconv.FormatFloat(at.Lon, 'f', 8, 64)
		}
		for _, v := range append([]float64{site.Reward}, all[i][:]...) {
			if row = append(row, ""); !math.IsNaN(v) {
				row[len(row)-1] = strconv.FormatFloat(v, 'g', 9, 64)
			}
		}
		rows = append(rows, row)
	}
	return table.Encode(rows, 0), err
}
