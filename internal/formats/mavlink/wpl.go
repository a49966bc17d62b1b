package mavlink

import (
	"bytes"
	"fmt"
	"strings"

	"github.com/orienteer/orienteer/internal/formats/table"
	"github.com/orienteer/orienteer/internal/formats/text"
)

// Row is an item, and where it stands in its file.
type Row struct {
	Item
	Line, Number int
}

// ParseWPL reads a QGC WPL file. In version 110 a first row numbered 0 is home, unless it begins a fence; version 120 has no home.
func ParseWPL(content []byte) (rows []Row, hasHome bool, _ error) {
	if bytes.Count(content, []byte("\n")) > text.MaxSites+2 {
		return nil, false, fmt.Errorf("more than the limit of %d items", text.MaxSites)
	}
	version, line := "110", 0
	for written := range strings.Lines(string(content)) {
		line++
		switch fields := strings.Fields(written); {
		case len(fields) == 0 || strings.HasPrefix(fields[0], "#"):
		case fields[0] == "QGC":
			if version = fields[len(fields)-1]; version != "110" && version != "120" {
				return nil, false, fmt.Errorf("line %d: %s is neither QGC WPL 110 nor 120", line, table.Quote(strings.TrimSpace(written)))
			}
		default:
			values, err := Numbers(fields, 12)
			if err != nil {
				return nil, false, fmt.Errorf("line %d: %w", line, err)
			}
			rows = append(rows, Row{Item{Frame: int(values[2]), Command: int(values[3]), Params: [7]float64(values[4:11])}, line, int(values[0])})
		}
	}
	for i := range rows {
		if version == "120" && rows[i].Command == Jump {
			rows[i].Params[0]++ // An autopilot counts from home.
		}
	}
	return rows, version == "110" && len(rows) > 0 && rows[0].Number == 0 && !rows[0].IsFence(), nil
}

// Numbers reads values of which any may be unset, which MAVLink spells NaN.
func Numbers(fields []string, want int) ([]float64, error) {
	if len(fields) != want {
		return nil, fmt.Errorf("%d values, where a mission item has %d", len(fields), want)
	}
	values := make([]float64, want)
	for i, field := range fields {
		if table.IsMissing(field) {
			continue
		}
		var err error
		if values[i], err = table.Point.Number(strings.Replace(field, ",", ".", 1)); err != nil {
			return nil, fmt.Errorf("value %d: %w", i+1, err)
		}
	}
	return values, nil
}
