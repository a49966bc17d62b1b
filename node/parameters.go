//go:build ros

package node

import (
	"fmt"
	"strings"

	"github.com/orienteer/orienteer/internal/driver"
	"github.com/orienteer/orienteer/internal/driver/journal"
	"github.com/orienteer/orienteer/internal/settings"
	"github.com/orienteer/orienteer/node/internal/executor"
	"github.com/orienteer/orienteer/node/internal/msg"
	"github.com/orienteer/orienteer/node/internal/params"
)

// parameters are the settings: those of the launch until there is a driver, and then the driver's.
type parameters struct {
	launch  settings.Settings
	driver  *driver.Driver
	ignored []string // a warning for each override that is
}

// declareParameters offers the table of settings, less the rows that the executor has for every node.
func declareParameters(e *executor.Executor) (*parameters, error) {
	p := &parameters{launch: settings.Default()}
	group := params.Group{Get: p.get, Prepare: p.prepare}
	for _, row := range settings.For(settings.Node) {
		if !e.Params.Has(row.Name) {
			group.Descriptors = append(group.Descriptors, describe(row))
		}
	}
	if err := e.Params.Declare(group); err != nil {
		return nil, err
	}
	for _, o := range e.Params.Undeclared() {
		switch _, err := settings.Lookup(o.Name); {
		case err == nil || strings.HasPrefix(o.Name, "qos_overrides"):
			p.ignored = append(p.ignored, o.Name+" is ignored: the node has no use for it")
		case strings.HasSuffix(o.Nodes, "*") && !settings.Misspelt(o.Name):
			p.ignored = append(p.ignored, "ignored, in case it is for another node: "+err.Error())
		default:
			return nil, err
		}
	}
	return p, nil
}

func (p *parameters) handTo(d *driver.Driver) {
	p.driver = d
	for _, warning := range p.ignored {
		d.Journal().Announce(journal.Warn, journal.Parameters, "%s", warning)
	}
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

func (p *parameters) get(name string) any {
	row, err := settings.Lookup(name)
	switch {
	case err != nil:
		return nil
	case p.driver == nil:
		return row.Value(p.launch)
	}
	return row.Value(p.driver.Settings())
}

func (p *parameters) prepare(values map[string]any) (commit func(), err error) {
	if p.driver != nil {
		return p.driver.Propose(values)
	}
	launch := p.launch
	err = launch.Apply(values)
	return func() { p.launch = launch }, err
}
