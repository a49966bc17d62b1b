package settings

import (
	"strings"

	"go.yaml.in/yaml/v3"
)

// ParseNumber reads a number as a setting in that unit would be read ("2min", "3kn", "10%"),
// for files that hold other things than settings.
func ParseNumber(value any, unit string, low, high float64) (float64, error) {
	return toNumberWithin(value, unit, low, high)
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

// Decode reads the setting's value from YAML, for [Settings.Apply].
func (row Setting) Decode(n *yaml.Node) (any, error) { return row.decode(n) }
