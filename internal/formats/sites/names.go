package sites

import (
	"fmt"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"github.com/orienteer/orienteer/internal/formats/table"
	"github.com/orienteer/orienteer/planner/op"
)

var (
	// idNames are the headers of a column of names, the likeliest first.
	idNames = []map[string]bool{
		set("id"),
		set("siteid stationid stnid staid waypointid pointid locationid sitecode stationcode stationnumber stationno stationnum sitenumber siteno monitoringlocationidentifier"),
		set("site station stn sta waypoint wpt wp point"),
		set("name sitename stationname waypointname label title ident identifier identifiant code navn nom nombre estación"),
	}
	lastResortNames = set("number no nr num location locationname featureid fid objectid")
)

// idCandidates lists the columns that may hold names, the likeliest first.
func (r *reader) idCandidates() []int {
	var columns []int
	for _, names := range idNames {
		columns = append(columns, r.matching(names, nil)...)
	}
	for _, pattern := range idPatterns {
		for column, header := range r.Header.Cells {
			if pattern.MatchString(strings.Join(table.Words(header), " ")) && !slices.Contains(r.used, column) {
				columns = append(columns, column)
			}
		}
	}
	return append(columns, r.matching(lastResortNames, nil)...)
}

// idPatterns find names under longer headers, such as "HAB station ID" and "Nursery_Site".
var idPatterns = []*regexp.Regexp{regexp.MustCompile(`\b(station|site) (id|code|number)\b`), regexp.MustCompile(` (station|site|name)$`)}

// idColumn is the column of names, or -1.
//
// A name may repeat with its position, as in a list of samples, and a long list may have a few
// namesakes. A column in which many places share a name is some other thing, such as the station
// along a line; or, if it is headed "id", a mistake.
func (r *reader) idColumn(entries []entry) (int, error) {
	if r.options.ID != "" {
		return r.given("--id-column", r.options.ID)
	}
	candidates := slices.DeleteFunc(r.idCandidates(), func(column int) bool { return !r.any(column, func(cell string) bool { return cell != "" }) })
	if len(candidates) == 0 {
		return -1, nil
	}
	if strings.EqualFold(r.Header.Cell(candidates[0]), "id") {
		return candidates[0], r.checkIDs(entries, candidates[0])
	}
	for _, enough := range []float64{fewRepeats, 0.6} {
		for _, column := range candidates {
			if distinctness(entries, column) >= enough {
				return column, nil
			}
		}
	}
	if r.located {
		return candidates[0], nil
	}
	r.notef("the names in %s repeat or are missing, so sites are numbered by row", r.ColumnName(candidates[0]))
	return -1, nil
}

// fewRepeats is the least share of a column's names that are distinct, if it is to pass for unique.
const fewRepeats = 0.9

func (r *reader) checkIDs(entries []entry, column int) error {
	lines := make(map[string]int, len(entries))
	repeats := 0
	var first error
	for _, e := range entries {
		id := e.row.Cell(column)
		if line, seen := lines[id]; !seen || id == "" {
			lines[id] = e.row.Line
		} else if repeats++; first == nil {
			first = r.Errorf(e.row, column, "the id %s appears twice, first on line %d; give --id-column %s to have repeats renamed, or name another column",
				table.Quote(id), line, r.ColumnName(column))
		}
	}
	if float64(len(entries)-repeats) >= fewRepeats*float64(len(entries)) {
		return nil
	}
	return first
}

type namedPlace struct {
	name string
	at   op.Point
}

// distinctness is 1 if each place has a name of its own in a column, and less the fewer do.
func distinctness(entries []entry, column int) float64 {
	names, places := map[string]bool{"": true}, map[namedPlace]bool{}
	for _, e := range entries {
		names[e.row.Cell(column)] = true
		places[namedPlace{e.row.Cell(column), e.Position}] = true
	}
	return float64(len(names)-1) / float64(len(places))
}

// named gives each entry a unique id.
func (r *reader) named(entries []entry) ([]op.Site, error) {
	column, err := r.idColumn(entries)
	if err != nil {
		return nil, err
	}
	source := "the row's number"
	if column >= 0 {
		source = r.ColumnName(column)
	}
	r.taken = slices.Insert(r.taken, 0, "id = "+source)

	first := make(map[string]int, len(entries)) // the entry that has each name
	for i := range entries {
		e := &entries[i]
		e.ID = table.Unwrap(e.row.Cell(column))
		if _, seen := first[e.ID]; !seen {
			first[e.ID] = i
		}
	}
	return r.settleRepeats(entries, first), nil
}

// settleRepeats numbers the nameless, drops exact repeats, and tells namesakes apart.
func (r *reader) settleRepeats(entries []entry, first map[string]int) []op.Site {
	sites := make([]op.Site, 0, len(entries))
	namesakes := map[namedPlace]bool{}
	var dropped, renamed []string
	for i, e := range entries {
		if e.ID != "" && first[e.ID] == i {
			sites = append(sites, e.Site)
			continue
		}
		place := namedPlace{e.ID, e.Position}
		if e.ID != "" && (namesakes[place] || entries[first[e.ID]].Position == e.Position) {
			dropped = append(dropped, fmt.Sprintf("%s (line %d)", table.Quote(e.ID), e.row.Line))
			continue
		}
		if e.ID = strconv.Itoa(e.number); place.name != "" {
			e.ID = fmt.Sprintf("%s (%d)", place.name, e.number)
		}
		for _, taken := first[e.ID]; taken; _, taken = first[e.ID] {
			e.ID += "+"
		}
		first[e.ID] = i
		if place.name != "" {
			namesakes[place] = true
			renamed = append(renamed, table.Quote(e.ID))
		}
		sites = append(sites, e.Site)
	}
	if len(dropped) > 0 {
		r.warnf("left out %s with the name and position of an earlier one: %s", count(len(dropped), "row"), listed(dropped))
	}
	if len(renamed) > 0 {
		r.warnf("renamed %s whose name was taken: %s", count(len(renamed), "site"), listed(renamed))
	}
	return sites
}

// withoutSteering leaves the sites of a route that we wrote, and takes its start for home.
func (r *reader) withoutSteering(entries []entry) []entry {
	column := r.startColumn(entries)
	if column < 0 {
		return entries
	}
	home := entries[0].Position
	r.home, r.shapes = &home, 0
	return slices.DeleteFunc(entries, func(e entry) bool { return slices.Contains([]string{"start", "corner", "end"}, e.row.Cell(column)) })
}

// startColumn is the column that calls the first entry the start, as our own files do, or -1.
func (r *reader) startColumn(entries []entry) int {
	for _, name := range []string{"kind", "type"} {
		if column := table.Find(r.Header.Cells, name); len(entries) > 0 && entries[0].row.Cell(column) == "start" {
			return column
		}
	}
	return -1
}
