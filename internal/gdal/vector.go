package gdal

import (
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"github.com/paulmach/orb"
)

// Layer is one table of features.
type Layer struct {
	Name     string
	Geometry string // as GDAL names it, such as "3D Point" or "Multi Polygon"
	Features int
	WKT      string // of its coordinate system; empty if the file does not say

	dataset dataset
	table   string // its name to GDAL
	column  string // of a GeoPackage's geometry
}

var (
	layerField = regexp.MustCompile(`(?m)^(Geometry|Feature Count|Geometry Column)(?::| =) (.*)$`)
	layerWKT   = regexp.MustCompile(`(?m)^Layer SRS WKT:\n([A-Z]+\[.*\n(?: .*\n)*)`)
)

// Layers lists those that have positions, in every dataset of the source.
func (s *Source) Layers() ([]Layer, error) {
	var layers []Layer
	for _, d := range s.datasets {
		summary, err := d.run(command{program: "ogrinfo", args: []string{"-ro", "-so", "-al", "-nomd", "-noextent", d.file}})
		if err != nil {
			return nil, err
		}
		for _, part := range strings.Split(strings.ReplaceAll(string(summary), "\r\n", "\n"), "\nLayer name: ")[1:] {
			if layer := d.parseLayer(part); layer.Geometry != "None" {
				layers = append(layers, layer)
			}
		}
	}
	return layers, nil
}

func (d dataset) parseLayer(summary string) Layer {
	table, _, _ := strings.Cut(summary, "\n")
	layer := Layer{Name: table, dataset: d, table: table}
	if d.source.Format == Shapefile {
		layer.Name = d.name
	}
	fields := map[string]string{}
	for _, m := range slices.Backward(layerField.FindAllStringSubmatch(summary, -1)) { // An attribute may have such a name.
		fields[m[1]] = m[2]
	}
	layer.Geometry, layer.column = fields["Geometry"], fields["Geometry Column"]
	layer.Features, _ = strconv.Atoi(fields["Feature Count"])
	if m := layerWKT.FindStringSubmatch(summary); m != nil && !strings.Contains(strings.SplitN(m[1], "\n", 2)[0], `"Undefined`) {
		layer.WKT = m[1]
	}
	return layer
}

// Choose is the layer with a name or, for no name, the only one that suits.
func Choose(layers []Layer, name string, suits func(Layer) bool) (Layer, error) {
	fitting := slices.DeleteFunc(slices.Clone(layers), func(l Layer) bool {
		return name != "" && !strings.EqualFold(l.Name, name) || name == "" && len(layers) > 1 && !suits(l)
	})
	if len(fitting) == 1 {
		return fitting[0], nil
	}
	names := make([]string, len(layers))
	for i, l := range layers {
		names[i] = l.Name
	}
	switch {
	case len(layers) == 0:
		return Layer{}, errors.New("it has no layer of points, lines or polygons")
	case name != "":
		return Layer{}, fmt.Errorf("it has no one layer %q, but %.60q", name, names)
	}
	return Layer{}, fmt.Errorf("it has the layers %.60q; choose one, as in FILE:%.60s", names, strings.Trim(strconv.Quote(names[0]), `"`))
}

var firstNumber = regexp.MustCompile(`\) = (\d+)`)

// LeastVertices is a lower bound, from the bytes that the geometry takes, so that a layer far too large is refused without being read.
func (l Layer) LeastVertices() (int, error) {
	const bytesPerFeature, bytesPerNumber = 120, 8
	size := 0
	switch d := l.dataset; {
	case d.source.Format == Shapefile:
		info, err := os.Stat(filepath.Join(d.source.folder, d.file))
		if err != nil {
			return 0, err
		}
		size = int(info.Size())
	case l.column != "":
		sql := fmt.Sprintf("SELECT sum(length(%s)) AS size FROM %s", quoted(l.column), quoted(l.table))
		answer, err := d.run(command{program: "ogrinfo", args: []string{"-ro", "-q", "-sql", sql, d.file}})
		if err != nil {
			return 0, err
		}
		if m := firstNumber.FindSubmatch(answer); m != nil {
			size, _ = strconv.Atoi(string(m[1]))
		}
	}
	numbers := 2
	if strings.HasPrefix(l.Geometry, "3D") || strings.HasPrefix(l.Geometry, "Measured") || strings.HasPrefix(l.Geometry, "Unknown") {
		numbers = 4
	}
	return max(l.Features, (size-bytesPerFeature*l.Features)/(numbers*bytesPerNumber)), nil
}

func quoted(identifier string) string { return `"` + strings.ReplaceAll(identifier, `"`, `""`) + `"` }

// Query says what to take from a layer.
type Query struct {
	Attributes bool       // and heights
	Within     *orb.Bound // only the features that meet it, in the layer's own coordinates
}

// toGeoJSON leaves coordinates as they are, so that all are converted in one place.
var toGeoJSON = []string{"-f", "GeoJSON", "-a_srs", "None", "-nlt", "CONVERT_TO_LINEAR"}

// GeoJSON gives the features in the layer's own coordinates.
func (l Layer) GeoJSON(q Query) ([]byte, error) {
	if strings.HasPrefix(l.table, "-") {
		return nil, fmt.Errorf("GDAL would take the name of the layer %.60q for an option; rename it", l.table)
	}
	args := slices.Clone(toGeoJSON)
	if !q.Attributes {
		args = append(args, "-dim", "XY", "-select", "")
	}
	if b := q.Within; b != nil {
		args = append(args, "-spat", fmt.Sprint(b.Left()), fmt.Sprint(b.Bottom()), fmt.Sprint(b.Right()), fmt.Sprint(b.Top()))
	}
	return l.dataset.run(command{program: "ogr2ogr", args: append(args, "/vsistdout/", l.dataset.file, l.table)}, "GeoJSON")
}

// Merged gives, for each dataset, the features of several layers as one GeoJSON collection.
// Each has the name of its layer as the property "layer".
func Merged(layers []Layer) (collections [][]byte, _ error) {
	for len(layers) > 0 {
		d := layers[0].dataset
		var selects []string
		for ; len(layers) > 0 && layers[0].dataset.file == d.file; layers = layers[1:] {
			selects = append(selects, fmt.Sprintf("SELECT '%s' AS layer, * FROM %s", strings.ReplaceAll(layers[0].table, "'", "''"), quoted(layers[0].table)))
		}
		args := slices.Concat(toGeoJSON, []string{"-dim", "XY", "-sql", strings.Join(selects, " UNION ALL "), "/vsistdout/", d.file})
		collection, err := d.run(command{program: "ogr2ogr", args: args}, "GeoJSON")
		if err != nil {
			return nil, err
		}
		collections = append(collections, collection)
	}
	return collections, nil
}
