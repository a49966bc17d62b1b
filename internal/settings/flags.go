package settings

import (
	"fmt"
	"reflect"
	"slices"
	"strings"

	"github.com/spf13/pflag"
)

// Flags are the settings of one command, as given on its command line.
type Flags struct {
	config, node string
	values       map[string]any
}

// AddFlags declares --config, --node, and a flag for each setting of the face, but for those named in except.
// A bad value fails when the flags are parsed.
func AddFlags(set *pflag.FlagSet, face Face, except ...string) *Flags {
	f := &Flags{values: map[string]any{}}
	set.StringVar(&f.config, "config", "", "The node's parameter `file`. Flags override it")
	set.StringVar(&f.node, "node", "", "The `name` of the node whose section of --config to read, if it has several")
	for _, row := range For(face) {
		if slices.Contains(except, row.Name) {
			continue
		}
		flag := set.VarPF(&flagValue{row, f.values}, row.Flag(), "", row.usage())
		if row.Type == Bool {
			flag.NoOptDefVal = "true"
		}
	}
	return f
}

// Config is the path given to --config, or empty.
func (f *Flags) Config() string { return f.config }

// Settings are the defaults, overridden by the parameter file and then by the flags.
func (f *Flags) Settings() (s Settings, warnings []string, err error) { return f.Over(Default()) }

// Over is [Flags.Settings] with base in place of the defaults.
func (f *Flags) Over(base Settings) (s Settings, warnings []string, err error) {
	if f.config != "" {
		file, err := ReadFile(f.config, f.node)
		if err != nil {
			return base, nil, err
		}
		if err := base.assign(file.Values); err != nil {
			return base, nil, fmt.Errorf("%s: %w", f.config, err)
		}
		warnings = file.Warnings
	}
	old := base
	if err := base.Apply(f.values); err != nil {
		return base, warnings, err
	}
	return base, append(warnings, reinterpreted(old, base, f.values)...), nil
}

// reinterpreted warns of amounts that a flag has left standing in a unit they were not written for.
func reinterpreted(old, s Settings, flags map[string]any) (warnings []string) {
	const format = "%s was %v %s and now means %[2]v %[4]s; give --%s to change it"
	if old.BudgetUnit != s.BudgetUnit && s.Budget > 0 && flags["budget"] == nil {
		warnings = append(warnings, fmt.Sprintf(format, "budget", s.Budget, old.BudgetUnit, s.BudgetUnit, "budget"))
	}
	if was, is, changed := s.capacityRelabelled(old, flags); changed {
		warnings = append(warnings, fmt.Sprintf(format, "battery_capacity", s.BatteryCapacity, was, is, "battery-capacity"))
	}
	return warnings
}

func (row Setting) usage() string {
	switch {
	case len(row.Choices) > 0:
		return row.Help + " (" + row.Allowed() + ")"
	case row.Type == Texts:
		return row.Help + " (repeat the flag for each)"
	case row.Unit != "" && row.Unit != budgetUnit:
		return row.Help + " (" + row.Unit + ")"
	}
	return row.Help
}

// flagValue is a [pflag.Value] that keeps the text of a flag once it is known to be good.
type flagValue struct {
	row    Setting
	values map[string]any
}

func (v *flagValue) Set(text string) error {
	var value any = text
	if v.row.Type == Texts {
		earlier, _ := v.values[v.row.Name].([]string)
		value = slices.Concat(earlier, []string{text})
	}
	if err := v.row.field.set(&Settings{}, value); err != nil {
		return err
	}
	v.values[v.row.Name] = value
	return nil
}

func (v *flagValue) String() string {
	value, given := v.values[v.row.Name]
	if !given {
		value = v.row.Value(Default())
	}
	if reflect.ValueOf(value).IsZero() {
		return ""
	}
	return strings.Trim(fmt.Sprint(value), "[]")
}

func (v *flagValue) Type() string {
	return [...]string{Bool: "bool", Integer: "int", Number: "number", Text: "string", Numbers: "A,B", Texts: "string", Place: "place", Time: "time"}[v.row.Type]
}
