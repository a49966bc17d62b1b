package raster

import (
	"fmt"
	"image"
	"math"

	"github.com/paulmach/orb"

	"github.com/orienteer/orienteer/internal/formats/crs"
	"github.com/orienteer/orienteer/internal/gdal"
)

// checkGeolocation refuses a projected grid whose cells are not where its own latitudes and longitudes put them.
// Ocean models often project from a sphere without saying so in a way that GDAL reads, which moves them by kilometres.
func (l Layout) checkGeolocation(source *gdal.Source, raster *gdal.Raster) error {
	const rounding = 5 // metres, of degrees in single precision
	names, located := raster.Geolocation()
	if !located || l.System.Kind != crs.Projected {
		return nil
	}
	first := []orb.Point{{}}
	for axis, name := range names {
		degrees, err := source.Raster(name)
		if err != nil || degrees.Size != raster.Size || len(degrees.Bands) == 0 {
			return err
		}
		values, err := degrees.Read(image.Rect(0, 0, 1, 1))
		if err != nil || math.IsNaN(float64(values[0])) {
			return err
		}
		first[0][axis] = float64(values[0])
	}
	if err := l.System.FromWGS84(first); err != nil {
		return err
	}
	// GDAL may give the rows of one variable in the other order than those of another.
	cell := l.cell(first[0])
	off := l.CellSize() * math.Hypot(cell[0]-0.5, min(math.Abs(cell[1]-0.5), math.Abs(cell[1]+0.5-float64(l.Height))))
	if off > max(l.CellSize()/2, rounding) {
		return fmt.Errorf("its projection, as GDAL reads it, puts its cells %.0f m from its own %.40q and %.40q; make a copy with the right one, as with gdal_translate -a_srs", off, names[1], names[0])
	}
	return nil
}
