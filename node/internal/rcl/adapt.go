//go:build ros

package rcl

// #include "shim.h"
import "C"

import (
	"errors"
	"fmt"
	"slices"
	"unsafe"
)

// No one QoS profile hears every publisher well: a volatile subscription misses what was
// latched before it came, a latched one does not match a volatile publisher, and a best-effort
// one loses long messages. So an input keeps the subscription that was asked for, and opens
// another for each kind of publisher in the graph that it would not hear. Opening them all at the
// start would make every volatile publisher warn of an incompatible subscriber.

// maxPublishers bounds the memory of publishers that have come and gone.
const maxPublishers = 1024

// delivery is the last message that was passed on from a publisher.
type delivery struct {
	sent C.rmw_time_point_value_t
	via  QoS
}

// isRepeat says whether another subscription has already given this message, or a later one.
// One subscription is never compared with itself, so a sender's clock may step back.
func (in *Input) isRepeat(s *subscription, info *C.rmw_message_info_t) bool {
	id := &info.publisher_gid.data
	publisher := string(bytesAt(unsafe.Pointer(id), unsafe.Sizeof(*id)))
	if last, ok := in.newest[publisher]; ok && last.via != s.qos && info.source_timestamp <= last.sent {
		return true
	}
	if len(in.newest) == maxPublishers {
		clear(in.newest)
	}
	in.newest[publisher] = delivery{info.source_timestamp, s.qos}
	return false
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
			in.take(s)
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
