package cli

import (
	"fmt"
	"math"
	"strconv"
	"strings"
	"time"
	"unicode"

	"github.com/orienteer/orienteer/internal/formats/text"
)

// summary is lines of text, each under a heading in the margin.
type summary struct{ strings.Builder }

func (s *summary) line(heading, format string, args ...any) {
	fmt.Fprintf(s, "%-11s %s\n", heading, fmt.Sprintf(format, args...))
}

// number has two decimals at most, or four figures if it is small.
func number(v float64) string {
	if math.Abs(v) < 10 {
		return strconv.FormatFloat(v, 'g', 4, 64)
	}
	return strconv.FormatFloat(math.Round(v*100)/100, 'f', -1, 64)
}

// quantity writes a cost in the unit that suits its size.
func quantity(v float64, unit string) string {
	switch {
	case math.IsInf(v, 1):
		return "no way"
	case unit == "m" && v >= 10_000:
		return number(v/1000) + " km"
	case unit == "s" && v >= 60 && v < 1e9:
		return (time.Duration(math.Round(v)) * time.Second).String()
	}
	return number(v) + " " + unit
}

func countSites(n int) string { return text.Count(n, "site") }

// shown quotes the names that would otherwise steer the terminal.
func shown(names []string) []string {
	safe := make([]string, len(names))
	for i, name := range names {
		if safe[i] = name; strings.ContainsFunc(name, func(r rune) bool { return !unicode.IsGraphic(r) }) {
			safe[i] = strconv.Quote(name)
		}
	}
	return safe
}

func shortList(names []string, most int) string {
	if len(names) > most {
		return fmt.Sprintf("%s and %d more", strings.Join(shown(names[:most]), ", "), len(names)-most)
	}
	return strings.Join(shown(names), ", ")
}
