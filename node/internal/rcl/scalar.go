//go:build ros

package rcl

// #include "shim.h"
import "C"

import (
	"fmt"
	"math"
	"reflect"
	"regexp"
	"slices"
	"strings"
	"time"
	"unsafe"

	"github.com/orienteer/orienteer/node/internal/order"
)

var (
	typePattern = regexp.MustCompile(`^([a-z][a-z0-9_]*)/(?:msg/)?([A-Z][A-Za-z0-9]*)$`)

	numberTypes = map[C.uint8_t]reflect.Type{
		C.rosidl_typesupport_introspection_c__ROS_TYPE_UINT8:  reflect.TypeFor[uint8](),
		C.rosidl_typesupport_introspection_c__ROS_TYPE_INT8:   reflect.TypeFor[int8](),
		C.rosidl_typesupport_introspection_c__ROS_TYPE_UINT16: reflect.TypeFor[uint16](),
		C.rosidl_typesupport_introspection_c__ROS_TYPE_INT16:  reflect.TypeFor[int16](),
		C.rosidl_typesupport_introspection_c__ROS_TYPE_UINT32: reflect.TypeFor[uint32](),
		C.rosidl_typesupport_introspection_c__ROS_TYPE_INT32:  reflect.TypeFor[int32](),
		C.rosidl_typesupport_introspection_c__ROS_TYPE_UINT64: reflect.TypeFor[uint64](),
		C.rosidl_typesupport_introspection_c__ROS_TYPE_INT64:  reflect.TypeFor[int64](),
		C.rosidl_typesupport_introspection_c__ROS_TYPE_FLOAT:  reflect.TypeFor[float32](),
		C.rosidl_typesupport_introspection_c__ROS_TYPE_DOUBLE: reflect.TypeFor[float64](),
	}
)

// number is a field of a C message that holds one.
type number struct {
	path   string // as in "vector.x"
	offset uintptr
	goType reflect.Type
}

// read gives zero for the zero number.
func (n number) read(message unsafe.Pointer) float64 {
	if n.goType == nil {
		return 0
	}
	return reflect.NewAt(n.goType, unsafe.Add(message, n.offset)).Elem().Convert(reflect.TypeFor[float64]()).Float()
}

// numbers lists those of a message and of the messages within it, but for those in arrays.
func numbers(members *C.members_t, within number) (all []number) {
	for _, m := range unsafe.Slice(members.members_, members.member_count_) {
		n := number{within.path + C.GoString(m.name_), within.offset + uintptr(m.offset_), numberTypes[m.type_id_]}
		switch {
		case bool(m.is_array_):
		case n.goType != nil:
			all = append(all, n)
		case kinds[m.type_id_] == reflect.Struct:
			n.path += "."
			all = append(all, numbers((*C.members_t)(m.members_.data), n)...)
		}
	}
	return all
}

// scalar is where a message of any type has its value and its stamp. Those of the others that it lacks are zero.
type scalar struct{ value, sec, nanosec, least, most number }

// newScalar takes the value by its path or, without one, from the field that is named like the type, or else data or value.
func newScalar(members *C.members_t, path string) (s scalar, _ error) {
	all := numbers(members, number{})
	find := func(names ...string) number {
		for _, name := range names {
			if i := slices.IndexFunc(all, func(n number) bool {
				return strings.EqualFold(strings.ReplaceAll(n.path, "_", ""), strings.ReplaceAll(name, "_", ""))
			}); i >= 0 {
				return all[i]
			}
		}
		return number{}
	}
	s = scalar{value: find(path), sec: find("header.stamp.sec", "stamp.sec"), nanosec: find("header.stamp.nanosec", "stamp.nanosec")}
	if path == "" {
		s.value = find(strings.TrimSuffix(C.GoString(members.message_name_), "Stamped"), "data", "value")
	}
	if s.value.path == "range" {
		s.least, s.most = find("min_range"), find("max_range")
	}
	if s.value.goType != nil {
		return s, nil
	}
	var paths []string
	for _, n := range all {
		if n != s.sec && n != s.nanosec {
			paths = append(paths, n.path)
		}
	}
	return s, fmt.Errorf("sensor_value must name one of its numbers, %q", paths)
}

// read gives NaN for a range that is beyond the sensor's own limits, as sensor_msgs/Range asks.
func (s scalar) read(message unsafe.Pointer) (stamp time.Duration, value float64) {
	if value = s.value.read(message); s.most.read(message) > 0 && (value < s.least.read(message) || value > s.most.read(message)) {
		value = math.NaN()
	}
	return time.Duration(s.sec.read(message))*time.Second + time.Duration(s.nanosec.read(message)), value
}

// SubscribeScalar is [SubscribeAll] for one number of a type that is only named at run time. The stamp is zero if the type has none.
func SubscribeScalar(n *Node, topic, typeName, path string, qos QoS, receive func(stamp time.Duration, value float64)) (*Input, error) {
	parts := typePattern.FindStringSubmatch(typeName)
	if parts == nil {
		return nil, fmt.Errorf("%.60q is not the name of a message, such as sensor_msgs/msg/Temperature", typeName)
	}
	in := &Input{node: n, name: topic, typeName: parts[1] + "/msg/" + parts[2], filter: order.Filter{All: true}}
	var err error
	if in.support, in.codec, err = loadMessage[struct{}](in.typeName); err != nil {
		return nil, err
	}
	s, err := newScalar(in.codec.members, path)
	if err != nil {
		return nil, fmt.Errorf("%s: %w", in.typeName, err)
	}
	in.deliver = func(message unsafe.Pointer, _ order.Receipt) { receive(s.read(message)) }
	return in.begin(qos)
}
