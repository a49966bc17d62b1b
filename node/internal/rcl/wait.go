//go:build ros

package rcl

// #include "shim.h"
import "C"

import (
	"cmp"
	"fmt"
	"time"
	"unsafe"
)

// waitable is a handle and what to do when it is ready.
type waitable[T any] struct {
	handle *T
	ready  func()
}

type waitSet struct {
	handle        *C.rcl_wait_set_t
	subscriptions []waitable[C.rcl_subscription_t]
	services      []waitable[C.rcl_service_t]
	events        []waitable[C.rcl_event_t]
	guards        []waitable[C.rcl_guard_condition_t]
}

func (n *Node) openWaitSet() error {
	wake := keep(&n.undo, C.rcl_get_zero_initialized_guard_condition())
	if err := check(C.rcl_guard_condition_init(wake, n.context, C.rcl_guard_condition_get_default_options())); err != nil {
		return fmt.Errorf("creating a guard condition: %w", err)
	}
	n.undo.push(func() C.rcl_ret_t { return C.rcl_guard_condition_fini(wake) })
	n.wake = wake

	w := &n.waitSet
	w.guards = []waitable[C.rcl_guard_condition_t]{
		{wake, func() {}},
		{C.rcl_node_get_graph_guard_condition(n.handle), n.reviewInputs},
	}
	w.handle = keep(&n.undo, C.rcl_get_zero_initialized_wait_set())
	if err := check(C.rcl_wait_set_init(w.handle, 0, C.size_t(len(w.guards)), 0, 0, 0, 0, n.context, C.rcutils_get_default_allocator())); err != nil {
		return fmt.Errorf("creating a wait set: %w", err)
	}
	n.undo.push(func() C.rcl_ret_t { return C.rcl_wait_set_fini(w.handle) })
	return nil
}

func (n *Node) reviewInputs() {
	for _, in := range n.inputs {
		n.Complain(in.topic, in.review())
	}
}

// Wake makes a waiting [Node.Turn], or else the next one, return. Any goroutine may call it,
// even after the node has closed.
func (n *Node) Wake() {
	n.wakeLock.Lock()
	defer n.wakeLock.Unlock()
	if n.wake != nil {
		// This fails only for a handle that is not valid.
		C.rcl_trigger_guard_condition(n.wake)
	}
}

// Turn waits for input, for at most the timeout, and calls the handlers of all that is ready:
// first topics, in the order in which they were subscribed to, then quiet ones, and then services.
func (n *Node) Turn(timeout time.Duration) error {
	w := &n.waitSet
	w.subscriptions = w.subscriptions[:0]
	var quiet []func()
	for _, in := range n.inputs {
		for _, s := range in.subscriptions {
			take := func() { in.take(s, takesPerTurn) }
			if in.quiet {
				quiet = append(quiet, take)
			} else {
				w.subscriptions = append(w.subscriptions, waitable[C.rcl_subscription_t]{s.handle, take})
			}
		}
	}
	if err := w.fill(); err != nil {
		return fmt.Errorf("filling the wait set: %w", err)
	}
	ret := C.rcl_wait(w.handle, C.int64_t(max(timeout, 0)))
	if ret != C.RCL_RET_OK && ret != C.RCL_RET_TIMEOUT {
		return fmt.Errorf("waiting for input: %w", check(ret))
	}
	dispatch(w.subscriptions, w.handle.subscriptions)
	for _, take := range quiet {
		take()
	}
	dispatch(w.services, w.handle.services)
	dispatch(w.events, w.handle.events)
	// Guards go last, because a change of the graph may close subscriptions.
	dispatch(w.guards, w.handle.guard_conditions)
	return nil
}

func (w *waitSet) fill() error {
	h := w.handle
	subscriptions, services, events := C.size_t(len(w.subscriptions)), C.size_t(len(w.services)), C.size_t(len(w.events))
	err := check(C.rcl_wait_set_clear(h))
	if h.size_of_subscriptions != subscriptions || h.size_of_services != services || h.size_of_events != events {
		err = cmp.Or(err, check(C.rcl_wait_set_resize(h, subscriptions, C.size_t(len(w.guards)), 0, 0, services, events)))
	}
	for _, s := range w.subscriptions {
		err = cmp.Or(err, check(C.rcl_wait_set_add_subscription(h, s.handle, nil)))
	}
	for _, s := range w.services {
		err = cmp.Or(err, check(C.rcl_wait_set_add_service(h, s.handle, nil)))
	}
	for _, e := range w.events {
		err = cmp.Or(err, check(C.rcl_wait_set_add_event(h, e.handle, nil)))
	}
	for _, g := range w.guards {
		err = cmp.Or(err, check(C.rcl_wait_set_add_guard_condition(h, g.handle, nil)))
	}
	return err
}

// dispatch runs the waitables whose entries rcl_wait has not cleared.
func dispatch[T any](waitables []waitable[T], entries **T) {
	for i, entry := range unsafe.Slice(entries, len(waitables)) {
		if entry != nil {
			waitables[i].ready()
		}
	}
}
