package settings

import (
	"fmt"
	"reflect"
	"slices"
	"strconv"
	"strings"
)

// Marshal writes a parameter file that a node of any name loads. It holds the named settings,
// or with no names, those of the node that were given or differ from their defaults.
func (s Settings) Marshal(names ...string) []byte {
	if len(names) == 0 {
		names = append(s.Changed(Default()), s.given...)
	}
	out := fmt.Appendf(nil, "/**:\n  %s:\n    settings_version: %d\n", parametersKey, formatVersion)
	for _, row := range For(Node) {
		value := row.Value(s)
		emptyList := reflect.TypeOf(value).Kind() == reflect.Slice && len(items(value)) == 0 // rcl gives one no type
		if slices.Contains(names, row.Name) && row.Name != "settings_version" && !emptyList {
			out = fmt.Appendf(out, "    %s: %s\n", row.Name, formatYAML(value))
		}
	}
	return out
}

// formatYAML writes a value so that rcl gives it the same type: text is always quoted,
// and a real number always has a point.
func formatYAML(value any) string {
	switch v := value.(type) {
	case string:
		return strconv.Quote(v)
	case float64:
		digits := strconv.FormatFloat(v, 'f', -1, 64)
		if !strings.Contains(digits, ".") {
			digits += ".0"
		}
		return digits
	case []float64, []string:
		var parts []string
		for _, item := range items(v) {
			parts = append(parts, formatYAML(item))
		}
		return "[" + strings.Join(parts, ", ") + "]"
	}
	return fmt.Sprint(value)
}
