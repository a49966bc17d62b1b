package fieldmap

import (
	"encoding/binary"
	"fmt"
	"math"
	"slices"

	"github.com/paulmach/orb"

	"github.com/orienteer/orienteer/internal/field"
	"github.com/orienteer/orienteer/internal/mapping"
	"github.com/orienteer/orienteer/planner/op"
	"github.com/orienteer/orienteer/planner/travel"
)

const mostCells = 250_000

// sheet is the plane of a raster. On the globe it is longitude and latitude, scaled to be about metres from the datum.
type sheet struct {
	datum  *travel.Datum
	origin orb.Point
	unit   orb.Point // of the file's coordinates, in a metre
}

func newSheet(datum *travel.Datum) sheet {
	if datum == nil {
		return sheet{unit: orb.Point{1, 1}}
	}
	east, north := datum.ToGeo(op.Point{X: 1}), datum.ToGeo(op.Point{Y: 1})
	return sheet{datum, orb.Point{datum.Lon, datum.Lat}, orb.Point{math.Abs(math.Remainder(east.Lon-datum.Lon, 360)), math.Abs(north.Lat - datum.Lat)}}
}

func (s sheet) from(p orb.Point) orb.Point {
	if s.datum == nil {
		return p
	}
	at := s.datum.ToGeo(op.Point{X: p[0], Y: p[1]})
	return orb.Point{math.Remainder(at.Lon-s.origin[0], 360) / s.unit[0], (at.Lat - s.origin[1]) / s.unit[1]}
}

func (s sheet) coordinates(p orb.Point) orb.Point {
	return orb.Point{s.origin[0] + p[0]*s.unit[0], s.origin[1] + p[1]*s.unit[1]}
}

func (s sheet) local(p orb.Point) (_ orb.Point, ok bool) {
	if s.datum == nil {
		return p, true
	}
	at := s.coordinates(p)
	local, err := s.datum.ToLocal(travel.LatLon{Lat: at.Lat(), Lon: math.Remainder(at.Lon(), 360)})
	return mapping.Flat(local), err == nil
}

// geoTIFF has a band for each layer, in EPSG:4326 or, without a datum, in metres with no coordinate system.
func (f File) geoTIFF(sites []orb.Point) ([]byte, error) {
	s := newSheet(f.Datum)
	for i, p := range sites {
		sites[i] = s.from(p)
	}
	r := field.NewRaster(sites, f.Length, mostCells)
	var points []orb.Point
	r.Cells = slices.DeleteFunc(r.Cells, func(cell int) bool {
		at, ok := s.local(r.Middle(cell))
		if ok = ok && mapping.OnWater(f.Chart, at); ok {
			points = append(points, at)
		}
		return !ok
	})
	all, err := f.layersAt(points)
	pixels := slices.Repeat([]float32{float32(math.NaN())}, layers*r.Columns*r.Rows)
	for i, cell := range r.Cells {
		for band, v := range all[i] {
			pixels[layers*((r.Rows-1-cell/r.Columns)*r.Columns+cell%r.Columns)+band] = float32(v)
		}
	}
	return encodeTIFF(r.Grid, s, pixels), err
}

// tag is an entry of a TIFF directory. Its values are a slice of byte for text, uint16, uint32 or float64.
type tag struct {
	number uint16
	values any
}

// encodeTIFF follows TIFF 6.0 and OGC GeoTIFF 1.1. No library for Go writes its tags or its floating-point samples.
func encodeTIFF(g field.Grid, s sheet, pixels []float32) []byte {
	const header, bands = 8, layers
	corner, names := s.coordinates(orb.Point{g.Corner[0], g.Corner[1] + g.Side*float64(g.Rows)}), "<GDALMetadata>"
	for band, name := range mapping.LayerNames {
		names += fmt.Sprintf(`<Item name="DESCRIPTION" sample="%d" role="description">%s</Item>`, band, name)
	}
	keys := []uint16{1, 1, 0, 1, 1025, 0, 1, 1} // a pixel is an area
	if s.datum != nil {
		keys = []uint16{1, 1, 0, 3, 1024, 0, 1, 2, 1025, 0, 1, 1, 2048, 0, 1, 4326} // and the model is geographic, on WGS 84
	}
	each := func(v uint16) []uint16 { return slices.Repeat([]uint16{v}, bands) }
	tags := []tag{
		{256, []uint32{uint32(g.Columns)}},
		{257, []uint32{uint32(g.Rows)}},
		{258, each(32)},                          // BitsPerSample
		{259, []uint16{1}},                       // Compression: none
		{262, []uint16{1}},                       // PhotometricInterpretation: grey
		{273, []uint32{header}},                  // StripOffsets
		{277, []uint16{uint16(bands)}},           // SamplesPerPixel
		{278, []uint32{uint32(g.Rows)}},          // RowsPerStrip
		{279, []uint32{uint32(4 * len(pixels))}}, // StripByteCounts
		{284, []uint16{1}},                       // PlanarConfiguration: by pixel
		{338, each(0)[1:]},                       // ExtraSamples
		{339, each(3)},                           // SampleFormat: floating point
		{33550, []float64{g.Side * s.unit[0], g.Side * s.unit[1], 0}}, // ModelPixelScale
		{33922, []float64{0, 0, 0, corner[0], corner[1], 0}},          // ModelTiepoint
		{34735, keys}, // GeoKeyDirectory
		{42112, []byte(names + "</GDALMetadata>\x00")},
		{42113, []byte("nan\x00")}, // GDAL_NODATA
	}
	out := appendAll([]byte("II*\x00"), uint32(header+4*len(pixels)), pixels, uint16(len(tags)))
	var long []byte // values of more than four bytes follow the directory
	after := len(out) + 12*len(tags) + 4
	for _, t := range tags {
		kind, size := tiffType(t.values)
		data := appendAll(nil, t.values)
		if out = appendAll(out, t.number, kind, uint32(len(data)/size)); len(data) <= 4 {
			out = append(out, append(data, 0, 0, 0)[:4]...)
		} else {
			out, long = appendAll(out, uint32(after+len(long))), append(long, append(data, 0)[:len(data)+len(data)%2]...)
		}
	}
	return append(appendAll(out, uint32(0)), long...)
}

func tiffType(values any) (kind uint16, size int) {
	switch values.(type) {
	case []uint16:
		return 3, 2
	case []uint32:
		return 4, 4
	case []float64:
		return 12, 8
	}
	return 2, 1
}

func appendAll(out []byte, values ...any) []byte {
	for _, v := range values {
		out, _ = binary.Append(out, binary.LittleEndian, v) // Each is of a fixed size.
	}
	return out
}
