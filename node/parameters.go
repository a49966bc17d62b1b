//go:build ros

package node

import (
	"fmt"
	"slices"
	"strings"

	"github.com/orienteer/orienteer/internal/driver"
	"github.com/orienteer/orienteer/internal/settings"
	"github.com/orienteer/orienteer/node/internal/msg"
	"github.com/orienteer/orienteer/node/internal/params"
	"github.com/orienteer/orienteer/node/internal/rcl"
)

// declareParameters offers the table of settings, less the rows that the executor has for every node.
func (n *node) declareParameters() error {
	group := params.Group{Get: n.parameter, Prepare: n.prepareParameters}
	for _, row := range settings.For(settings.Node) {
		if !n.Params.Has(row.Name) {
			group.Descriptors = append(group.Descriptors, describe(row))
		}
	}
	n.launch = settings.Default()
	if err := n.Params.Declare(group); err != nil {
		return err
	}
	for _, o := range n.Params.Undeclared() {
		switch _, err := settings.Lookup(o.Name); {
		case err == nil || strings.HasPrefix(o.Name, "qos_overrides"):
			n.Logf(rcl.Warn, "%s is ignored: the node has no use for it", o.Name)
		case strings.HasSuffix(o.Nodes, "*") && !settings.Misspelt(o.Name):
			n.Logf(rcl.Warn, "ignored, in case it is for another node: %v", err)
		default:
			return err
		}
	}
	return nil
}

func describe(row settings.Setting) msg.ParameterDescriptor {
	d := msg.ParameterDescriptor{
		Name: row.Name, Description: row.Help, ReadOnly: row.ReadOnly,
		// A number may also come as 350 or "12km", and a list as [0, 0].
		DynamicTyping: row.Type != settings.Bool && row.Type != settings.Text,
	}
	if row.Unit != "" {
		d.Description += fmt.Sprintf(" (%s)", row.Unit)
	}
	switch {
	case row.Type == settings.Number:
		d.FloatingPointRange = []msg.Range[float64]{{FromValue: row.Min, ToValue: row.Max}}
	case row.Type == settings.Integer:
		d.IntegerRange = []msg.Range[int64]{{FromValue: int64(row.Min), ToValue: int64(row.Max)}}
	case len(row.Choices) > 0:
		d.AdditionalConstraints = "one of " + row.Allowed()
	}
	return d
}

func (n *node) parameter(name string) any {
	row, err := settings.Lookup(name)
	switch {
	case err != nil:
		return nil
	case n.mission == nil:
		return row.Value(n.launch)
	}
	return row.Value(n.settings)
}

func (n *node) prepareParameters(values map[string]any) (commit func(), err error) {
	if n.mission == nil {
		launch := n.launch
		err := launch.Apply(values)
		return func() { n.launch = launch }, err
	}
	next := n.settings
	if err := next.ApplyLive(values); err != nil {
		return nil, err
	}
	return func() { n.configure(next) }, n.mission.Check(driver.MissionConfig(next))
}

func (n *node) configure(next settings.Settings) {
	changed := next.Changed(n.settings)
	n.tick()
	if len(changed) == 0 && next.Given("budget") == n.settings.Given("budget") {
		return
	}
	if err := n.mission.Configure(driver.MissionConfig(next)); err != nil {
		n.Complain("parameters", err)
		return
	}
	n.settings = next
	for _, name := range changed {
		n.Logf(rcl.Info, "%s is now %v", name, n.parameter(name))
	}
	if slices.Contains(changed, "clearance") || slices.Contains(changed, "unknown_is_free") {
		n.chart.outdated = true
	}
	if slices.Contains(changed, "deadline") || slices.Contains(changed, "iterations") {
		n.solver.Cancel() // The old limit may have been a very long one.
	}
}
