package settings

import (
	"fmt"
	"reflect"
	"slices"
	"strings"
)

// Face is a set of the programs that use a setting.
type Face uint8

// The faces.
const (
	Node     Face = 1 << iota // orienteer_node and orienteer run
	Plan                      // orienteer plan and check
	Simulate                  // orienteer simulate and tune
	Bench                     // orienteer bench and calibrate
)

// Type is the kind of value that [Setting.Value] gives.
type Type int

// The types, and what [Setting.Value] gives for each.
const (
	Bool    Type = iota // bool
	Integer             // int64
	Number              // float64
	Text                // string
	Numbers             // []float64
	Texts               // []string
	Place               // string or []float64
	Time                // string, though a number of seconds may be given for it
)

// Setting is one row of the table.
type Setting struct {
	Name     string
	Group    string
	Unit     string
	Help     string
	Faces    Face
	ReadOnly bool // on the node, after start

	Type     Type
	Min, Max float64  // inclusive, for Integer and Number
	Choices  []string // if any, the only values of a Text

	initial any // nil leaves the zero value
	field   binding
}

// For lists the settings that any of the faces uses, in the table's order.
func For(faces Face) []Setting {
	return slices.DeleteFunc(slices.Clone(table), func(row Setting) bool { return row.Faces&faces == 0 })
}

// Lookup finds a setting by name. Its error suggests the nearest real one.
func Lookup(name string) (Setting, error) {
	for _, row := range table {
		if row.Name == name {
			return row, nil
		}
	}
	suggestion, _ := nearest(name)
	return Setting{}, fmt.Errorf("unknown setting %q; the nearest is %q", name, suggestion)
}

// CheckValue reports, with the setting's name, a value that is wrong whatever the other settings are.
func CheckValue(name string, value any) error {
	row, err := Lookup(name)
	if err != nil {
		return err
	}
	if err := row.field.set(&Settings{}, value); err != nil {
		return fmt.Errorf("%s: %w", name, err)
	}
	return nil
}

// Value is what s holds for this setting, as a ROS parameter: durations are seconds.
func (row Setting) Value(s Settings) any { return row.field.get(&s) }

// Holds says whether s has this value for the setting, in whatever form the value is written.
func (row Setting) Holds(s Settings, value any) bool {
	var other Settings
	return row.field.set(&other, value) == nil && reflect.DeepEqual(row.Value(s), row.Value(other))
}

// Flag is the setting's name on the command line, without the dashes.
func (row Setting) Flag() string { return strings.ReplaceAll(row.Name, "_", "-") }

// Allowed describes the range or the choices. It is empty if the type says it all.
func (row Setting) Allowed() string {
	switch {
	case len(row.Choices) > 0:
		return strings.Join(row.Choices, ", ")
	case row.Type == Integer || row.Type == Number:
		return fmt.Sprintf("%g to %g", row.Min, row.Max)
	}
	return ""
}
