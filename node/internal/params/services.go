package params

import (
	"slices"

	"github.com/orienteer/orienteer/node/internal/msg"
)

// GetParameters answers ~/get_parameters.
func (s *Store) GetParameters(r *msg.GetParameters) msg.GetParametersReply {
	return msg.GetParametersReply{Values: each(s, r.Names, s.value)}
}

// GetParameterTypes answers ~/get_parameter_types.
func (s *Store) GetParameterTypes(r *msg.GetParameterTypes) msg.GetParameterTypesReply {
	return msg.GetParameterTypesReply{Types: each(s, r.Names, func(name string) msg.ParameterType { return s.value(name).Type })}
}

// DescribeParameters answers ~/describe_parameters.
func (s *Store) DescribeParameters(r *msg.DescribeParameters) msg.DescribeParametersReply {
	return msg.DescribeParametersReply{Descriptors: each(s, r.Names, func(name string) msg.ParameterDescriptor {
		d := s.declared[name].descriptor
		d.Type = s.value(name).Type
		return d
	})}
}

// SetParameters answers ~/set_parameters.
func (s *Store) SetParameters(r *msg.SetParameters) msg.SetParametersReply {
	var reply msg.SetParametersReply
	for _, p := range r.Parameters {
		reply.Results = append(reply.Results, result(s.Set(p)))
	}
	return reply
}

// SetParametersAtomically answers ~/set_parameters_atomically.
func (s *Store) SetParametersAtomically(r *msg.SetParametersAtomically) msg.SetParametersAtomicallyReply {
	return msg.SetParametersAtomicallyReply{Result: result(s.Set(r.Parameters...))}
}

func result(err error) msg.SetResult {
	if err != nil {
		return msg.SetResult{Reason: err.Error()}
	}
	return msg.SetResult{Successful: true}
}

// ListParameters answers ~/list_parameters. No name of ours has a dot, so a prefix
// matches only a whole name, and the depth makes no difference.
func (s *Store) ListParameters(r *msg.ListParameters) msg.ListParametersReply {
	var reply msg.ListParametersReply
	reply.Result.Names = slices.DeleteFunc(s.names(), func(name string) bool {
		return len(r.Prefixes) > 0 && !slices.Contains(r.Prefixes, name)
	})
	return reply
}
