//go:build ros

package executor

import (
	"errors"

	"github.com/orienteer/orienteer/node/internal/msg"
	"github.com/orienteer/orienteer/node/internal/params"
	"github.com/orienteer/orienteer/node/internal/rcl"
)

// openParameters offers the parameter services, and declares the parameters that every node has.
func (e *Executor) openParameters() error {
	overrides, err := e.Overrides()
	if err != nil {
		return err
	}
	events, err := rcl.Advertise[msg.ParameterEvent](e.Node, "/parameter_events", rcl.QoS{Depth: 1000, Reliable: true})
	if err != nil {
		return err
	}
	e.Params = params.NewStore(e.Name(), overrides, func(added, changed []msg.Parameter) {
		events.Publish(msg.ParameterEvent{Stamp: e.Stamp(), Node: e.Name(), NewParameters: added, ChangedParameters: changed})
	})

	describeTypes := true
	err = errors.Join(
		e.Params.Declare(
			params.Bool("use_sim_time", &e.clock.wanted, "Take time from /clock").Then(e.chooseClock),
			params.Bool("start_type_description_service", &describeTypes, "Offer ~/get_type_description").ReadOnly(),
		),
		rcl.Serve(e.Node, "~/get_parameters", e.Params.GetParameters),
		rcl.Serve(e.Node, "~/get_parameter_types", e.Params.GetParameterTypes),
		rcl.Serve(e.Node, "~/describe_parameters", e.Params.DescribeParameters),
		rcl.Serve(e.Node, "~/set_parameters", e.Params.SetParameters),
		rcl.Serve(e.Node, "~/set_parameters_atomically", e.Params.SetParametersAtomically),
		rcl.Serve(e.Node, "~/list_parameters", e.Params.ListParameters),
	)
	if err != nil || !describeTypes {
		return err
	}
	return e.ServeTypeDescriptions()
}
