package sites

import (
	"slices"
	"strconv"

	"github.com/orienteer/orienteer/internal/units"
)

// readHeights never guesses that a depth is to be dived to: in a station list it is mostly the seabed's.
func (r *reader) readHeights(entries []entry) error {
	var guess []int
	for column, header := range r.Header.Cells {
		if h := readHeading(header); h.axis == zAxis && h.qualifier == "" && !slices.Contains(r.used, column) {
			guess = append(guess, column)
		}
	}
	what, flag, given, sign := "z", "--z-column", r.options.Z, 1.0
	if r.options.Depth != "" {
		what, flag, given, sign = "depth", "--depth-column", r.options.Depth, -1
	}
	var own []int
	if given == "" && len(guess) == 0 {
		own = r.ownHeights()
	}
	column, err := r.choose(what, flag, given, guess, own)
	if column < 0 || err != nil {
		if depths := r.matching(set("depth"), units.Length); len(depths) > 0 && given == "" {
			r.notef("sites are at the surface; to dive to them, give --depth-column %s", r.ColumnName(depths[0]))
		}
		return err
	}
	heights, err := r.measure(column, units.Length)
	if err != nil {
		return err
	}
	_, err = readColumn(entries, column, func(e *entry) error {
		height, err := heights.Read(e.row)
		if sign < 0 && height < 0 {
			return r.Errorf(e.row, column, "the depth is negative (%g); for heights, which are negative under water, give --z-column", height)
		}
		e.Position.Z = sign*height + 0 // not -0
		return err
	})
	return err
}

// ownHeights is the format's third coordinate, if it is meant and is never above the water.
// Otherwise it is a drone's altitude or a receiver's noise, and no business of a boat.
func (r *reader) ownHeights() []int {
	height := func(cell string) float64 {
		value, _ := strconv.ParseFloat(cell, 64)
		return value
	}
	switch {
	case !r.located || !r.any(elevationColumn, func(cell string) bool { return height(cell) < 0 }):
		return nil
	case r.heights == incidental || !r.all(elevationColumn, func(cell string) bool { return height(cell) <= 0 }):
		r.notef("its elevations are not used, so all is at the surface; to dive to them, give --z-column elevation")
		return nil
	case r.heights == stated:
		r.warnf("the vehicle dives to the third coordinate of each position; give --z-column none to stay at the surface, or --z-column elevation if that is meant")
	}
	return []int{elevationColumn}
}
