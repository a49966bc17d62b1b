package gdal

import (
	"bufio"
	"encoding/binary"
	"encoding/json"
	"errors"
	"fmt"
	"image"
	"maps"
	"math"
	"os"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
)

// Raster is a grid of values, as gdalinfo describes it.
type Raster struct {
	Size [2]int // columns and rows
	// GeoTransform t puts the corner (column, row) at t[0] + column·t[1] + row·t[2], t[3] + column·t[4] + row·t[5].
	GeoTransform     []float64
	CoordinateSystem struct{ WKT string }
	Bands            []Band
	Metadata         metadata

	dataset dataset
	name    string // to GDAL
	options []string
}

// Band is one value of each cell.
type Band struct {
	Description, Unit, ColorInterpretation string
	Scale                                  *float64
	Offset                                 float64
	NoDataValue                            any // a number, or text such as "NaN"
	Metadata                               metadata
}

// metadata is pairs of text, by domain. Some domains hold other things.
type metadata map[string]json.RawMessage

func (m metadata) domain(name string) (pairs map[string]string) {
	_ = json.Unmarshal(m[name], &pairs) // It is then empty.
	return pairs
}

// Get is the value of a key, in any case, or "".
func (m metadata) Get(key string) string {
	for name, value := range m.domain("") {
		if strings.EqualFold(name, key) {
			return value
		}
	}
	return ""
}

// Raster describes the source's grid or, given a name, that variable of a NetCDF file.
func (s *Source) Raster(variable string) (*Raster, error) {
	if len(s.datasets) > 1 {
		return nil, fmt.Errorf("it holds %d grids; unzip the one to use, or join them with gdal_merge", len(s.datasets))
	}
	r := &Raster{dataset: s.datasets[0], name: s.datasets[0].file}
	if variable != "" {
		if s.Format != NetCDF || strings.ContainsAny(variable, `:"`) {
			return nil, fmt.Errorf("it has no variable %.60q", variable)
		}
		r.name = fmt.Sprintf("NETCDF:%s:%s", r.name, variable)
	}
	description, err := r.dataset.run(command{program: "gdalinfo", args: []string{"-json", "-norat", "-noct", "-nogcp", r.name}, most: 16 << 20})
	if err != nil {
		return nil, err
	}
	if err := json.Unmarshal(description, r); err != nil {
		return nil, fmt.Errorf("GDAL's description of it cannot be read: %w", err)
	}
	return r, nil
}

// Variables gives the description of each variable by its name, if the file has several and so no bands.
func (r *Raster) Variables() map[string]string {
	pairs, variables := r.Metadata.domain("SUBDATASETS"), map[string]string{}
	for key, value := range pairs {
		if stem, ok := strings.CutSuffix(key, "_NAME"); ok {
			variables[value[strings.LastIndexByte(value, ':')+1:]] = pairs[stem+"_DESC"]
		}
	}
	return variables
}

// Geolocation names the variables of a NetCDF file that have each cell's longitude and latitude, if there are any.
func (r *Raster) Geolocation() (names [2]string, ok bool) {
	pairs := r.Metadata.domain("GEOLOCATION")
	for axis, key := range [...]string{"X_DATASET", "Y_DATASET"} {
		names[axis] = pairs[key][strings.LastIndexByte(pairs[key], ':')+1:]
	}
	return names, r.dataset.source.Format == NetCDF && names[0] != "" && names[1] != ""
}

// HasAxisIn says whether some variable of a NetCDF file has a unit, such as "degrees_east".
func (r *Raster) HasAxisIn(unit string) bool {
	return slices.ContainsFunc(slices.Collect(maps.Values(r.Metadata.domain(""))), func(value string) bool { return strings.EqualFold(value, unit) })
}

// Read gives a window of the first band row by row, scaled as the file says, with NaN for no data.
func (r *Raster) Read(window image.Rectangle) ([]float32, error) {
	return r.ReadBands(window, []int{0})
}

// ReadBands is [Raster.Read] for some bands in turn, counted from 0.
func (r *Raster) ReadBands(window image.Rectangle, bands []int) ([]float32, error) {
	const output = "values.bin"
	// The output is bare numbers. It is given a plain place, since its driver refuses a turned one.
	args := slices.Concat(r.options, []string{"-q", "-of", "ENVI", "-co", "INTERLEAVE=BSQ", "-ot", "Float32", "-a_ullr", "0", "1", "1", "0", "-srcwin"})
	for _, n := range []int{window.Min.X, window.Min.Y, window.Dx(), window.Dy()} {
		args = append(args, strconv.Itoa(n))
	}
	for _, band := range bands {
		args = append(args, "-b", strconv.Itoa(band+1))
	}
	if _, err := r.dataset.run(command{program: "gdal_translate", args: append(args, r.name, output)}, "ENVI"); err != nil {
		return nil, err
	}
	file, err := os.Open(filepath.Join(r.dataset.source.folder, output))
	if err != nil {
		return nil, err
	}
	defer func() { _ = file.Close() }()
	values, in := make([]float32, len(bands)*window.Dx()*window.Dy()), bufio.NewReader(file)
	for i := range len(bands) * window.Dy() {
		row := values[i*window.Dx():][:window.Dx()]
		if err := binary.Read(in, binary.NativeEndian, row); err != nil {
			return nil, errors.New("GDAL gave fewer values than the grid has")
		}
		r.Bands[bands[i/window.Dy()]].unpack(row)
	}
	return values, nil
}

// AsStored makes the rows of a NetCDF variable come in the file's own order, where GDAL would put north first if it could tell.
func (r *Raster) AsStored() { r.options = []string{"--config", "GDAL_NETCDF_BOTTOMUP", "NO"} }

func (b *Band) unpack(values []float32) {
	const vast = 1e30 // Fill values are often this large, and not always declared.
	noData, declared := b.NoDataValue.(float64)
	scale := 1.0
	if b.Scale != nil {
		scale = *b.Scale
	}
	for i, v := range values {
		if values[i] = float32(float64(v)*scale + b.Offset); declared && v == float32(noData) || math.Abs(float64(v)) > vast {
			values[i] = float32(math.NaN())
		}
	}
}
