//go:build ros

package rcl

// #include "shim.h"
import "C"

import (
	"fmt"
	"slices"
	"unsafe"

	"github.com/orienteer/orienteer/node/internal/params"
)

// Overrides lists the values from --params-file and -p, for every node, in the order in which they apply.
func (n *Node) Overrides() ([]params.Override, error) {
	var table *C.rcl_params_t
	if err := check(C.rcl_arguments_get_param_overrides(&n.context.global_arguments, &table)); err != nil {
		return nil, fmt.Errorf("reading parameters: %w", err)
	}
	if table == nil {
		return nil, nil
	}
	defer C.rcl_yaml_node_struct_fini(table)

	var overrides []params.Override
	nodes := goStrings(table.node_names, table.num_nodes)
	for i, section := range unsafe.Slice(table.params, table.num_nodes) {
		values := unsafe.Slice(section.parameter_values, section.num_params)
		for j, name := range goStrings(section.parameter_names, section.num_params) {
			overrides = append(overrides, params.Override{Nodes: nodes[i], Name: name, Value: goValue(&values[j])})
		}
	}
	return overrides, nil
}

func goValue(v *C.rcl_variant_t) any {
	switch {
	case v.bool_value != nil:
		return bool(*v.bool_value)
	case v.integer_value != nil:
		return int64(*v.integer_value)
	case v.double_value != nil:
		return float64(*v.double_value)
	case v.string_value != nil:
		return C.GoString(v.string_value)
	case v.bool_array_value != nil:
		return goSlice[bool](v.bool_array_value.values, v.bool_array_value.size)
	case v.integer_array_value != nil:
		return goSlice[int64](v.integer_array_value.values, v.integer_array_value.size)
	case v.double_array_value != nil:
		return goSlice[float64](v.double_array_value.values, v.double_array_value.size)
	case v.string_array_value != nil:
		return goStrings(v.string_array_value.data, v.string_array_value.size)
	}
	return nil
}

// goSlice copies a C array of From into Go values of the same size.
func goSlice[To, From any](values *From, size C.size_t) []To {
	return slices.Clone(unsafe.Slice((*To)(unsafe.Pointer(values)), size))
}

func goStrings(texts **C.char, size C.size_t) []string {
	result := make([]string, size)
	for i, text := range unsafe.Slice(texts, size) {
		result[i] = C.GoString(text)
	}
	return result
}
