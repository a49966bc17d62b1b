//go:build ros

package rcl

// #include "shim.h"
import "C"

import (
	"cmp"
	"fmt"
	"reflect"
	"unsafe"

	"github.com/orienteer/orienteer/node/internal/msg"
)

// serviceDepth is what rclcpp gives its parameter services.
const serviceDepth = 1000

type service struct {
	handle            *C.rcl_service_t
	requests, replies *codec
	// answer fills the C reply to a C request, and returns false if memory ran out.
	answer func(id *C.rmw_request_id_t, request, reply unsafe.Pointer) bool
}

// Serve answers a service from [Node.Turn], until the node closes.
func Serve[Request msg.Message, Reply any](n *Node, name string, answer func(*Request) Reply) error {
	var zero Request
	support, err := typeSupport("rosidl_typesupport_c", "service", zero.TypeName())
	if err != nil {
		return err
	}
	s := &service{handle: keep(&n.undo, C.rcl_get_zero_initialized_service())}
	s.answer = func(_ *C.rmw_request_id_t, from, to unsafe.Pointer) bool {
		request := new(Request)
		s.requests.decode(from, reflect.ValueOf(request).Elem())
		reply := answer(request)
		return s.replies.encode(reflect.ValueOf(&reply).Elem(), to)
	}
	options := C.rcl_service_get_default_options()
	options.qos.depth = serviceDepth
	if err := check(C.rcl_service_init(s.handle, n.handle, (*C.rosidl_service_type_support_t)(support), n.undo.text(name), &options)); err != nil {
		return fmt.Errorf("serving %s: %w", name, err)
	}
	return adopt[Request, Reply](n, s, zero.TypeName())
}

// ServeTypeDescriptions offers ~/get_type_description, on the distros that have it.
func (n *Node) ServeTypeDescriptions() error {
	s := &service{handle: keep(&n.undo, C.rcl_get_zero_initialized_service())}
	s.answer = func(id *C.rmw_request_id_t, request, reply unsafe.Pointer) bool {
		C.shim_describe_type(n.handle, id, request, s.replies.members, reply)
		return true
	}
	ret := C.shim_type_descriptions_init(s.handle, n.handle)
	if ret == C.RCL_RET_UNSUPPORTED {
		return nil
	}
	if err := check(ret); err != nil {
		return fmt.Errorf("serving type descriptions: %w", err)
	}
	return adopt[struct{}, struct{}](n, s, "type_description_interfaces/srv/GetTypeDescription")
}

// adopt makes the node wait on an initialised service, and close it.
func adopt[Request, Reply any](n *Node, s *service, typeName string) error {
	n.undo.push(func() C.rcl_ret_t { return C.rcl_service_fini(s.handle, n.handle) })
	var requestErr, replyErr error
	s.requests, requestErr = loadCodec[Request](typeName + "_Request")
	s.replies, replyErr = loadCodec[Reply](typeName + "_Response")
	if err := cmp.Or(requestErr, replyErr); err != nil {
		return err
	}
	name := C.GoString(C.rcl_service_get_service_name(s.handle))
	// A reply that cannot be sent, as to a client that has gone, is worth only a warning.
	ready := func() { n.Complain(name, s.requests.with(s.take)) }
	n.waitSet.services = append(n.waitSet.services, waitable[C.rcl_service_t]{s.handle, ready})
	return nil
}

func (s *service) take(request unsafe.Pointer) error {
	var id C.rmw_request_id_t
	ret := C.rcl_take_request(s.handle, &id, request)
	if ret == C.RCL_RET_SERVICE_TAKE_FAILED {
		return nil
	}
	if err := check(ret); err != nil {
		return err
	}
	return s.replies.with(func(reply unsafe.Pointer) error {
		if !s.answer(&id, request, reply) {
			return errNoMemory
		}
		return check(C.rcl_send_response(s.handle, &id, reply))
	})
}
