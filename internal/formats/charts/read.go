package charts

import (
	"archive/zip"
	"bytes"
	"cmp"
	"errors"
	"fmt"
	"strings"

	"github.com/paulmach/orb"

	"github.com/orienteer/orienteer/internal/formats/crs"
	"github.com/orienteer/orienteer/internal/formats/depths"
	"github.com/orienteer/orienteer/internal/formats/sites"
	"github.com/orienteer/orienteer/internal/formats/text"
	"github.com/orienteer/orienteer/internal/gdal"
)

// Options settle what a file leaves open.
type Options struct {
	depths.Options
	CRSName  string // as the setting spells CRS
	Water    bool   // its areas are water, and not land
	MinDepth float64
}

// ReadShapes reads outlines, fences, hazards or depths, in any format. Its errors name the file.
func ReadShapes(path string, o Options) (*Shapes, error) {
	s := &Shapes{Name: path}
	source, err := gdal.Open(path)
	switch {
	case err != nil:
	case source != nil:
		defer source.Close()
		err = s.readSource(source, o)
	default:
		raw, err := text.ReadBytes(path)
		if err != nil {
			return nil, err
		}
		return parseShapes(path, raw, o)
	}
	return s.finish(err, o)
}

func parseShapes(name string, raw []byte, o Options) (*Shapes, error) {
	s := &Shapes{Name: name}
	return s.finish(s.parse(raw, o), o)
}

// ErrNotAChart is the cause for a file in none of the formats.
var ErrNotAChart = errors.New("not GeoJSON, KML, a fence, a shapefile, a GeoPackage or an S-57 chart")

func (s *Shapes) finish(err error, o Options) (*Shapes, error) {
	if err == nil && o.Water && len(s.Points) > 0 && s.Depths == nil {
		s.warnf("its points (%d) are left out; only those of a land file are hazards", len(s.Points))
		s.Points = nil
	}
	if err == nil && s.Vertices() == 0 && s.Depths == nil {
		err = errors.New("it has no polygon, line, point or fence")
	}
	if err == nil {
		err = cmp.Or(checkVertices(s.Vertices()), s.settle(o.CRS))
	}
	if s.cut != nil {
		s.KeepIn = append(s.KeepIn, orb.Polygon{s.cut.Outline(4)})
	}
	switch {
	case err == nil:
		return s, nil
	case strings.HasPrefix(err.Error(), s.Name):
		return nil, err
	}
	return nil, fmt.Errorf("%s: %w", s.Name, err)
}

// parse goes by the content, and not the name.
func (s *Shapes) parse(raw []byte, o Options) error {
	if format := gdal.Identify(raw); format != nil {
		return fmt.Errorf("%s can be read only from a regular file", format.Name)
	}
	if bytes.HasPrefix(raw, []byte("PK\x03\x04")) {
		return s.parseArchive(raw, o)
	}
	content, _, err := text.DecodeXML(raw)
	if err != nil {
		return fmt.Errorf("%w, nor a format that charts come in", err)
	}
	switch start := bytes.TrimSpace(content); {
	case len(start) == 0:
		return errors.New("the file is empty")
	case start[0] == '{':
		return s.parseJSON(content, o)
	case start[0] == '<':
		return s.parseXML(content)
	case bytes.HasPrefix(start, []byte("QGC WPL")):
		return s.parseWPL(content)
	case isPolygonFile(start):
		return s.parsePolygonFile(content, o.Water)
	}
	return s.parseHazards(raw, o)
}

func (s *Shapes) parseArchive(raw []byte, o Options) error {
	archive, err := zip.NewReader(bytes.NewReader(raw), int64(len(raw)))
	if err != nil {
		return fmt.Errorf("a damaged zip file: %w", err)
	}
	if err := text.CheckUnzipped(archive.File); err != nil {
		return err
	}
	content, others, err := text.KML(s.Name, archive.File)
	switch {
	case err != nil:
		return err
	case content == nil:
		return s.parseHazards(raw, o)
	case len(others) > 0:
		s.warnf("only its first KML file is read, not %.60q", others)
	}
	return s.parseXML(content)
}

// parseHazards takes a table of positions, such as a list of wrecks, as the reader of sites does.
func (s *Shapes) parseHazards(raw []byte, o Options) error {
	if o.Water {
		return ErrNotAChart
	}
	list, err := sites.Parse(s.Name, raw, sites.Options{CRS: o.CRSName, ID: "none", Z: "none", Reward: "none", Service: "none", Required: "none"})
	if err != nil {
		return fmt.Errorf("%w, nor a table of hazards (%w)", ErrNotAChart, err)
	}
	for _, site := range list.Sites {
		if p, err := site.Position.Local(nil); err == nil {
			s.Points = append(s.Points, orb.Point{p.X, p.Y})
		} else {
			s.Points, s.System = append(s.Points, orb.Point{site.Position.LatLon().Lon, site.Position.LatLon().Lat}), crs.WGS84
		}
	}
	s.Warnings = append(s.Warnings, list.Warnings...)
	s.warnf("each of its %d rows is taken for a hazard at one point, and not for a corner of an outline", len(s.Points))
	return nil
}
