package geo

import (
	"slices"
	"strings"
)

// Sensors is a set of names: in lower case, in order, and joined by "+".
type Sensors string

// ParseSensors reads names that are parted by commas, semicolons, or any of "+&|". Case and outer blanks do not count.
func ParseSensors(lists ...string) Sensors {
	var names []string
	for name := range strings.FieldsFuncSeq(strings.Join(lists, "+"), func(r rune) bool { return strings.ContainsRune(",;+&|", r) }) {
		if name = strings.ToLower(strings.TrimSpace(name)); name != "" && name != "none" && name != "any" {
			names = append(names, name)
		}
	}
	slices.Sort(names)
	return Sensors(strings.Join(slices.Compact(names), "+"))
}

// Cover says whether s has every one of needs.
func (s Sensors) Cover(needs Sensors) bool {
	for name := range strings.SplitSeq(string(needs), "+") {
		if name != "" && !strings.Contains("+"+string(s)+"+", "+"+name+"+") {
			return false
		}
	}
	return true
}

// Lacks is the ids of the sites whose needs s does not cover. A vehicle that lists no sensors may take any site.
func (s Sensors) Lacks(needs map[string]Sensors) map[string]bool {
	ids := map[string]bool{}
	for id, need := range needs {
		if s != "" && !s.Cover(need) {
			ids[id] = true
		}
	}
	return ids
}
