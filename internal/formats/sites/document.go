package sites

import (
	"bytes"
	"errors"
	"fmt"
	"path/filepath"
	"regexp"
	"strings"

	"github.com/xuri/excelize/v2"

	"github.com/orienteer/orienteer/internal/formats/crs"
	"github.com/orienteer/orienteer/internal/formats/mavlink"
	"github.com/orienteer/orienteer/internal/formats/table"
	"github.com/orienteer/orienteer/internal/formats/text"
	"github.com/orienteer/orienteer/internal/formats/tree"
	"github.com/orienteer/orienteer/internal/formats/tsplib"
	"github.com/orienteer/orienteer/internal/gdal"
	"github.com/orienteer/orienteer/internal/geo"
)

// document is a file of any format, as a table of its points.
type document struct {
	*table.Table

	// located says that the format itself tells where positions are; see [newLocated].
	located bool
	system  crs.System // that the format states
	assumed crs.System // of a format that states none, where the numbers fit it
	heights heights

	home    *geo.Position
	returns bool           // a mission ends by going home
	line    []table.Row    // of a located document: the vertices of its route, if that is not its points
	items   []mavlink.Item // of a mission, after its home
	partial bool           // those are not all that the mission has
	fenced  bool           // the file also has a fence or rally points
	lines   int            // how many routes it has to choose from
	shapes  int            // lines and areas, which are not sites
	root    *tree.Node     // of a JSON or YAML file that is no known format

	book  *excelize.File // that it is a sheet of, if any
	sheet string

	benchmark *tsplib.Instance

	notes, warnings []string
}

// heights is what the third coordinate of a located document is likely to be.
type heights int

const (
	incidental heights = iota // a receiver's noise, or the seabed
	stated                    // perhaps a depth to dive to
	commanded                 // that of a mission, or of a route that we wrote
)

func (d *document) notef(format string, args ...any) {
	d.notes = append(d.notes, d.Name+": "+fmt.Sprintf(format, args...))
}

func (d *document) warnf(format string, args ...any) {
	d.warnings = append(d.warnings, d.Name+": "+fmt.Sprintf(format, args...))
}

// syntaxes maps the names of formats, which are also their extensions, to how they are parsed.
var syntaxes = map[string]string{
	"csv": "table", "tsv": "table", "xlsx": "zip", "kmz": "zip", "gpx": "xml", "kml": "xml",
	"json": "json", "geojson": "json", "plan": "json", "yaml": "yaml", "yml": "yaml", "waypoints": "wpl", "oplib": "benchmark",
}

var yamlStart = regexp.MustCompile(`\A(\s*#.*\n)*\s*(---|%YAML|- +(\{|\w+:)|[\w/*]+: *(\[.*)?\n)|(?m)^(sites|stations|waypoints): *(\[|\n\s*(- |\w+:))`)

func readDocument(path string, options Options) (*document, error) {
	if doc, err := readLayer(path, options); doc != nil || err != nil {
		return doc, err
	}
	raw, err := text.ReadBytes(path)
	if err != nil {
		return nil, err
	}
	return parseDocument(path, raw, options)
}

func parseDocument(name string, raw []byte, options Options) (*document, error) {
	forced, known := syntaxes[strings.ToLower(options.Format)]
	switch {
	case options.Format != "" && !known:
		return nil, fmt.Errorf("--sites-format: %q is none of csv, tsv, xlsx, geojson, gpx, kml, kmz, json, yaml, plan, waypoints and oplib", options.Format)
	case forced == "zip" || bytes.HasPrefix(raw, []byte("PK\x03\x04")):
		return parseArchive(name, raw, options)
	case gdal.Identify(raw) != nil:
		return nil, fmt.Errorf("%s: %s can be read only from a file that is named", name, gdal.Identify(raw).Name)
	case bytes.HasPrefix(raw, []byte("\xd0\xcf\x11\xe0")):
		return nil, fmt.Errorf("%s: an old or password-protected Excel workbook; save it as plain .xlsx or .csv", name)
	}
	content, assumed, err := text.DecodeXML(raw)
	if errors.Is(err, text.ErrNotText) {
		return nil, fmt.Errorf("%s: %w, nor an xlsx or kmz file", name, err)
	}
	if err != nil {
		return nil, fmt.Errorf("%s: %w", name, err)
	}
	if len(bytes.TrimSpace(content)) == 0 {
		return nil, fmt.Errorf("%s: the file is empty", name)
	}
	if !known {
		forced = detectSyntax(name, content)
	}
	doc, err := parseText(name, content, forced, options)
	if err == nil && assumed && doc.Table != nil {
		doc.notef("not Unicode, so read as Windows-1252; if names look wrong, save it as UTF-8")
	}
	return doc, err
}

// detectSyntax trusts the content over the name, except where the content could be either.
func detectSyntax(name string, content []byte) string {
	named := syntaxes[strings.ToLower(strings.TrimPrefix(filepath.Ext(name), "."))]
	start := bytes.TrimSpace(content)
	switch {
	case bytes.HasPrefix(start, []byte("QGC WPL")):
		return "wpl"
	case named == "yaml":
		return named
	case start[0] == '<' && (named != "table" || bytes.HasPrefix(start, []byte("<?xml"))):
		return "xml"
	case start[0] == '{', start[0] == '[' && named != "table":
		return "json"
	case named == "benchmark" || named != "table" && tsplib.Sniff(content):
		return "benchmark"
	case named == "json" || named == "xml":
		return named
	case named != "table" && yamlStart.Match(content[:min(len(content), 1<<16)]):
		return "yaml"
	}
	return "table"
}

func parseText(name string, content []byte, syntax string, options Options) (*document, error) {
	switch syntax {
	case "wpl":
		return parseWPL(name, content)
	case "benchmark":
		problem, err := tsplib.Parse(name, content)
		return &document{Table: &table.Table{Name: name}, benchmark: &problem}, err
	case "table":
		t, err := options.findTable(func(isHeader func([]string) bool) (*table.Table, error) {
			return table.Parse(name, content, text.MaxSites, isHeader)
		})
		return &document{Table: t}, err
	case "xml":
		return parseXML(name, content)
	}
	parse := tree.ParseJSON
	if syntax == "yaml" {
		parse = tree.ParseYAML
	}
	root, err := parse(name, content)
	switch {
	case err != nil:
		return nil, err
	case root.Get("fileType").Value() == "Plan" || root.Get("mission", "items") != nil:
		return parsePlan(name, root)
	case isGeoJSON(root):
		return parseGeoJSON(name, root)
	}
	return parseRecords(name, root)
}

func parseXML(name string, content []byte) (*document, error) {
	root, err := tree.ParseXML(name, content)
	if err != nil {
		return nil, err
	}
	switch strings.ToLower(root.Key) {
	case "gpx":
		return parseGPX(name, root)
	case "kml", "document", "folder", "placemark":
		return parseKML(name, root)
	}
	return nil, fmt.Errorf("%s: XML whose root is <%s>, not <gpx> or <kml>", name, root.Key)
}
