package sites

import (
	"fmt"
	"maps"
	"math"
	"slices"

	"github.com/paulmach/orb"
	orbgeo "github.com/paulmach/orb/geo"

	"github.com/orienteer/orienteer/internal/formats/table"
	"github.com/orienteer/orienteer/internal/formats/text"
	"github.com/orienteer/orienteer/internal/geo"
)

// repeats says which rows are the same station, going by one column of names.
type repeats struct {
	original      []int // for each entry, the first that is the same station
	names, places int   // how many are distinct
}

// distinctness is 1 if each place has a name of its own, and less the fewer do.
func (r repeats) distinctness() float64 { return float64(r.names) / float64(r.places) }

// findRepeats joins rows that have one name and one position or, with drift, nearly one, as the casts at a station in a ship's log do.
func findRepeats(entries []entry, column int, drift bool) repeats {
	type namedPlace struct {
		name string
		at   geo.Position
	}
	r := repeats{original: make([]int, len(entries))}
	first, places := make(map[string]int, len(entries)), map[namedPlace]int{}
	var namesakes []int
	for i, e := range entries {
		name := e.row.Cell(column)
		r.original[i] = i
		earlier, seen := first[name]
		switch other, again := places[namedPlace{name, e.Position}]; {
		case name == "":
		case !seen:
			first[name] = i
		case entries[earlier].Position == e.Position:
			r.original[i] = earlier
		case again:
			r.original[i] = other
		default:
			places[namedPlace{name, e.Position}], namesakes = i, append(namesakes, i)
		}
	}
	if drift && len(namesakes) > 0 {
		for _, i := range drifted(entries, column, first, namesakes) {
			r.original[i] = first[entries[i].row.Cell(column)]
		}
	}
	for i, earlier := range r.original {
		if r.original[i] = r.original[earlier]; earlier == i {
			r.places++
		}
	}
	r.names = len(first)
	return r
}

// drifted picks the namesakes that lie at the first place of their name. There are none unless most do:
// otherwise the name is that of something larger, such as a cell of a grid.
func drifted(entries []entry, column int, first map[string]int, namesakes []int) []int {
	tolerance := driftTolerance(entries, slices.Sorted(maps.Values(first)))
	if float64(len(first)) >= fewRepeats*float64(len(entries)) {
		tolerance = min(tolerance, sameSpot) // It is a list of stations, and no log.
	}
	near := slices.DeleteFunc(slices.Clone(namesakes), func(i int) bool {
		a, b := entries[i].Position, entries[first[entries[i].row.Cell(column)]].Position
		return a.Z != b.Z || apart(a, b) > tolerance
	})
	if 3*len(near) < 2*len(namesakes) {
		return nil
	}
	return near
}

// sameSpot is in metres.
const sameSpot = 100

// driftTolerance is how far apart two rows of one station may lie: a quarter of the usual way to the next station, up to 5 km.
func driftTolerance(entries []entry, stations []int) float64 {
	const farthest, samples = 5000, 25
	if len(stations) == 1 {
		if entries[0].Position.IsGeographic() {
			return sameSpot
		}
		return 0 // A plane has no natural scale.
	}
	var nearest []float64
	for k := 0; k < len(stations); k += 1 + len(stations)/samples {
		least := math.Inf(1)
		for _, other := range stations {
			if other != stations[k] {
				least = min(least, apart(entries[stations[k]].Position, entries[other].Position))
			}
		}
		nearest = append(nearest, least)
	}
	slices.Sort(nearest)
	return min(nearest[len(nearest)/2]/4, farthest)
}

// apart is the distance over the surface, in metres.
func apart(a, b geo.Position) float64 {
	if a.IsGeographic() {
		p, q := a.LatLon(), b.LatLon()
		return orbgeo.Distance(orb.Point{p.Lon, p.Lat}, orb.Point{q.Lon, q.Lat})
	}
	p, _ := a.Local(nil) // Metres cannot fail.
	q, _ := b.Local(nil)
	return math.Hypot(p.X-q.X, p.Y-q.Y)
}

// withoutRepeats keeps the first row of each station. It is required if any of them is. A row with another window, or for another sensor, is another site.
func (r *reader) withoutRepeats(entries []entry, column int) []entry {
	same := findRepeats(entries, column, r.options.ID != "" || slices.Contains(r.nameColumns(), column))
	var exact, near []string
	farthest := 0.0
	for i, earlier := range same.original {
		if earlier == i {
			continue
		}
		e, kept := entries[i], &entries[earlier]
		if e.Window != kept.Window || r.options.Equipped && e.Needs != kept.Needs { // It asks for another visit.
			same.original[i] = i
			continue
		}
		kept.Required = kept.Required || e.Required
		name := fmt.Sprintf("%s (line %d)", table.Quote(e.row.Cell(column)), e.row.Line)
		if e.Position == kept.Position {
			exact = append(exact, name)
		} else {
			near, farthest = append(near, name), max(farthest, apart(e.Position, kept.Position))
		}
	}
	if len(exact) > 0 {
		r.warnf("left out %s with the name and position of an earlier one: %s", text.Count(len(exact), "row"), listed(exact))
	}
	if len(near) > 0 {
		r.warnf("left out %s with the name of an earlier one within %.0f m, as the same station; --id-column none keeps every row: %s",
			text.Count(len(near), "row"), math.Ceil(farthest), listed(near))
	}
	kept := entries[:0]
	for i, e := range entries {
		if same.original[i] == i {
			kept = append(kept, e)
		}
	}
	return kept
}

// warnOfStations is for a log whose rows have ids of their own, beside the names of their stations.
func (r *reader) warnOfStations(entries []entry, idColumn int) {
	for _, column := range r.nameColumns() {
		if column == idColumn || r.options.ID != "" {
			continue
		}
		if same := findRepeats(entries, column, true); same.places < len(entries) && same.distinctness() >= fewRepeats {
			r.warnf("its %d rows seem to be at %s; to visit each once, give --id-column %s", len(entries), text.Count(same.places, "station"), r.ColumnName(column))
			return
		}
	}
}
