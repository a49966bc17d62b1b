//go:build ros

package rcl

// #include "shim.h"
import "C"

import (
	"errors"
	"fmt"
	"reflect"
	"slices"
	"strings"
	"unsafe"

	"github.com/orienteer/orienteer/node/internal/msg"
)

var errNoMemory = errors.New("out of memory")

// codec copies one Go struct type to and from one C message type.
type codec struct {
	members *C.members_t
	fields  []field // one for each field of the struct
}

type field struct {
	member *C.member_t
	nested *codec  // for a message, or a sequence of them
	stride uintptr // bytes from one element of a C sequence to the next
}

// kinds pairs each ROS type with the Go kind that may stand for it.
var kinds = map[C.uint8_t]reflect.Kind{
	C.rosidl_typesupport_introspection_c__ROS_TYPE_BOOLEAN: reflect.Bool,
	C.rosidl_typesupport_introspection_c__ROS_TYPE_OCTET:   reflect.Uint8,
	C.rosidl_typesupport_introspection_c__ROS_TYPE_UINT8:   reflect.Uint8,
	C.rosidl_typesupport_introspection_c__ROS_TYPE_INT8:    reflect.Int8,
	C.rosidl_typesupport_introspection_c__ROS_TYPE_UINT32:  reflect.Uint32,
	C.rosidl_typesupport_introspection_c__ROS_TYPE_INT32:   reflect.Int32,
	C.rosidl_typesupport_introspection_c__ROS_TYPE_UINT64:  reflect.Uint64,
	C.rosidl_typesupport_introspection_c__ROS_TYPE_INT64:   reflect.Int64,
	C.rosidl_typesupport_introspection_c__ROS_TYPE_FLOAT:   reflect.Float32,
	C.rosidl_typesupport_introspection_c__ROS_TYPE_DOUBLE:  reflect.Float64,
	C.rosidl_typesupport_introspection_c__ROS_TYPE_STRING:  reflect.String,
	C.rosidl_typesupport_introspection_c__ROS_TYPE_MESSAGE: reflect.Struct,
}

// typeSupport loads a "message" or "service" type support from the type's package.
func typeSupport(provider, kind, typeName string) (unsafe.Pointer, error) {
	pkg, _, _ := strings.Cut(typeName, "/")
	library := C.CString(fmt.Sprintf("lib%s__%s.so", pkg, provider))
	defer C.free(unsafe.Pointer(library))
	symbol := C.CString(fmt.Sprintf("%s__get_%s_type_support_handle__%s", provider, kind, strings.ReplaceAll(typeName, "/", "__")))
	defer C.free(unsafe.Pointer(symbol))

	support := C.shim_type_support(library, symbol)
	if support == nil {
		return nil, fmt.Errorf("cannot load %s (is the package %s installed, and its setup file sourced?): %w",
			typeName, pkg, check(C.RCL_RET_ERROR))
	}
	return support, nil
}

// CheckType says why a topic of T cannot be opened, if its package is missing or does not match.
func CheckType[T msg.Message]() error {
	var message T
	_, _, err := loadMessage[T](message.TypeName())
	return err
}

// loadMessage finds what a topic of T needs.
func loadMessage[T any](typeName string) (*C.rosidl_message_type_support_t, *codec, error) {
	support, err := typeSupport("rosidl_typesupport_c", "message", typeName)
	if err != nil {
		return nil, nil, err
	}
	c, err := loadCodec[T](typeName)
	return (*C.rosidl_message_type_support_t)(support), c, err
}

func loadCodec[T any](typeName string) (*codec, error) {
	support, err := typeSupport("rosidl_typesupport_introspection_c", "message", typeName)
	if err != nil {
		return nil, err
	}
	c, err := newCodec(reflect.TypeFor[T](), (*C.rosidl_message_type_support_t)(support))
	if err != nil {
		return nil, fmt.Errorf("the installed %s is not the one that this program expects: %w", typeName, err)
	}
	return c, nil
}

func newCodec(goType reflect.Type, introspection *C.rosidl_message_type_support_t) (*codec, error) {
	c := &codec{members: (*C.members_t)(introspection.data)}
	members := unsafe.Slice(c.members.members_, c.members.member_count_)
	for goField := range goType.Fields() {
		i := slices.IndexFunc(members, func(m C.member_t) bool {
			return strings.EqualFold(strings.ReplaceAll(C.GoString(m.name_), "_", ""), goField.Name)
		})
		if i < 0 {
			return nil, fmt.Errorf("%s is missing", goField.Name)
		}
		f, err := newField(goField.Type, &members[i])
		if err != nil {
			return nil, fmt.Errorf("%s: %w", goField.Name, err)
		}
		c.fields = append(c.fields, f)
	}
	return c, nil
}

