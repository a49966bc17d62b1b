//go:build ros

package shell

import (
	"errors"

	"github.com/orienteer/orienteer/node/internal/msg"
	"github.com/orienteer/orienteer/node/internal/params"
	"github.com/orienteer/orienteer/node/internal/rcl"
)

// openParameters offers the parameter services, and declares the parameters that every node has.
func (s *Shell) openParameters() error {
	overrides, err := s.Overrides()
	if err != nil {
		return err
	}
	events, err := rcl.Advertise[msg.ParameterEvent](s.Node, "/parameter_events", rcl.QoS{Depth: 1000, Reliable: true})
	if err != nil {
		return err
	}
	s.Params = params.NewStore(s.Name(), overrides, func(added, changed []msg.Parameter) {
		events.Publish(msg.ParameterEvent{Stamp: s.Stamp(), Node: s.Name(), NewParameters: added, ChangedParameters: changed})
	})

	describeTypes := true
	err = errors.Join(
		s.Params.Declare(
			params.Bool("use_sim_time", &s.clock.wanted, "Take time from /clock").Then(s.chooseClock),
			params.Bool("start_type_description_service", &describeTypes, "Offer ~/get_type_description").ReadOnly(),
		),
		rcl.Serve(s.Node, "~/get_parameters", s.Params.GetParameters),
		rcl.Serve(s.Node, "~/get_parameter_types", s.Params.GetParameterTypes),
		rcl.Serve(s.Node, "~/describe_parameters", s.Params.DescribeParameters),
		rcl.Serve(s.Node, "~/set_parameters", s.Params.SetParameters),
		rcl.Serve(s.Node, "~/set_parameters_atomically", s.Params.SetParametersAtomically),
		rcl.Serve(s.Node, "~/list_parameters", s.Params.ListParameters),
	)
	if err != nil || !describeTypes {
		return err
	}
	return s.ServeTypeDescriptions()
}
