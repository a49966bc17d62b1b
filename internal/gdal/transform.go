package gdal

import (
	"bytes"
	"fmt"
	"math"
	"strconv"

	"github.com/paulmach/orb"
)

// Describe gives the WKT of a coordinate system that has a code, such as EPSG:3338.
func Describe(code string) (string, error) {
	wkt, err := command{program: "gdalsrsinfo", args: []string{"-o", "wkt2", code}, drivers: []string{"GeoJSON"}}.run()
	return string(bytes.TrimSpace(wkt)), err
}

// Transform converts points in place between coordinate systems, each a code or WKT. East comes before north,
// whatever the system's own order. A point that cannot be converted becomes NaN.
func Transform(points []orb.Point, from, to string) error {
	var in []byte
	for _, p := range points {
		in = append(strconv.AppendFloat(append(strconv.AppendFloat(in, p[0], 'g', -1, 64), ' '), p[1], 'g', -1, 64), '\n')
	}
	args := []string{"--config", "CPL_LOG", "/vsimem/log", "-s_srs", from, "-t_srs", to, "-output_xy"}
	out, err := command{program: "gdaltransform", args: args, drivers: []string{"GeoJSON"}, stdin: bytes.NewReader(in)}.run()
	if err != nil {
		return err
	}
	done := 0
	for line := range bytes.Lines(out) {
		if done++; done > len(points) {
			break
		}
		east, north, _ := bytes.Cut(bytes.TrimSpace(line), []byte(" "))
		x, xErr := strconv.ParseFloat(string(east), 64)
		y, yErr := strconv.ParseFloat(string(north), 64)
		if points[done-1] = (orb.Point{x, y}); xErr != nil || yErr != nil || math.IsInf(x+y, 0) {
			points[done-1] = orb.Point{math.NaN(), math.NaN()}
		}
	}
	if done != len(points) {
		return fmt.Errorf("GDAL gave %d positions for %d", done, len(points))
	}
	return nil
}
