package msg

// SetResult says whether a change of parameters was made, and if not, why.
type SetResult struct {
	Successful bool
	Reason     string
}

// GetParameters asks for values.
type GetParameters struct{ Names []string }

// TypeName implements [Message].
func (GetParameters) TypeName() string { return "rcl_interfaces/srv/GetParameters" }

// GetParametersReply answers [GetParameters].
type GetParametersReply struct{ Values []ParameterValue }

// GetParameterTypes asks for types.
type GetParameterTypes struct{ Names []string }

// TypeName implements [Message].
func (GetParameterTypes) TypeName() string { return "rcl_interfaces/srv/GetParameterTypes" }

// GetParameterTypesReply answers [GetParameterTypes].
type GetParameterTypesReply struct{ Types []ParameterType }

// DescribeParameters asks for descriptors.
type DescribeParameters struct{ Names []string }

// TypeName implements [Message].
func (DescribeParameters) TypeName() string { return "rcl_interfaces/srv/DescribeParameters" }

// DescribeParametersReply answers [DescribeParameters].
type DescribeParametersReply struct{ Descriptors []ParameterDescriptor }

// SetParameters asks for changes, each on its own.
type SetParameters struct{ Parameters []Parameter }

// TypeName implements [Message].
func (SetParameters) TypeName() string { return "rcl_interfaces/srv/SetParameters" }

// SetParametersReply answers [SetParameters].
type SetParametersReply struct{ Results []SetResult }

// SetParametersAtomically asks for all of some changes or none.
type SetParametersAtomically struct{ Parameters []Parameter }

// TypeName implements [Message].
func (SetParametersAtomically) TypeName() string { return "rcl_interfaces/srv/SetParametersAtomically" }

// SetParametersAtomicallyReply answers [SetParametersAtomically].
type SetParametersAtomicallyReply struct{ Result SetResult }

// ListParameters asks for names.
type ListParameters struct {
	Prefixes []string
	Depth    uint64
}

// TypeName implements [Message].
func (ListParameters) TypeName() string { return "rcl_interfaces/srv/ListParameters" }

// ListParametersReply answers [ListParameters].
type ListParametersReply struct {
	Result struct{ Names, Prefixes []string }
}
