package chart

import (
	"reflect"
	"slices"

	"github.com/orienteer/orienteer/internal/formats/charts"
	"github.com/orienteer/orienteer/planner/travel"
)

// Map is an occupancy grid in the planning frame.
type Map struct {
	Source string      // named when the map is refused
	Layout travel.Grid // with no cell blocked
	Cells  []int8      // row by row: -1 is unknown, 0 free, 100 occupied
}

// Equal says whether m is the same as other, which may be nil.
func (m *Map) Equal(other *Map) bool {
	return other != nil && reflect.DeepEqual(m.Layout, other.Layout) && slices.Equal(m.Cells, other.Cells)
}

// Grid says which cells are blocked. It is nil for a nil map.
func (m *Map) Grid(unknownIsFree bool) *travel.Grid {
	if m == nil {
		return nil
	}
	grid := m.Layout
	grid.Blocked, grid.OpenBeyond = charts.Occupancy(m.Cells, unknownIsFree), unknownIsFree
	return &grid
}
