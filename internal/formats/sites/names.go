package sites

import (
	"fmt"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"github.com/orienteer/orienteer/internal/formats/table"
	"github.com/orienteer/orienteer/internal/formats/text"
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
	return append(r.nameColumns(), r.matching(lastResortNames, "")...)
}

// nameColumns are the candidates whose headers say that they name a place.
func (r *reader) nameColumns() []int {
	var columns []int
	for _, names := range idNames {
		columns = append(columns, r.matching(names, "")...)
	}
	for _, pattern := range idPatterns {
		for column, header := range r.Header.Cells {
			if pattern.MatchString(strings.Join(table.Words(header), " ")) && !slices.Contains(r.used, column) {
				columns = append(columns, column)
			}
		}
	}
	return columns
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
	named := r.nameColumns()
	for _, test := range []func(column int) bool{
		func(c int) bool {
			return slices.Contains(named, c) && findRepeats(entries, c, false).distinctness() >= fewRepeats
		},
		func(c int) bool {
			return slices.Contains(named, c) && findRepeats(entries, c, true).distinctness() >= fewRepeats
		},
		func(c int) bool { return findRepeats(entries, c, false).distinctness() >= fewRepeats },
		func(c int) bool { return findRepeats(entries, c, slices.Contains(named, c)).distinctness() >= 0.6 },
	} {
		if i := slices.IndexFunc(candidates, test); i >= 0 {
			return candidates[i], nil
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
	repeats, same := 0, findRepeats(entries, column, true)
	var first error
	for i, e := range entries {
		id := e.row.Cell(column)
		if line, seen := lines[id]; !seen || id == "" {
			lines[id] = e.row.Line
		} else if same.original[i] != i && entries[same.original[i]].Position != e.Position {
			continue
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

// named gives each entry a unique id, and leaves out those that repeat a station.
func (r *reader) named(entries []entry) ([]entry, error) {
	column, err := r.idColumn(entries)
	if err != nil {
		return nil, err
	}
	source := "the row's number"
	if column >= 0 {
		source = r.ColumnName(column)
	}
	r.taken = slices.Insert(r.taken, 0, "id = "+source)
	r.warnOfStations(entries, column)
	entries = r.withoutRepeats(entries, column)
	r.used = append(r.used, column)
	return r.rename(entries, column), nil
}

// rename numbers the nameless, and tells namesakes apart.
func (r *reader) rename(entries []entry, column int) []entry {
	first := make(map[string]int, len(entries)) // the entry that has each name
	for i := range slices.Backward(entries) {
		entries[i].ID = table.Unwrap(entries[i].row.Cell(column))
		first[entries[i].ID] = i
	}
	var renamed []string
	for i := range entries {
		e := &entries[i]
		name := e.ID
		if name != "" && first[name] == i {
			continue
		}
		if e.ID = strconv.Itoa(e.number); name != "" {
			e.ID = fmt.Sprintf("%s (%d)", name, e.number)
		}
		for _, taken := first[e.ID]; taken; _, taken = first[e.ID] {
			e.ID += "+"
		}
		if first[e.ID] = i; name != "" {
			renamed = append(renamed, table.Quote(e.ID))
		}
	}
	if len(renamed) > 0 {
		r.warnf("renamed %s whose name was taken: %s", text.Count(len(renamed), "site"), listed(renamed))
	}
	return entries
}

// withoutSteering leaves the sites of a route that we wrote, and takes its start for home.
func (r *reader) withoutSteering(entries []entry) []entry {
	column := r.startColumn(entries)
	if column < 0 {
		return entries
	}
	r.home, r.shapes = new(entries[0].Position), 0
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
