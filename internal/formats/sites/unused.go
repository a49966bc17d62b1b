package sites

import (
	"regexp"
	"slices"
	"strings"

	"github.com/orienteer/orienteer/internal/formats/table"
	"github.com/orienteer/orienteer/internal/settings"
	"github.com/orienteer/orienteer/internal/units"
)

// lookalikes are the headers of columns that may be meant for us, but are not sure enough to be read, and the flag that would read each.
var lookalikes = []struct {
	names     map[string]bool // exactly
	words     []string        // anywhere in the header, or with one slip
	dimension units.Dimension
	flag      string
}{
	{set("duration wait waittime waiting stop stoptime stopduration soak soaktime"), []string{"service", "dwell", "loiter", "hold", "duration"}, units.Time, "--service-column"},
	{timedNames, nil, units.Time, "--service-column"},
	{weakRewardWords, []string{"reward", "priority", "score"}, "", "--reward-column"},
	{set("due duedate until validuntil availableuntil"), []string{"deadline"}, units.Time, "--close-column"},
	{set("window timewindow validfrom availablefrom"), nil, units.Time, "--open-column"},
	{closeNames, nil, units.Time, "--close-column"},
	{openNames, nil, units.Time, "--open-column"},
	{set("z"), nil, units.Length, "--z-column"},
	{set("must essential compulsory obligatory"), []string{"required", "mandatory"}, "", "--required-column"},
}

// timeLookalikes are headers that suggest a window only over cells that are times, by the flag that would read them.
var timeLookalikes = map[string]map[string]bool{
	"--open-column":  set("start starttime timestart begin begintime from fromtime timefrom after"),
	"--close-column": set("end endtime timeend finish finishtime to totime timeto before by"),
}

// warnOfUnused tells of what the file has beside its sites, that a user may expect to count.
func (r *reader) warnOfUnused() {
	if r.shapes > 0 {
		r.warnf("left out the lines and areas (%d), which are not sites", r.shapes)
	}
	if r.fenced {
		r.warnf("its fence or rally points are not read with its sites; to keep to the fence, give the file as --water too")
	}
	o := r.options
	settled := map[string]bool{
		"--service-column": o.Service != "" || r.has("service time"), "--reward-column": o.Reward != "" || !slices.Contains(r.taken, evenRewards),
		"--required-column": o.Required != "" || r.has("required"), "--z-column": o.Z+o.Depth != "" || r.has("z"),
		"--open-column": o.Open != "" || r.has("opening time"), "--close-column": o.Close != "" || r.has("closing time"),
	}
	for column, header := range r.Header.Cells {
		if slices.Contains(r.used, column) || !r.any(column, func(cell string) bool { return !table.IsMissing(cell) }) {
			continue
		}
		if flag := r.flagFor(column, settled); flag != "" {
			r.warnf("the column %s is not used; give %s %[1]s to use it, or %[2]s none", r.ColumnName(column), flag)
		}
		if table.FindMeasure([]string{header}, units.Length, "radius", "visitradius", "acceptanceradius", "wpradius") == 0 {
			r.warnf("the column %s is not used: visit_radius holds for every site", r.ColumnName(column))
		}
	}
}

// flagFor is the flag, of those that are not settled, that a column may be meant for. It is empty if there is none.
func (r *reader) flagFor(column int, settled map[string]bool) string {
	header := r.Header.Cell(column)
	for _, l := range lookalikes {
		if !settled[l.flag] && (l.names[table.Name(header, l.dimension)] || resembles(header, l.words)) {
			return l.flag
		}
	}
	for flag, names := range timeLookalikes {
		if settled[flag] || !names[table.TimeName(header)] {
			continue
		}
		if scale, _ := r.Scale(column, units.Time); scale > 0 || r.any(column, timeOfDay.MatchString) {
			return flag
		}
	}
	return ""
}

var timeOfDay = regexp.MustCompile(`(?i)\d:\d\d|\d ?[ap]m\b`)

func (r *reader) has(what string) bool {
	return slices.ContainsFunc(r.taken, func(taken string) bool { return strings.HasPrefix(taken, what+" = ") })
}

func resembles(header string, meant []string) bool {
	const shortest = 6 // One slip in a shorter word mostly makes another word.
	return slices.ContainsFunc(table.Words(header), func(word string) bool {
		nearest, edits := settings.Nearest(word, meant)
		return edits == 0 || edits == 1 && len(nearest) >= shortest && word[0] == nearest[0]
	})
}
