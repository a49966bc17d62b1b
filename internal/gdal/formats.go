package gdal

import (
	"fmt"
	"io"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
)

// Format is a kind of file that GDAL reads for us.
type Format struct {
	Name   string // with its article
	Raster bool

	driver     string
	decoders   []string       // the drivers that it hands its packed values to
	signature  *regexp.Regexp // of the first bytes, as Latin-1
	extensions []string       // the usual one first
	sidecars   []string       // the extensions of the files that go with it
}

// The formats.
var (
	Shapefile = &Format{Name: "a shapefile", driver: "ESRI Shapefile", signature: regexp.MustCompile(`^\x00\x00\x27\x0a`),
		extensions: []string{".shp"}, sidecars: []string{".shx", ".dbf", ".prj", ".cpg"}}
	GeoPackage = &Format{Name: "a GeoPackage", driver: "GPKG", signature: regexp.MustCompile(`^SQLite format 3\x00`),
		extensions: []string{".gpkg"}}
	S57 = &Format{Name: "an S-57 chart", driver: "S57", signature: regexp.MustCompile(`^\d{5}[1-3]L.[1 ]`),
		extensions: []string{".000"}, sidecars: updateExtensions()}
	GeoTIFF = &Format{Name: "a GeoTIFF", Raster: true, driver: "GTiff", signature: regexp.MustCompile(`^(II[*+]\x00|MM\x00[*+])`),
		extensions: []string{".tif", ".tiff"}, sidecars: []string{".tfw"}}
	NetCDF = &Format{Name: "a NetCDF file", Raster: true, driver: "netCDF", signature: regexp.MustCompile(`^(CDF[\x01\x02\x05]|\x89HDF\r\n)`),
		extensions: []string{".nc", ".nc4", ".grd"}}
	GRIB = &Format{Name: "a GRIB file", Raster: true, driver: "GRIB", decoders: []string{"JP2OpenJPEG"}, signature: regexp.MustCompile(`(?s)^GRIB...[\x01\x02]`),
		extensions: []string{".grb", ".grb2", ".grib", ".grib2"}}
	ASCIIGrid = &Format{Name: "an ASCII grid", Raster: true, driver: "AAIGrid", signature: regexp.MustCompile(`(?i)^\s*ncols\s+\d`),
		extensions: []string{".asc"}, sidecars: []string{".prj"}}

	formats = []*Format{Shapefile, GeoPackage, S57, GeoTIFF, NetCDF, GRIB, ASCIIGrid}
)

// updateExtensions are those of the corrections to an S-57 cell.
func updateExtensions() []string {
	extensions := make([]string, 999)
	for i := range extensions {
		extensions[i] = fmt.Sprintf(".%03d", i+1)
	}
	return extensions
}

// headSize is enough of a file to tell its format by.
const headSize = 32

// Identify tells a format by a file's first bytes, and is nil for any other.
func Identify(content []byte) *Format {
	head := make([]rune, min(len(content), headSize))
	for i := range head {
		head[i] = rune(content[i])
	}
	if i := slices.IndexFunc(formats, func(f *Format) bool { return f.signature.MatchString(string(head)) }); i >= 0 {
		return formats[i]
	}
	return nil
}

// readHead is empty for anything but a regular file, since reading a pipe would take from it.
func readHead(path string) []byte {
	if info, err := os.Stat(path); err != nil || !info.Mode().IsRegular() {
		return nil
	}
	file, err := os.Open(path)
	if err != nil {
		return nil
	}
	defer func() { _ = file.Close() }()
	head, _ := io.ReadAll(io.LimitReader(file, headSize))
	return head
}

func byExtension(name string) *Format {
	extension := strings.ToLower(filepath.Ext(name))
	if i := slices.IndexFunc(formats, func(f *Format) bool { return slices.Contains(f.extensions, extension) }); i >= 0 {
		return formats[i]
	}
	return nil
}

// SplitLayer parts FILE:LAYER, unless a file has that whole name.
func SplitLayer(name string) (path, layer string) {
	if _, err := os.Stat(name); err == nil {
		return name, ""
	}
	for colon := strings.LastIndexByte(name, ':'); colon > 0; colon = strings.LastIndexByte(name[:colon], ':') {
		if info, err := os.Stat(name[:colon]); err == nil && info.Mode().IsRegular() {
			return name[:colon], name[colon+1:]
		}
	}
	return name, ""
}
