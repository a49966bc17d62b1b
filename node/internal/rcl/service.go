//go:build ros

package rcl

// #include "shim.h"
import "C"

import (
	"fmt"
	"reflect"
	"unsafe"

	"github.com/orienteer/orienteer/node/internal/msg"
)

// serviceDepth is what rclcpp gives its parameter services.
const serviceDepth = 1000

// Serve answers a service from [Node.Turn], until the node closes.
func Serve[Request msg.Message, Reply any](n *Node, name string, answer func(*Request) Reply) error {
	var zero Request
	support, err := typeSupport("rosidl_typesupport_c", "service", zero.TypeName())
	if err != nil {
		return err
	}
	requests, err := loadCodec[Request](zero.TypeName() + "_Request")
	if err != nil {
		return err
	}
	replies, err := loadCodec[Reply](zero.TypeName() + "_Response")
	if err != nil {
		return err
	}

	options := C.rcl_service_get_default_options()
	options.qos.depth = serviceDepth
	handle := keep(&n.undo, C.rcl_get_zero_initialized_service())
	if err := check(C.rcl_service_init(handle, n.handle, (*C.rosidl_service_type_support_t)(support), n.undo.text(name), &options)); err != nil {
		return fmt.Errorf("serving %s: %w", name, err)
	}
	n.addService(handle, func() error {
		return requests.with(func(message unsafe.Pointer) error {
			var id C.rmw_request_id_t
			if ret := C.rcl_take_request(handle, &id, message); ret != C.RCL_RET_OK {
				return checkTake(ret)
			}
			request := new(Request)
			requests.decode(message, reflect.ValueOf(request).Elem())
			reply := answer(request)
			return replies.send(&reply, func(c unsafe.Pointer) C.rcl_ret_t { return C.rcl_send_response(handle, &id, c) })
		})
	})
	return nil
}

// ServeTypeDescriptions offers ~/get_type_description, on the distros that have it.
func (n *Node) ServeTypeDescriptions() error {
	handle := keep(&n.undo, C.rcl_get_zero_initialized_service())
	ret := C.shim_type_descriptions_init(handle, n.handle)
	if ret == C.RCL_RET_UNSUPPORTED {
		return nil
	}
	if err := check(ret); err != nil {
		return fmt.Errorf("serving type descriptions: %w", err)
	}
	n.addService(handle, func() error { return checkTake(C.shim_type_descriptions_answer(handle, n.handle)) })
	return nil
}

func (n *Node) addService(handle *C.rcl_service_t, answer func() error) {
	n.undo.push(func() C.rcl_ret_t { return C.rcl_service_fini(handle, n.handle) })
	name := C.GoString(C.rcl_service_get_service_name(handle))
	n.waitSet.services = append(n.waitSet.services, waitable[C.rcl_service_t]{handle, func() { n.Complain(name, answer()) }})
}

// checkTake allows a service to be woken with no request to take.
func checkTake(ret C.rcl_ret_t) error {
	if ret == C.RCL_RET_SERVICE_TAKE_FAILED {
		return nil
	}
	return check(ret)
}
