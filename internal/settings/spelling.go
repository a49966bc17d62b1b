package settings

import "strings"

// Misspelt says whether an unknown name is so like a setting that it was surely meant for one.
// Other unknown names may belong to another node that reads the same wildcard section.
func Misspelt(name string) bool {
	suggestion, edits := nearest(name)
	return suggestion != name && edits <= 1+len(suggestion)/8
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
