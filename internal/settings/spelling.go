package settings

import (
	"slices"
	"strings"
)

// Misspelt says whether an unknown name is so like a setting that it was surely meant for one.
// Other unknown names may belong to another node that reads the same wildcard section. A misspelling
// stops the node and any other name gets a warning, so the doubt goes to the other node.
func Misspelt(name string) bool {
	if slices.ContainsFunc(table, func(row Setting) bool { return row.Name == name }) {
		return false
	}
	words := strings.FieldsFunc(strings.ToLower(name), func(r rune) bool { return r == '_' || r == '-' })
	return slices.ContainsFunc(table, func(row Setting) bool {
		meant := strings.Split(row.Name, "_")
		return strings.Join(words, "") == strings.Join(meant, "") || slices.EqualFunc(words, meant, slipOf)
	})
}

// lookalikes are words in their own right that [slipOf] would otherwise take for ours.
var lookalikes = []string{"mmap", "reserved", "send", "solve"}

// slipOf says whether a word is the one meant, but for at most one slip of the fingers. One that changes
// the first letter, or the last of a short word, more often makes another word: test and west, max and map.
func slipOf(typed, meant string) bool {
	const short = 5
	switch {
	case typed[0] != meant[0], len(typed) > len(meant)+1, editDistance(typed, meant) > 1, slices.Contains(lookalikes, typed):
		return false
	case len(meant) > short:
		return true
	}
	last := meant[len(meant)-1:]
	swapped := len(typed) == len(meant) && len(typed) > 2 && strings.HasSuffix(typed, last+meant[len(meant)-2:len(meant)-1])
	return strings.HasSuffix(typed, last) || swapped
}

func nearest(name string) (best string, edits int) {
	names := make([]string, len(table))
	for i, row := range table {
		names[i] = row.Name
	}
	return Nearest(name, names)
}

// Nearest is the first of the candidates that the fewest edits turn name into, and that count.
func Nearest(name string, candidates []string) (best string, edits int) {
	const longest = 64 // bounds the work on a hostile key
	name = strings.ReplaceAll(strings.ToLower(name[:min(len(name), longest)]), "-", "_")
	edits = 2 * longest
	for _, candidate := range candidates {
		if d := editDistance(name, candidate); d < edits {
			best, edits = candidate, d
		}
	}
	return best, edits
}

// editDistance counts insertions, deletions, substitutions and swaps of neighbours.
func editDistance(a, b string) int {
	d := make([][]int, len(a)+1)
	for i := range d {
		d[i] = make([]int, len(b)+1)
		for j := range d[i] {
			if i == 0 || j == 0 {
				d[i][j] = i + j
				continue
			}
			d[i][j] = 1 + min(d[i-1][j], d[i][j-1], d[i-1][j-1])
			if a[i-1] == b[j-1] {
				d[i][j] = min(d[i][j], d[i-1][j-1])
			}
			if i > 1 && j > 1 && a[i-1] == b[j-2] && a[i-2] == b[j-1] {
				d[i][j] = min(d[i][j], d[i-2][j-2]+1)
			}
		}
	}
	return d[len(a)][len(b)]
}
