package charts

import (
	"errors"
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/paulmach/orb"

	"github.com/orienteer/orienteer/internal/formats/crs"
	"github.com/orienteer/orienteer/internal/formats/depths"
	"github.com/orienteer/orienteer/internal/gdal"
	"github.com/orienteer/orienteer/internal/geo"
)

// readSource reads through GDAL.
func (s *Shapes) readSource(source *gdal.Source, o Options) error {
	if source.Format.Raster {
		return s.readGrid(source, o)
	}
	layers, err := source.Layers()
	if err != nil {
		return err
	}
	if source.Format == gdal.S57 {
		return s.readS57(layers, o)
	}
	layer, err := gdal.Choose(layers, source.Layer, func(gdal.Layer) bool { return true })
	if err != nil {
		return err
	}
	return s.readLayer(layer, o)
}

func (s *Shapes) readLayer(layer gdal.Layer, o Options) (err error) {
	if s.System, err = crs.FromWKT(layer.WKT); err != nil {
		return err
	}
	var query gdal.Query
	least, err := layer.LeastVertices()
	if err != nil {
		return err
	}
	if tooMany := checkVertices(least); o.Cut && s.System.Kind != crs.Unstated && checkVertices(10*least) != nil {
		query.Within, err = boundIn(s.System, *o.Area) // A smaller layer is read whole, which holds for longitudes from 0 to 360 too.
	} else if tooMany != nil {
		err = fmt.Errorf("%w; cut it to the survey's area with orienteer convert", tooMany)
	}
	if err != nil {
		return err
	}
	content, err := layer.GeoJSON(query)
	if err != nil {
		return err
	}
	var collection geoObject
	if err := unmarshal(s.Name, content, &collection); err != nil {
		return err
	}
	if query.Within != nil && len(collection.Features) == 0 {
		return errOutside(*o.Area)
	}
	return s.add(&collection, &s.Areas)
}

// boundIn holds an area in another system. It is nil where no one bound can, as across the antimeridian.
func boundIn(system crs.System, area geo.Area) (*orb.Bound, error) {
	outline := area.Grown(area.Size() / 20).Outline(32)
	if err := system.FromWGS84(outline); err != nil || slices.ContainsFunc(outline, crs.IsNowhere) {
		return nil, err
	}
	bound := outline.Bound()
	if system.Kind == crs.Geographic && bound.Right() > 180 {
		return nil, nil
	}
	return &bound, nil
}

func (s *Shapes) readGrid(source *gdal.Source, o Options) error {
	grid, err := depths.Read(source, o.Options)
	if err != nil {
		return err
	}
	outlines := grid.Outline(o.MinDepth)
	if len(outlines.Known) == 0 {
		return errors.New("it gives no depths over any area")
	}
	s.System, s.KeepOut, s.Coverage = grid.System, outlines.Shoals, outlines.Known
	s.Depths = &Depths{Least: o.MinDepth, At: grid.At, UpAssumed: grid.UpAssumed}
	s.notef("%s", strings.Join(append([]string{fmt.Sprintf("%d by %d cells of about %g m", grid.Width, grid.Height, math.Round(10*grid.CellSize())/10)}, grid.Notes...), "; "))
	if grid.IsCut && !o.Cut {
		s.cut = o.Area
		s.notef("only the survey's area, %v, is read, and routes stay within that", o.Area)
	}
	for _, warning := range grid.Warnings {
		s.warnf("%s", warning)
	}
	if outlines.Block > 1 {
		s.warnf("its shoals are too intricate to follow cell by cell, so they are widened to blocks of %d by %[1]d cells; a smaller area keeps more detail", outlines.Block)
	}
	return nil
}
