//go:build ros

package rcl

// #include "shim.h"
import "C"

import (
	"errors"
	"fmt"
	"slices"
	"time"
	"unsafe"

	"github.com/orienteer/orienteer/node/internal/order"
)

// No one QoS profile hears every publisher well: a volatile subscription misses what was
// latched before it came, a latched one does not match a volatile publisher, and a best-effort
// one loses long messages. So an input keeps the subscription that was asked for, and opens
// another for each kind of publisher in the graph that it would not hear. Opening them all at the
// start would make every volatile publisher warn of an incompatible subscriber.

// admit says whether to pass a message on, since more than one subscription may hear it.
func (in *Input) admit(s *subscription, info *C.rmw_message_info_t) (_ order.Receipt, ok bool) {
	var from order.Publisher
	id := &info.publisher_gid.data
	copy(from[:], bytesAt(unsafe.Pointer(id), unsafe.Sizeof(*id)))
	return in.filter.Pass(from, time.Duration(info.source_timestamp), order.Route{Reliable: s.qos.Reliable, Latched: s.qos.Latched}, time.Now())
}

// review looks at the topic's publishers after the graph has changed.
func (in *Input) review() error {
	wanted, err := in.profilesWanted()
	if err != nil {
		return err
	}
	var errs []error
	for _, s := range slices.Clone(in.subscriptions[1:]) {
		if !wanted[s.qos] {
			in.take(s, s.qos.Depth)
			errs = append(errs, s.undo.run())
			in.subscriptions = slices.DeleteFunc(in.subscriptions, func(t *subscription) bool { return t == s })
		}
	}
	for _, s := range in.subscriptions {
		delete(wanted, s.qos)
	}
	for qos := range wanted {
		errs = append(errs, in.open(qos))
		if !qos.Reliable {
			errs = append(errs, errors.New("a publisher's QoS is best effort, so its messages may be lost; make it reliable"))
		}
	}
	return errors.Join(errs...)
}

// profilesWanted gives the profile that each publisher needs, and warns of those with the wrong type.
func (in *Input) profilesWanted() (map[QoS]bool, error) {
	allocator := C.rcutils_get_default_allocator()
	found := C.rmw_get_zero_initialized_topic_endpoint_info_array()
	topic := C.rcl_subscription_get_topic_name(in.subscriptions[0].handle)
	if err := check(C.rcl_get_publishers_info_by_topic(in.node.handle, &allocator, topic, false, &found)); err != nil {
		return nil, err
	}
	asked, wanted := in.subscriptions[0].qos, map[QoS]bool{}
	in.hasPublisher = false
	for _, publisher := range unsafe.Slice(found.info_array, found.size) {
		if typeName := C.GoString(publisher.topic_type); typeName != in.typeName {
			in.node.Complain(in.topic, fmt.Errorf("a publisher sends %s, which is ignored: this node takes %s", typeName, in.typeName))
			continue
		}
		in.hasPublisher = true
		offered := QoS{
			Depth:    asked.Depth,
			Reliable: publisher.qos_profile.reliability != C.RMW_QOS_POLICY_RELIABILITY_BEST_EFFORT,
			Latched:  publisher.qos_profile.durability == C.RMW_QOS_POLICY_DURABILITY_TRANSIENT_LOCAL,
		}
		switch {
		case asked.Reliable:
			wanted[offered] = true
		case offered.Reliable && offered.Latched:
			wanted[Latched] = true // Of a stream, only the last message is still true.
		}
	}
	return wanted, check(C.rmw_topic_endpoint_info_array_fini(&found, &allocator))
}
