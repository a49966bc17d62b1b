package charts

import (
	"bytes"
	"errors"
	"fmt"
	"path/filepath"
	"regexp"
	"strconv"
	"strings"

	"github.com/orienteer/orienteer/internal/formats/crs"
	"github.com/orienteer/orienteer/internal/formats/mavlink"
	"github.com/orienteer/orienteer/planner/travel"
)

// parseWPL reads the fence that Mission Planner and MAVProxy save as a list of mission items.
func (s *Shapes) parseWPL(content []byte) error {
	rows, _, err := mavlink.ParseWPL(content)
	if err != nil {
		return err
	}
	s.System = crs.WGS84
	var items []mavlink.Item
	var lines []int
	for _, row := range rows {
		if row.IsFence() {
			items, lines = append(items, row.Item), append(lines, row.Line)
		}
	}
	if len(items) == 0 {
		return errors.New("it is a mission, and has no fence")
	}
	if others := len(rows) - len(items); others > 1 { // Mission Planner puts home first.
		s.warnf("its %d items that are no part of a fence are left out", others)
	}
	for first := 0; first < len(items); {
		zone, used, err := mavlink.NextZone(items[first:])
		if err == nil && zone != nil {
			err = s.addZone(*zone)
		}
		if err != nil {
			return fmt.Errorf("line %d: %w", lines[first], err)
		}
		first += used
	}
	return nil
}

var cornerLine = regexp.MustCompile(`^([-+]?\d+(?:[.,]\d+)?)[ \t]+([-+]?\d+(?:[.,]\d+)?)$`)

// isPolygonFile says whether the first line that is no comment is two numbers.
func isPolygonFile(content []byte) bool {
	for line := range bytes.Lines(content) {
		if line = bytes.TrimSpace(line); len(line) > 0 && line[0] != '#' {
			return cornerLine.Match(line)
		}
	}
	return false
}

// parsePolygonFile reads Mission Planner's .poly and .fen: a latitude and a longitude on each line. A .fen file
// is to stay within, and begins with a point to return to, so it closes on its second line.
func (s *Shapes) parsePolygonFile(content []byte, water bool) error {
	if err := checkVertices(bytes.Count(content, []byte("\n"))); err != nil {
		return err
	}
	s.System = crs.WGS84
	zone, number := mavlink.Zone{Inclusion: water}, 0
	for line := range strings.Lines(string(content)) {
		if number, line = number+1, strings.TrimSpace(line); line == "" || line[0] == '#' {
			continue
		}
		m := cornerLine.FindStringSubmatch(strings.ReplaceAll(line, ",", "."))
		if m == nil {
			return fmt.Errorf("line %d: %.60q is not a latitude and a longitude", number, line)
		}
		var corner travel.LatLon
		corner.Lat, _ = strconv.ParseFloat(m[1], 64) // The pattern leaves only a number too large, which fails below.
		corner.Lon, _ = strconv.ParseFloat(m[2], 64)
		if err := corner.Validate(); err != nil {
			return fmt.Errorf("line %d: %w", number, err)
		}
		zone.Corners = append(zone.Corners, corner)
	}
	if c := zone.Corners; len(c) > 4 && c[len(c)-1] == c[1] && c[0] != c[1] || strings.EqualFold(filepath.Ext(s.Name), ".fen") && c[0] != c[len(c)-1] {
		zone.Corners, zone.Inclusion = c[1:], true
	}
	return s.addZone(zone)
}