func newField(goType reflect.Type, member *C.member_t) (field, error) {
	element, isSlice := goType, goType.Kind() == reflect.Slice
	if isSlice {
		element = goType.Elem()
	}
	isFixedArray := member.is_array_ && member.array_size_ > 0 && !member.is_upper_bound_
	if isFixedArray || isSlice != bool(member.is_array_) || element.Kind() != kinds[member.type_id_] {
		return field{}, fmt.Errorf("does not hold a %s", goType)
	}
	if element.Kind() == reflect.Struct {
		nested, err := newCodec(element, member.members_)
		if err != nil {
			return field{}, err
		}
		return field{member: member, nested: nested, stride: uintptr(nested.members.size_of_)}, nil
	}
	if element.Kind() == reflect.String {
		return field{member: member, stride: C.sizeof_rosidl_runtime_c__String}, nil
	}
	return field{member: member}, nil
}

// with lends a C message, filled with its defaults, to use.
func (c *codec) with(use func(message unsafe.Pointer) error) error {
	message := C.shim_message_new(c.members)
	if message == nil {
		return errNoMemory
	}
	defer C.shim_message_free(c.members, message)
	return use(message)
}

// encode fills a C message, and returns false if memory ran out.
func (c *codec) encode(from reflect.Value, message unsafe.Pointer) bool {
	for i, f := range c.fields {
		if !f.encode(from.Field(i), unsafe.Add(message, f.member.offset_)) {
			return false
		}
	}
	return true
}

func (f field) encode(from reflect.Value, to unsafe.Pointer) bool {
	switch from.Kind() {
	case reflect.Struct:
		return f.nested.encode(from, to)
	case reflect.Slice:
		return f.encodeSequence(from, to)
	case reflect.String:
		return assign((*C.rosidl_runtime_c__String)(to), from.String())
	}
	size := from.Type().Size()
	copy(bytesAt(to, size), bytesAt(from.Addr().UnsafePointer(), size))
	return true
}

func (f field) encodeSequence(from reflect.Value, to unsafe.Pointer) bool {
	if from.Len() == 0 {
		return true
	}
	if !C.shim_sequence_resize(f.member, to, C.size_t(from.Len())) {
		return false
	}
	data := C.shim_sequence(f.member, to).data
	if f.stride == 0 {
		reflect.Copy(reflect.SliceAt(from.Type().Elem(), data, from.Len()), from)
		return true
	}
	for i := range from.Len() {
		if !f.encode(from.Index(i), unsafe.Add(data, uintptr(i)*f.stride)) {
			return false
		}
	}
	return true
}

// decode copies a C message into a zero struct.
func (c *codec) decode(message unsafe.Pointer, to reflect.Value) {
	for i, f := range c.fields {
		f.decode(unsafe.Add(message, f.member.offset_), to.Field(i))
	}
}

func (f field) decode(from unsafe.Pointer, to reflect.Value) {
	switch to.Kind() {
	case reflect.Struct:
		f.nested.decode(from, to)
	case reflect.Slice:
		f.decodeSequence(C.shim_sequence(f.member, from), to)
	case reflect.String:
		text := (*C.rosidl_runtime_c__String)(from)
		to.SetString(string(bytesAt(unsafe.Pointer(text.data), uintptr(text.size))))
	default:
		size := to.Type().Size()
		copy(bytesAt(to.Addr().UnsafePointer(), size), bytesAt(from, size))
	}
}

func (f field) decodeSequence(from C.span_t, to reflect.Value) {
	n := int(from.size)
	if n == 0 {
		return
	}
	to.Set(reflect.MakeSlice(to.Type(), n, n))
	if f.stride == 0 {
		reflect.Copy(to, reflect.SliceAt(to.Type().Elem(), from.data, n))
		return
	}
	for i := range n {
		f.decode(unsafe.Add(from.data, uintptr(i)*f.stride), to.Index(i))
	}
}

func assign(to *C.rosidl_runtime_c__String, text string) bool {
	if text == "" {
		// rosidl refuses a nil source, which an empty Go string may have.
		return bool(C.rosidl_runtime_c__String__assignn(to, new(C.char), 0))
	}
	return bool(C.rosidl_runtime_c__String__assignn(to, (*C.char)(unsafe.Pointer(unsafe.StringData(text))), C.size_t(len(text))))
}

func bytesAt(memory unsafe.Pointer, size uintptr) []byte {
	return unsafe.Slice((*byte)(memory), size)
}
