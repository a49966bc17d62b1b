package msg

// ParameterType says which field of a [ParameterValue] holds the value.
type ParameterType uint8

// The types of parameter.
const (
	ParameterNotSet ParameterType = iota
	ParameterBool
	ParameterInteger
	ParameterDouble
	ParameterString
	ParameterByteArray
	ParameterBoolArray
	ParameterIntegerArray
	ParameterDoubleArray
	ParameterStringArray
)

// ParameterValue is a value of any parameter type.
type ParameterValue struct {
	Type              ParameterType
	BoolValue         bool
	IntegerValue      int64
	DoubleValue       float64
	StringValue       string
	ByteArrayValue    []byte
	BoolArrayValue    []bool
	IntegerArrayValue []int64
	DoubleArrayValue  []float64
	StringArrayValue  []string
}

// ValueOf wraps a value of one of the fields' types. Anything else is not set.
func ValueOf(value any) ParameterValue {
	switch v := value.(type) {
	case bool:
		return ParameterValue{Type: ParameterBool, BoolValue: v}
	case int64:
		return ParameterValue{Type: ParameterInteger, IntegerValue: v}
	case float64:
		return ParameterValue{Type: ParameterDouble, DoubleValue: v}
	case string:
		return ParameterValue{Type: ParameterString, StringValue: v}
	case []byte:
		return ParameterValue{Type: ParameterByteArray, ByteArrayValue: v}
	case []bool:
		return ParameterValue{Type: ParameterBoolArray, BoolArrayValue: v}
	case []int64:
		return ParameterValue{Type: ParameterIntegerArray, IntegerArrayValue: v}
	case []float64:
		return ParameterValue{Type: ParameterDoubleArray, DoubleArrayValue: v}
	case []string:
		return ParameterValue{Type: ParameterStringArray, StringArrayValue: v}
	}
	return ParameterValue{}
}

// Any undoes [ValueOf]. It is nil for a value that is not set, or is of an unknown type.
func (v ParameterValue) Any() any {
	byType := [...]any{
		nil, v.BoolValue, v.IntegerValue, v.DoubleValue, v.StringValue,
		v.ByteArrayValue, v.BoolArrayValue, v.IntegerArrayValue, v.DoubleArrayValue, v.StringArrayValue,
	}
	if int(v.Type) >= len(byType) {
		return nil
	}
	return byType[v.Type]
}

// Parameter is a named value.
type Parameter struct {
	Name  string
	Value ParameterValue
}

// Range bounds a parameter, inclusively.
type Range[T int64 | float64] struct{ FromValue, ToValue T }

// ParameterDescriptor tells tools what a parameter takes. Each list of ranges holds at most one.
type ParameterDescriptor struct {
	Name                  string
	Type                  ParameterType
	Description           string
	AdditionalConstraints string
	ReadOnly              bool
	DynamicTyping         bool
	FloatingPointRange    []Range[float64]
	IntegerRange          []Range[int64]
}

// ParameterEvent announces new and changed parameters.
type ParameterEvent struct {
	Stamp             Time
	Node              string
	NewParameters     []Parameter
	ChangedParameters []Parameter
}

// TypeName implements [Message].
func (ParameterEvent) TypeName() string { return "rcl_interfaces/msg/ParameterEvent" }
