package sites

import (
	"regexp"
	"slices"
	"strings"

	"github.com/orienteer/orienteer/internal/formats/table"
)

// combinedColumn finds a column that may hold whole positions, or returns -1.
func combinedColumn(cells []string) int {
	if both := slices.IndexFunc(cells, func(cell string) bool {
		words := headerWords(cell)
		return len(words) <= 5 && latitude.isIn(words) && longitude.isIn(words)
	}); both >= 0 {
		return both
	}
	return table.Find(cells, "latlon", "latlong", "latlng", "lonlat", "wkt", "geometry", "geom", "thegeom", "position", "coordinates", "coords", "gps")
}

var (
	wktPoint = regexp.MustCompile(`(?i)^POINT\s*Z?\s*\(\s*(\S+)\s+([^\s)]+)[^)]*\)$`)
	// With hemispheres after or before the numbers, latitude first.
	letteredPair = regexp.MustCompile(`^(\d.*[NS])[\s,;/]*(\d.*[EW])$|^([NS].*?)[\s,;/]*([EW].*)$`)
	plainPair    = regexp.MustCompile(`^[(\[]?\s*([^\s,;]+)\s*[\s,;]\s*([^\s,;)\]]+)\s*[)\]]?$`)
)

// splitCombined gives a table whose positions stand in one column a column for each axis.
// Bare pairs of numbers are taken only if the header says which comes first.
// It gives the fault of each row that it cannot split, by its line.
func (r *reader) splitCombined() map[int]error {
	column := combinedColumn(r.Header.Cells)
	if o := r.options; column < 0 || o.Lat+o.Lon+o.X+o.Y != "" || namesPosition(r.Header.Cells) {
		return nil
	}
	header := r.Header.Cells[column]
	order := strings.ToLower(header)
	latAt, lonAt := strings.Index(order, "lat"), max(strings.Index(order, "lon"), strings.Index(order, "lng"))
	width, faults, planar := len(r.Header.Cells), map[int]error{}, r.options.CRS != ""
	for i, row := range r.Rows {
		var lat, lon string
		cell := row.Cell(column)
		if m := wktPoint.FindStringSubmatch(cell); m != nil {
			lat, lon = m[2], m[1]
		} else if m := letteredPair.FindStringSubmatch(cell); m != nil {
			lat, lon, planar = m[1]+m[3], m[2]+m[4], false
		} else if m := plainPair.FindStringSubmatch(cell); m != nil && latAt >= 0 && lonAt >= 0 {
			if lat, lon, planar = m[1], m[2], false; lonAt < latAt {
				lat, lon = lon, lat
			}
		} else if hasDigit(cell) {
			faults[row.Line] = r.Errorf(row, column, `cannot tell the latitude from the longitude in %s; head the column "lat lon" or "lon lat", or use two columns`, table.Quote(cell))
		}
		cells := make([]string, width+2)
		copy(cells, row.Cells)
		cells[width], cells[width+1] = lat, lon
		r.Rows[i].Cells = cells
	}
	axes := []string{"latitude", "longitude"}
	if planar && slices.ContainsFunc(r.Rows, func(row table.Row) bool { return !fitsDegrees(row.Cell(width+1), row.Cell(width)) }) {
		axes = []string{"y", "x"}
	}
	r.Header.Cells = append(slices.Clip(r.Header.Cells), axes...)
	r.notef("%s and %s are both in %q", axes[0], axes[1], header)
	return faults
}
