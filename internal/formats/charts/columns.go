package charts

import (
	"fmt"
	"slices"

	"github.com/paulmach/orb"

	"github.com/orienteer/orienteer/internal/formats/crs"
	"github.com/orienteer/orienteer/internal/formats/table"
	"github.com/orienteer/orienteer/internal/units"
)

// pointColumns reads the positions of a table of edges or currents.
type pointColumns struct {
	columns [2]int
	x, y    table.Measure
}

func newPointColumns(t *table.Table, x, y int, lonLat bool, mark table.Mark) (c pointColumns, err error) {
	dimension := units.Length
	if lonLat {
		dimension = "" // Degrees are spelt in too many ways to check.
	}
	c.columns = [2]int{x, y}
	if c.x, err = t.Measure(x, dimension, mark); err == nil {
		c.y, err = t.Measure(y, dimension, mark)
	}
	return c, err
}

func (c pointColumns) read(row table.Row) (p orb.Point, err error) {
	if p[0], err = c.x.Read(row); err == nil {
		p[1], err = c.y.Read(row)
	}
	return p, err
}

// tableSystem is that of a table's x and y. A given system that they do not suit was meant for another file.
func tableSystem(points []orb.Point, given crs.System) crs.System {
	nearOrigin := len(points) == 0 || orb.Bound{}.Pad(crs.FarthestLocal).Intersects(orb.MultiPoint(points).Bound())
	if given.Kind == crs.Geographic || given.Kind == crs.Projected && nearOrigin {
		return crs.System{}
	}
	return given
}

// gridToWGS84 converts in place. The points are in the system's own unit, unless a header has made metres of them.
func gridToWGS84(points []orb.Point, system crs.System, inMetres bool) error {
	for i := 0; i < len(points) && inMetres; i++ {
		points[i] = orb.Point{points[i].X() / system.Unit, points[i].Y() / system.Unit}
	}
	if err := system.ToWGS84(points); err != nil {
		return err
	}
	if slices.ContainsFunc(points, crs.IsNowhere) {
		return fmt.Errorf("some of its positions are not in %s", system.Name)
	}
	return nil
}
