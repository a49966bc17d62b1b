package sites

import (
	"cmp"
	"fmt"
	"strings"

	"github.com/orienteer/orienteer/internal/formats/crs"
	"github.com/orienteer/orienteer/internal/formats/text"
	"github.com/orienteer/orienteer/internal/formats/tree"
	"github.com/orienteer/orienteer/internal/gdal"
)

// readLayer reads a shapefile or a GeoPackage through GDAL. The document is nil for a file of any other format.
func readLayer(path string, options Options) (*document, error) {
	source, err := gdal.Open(path)
	if source == nil {
		return nil, named(path, err)
	}
	defer source.Close()
	if source.Format.Raster || source.Format == gdal.S57 {
		return nil, fmt.Errorf("%s: %s holds depths, not sites; give it as --bathymetry", path, source.Format.Name)
	}
	layers, err := source.Layers()
	if err != nil {
		return nil, named(path, err)
	}
	layer, err := gdal.Choose(layers, cmp.Or(source.Layer, options.Sheet), func(l gdal.Layer) bool { return strings.HasSuffix(l.Geometry, "Point") })
	if err != nil {
		return nil, named(path, err)
	}
	doc, err := parseLayer(path, layer)
	if err == nil && len(layers) > 1 {
		doc.notef("of its %d layers, %q is read", len(layers), layer.Name)
	}
	return doc, err
}

func named(path string, err error) error {
	if err == nil {
		return nil
	}
	return fmt.Errorf("%s: %w", path, err)
}

func parseLayer(path string, layer gdal.Layer) (*document, error) {
	if layer.Features > text.MaxSites {
		return nil, fmt.Errorf("%s: %d features are more than the limit of %d sites", path, layer.Features, text.MaxSites)
	}
	system, err := crs.FromWKT(layer.WKT)
	if err != nil {
		return nil, named(path, err)
	}
	raw, err := layer.GeoJSON(gdal.Query{Attributes: true})
	if err != nil {
		return nil, named(path, err)
	}
	content, err := text.Decode(raw) // A table that names no code page comes out as it was stored.
	if err != nil {
		return nil, named(path, err)
	}
	root, err := tree.ParseJSON(path, content)
	if err != nil {
		return nil, err
	}
	for i := range root.Get("features").Items() {
		root.Get("features").At(i).Line = int32(i + 1) // as a GIS numbers the rows of its table
	}
	doc, err := parseGeoJSON(path, root)
	if err != nil {
		return nil, err
	}
	doc.system, doc.assumed, doc.heights = system, crs.System{}, incidental
	return doc, nil
}
